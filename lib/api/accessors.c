/* Reading a result. Threads may share one, so whatever must be refined is copied first. */
#include "base/detour.h"
#include "base/guard.h"
#include "number/rational.h"
#include "question/result.h"

void kcl_result_free(kcl_result *result) {
    if (result) {
        kcl_free_places(result->places, result->answer.center_count);
        kcl_answer_clear(&result->answer);
        kcl_line_clear(&result->shown);
        kcl_whole_line_clear(&result->whole);
        kcl_release(result->radius_text.bytes);
        kcl_release(result->reason.bytes);
        kcl_release(result->labels);
        kcl_release(result->uncovered);
        kcl_release(result);
    }
}

kcl_outcome kcl_result_outcome(const kcl_result *result) {
    return result->answer.outcome;
}

double kcl_result_radius(const kcl_result *result) {
    return result->radius;
}

/* The length of the polynomial's value at a point of so many more bits than the enclosure's. */
static uint64_t evaluation_bits(const kcl_algebraic *x, uint64_t more) {
    const uint64_t point = more + kcl_longer(kcl_rational_bits(x->low), kcl_rational_bits(x->high));
    return kcl_polynomial_height(&x->polynomial) + (x->polynomial.length + 1) * point;
}

typedef struct radius_rounding {
    const kcl_algebraic *value;
    mpfr_ptr out;
    mpfr_rnd_t rounding;
    int side; /* becomes the sign of the rounding error */
} radius_rounding;

/* The radius is either one point or irrational, so the two ends come to round alike. */
static void round_radius(kcl_context *context, void *data) {
    radius_rounding *work = data;
    mpfr_ptr out = work->out;
    const mpfr_rnd_t rounding = work->rounding;
    kcl_algebraic radius;
    kcl_algebraic_init(&radius);
    kcl_algebraic_set(context, &radius, work->value);
    mpfr_t low;
    mpfr_t high;
    mpfr_inits2(mpfr_get_prec(out), low, high, (mpfr_ptr)NULL);
    for (mpfr_prec_t bits = mpfr_get_prec(out) + 16; !kcl_failed(context); bits *= 2) {
        kcl_algebraic_refine(context, &radius, bits);
        const int side = mpfr_set_q(low, radius.low, rounding);
        const int other_side = mpfr_set_q(high, radius.high, rounding);
        if (!kcl_failed(context) && mpfr_equal_p(low, high) && (side > 0) == (other_side > 0) &&
            (side < 0) == (other_side < 0)) {
            mpfr_set(out, low, MPFR_RNDN);
            work->side = side;
            break;
        }
    }
    mpfr_clears(low, high, (mpfr_ptr)NULL);
    kcl_algebraic_clear(&radius);
}

kcl_status kcl_result_radius_mpfr(const kcl_result *result, mpfr_ptr radius, mpfr_rnd_t rounding) {
    if (!result || !radius || (unsigned)rounding > MPFR_RNDF) {
        return KCL_ERROR_ARGUMENT;
    }
    rounding = rounding == MPFR_RNDF ? MPFR_RNDN : rounding;
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    radius_rounding work = {&result->answer.radius, radius, rounding, 0};
    /* Twice the precision, for a second round. */
    kcl_run_with(context,
                 kcl_need_for(evaluation_bits(work.value, 2 * (uint64_t)mpfr_get_prec(radius))),
                 round_radius, &work);
    if (!kcl_failed(context)) {
        /* The value must lie in the host's exponent range. */
        mpfr_set_emin(guard.host.least_exponent);
        mpfr_set_emax(guard.host.greatest_exponent);
        mpfr_check_range(radius, work.side, rounding);
    }
    return kcl_guard_leave(&guard);
}

const char *kcl_result_radius_text(const kcl_result *result) {
    return result->radius_text.bytes;
}

void kcl_result_enclosure(const kcl_result *result, mpq_ptr lower, mpq_ptr upper) {
    mpq_set(lower, result->answer.lower);
    mpq_set(upper, result->answer.upper);
}

size_t kcl_result_degree(const kcl_result *result) {
    if (result->answer.outcome != KCL_OUTCOME_OPTIMAL) {
        return 0;
    }
    const kcl_algebraic *radius = &result->answer.radius;
    return kcl_algebraic_is_point(radius) ? 1 : radius->polynomial.length - 1;
}

kcl_status kcl_result_coefficient(const kcl_result *result, size_t power, mpz_ptr coefficient) {
    if (!result || !coefficient) {
        return KCL_ERROR_ARGUMENT;
    }
    const size_t degree = kcl_result_degree(result);
    if (degree == 0) {
        return KCL_ERROR_UNAVAILABLE;
    }
    if (power > degree) {
        return KCL_ERROR_ARGUMENT;
    }
    const kcl_algebraic *radius = &result->answer.radius;
    if (!kcl_algebraic_is_point(radius)) {
        mpz_mul_si(coefficient, radius->polynomial.coefficients[power],
                   mpz_sgn(radius->polynomial.coefficients[degree]));
    } else if (power == 0) {
        mpz_neg(coefficient, mpq_numref(radius->low));
    } else {
        mpz_set(coefficient, mpq_denref(radius->low));
    }
    return KCL_OK;
}

kcl_status kcl_result_radius_squared(const kcl_result *result, mpq_ptr squared) {
    if (!result || !squared) {
        return KCL_ERROR_ARGUMENT;
    }
    if (!result->answer.has_squared) {
        return KCL_ERROR_UNAVAILABLE;
    }
    mpq_set(squared, result->answer.squared);
    return KCL_OK;
}

typedef struct radius_comparison {
    const kcl_algebraic *a, *b;
    int *order;
} radius_comparison;

static void compare_radii(kcl_context *context, void *data) {
    const radius_comparison *work = data;
    kcl_algebraic first;
    kcl_algebraic second;
    kcl_algebraic_init(&first);
    kcl_algebraic_init(&second);
    kcl_algebraic_set(context, &first, work->a);
    kcl_algebraic_set(context, &second, work->b);
    const int sign = kcl_failed(context) ? 0 : kcl_algebraic_compare(context, &first, &second);
    if (!kcl_failed(context)) {
        *work->order = (sign > 0) - (sign < 0);
    }
    kcl_algebraic_clear(&first);
    kcl_algebraic_clear(&second);
}

kcl_status kcl_result_compare(const kcl_result *a, const kcl_result *b, int *order) {
    if (!a || !b || !order) {
        return KCL_ERROR_ARGUMENT;
    }
    radius_comparison work = {.a = &a->answer.radius, .b = &b->answer.radius};
    work.order = order;
    /* Either may have to be refined to about the length of the other's values. */
    const uint64_t bits = kcl_longer(evaluation_bits(work.a, evaluation_bits(work.b, 0)),
                                     evaluation_bits(work.b, evaluation_bits(work.a, 0)));
    kcl_guard guard;
    kcl_run_with(kcl_guard_enter(&guard), kcl_need_for(bits), compare_radii, &work);
    return kcl_guard_leave(&guard);
}

static void round_pair(double out[2], mpq_srcptr x, mpq_srcptr y) {
    out[0] = kcl_rational_double(x, MPFR_RNDN);
    out[1] = kcl_rational_double(y, MPFR_RNDN);
}

typedef struct line_reading {
    const kcl_line *line;
    double *point, *direction;
} line_reading;

static void round_line(kcl_context *context, void *data) {
    (void)context;
    const line_reading *work = data;
    round_pair(work->point, work->line->point[0], work->line->point[1]);
    round_pair(work->direction, work->line->direction[0], work->line->direction[1]);
}

kcl_status kcl_result_line(const kcl_result *result, double point[2], double direction[2]) {
    if (!result || !point || !direction) {
        return KCL_ERROR_ARGUMENT;
    }
    if (!result->answer.has_line) {
        return KCL_ERROR_UNAVAILABLE;
    }
    kcl_guard guard;
    kcl_run_with(kcl_guard_enter(&guard), kcl_need_for(kcl_line_bits(&result->shown)), round_line,
                 &(line_reading){&result->shown, point, direction});
    return kcl_guard_leave(&guard);
}

kcl_status kcl_result_line_mpq(const kcl_result *result, mpq_ptr x, mpq_ptr y, mpq_ptr dx,
                               mpq_ptr dy) {
    if (!result || !x || !y || !dx || !dy) {
        return KCL_ERROR_ARGUMENT;
    }
    if (!result->answer.has_line) {
        return KCL_ERROR_UNAVAILABLE;
    }
    mpq_set(x, result->shown.point[0]);
    mpq_set(y, result->shown.point[1]);
    mpq_set(dx, result->shown.direction[0]);
    mpq_set(dy, result->shown.direction[1]);
    return KCL_OK;
}

size_t kcl_result_center_count(const kcl_result *result) {
    return result->answer.center_count;
}

typedef struct center_reading {
    const kcl_result *result;
    size_t index;
    mpq_ptr x, y;
    double *rounded; /* may be NULL */
} center_reading;

static void find_center(kcl_context *context, void *data) {
    (void)context;
    const center_reading *work = data;
    const kcl_result *result = work->result;
    if (result->places) {
        mpq_set(work->x, result->places[work->index].xy[0]);
        mpq_set(work->y, result->places[work->index].xy[1]);
    } else {
        /* y may hold the position until its own turn. */
        mpq_srcptr position = kcl_answer_position(&result->answer, work->index, work->y);
        kcl_whole_line_coordinate(work->x, &result->whole, 0, position);
        kcl_whole_line_coordinate(work->y, &result->whole, 1, position);
    }
    if (work->rounded) {
        round_pair(work->rounded, work->x, work->y);
    }
}

static uint64_t center_bits(const kcl_result *result, size_t index) {
    if (result->places) {
        const kcl_place *place = &result->places[index];
        return kcl_longer(kcl_rational_bits(place->xy[0]), kcl_rational_bits(place->xy[1]));
    }
    return result->line_bits + kcl_answer_position_bits(&result->answer, index);
}

static kcl_status read_center(center_reading work) {
    if (!work.result || work.index >= work.result->answer.center_count) {
        return KCL_ERROR_ARGUMENT;
    }
    const kcl_need need = kcl_need_for(center_bits(work.result, work.index));
    /* GMP's integers are blind to the host's state, and a guard would cost more than they do. */
    if (need == KCL_NEEDS_LITTLE && !work.rounded) {
        find_center(NULL, &work);
        return KCL_OK;
    }
    kcl_guard guard;
    kcl_run_with(kcl_guard_enter(&guard), need, find_center, &work);
    return kcl_guard_leave(&guard);
}

kcl_status kcl_result_center(const kcl_result *result, size_t index, double xy[2]) {
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    const kcl_status status =
        xy ? read_center((center_reading){result, index, x, y, xy}) : KCL_ERROR_ARGUMENT;
    mpq_clears(x, y, NULL);
    return status;
}

kcl_status kcl_result_center_mpq(const kcl_result *result, size_t index, mpq_ptr x, mpq_ptr y) {
    return x && y ? read_center((center_reading){result, index, x, y, NULL}) : KCL_ERROR_ARGUMENT;
}

kcl_status kcl_result_place(const kcl_result *result, size_t index, size_t *part, size_t *segment,
                            const char **along) {
    if (!result || index >= result->answer.center_count || !part || !segment || !along) {
        return KCL_ERROR_ARGUMENT;
    }
    if (!result->places || !result->places[index].along.bytes) {
        return KCL_ERROR_UNAVAILABLE;
    }
    *part = result->places[index].part;
    *segment = result->places[index].segment;
    *along = result->places[index].along.bytes;
    return KCL_OK;
}

size_t kcl_result_label(const kcl_result *result, size_t point) {
    return point < result->label_count && result->labels[point] != UINT32_MAX
               ? result->labels[point]
               : SIZE_MAX;
}

size_t kcl_result_uncovered_count(const kcl_result *result) {
    return result->uncovered_count;
}

size_t kcl_result_uncovered(const kcl_result *result, size_t index) {
    return index < result->uncovered_count ? result->uncovered[index] : SIZE_MAX;
}

size_t kcl_result_support_count(const kcl_result *result) {
    return result->answer.support_count;
}

size_t kcl_result_support(const kcl_result *result, size_t index) {
    return index < result->answer.support_count ? result->answer.support[index] : SIZE_MAX;
}

uint64_t kcl_result_counter(const kcl_result *result, kcl_counter counter) {
    return (unsigned)counter < KCL_COUNTER_COUNT ? result->counters[counter] : 0;
}

kcl_status kcl_result_verdict(const kcl_result *result, kcl_verdict *verdict, const char **reason) {
    if (!result || !verdict || !reason) {
        return KCL_ERROR_ARGUMENT;
    }
    if (!result->reason.bytes) {
        return KCL_ERROR_UNAVAILABLE;
    }
    *verdict = result->verdict;
    *reason = result->reason.bytes;
    return KCL_OK;
}
