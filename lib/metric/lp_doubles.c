#include "metric/lp_doubles.h"

#include "metric/power.h"

enum {
    NEWTON_STEPS = 60,
    STAIRS = 32
};

/* A p just above 1 may round to 1, and 1 / (p - 1) must stay finite. */
static const double least_p_less_1 = 0x1p-60;
/* Newton's method ends once the sum of powers is 1 to within its own rounding, a few u times p; or
 * after a step so short that the next, about its square, would be below u. */
static const double settled_excess = 8 * KCL_ROUNDOFF;
static const double settled_step = 0x1p-28;
/* The first guess at a Newton end's error, 128u. Any value is sound: both sides are then proven. */
static const double first_margin = 0x1p-46;
/* Covers the three roundings of 1 / radius, this factor and the product with a coordinate. */
static const double scale_slack = 1 + 8 * KCL_ROUNDOFF;

static double rough_power(double base, double exponent) {
    if (exponent == 2) {
        return base * base;
    }
    if (exponent == 3) {
        return base * base * base;
    }
    return exponent == 0.5 ? sqrt(base) : pow(base, exponent);
}

kcl_slant kcl_lp_slant(const kcl_metric *metric, double slope) {
    const double p = metric->rough_p;
    const double tilt = pow(slope, 1 / kcl_greater(p - 1, least_p_less_1));
    const double sum = 1 + tilt * slope;
    return (kcl_slant){slope, tilt / sum, pow(sum, (p - 1) / p)};
}

double kcl_lp_length(const kcl_metric *metric, double dx, double dy) {
    const double major = kcl_greater(fabs(dx), fabs(dy));
    const double minor = kcl_lesser(fabs(dx), fabs(dy));
    if (!(minor > 0)) {
        return major;
    }
    return major * pow(1 + rough_power(minor / major, metric->rough_p), 1 / metric->rough_p);
}

/* The right end of a chord of the unit disk. Newton's method on the convex length descends to it
 * from the end of the enclosing square's chord. */
static double right_end(double p, const kcl_slant *slant, double rise) {
    const double slope = slant->slope;
    const double nearest = slant->lean * rise;
    if (!(fabs(rise) < slant->dual)) {
        return nearest;
    }
    double u = slope > 1 + rise ? (1 + rise) / slope : 1;
    for (int step = 0; step < NEWTON_STEPS; ++step) {
        const double v = slope * u - rise;
        const double along = rough_power(fabs(u), p - 1);
        const double across = rough_power(fabs(v), p - 1);
        const double sum = along * fabs(u) + across * fabs(v);
        const double climb = copysign(along, u) + slope * copysign(across, v);
        /* sum - sum^(1 - 1/p), by its Pade form: no power, and second order at sum = 1. */
        const double excess = sum - 1;
        const double move = sum * excess / ((p + 0.5 * (p + 1) * excess) * climb);
        if (!(climb > 0) || !(u - move > nearest)) {
            break;
        }
        u -= move;
        if (!(fabs(excess) > p * settled_excess) ||
            p * fabs(move) < settled_step * kcl_lesser(climb, 1)) {
            break;
        }
    }
    return kcl_greater(u, nearest);
}

void kcl_lp_chords(const kcl_metric *metric, const kcl_slant *slant, double radius, size_t count,
                   const double *rise, double *left, double *right) {
    for (size_t i = 0; i < count; ++i) {
        const double unit_rise = rise[i] / radius;
        const double nearest = slant->lean * unit_rise;
        if (!(fabs(unit_rise) < slant->dual)) {
            left[i] = right[i] = 0;
            continue;
        }
        right[i] = radius * (right_end(metric->rough_p, slant, unit_rise) - nearest);
        left[i] = slant->slope == 0
                      ? -right[i]
                      : -radius * (right_end(metric->rough_p, slant, -unit_rise) + nearest);
    }
}

/* For bounds x, y >= 0 on a vector's coordinates in units of the radius. Rounding is monotone, so a
 * rounded sum on one side of 1 proves the true sum to be there. */
static bool unit_inside(double p, double x, double y) {
    return x + y < 1 || kcl_power_above(x, p) + kcl_power_above(y, p) < 1;
}

static bool unit_outside(double p, double x, double y) {
    return x > 1 || y > 1 || kcl_power_below(x, p) + kcl_power_below(y, p) > 1;
}

void kcl_lp_surely_inside(const kcl_metric *metric, double radius, size_t count, const double *dx,
                          const double *dy, unsigned char *inside) {
    const double scale = 1 / radius * scale_slack;
    const bool usable = radius > KCL_BALL_FLOOR && radius < 1 / KCL_BALL_FLOOR;
    /* stairs[i], once known, bounds ((i + 1) / STAIRS)^p: most vectors need no power of their own.
     */
    double stairs[STAIRS] = {0};
    for (size_t i = 0; i < count; ++i) {
        const double xy[2] = {fabs(dx[i]) * scale + KCL_BALL_FLOOR,
                              fabs(dy[i]) * scale + KCL_BALL_FLOOR};
        if (!(usable && xy[0] < 1 && xy[1] < 1)) {
            inside[i] = 0;
            continue;
        }
        double sum = 0;
        for (size_t axis = 0; axis < 2; ++axis) {
            const int stair = (int)(xy[axis] * STAIRS);
            if (stairs[stair] == 0) {
                stairs[stair] = kcl_power_above((stair + 1.0) / STAIRS, metric->rough_p);
            }
            sum += stairs[stair];
        }
        inside[i] = sum < 1 || unit_inside(metric->rough_p, xy[0], xy[1]);
    }
}

static kcl_filtered unit_filter(double p, kcl_ball x, kcl_ball y) {
    x = kcl_ball_abs(x);
    y = kcl_ball_abs(y);
    if (unit_inside(p, kcl_ball_upper(x), kcl_ball_upper(y))) {
        return KCL_FILTERED_POSITIVE;
    }
    return unit_outside(p, kcl_greater(kcl_ball_lower(x), 0), kcl_greater(kcl_ball_lower(y), 0))
               ? KCL_FILTERED_NEGATIVE
               : KCL_FILTERED_UNCERTAIN;
}

kcl_filtered kcl_lp_within_filter(const kcl_metric *metric, kcl_ball level, const kcl_ball d[2]) {
    return unit_filter(metric->rough_p, kcl_ball_div(d[0], level), kcl_ball_div(d[1], level));
}

/* A point inside the unit disk and one to its right outside enclose the chord's right end. */
static bool enclose_right_end(double p, const kcl_slant *slant, kcl_ball slope, kcl_ball rise,
                              kcl_ball *end) {
    const double guess = right_end(p, slant, rise.value);
    for (int widening = 0; widening < 3; ++widening) {
        const double margin = ldexp(first_margin + rise.error + slope.error, 1 + 8 * widening);
        const kcl_ball in = kcl_ball_exact(guess - margin);
        const kcl_ball out = kcl_ball_exact(guess + margin);
        if (unit_filter(p, in, kcl_ball_sub(kcl_ball_mul(slope, in), rise)) ==
                KCL_FILTERED_POSITIVE &&
            unit_filter(p, out, kcl_ball_sub(kcl_ball_mul(slope, out), rise)) ==
                KCL_FILTERED_NEGATIVE) {
            /* `in` and `out` are rounded by u of the guess, which the bound adds, and of the
             * margin. */
            *end = kcl_ball_bound(guess, margin + margin * (2 * KCL_ROUNDOFF));
            return true;
        }
    }
    return false;
}

kcl_filtered kcl_lp_chord_filter(const kcl_metric *metric, kcl_ball level, kcl_ball slope,
                                 kcl_ball rise, kcl_ball ends[2]) {
    const kcl_ball unit_rise = kcl_ball_div(rise, level);
    const kcl_slant slant = kcl_lp_slant(metric, fabs(slope.value));
    /* The dual norm of (slope, 1) is at most 2. */
    if (kcl_ball_compare(kcl_ball_abs(unit_rise), kcl_ball_exact(2)) == KCL_FILTERED_POSITIVE) {
        return KCL_FILTERED_NEGATIVE;
    }
    if (!enclose_right_end(metric->rough_p, &slant, slope, kcl_ball_neg(unit_rise), &ends[0]) ||
        !enclose_right_end(metric->rough_p, &slant, slope, unit_rise, &ends[1])) {
        return KCL_FILTERED_UNCERTAIN;
    }
    ends[0] = kcl_ball_neg(kcl_ball_mul(ends[0], level));
    ends[1] = kcl_ball_mul(ends[1], level);
    return KCL_FILTERED_POSITIVE;
}
