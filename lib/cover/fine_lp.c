/* All is in units of the radius. An end of a chord is a zero of f(u) = |u|^p + |slope u - rise|^p -
 * 1, and one step of Newton's method on intervals takes a guess in doubles to twice their length.
 */
#include "cover/fine_lp.h"

#include "metric/power.h"

/* How far from a guess its zero is looked for. Any value is sound, as the step must stay inside. */
static const double guess_error = 0x1p-42;

bool kcl_fine_lp_serves(const kcl_disk *disk) {
    return disk->precision > KCL_COARSE_PRECISION && kcl_short_exponent_of(disk->metric).above > 0;
}

kcl_fine_lp kcl_fine_lp_of(const kcl_disk *disk, kcl_dd slope, kcl_dd radius) {
    const kcl_metric *metric = disk->metric;
    if (!kcl_fine_lp_serves(disk)) {
        return (kcl_fine_lp){0};
    }
    /* A bias b moves the sum by less than 2 p b, since p b is far below 1. */
    const double bias = scalbln(2 * metric->rough_p, KCL_GUARD_BITS - disk->precision);
    return (kcl_fine_lp){metric,
                         kcl_short_exponent_of(metric),
                         metric->module->slant(metric, fabs(kcl_dd_ball(slope).value)),
                         slope,
                         radius,
                         kcl_dd_div(kcl_dd_exact(1), radius),
                         {1, {0, bias}}};
}

static kcl_ball excess_of(const kcl_fine_lp *lp, kcl_dd x, kcl_dd y) {
    return kcl_dd_ball(
        kcl_dd_sub(kcl_dd_add(kcl_fine_power(&lp->p, x), kcl_fine_power(&lp->p, y)), lp->one));
}

/* sign(x) |x|^(p - 1), which rises with x. */
static kcl_ball gradient_of(const kcl_fine_lp *lp, kcl_ball x) {
    enum {
        FEW_FACTORS = 8
    };
    if (lp->p.below == 1 && lp->p.above <= FEW_FACTORS) {
        kcl_ball product = x;
        for (unsigned factors = 2; factors < lp->p.above; ++factors) {
            product = kcl_ball_mul(product, kcl_ball_abs(x));
        }
        return product;
    }
    const double exponent = (double)(lp->p.above - lp->p.below) / lp->p.below;
    const double low = kcl_ball_lower(x);
    const double high = kcl_ball_upper(x);
    return kcl_ball_between(
        low > 0 ? kcl_power_below(low, exponent) : -kcl_power_above(-low, exponent),
        high < 0 ? -kcl_power_below(-high, exponent) : kcl_power_above(high, exponent));
}

/* If f' keeps one sign around the guess and the step stays there, f has a zero where the step ends.
 * As f is convex, that sign tells which end it is; uncertain if there is no such proof. */
static kcl_filtered refine_end(const kcl_fine_lp *lp, kcl_dd rise, double guess, kcl_dd *end) {
    const kcl_ball around = {guess, guess_error};
    const kcl_ball slope = kcl_dd_ball(lp->slope);
    const kcl_ball across = kcl_ball_sub(kcl_ball_mul(slope, around), kcl_dd_ball(rise));
    const kcl_ball derivative = kcl_ball_mul(
        kcl_ball_bound(lp->metric->rough_p, 0),
        kcl_ball_add(gradient_of(lp, around), kcl_ball_mul(slope, gradient_of(lp, across))));
    const kcl_dd u = kcl_dd_exact(guess);
    const kcl_ball step =
        kcl_ball_div(excess_of(lp, u, kcl_dd_sub(kcl_dd_mul(lp->slope, u), rise)), derivative);
    *end = kcl_dd_mul((kcl_dd){guess, kcl_ball_neg(step)}, lp->radius);
    return kcl_ball_upper(kcl_ball_abs(step)) < guess_error ? kcl_ball_sign(derivative)
                                                            : KCL_FILTERED_UNCERTAIN;
}

kcl_filtered kcl_fine_lp_chord(const kcl_fine_lp *lp, kcl_dd rise, kcl_dd ends[2]) {
    if (lp->p.above == 0) {
        return KCL_FILTERED_UNCERTAIN;
    }
    const kcl_dd unit_rise = kcl_dd_mul(rise, lp->inverse_radius);
    const double rough = kcl_dd_ball(unit_rise).value;
    const double nearest = lp->slant.lean * rough;
    double left = 0;
    double right = 0;
    lp->metric->module->chords(lp->metric, &lp->slant, 1, 1, &rough, &left, &right);
    return refine_end(lp, unit_rise, nearest + left, &ends[0]) == KCL_FILTERED_NEGATIVE &&
                   refine_end(lp, unit_rise, nearest + right, &ends[1]) == KCL_FILTERED_POSITIVE
               ? KCL_FILTERED_POSITIVE
               : KCL_FILTERED_UNCERTAIN;
}

kcl_filtered kcl_fine_lp_within(const kcl_fine_lp *lp, kcl_dd dx, kcl_dd dy) {
    if (lp->p.above == 0) {
        return KCL_FILTERED_UNCERTAIN;
    }
    return kcl_ball_sign(kcl_ball_neg(
        excess_of(lp, kcl_dd_mul(dx, lp->inverse_radius), kcl_dd_mul(dy, lp->inverse_radius))));
}
