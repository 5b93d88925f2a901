/* Lemma 1. The points lie in k equal rectangles along the middle of their narrowest Euclidean
 * strip. Under every norm the upper bound is the length of a rectangle's half diagonal, and the
 * lower bound is what its length or the norm's own narrowest strip forces. doc/approximations.md
 * has the proof. */
#include "approx/approx.h"
#include "approx/one_dimension.h"
#include "geometry/band.h"
#include "number/rational.h"
#include "paper/line/given_line.h"
#include "problem/comparer.h"
#include "problem/norm.h"

enum {
    /* However few digits are asked for, rounding costs the factor less than 10^-15. */
    LEAST_DIGITS = 17
};

/* The corners are (length * d +- area * d turned left) / (2 |d|^2), and their opposites. */
static void bound_corners(mpq_ptr upper, const kcl_problem *problem, const kcl_band *band,
                          mpq_srcptr length) {
    mpq_t corner[2], across;
    mpq_inits(corner[0], corner[1], across, NULL);
    for (size_t side = 0; side < 2; side++) {
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_mul(corner[axis], band->direction[axis], length);
            mpq_mul(across, band->direction[1 - axis], band->area);
            (axis == side ? mpq_add : mpq_sub)(corner[axis], corner[axis], across);
        }
        kcl_norm_bound(across, problem, corner[0], corner[1], MPFR_RNDU);
        if (side == 0 || mpq_cmp(across, upper) > 0) {
            mpq_set(upper, across);
        }
    }
    mpq_mul(corner[0], band->direction[0], band->direction[0]);
    mpq_mul(corner[1], band->direction[1], band->direction[1]);
    mpq_add(across, corner[0], corner[1]);
    mpq_div(upper, upper, across);
    mpq_div_2exp(upper, upper, 1);
    mpq_clears(corner[0], corner[1], across, NULL);
}

static void bound_by_rectangles(kcl_context *context, const kcl_problem *problem, kcl_band *band,
                                kcl_answer *answer) {
    /* Brings the direction into the filters' range; the area scales with it. */
    const size_t axis = mpq_sgn(band->direction[0]) == 0;
    mpq_div(band->area, band->area, band->direction[axis]);
    kcl_tidy_direction(band->direction[0], band->direction[1]);
    mpq_mul(band->area, band->area, band->direction[axis]);
    mpq_t low, high;
    mpq_inits(low, high, NULL);
    kcl_least_length(context, problem, band->direction[0], band->direction[1], low, high);
    bound_corners(answer->upper, problem, band, high);
    kcl_norm_dual_bound(high, problem, band->direction[0], band->direction[1], MPFR_RNDU);
    mpq_div(low, low, high);
    mpq_div_2exp(low, low, 1);
    if (!kcl_halted(context) && mpq_cmp(low, answer->lower) > 0) {
        mpq_set(answer->lower, low);
    }
    mpq_clears(low, high, NULL);
}

/* value *= 1 + sign * 10^-digits. */
static void stretch(mpq_ptr value, int sign, size_t digits) {
    mpq_t change;
    mpq_init(change);
    kcl_rational_scale10(change, value, -(long)digits);
    (sign > 0 ? mpq_add : mpq_sub)(value, value, change);
    mpq_clear(change);
}

/* Where the proof is tight, rounding has put the upper bound just past the factor. The line itself
 * nearly always does better than its rectangles, and the greedy decision shows it. */
static void undo_rounding(kcl_context *context, kcl_problem *problem, kcl_answer *answer) {
    mpq_t limit;
    mpq_init(limit);
    if (problem->norm == KCL_NORM_L2) {
        kcl_norm_bound(limit, problem, answer->lower, answer->lower, MPFR_RNDD);
        kcl_rational_round(limit, limit, problem->digits, MPFR_RNDD);
    } else {
        mpq_mul_2exp(limit, answer->lower, 1);
    }
    if (mpq_cmp(answer->upper, limit) > 0) {
        problem->line = &answer->line;
        const size_t count = kcl_paper_count_line(context, problem, limit);
        if (count > 0 && count <= problem->k) {
            mpq_set(answer->upper, limit);
        }
    }
    mpq_clear(limit);
}

void kcl_approx_quick_on(kcl_context *context, const kcl_problem *problem, const kcl_hull *hull,
                         kcl_answer *answer) {
    if (kcl_halted(context)) {
        return;
    }
    kcl_problem own = *problem;
    own.digits = problem->digits > LEAST_DIGITS ? problem->digits : LEAST_DIGITS;
    const bool enclosed = problem->norm == KCL_NORM_LP;
    kcl_band band;
    kcl_band_init(&band);
    uint32_t support[3];
    kcl_band_narrowest(context, &band, hull, &own, support);
    if (!kcl_halted(context)) {
        kcl_band_width(answer->lower, &band, &own, MPFR_RNDD);
        mpq_div_2exp(answer->lower, answer->lower, 1);
    }
    if (enclosed) {
        stretch(answer->lower, -1, own.digits + 9); /* another strip may be that much narrower */
    }
    if (problem->norm != KCL_NORM_L2) {
        kcl_band_narrowest(context, &band, hull, &(kcl_problem){.view = own.view}, support);
    }
    kcl_band_line(&answer->line, &band, NULL);
    bound_by_rectangles(context, &own, &band, answer);
    kcl_band_clear(&band);
    if (enclosed) {
        stretch(answer->upper, 1, own.digits); /* enclosures prove a cover only with some room */
    }
    kcl_rational_round(answer->lower, answer->lower, own.digits + 1, MPFR_RNDD);
    kcl_rational_round(answer->upper, answer->upper, own.digits + 1, MPFR_RNDU);
    answer->has_line = !kcl_halted(context);
    if (answer->has_line) {
        context->counters[KCL_COUNTER_LINES]++;
        answer->outcome = KCL_OUTCOME_APPROXIMATE;
    }
    if (answer->has_line && !enclosed) {
        undo_rounding(context, &own, answer);
    }
}

void kcl_approx_quick(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    kcl_hull hull;
    kcl_hull_init(context, &hull, problem->view);
    kcl_approx_quick_on(context, problem, &hull, answer);
    kcl_hull_clear(&hull);
}
