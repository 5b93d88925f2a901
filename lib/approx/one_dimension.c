/* Bisection on the length with the greedy cover. Each trial moves a bound on to a gap between two
 * values, and the least length is such a gap, so the bounds meet. */
#include "approx/one_dimension.h"

#include "number/rational.h"
#include "problem/comparer.h"
#include "problem/norm.h"

typedef struct row {
    kcl_comparer comparer;
    kcl_order order; /* of gaps, each from point `a` to point `b`; a = b stands for the trial */
    kcl_real direction[2];
    kcl_real trial;
    size_t count;
    kcl_keyed *items; /* distinct and rising */
} row;

static kcl_keyed gap(const row *r, size_t from, size_t to) {
    return (kcl_keyed){kcl_ball_sub(r->items[to].key, r->items[from].key), r->items[from].a,
                       r->items[to].a};
}

static kcl_real exact_gap(const row *r, const kcl_keyed *between) {
    if (between->a == between->b) {
        return r->trial;
    }
    kcl_real xy[2][2];
    kcl_comparer_reals(&r->comparer, (uint32_t[]){between->a, between->b}, 2, xy);
    return kcl_real_along(xy[1], xy[0], r->direction);
}

static int compare_gaps(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const row *r = data;
    const size_t mark = kcl_arena_mark(r->comparer.arena);
    const int sign = kcl_real_compare(exact_gap(r, x), exact_gap(r, y));
    kcl_arena_rollback(r->comparer.arena, mark);
    return sign;
}

static bool reaches(const row *r, size_t from, size_t to) {
    const kcl_keyed between = gap(r, from, to);
    return kcl_order_compare(&r->order, &between, &(kcl_keyed){kcl_real_ball(r->trial), 0, 0}) <= 0;
}

/* The last value that a segment from this one covers, in time logarithmic in their distance. */
static size_t last_covered(const row *r, size_t first) {
    size_t last = first;
    size_t step = 1;
    for (; step < r->count - last && reaches(r, first, last + step); step *= 2) {
        last += step;
    }
    for (step /= 2; step > 0; step /= 2) {
        if (step < r->count - last && reaches(r, first, last + step)) {
            last += step;
        }
    }
    return last;
}

/* The greatest span of a segment's values (side +1), which is not zero; or the least gap between
 * two segments' first values (side -1). */
static void extreme_gap(const row *r, const uint32_t *starts, size_t segments, int side,
                        mpq_ptr out) {
    kcl_keyed best = {0};
    for (size_t i = 0; i < segments && !kcl_halted_at(r->comparer.context, i); i++) {
        const kcl_keyed own = gap(r, starts[i], starts[i + 1] - (side > 0));
        if (own.a != own.b &&
            (best.a == best.b || kcl_order_compare(&r->order, &own, &best) == side)) {
            best = own;
        }
    }
    if (!kcl_real_rational(out, exact_gap(r, &best))) {
        KCL_FAIL_CHECK(r->comparer.context, "a gap between projections is not rational");
    }
}

/* If k segments of this length suffice, so does their longest span. If not, the first values of
 * k + 1 segments are so far apart that no length below their least gap does. */
static void try_length(row *r, size_t k, uint32_t *starts, mpq_srcptr length, mpq_ptr low,
                       mpq_ptr high) {
    r->comparer.context->counters[KCL_COUNTER_DECISIONS]++;
    r->trial = kcl_real_q(r->comparer.arena, length);
    size_t segments = 0;
    for (; segments < k && starts[segments] < r->count; segments++) {
        if (kcl_halted_at(r->comparer.context, segments)) {
            return;
        }
        starts[segments + 1] = (uint32_t)last_covered(r, starts[segments]) + 1;
    }
    const bool fits = starts[segments] == r->count;
    extreme_gap(r, starts, segments, fits ? 1 : -1, fits ? high : low);
}

/* Halves the range of exponents first. False once the bounds are close enough. */
static bool choose_length(mpq_ptr length, mpq_srcptr low, mpq_srcptr high, mpfr_prec_t bits) {
    mpq_sub(length, high, low);
    mpq_mul_2exp(length, length, (mp_bitcnt_t)bits);
    if (mpq_cmp(length, low) <= 0) {
        return false;
    }
    const long octaves = kcl_rational_magnitude(high) - kcl_rational_magnitude(low);
    if (octaves > 4) {
        kcl_rational_scale2(length, low, octaves / 2);
    } else {
        kcl_rational_middle(length, low, high);
    }
    return true;
}

static void bisect(row *r, const kcl_problem *problem, mpq_ptr low, mpq_ptr high) {
    uint32_t *starts = kcl_allocate(r->comparer.context, problem->k + 1, sizeof *starts);
    if (!starts) {
        return;
    }
    mpq_t length;
    mpq_init(length);
    extreme_gap(r, (uint32_t[]){0, (uint32_t)r->count}, 1, 1, high);
    do {
        try_length(r, problem->k, starts, length, low, high);
    } while (!kcl_halted(r->comparer.context) &&
             choose_length(length, low, high, kcl_norm_precision(problem)));
    mpq_clear(length);
    kcl_release(starts);
}

void kcl_least_length(kcl_context *context, const kcl_problem *problem, mpq_srcptr dx,
                      mpq_srcptr dy, mpq_ptr low, mpq_ptr high) {
    mpq_set_ui(low, 0, 1);
    mpq_set_ui(high, 0, 1);
    row r = {.order = {context, compare_gaps, &r}};
    if (kcl_comparer_init(context, &r.comparer, problem->view) &&
        problem->k < problem->view->count) {
        r.direction[0] = kcl_real_q(r.comparer.arena, dx);
        r.direction[1] = kcl_real_q(r.comparer.arena, dy);
        kcl_lineup lineup;
        if (kcl_comparer_rank(&r.comparer, &lineup, r.direction, NULL, problem->view->count)) {
            r.items = lineup.items;
            r.count = kcl_order_unique(r.items, problem->view->count, lineup.tied);
        }
        if (r.count > problem->k) {
            bisect(&r, problem, low, high);
        }
        kcl_lineup_clear(&lineup);
    }
    kcl_comparer_clear(&r.comparer);
}
