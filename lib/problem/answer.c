#include "problem/answer.h"

#include <float.h>
#include <string.h>

#include "number/digits.h"
#include "number/rational.h"

void kcl_clearance_clear(kcl_clearance *clearance) {
    kcl_release(clearance->at);
    kcl_release(clearance->labels);
    kcl_release(clearance->doubtful);
    *clearance = (kcl_clearance){0};
}

void kcl_answer_init(kcl_answer *answer) {
    *answer = (kcl_answer){.outcome = KCL_OUTCOME_STOPPED};
    mpq_inits(answer->lower, answer->upper, answer->squared, NULL);
    kcl_algebraic_init(&answer->radius);
    kcl_line_init(&answer->line);
}

static void drop_centers(kcl_answer *answer) {
    for (size_t i = 0; answer->positions && i < answer->center_count; i++) {
        mpq_clear(answer->positions[i]);
    }
    kcl_release(answer->positions);
    kcl_release(answer->packed);
    kcl_release(answer->vertices);
    answer->positions = NULL;
    answer->packed = NULL;
    answer->vertices = NULL;
    answer->center_count = 0;
}

void kcl_answer_clear(kcl_answer *answer) {
    drop_centers(answer);
    kcl_release(answer->deciders);
    kcl_clearance_clear(&answer->clearance);
    mpq_clears(answer->lower, answer->upper, answer->squared, NULL);
    kcl_algebraic_clear(&answer->radius);
    kcl_line_clear(&answer->line);
}

void kcl_answer_swap(kcl_answer *a, kcl_answer *b) {
    const kcl_answer first = *a;
    *a = *b;
    *b = first;
}

bool kcl_answer_reset_centers(kcl_context *context, kcl_answer *answer, size_t count) {
    drop_centers(answer);
    if (count == 0) {
        return true;
    }
    answer->positions = kcl_allocate(context, count, sizeof *answer->positions);
    if (!answer->positions) {
        return false;
    }
    for (; answer->center_count < count; answer->center_count++) {
        mpq_init(answer->positions[answer->center_count]);
    }
    return true;
}

bool kcl_answer_reset_packed(kcl_context *context, kcl_answer *answer, const kcl_chart_line *line,
                             mpq_srcptr origin, mpq_srcptr unit, size_t count) {
    drop_centers(answer);
    kcl_line whole;
    kcl_line_init(&whole);
    kcl_chart_line_leave(&whole, line);
    kcl_line_point(answer->line.point[0], answer->line.point[1], &whole, origin);
    mpq_mul(answer->line.direction[0], whole.direction[0], unit);
    mpq_mul(answer->line.direction[1], whole.direction[1], unit);
    kcl_line_clear(&whole);
    answer->has_line = true;
    answer->packed = kcl_allocate(context, count, sizeof *answer->packed);
    answer->center_count = answer->packed ? count : 0;
    return answer->packed != NULL;
}

bool kcl_answer_unpack(kcl_context *context, kcl_answer *answer) {
    if (!answer->packed) {
        return true;
    }
    kcl_answer plain;
    kcl_answer_init(&plain);
    const bool done = kcl_answer_reset_centers(context, &plain, answer->center_count);
    for (size_t i = 0; i < plain.center_count; i++) {
        kcl_answer_position(answer, i, plain.positions[i]);
    }
    if (done) {
        kcl_answer_swap_centers(answer, &plain);
    }
    kcl_answer_clear(&plain);
    return done;
}

mpq_srcptr kcl_answer_position(const kcl_answer *answer, size_t index, mpq_ptr spare) {
    if (!answer->packed) {
        return answer->positions[index];
    }
    kcl_rational_set_sum(spare, answer->packed[index][0], answer->packed[index][1]);
    return spare;
}

uint64_t kcl_answer_position_bits(const kcl_answer *answer, size_t index) {
    return answer->packed ? DBL_MAX_EXP : kcl_rational_bits(answer->positions[index]);
}

void kcl_answer_reverse(kcl_answer *answer) {
    mpq_neg(answer->line.direction[0], answer->line.direction[0]);
    mpq_neg(answer->line.direction[1], answer->line.direction[1]);
    for (size_t i = 0, j = answer->center_count; i < j--; i++) {
        if (answer->packed) {
            for (size_t half = 0; half < 2; half++) {
                const double first = answer->packed[i][half];
                answer->packed[i][half] = -answer->packed[j][half];
                answer->packed[j][half] = -first;
            }
            continue;
        }
        mpq_swap(answer->positions[i], answer->positions[j]);
        mpq_neg(answer->positions[i], answer->positions[i]);
        if (i < j) {
            mpq_neg(answer->positions[j], answer->positions[j]);
        }
    }
}

void kcl_answer_swap_centers(kcl_answer *a, kcl_answer *b) {
    const kcl_answer first = *a;
    a->center_count = b->center_count;
    a->positions = b->positions;
    a->packed = b->packed;
    a->vertices = b->vertices;
    b->center_count = first.center_count;
    b->positions = first.positions;
    b->packed = first.packed;
    b->vertices = first.vertices;
}

void kcl_answer_add_support(kcl_answer *answer, uint32_t point) {
    size_t place = 0;
    while (place < answer->support_count && answer->support[place] < point) {
        place++;
    }
    if (answer->support_count == KCL_MAX_SUPPORT ||
        (place < answer->support_count && answer->support[place] == point)) {
        return;
    }
    memmove(answer->support + place + 1, answer->support + place,
            (answer->support_count++ - place) * sizeof point);
    answer->support[place] = point;
}

/* Whether the terms of p whose power has this parity vanish at a root of `square`. */
static bool part_vanishes(const kcl_polynomial *p, size_t parity, mpq_srcptr square) {
    mpq_t sum;
    mpq_init(sum);
    for (size_t power = p->length; power-- > 0;) {
        if (power % 2 == parity) {
            mpq_mul(sum, sum, square);
            mpz_addmul(mpq_numref(sum), mpq_denref(sum), p->coefficients[power]);
        }
    }
    const bool vanishes = mpq_sgn(sum) == 0;
    mpq_clear(sum);
    return vanishes;
}

/* For an irrational r > 0. If r^2 = a/b, then b x^2 - a divides the polynomial, so b divides its
 * leading coefficient: the only candidate is the nearest fraction with that denominator. */
static bool find_rational_square(kcl_context *context, mpq_ptr square, kcl_algebraic *r) {
    mpq_mul(square, r->high, r->high);
    const size_t bits = mpz_sizeinbase(r->polynomial.coefficients[r->polynomial.length - 1], 2) +
                        mpz_sizeinbase(mpq_numref(square), 2) + 8;
    const size_t below = mpz_sizeinbase(mpq_denref(square), 2);
    kcl_algebraic_refine(context, r, (mpfr_prec_t)(bits > below + 8 ? bits - below : 8));
    if (kcl_failed(context)) {
        return false;
    }
    mpq_t bound;
    mpz_t lead;
    mpq_init(bound);
    mpz_init(lead);
    mpz_abs(lead, r->polynomial.coefficients[r->polynomial.length - 1]);
    mpq_mul(square, r->high, r->high);
    mpz_mul(mpq_numref(square), mpq_numref(square), lead);
    mpz_fdiv_q(mpq_numref(square), mpq_numref(square), mpq_denref(square));
    mpz_set(mpq_denref(square), lead);
    mpq_canonicalize(square);
    mpq_mul(bound, r->low, r->low);
    const bool found = mpq_cmp(bound, square) <= 0 && part_vanishes(&r->polynomial, 0, square) &&
                       part_vanishes(&r->polynomial, 1, square);
    mpz_clear(lead);
    mpq_clear(bound);
    return found;
}

static void set_radius(kcl_context *context, kcl_answer *answer, kcl_norm norm,
                       kcl_algebraic *level) {
    const bool rational = kcl_algebraic_is_rational(context, level);
    if (norm == KCL_NORM_L2) {
        answer->has_squared = rational;
        mpq_set(answer->squared, level->low);
        kcl_algebraic_sqrt(context, &answer->radius, level);
        return;
    }
    mpq_mul(answer->squared, level->low, level->low);
    answer->has_squared =
        rational || (!kcl_failed(context) && find_rational_square(context, answer->squared, level));
    if (rational || !answer->has_squared) {
        kcl_algebraic_set(context, &answer->radius, level);
        return;
    }
    kcl_algebraic square;
    kcl_algebraic_init(&square);
    kcl_algebraic_set_q(&square, answer->squared);
    kcl_algebraic_sqrt(context, &answer->radius, &square);
    kcl_algebraic_clear(&square);
}

void kcl_round_radius(kcl_context *context, mpq_ptr out, kcl_algebraic *radius, size_t digits,
                      mpfr_rnd_t rounding) {
    mpq_t other;
    mpq_init(other);
    for (mpfr_prec_t bits = kcl_bits_beyond((long)digits) + 16; !kcl_failed(context); bits *= 2) {
        kcl_algebraic_refine(context, radius, bits);
        kcl_rational_round(out, radius->low, digits, rounding);
        kcl_rational_round(other, radius->high, digits, rounding);
        if (mpq_equal(out, other)) {
            break;
        }
    }
    mpq_clear(other);
}

static bool bounds_isolate(kcl_context *context, const kcl_answer *answer) {
    const kcl_algebraic *r = &answer->radius;
    /* The other root of a rational's square root is negative. */
    if (answer->has_squared) {
        return true;
    }
    kcl_algebraic_list roots = {0};
    kcl_polynomial_roots(context, &roots, &r->polynomial, answer->lower, answer->upper);
    const bool alone = roots.count <= 1;
    kcl_algebraic_list_clear(&roots);
    return alone;
}

void kcl_answer_set_exact(kcl_context *context, kcl_answer *answer, const kcl_problem *problem,
                          kcl_algebraic *level) {
    drop_centers(answer);
    answer->outcome = KCL_OUTCOME_OPTIMAL;
    set_radius(context, answer, problem->norm, level);
    for (size_t digits = problem->digits + 1; !kcl_failed(context); digits += 1 + digits / 4) {
        kcl_round_radius(context, answer->lower, &answer->radius, digits, MPFR_RNDD);
        if (mpq_sgn(answer->lower) == 0) {
            mpq_set_ui(answer->upper, 0, 1);
            return;
        }
        mpq_set_ui(answer->upper, 1, 1);
        kcl_rational_scale10(answer->upper, answer->upper,
                             kcl_rational_log10(answer->lower) + 1 - (long)digits);
        mpq_add(answer->upper, answer->upper, answer->lower);
        if (bounds_isolate(context, answer)) {
            return;
        }
    }
}
