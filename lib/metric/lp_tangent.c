#include "metric/lp_tangent.h"

#include "metric/fine_power.h"
#include "metric/lp_doubles.h"
#include "metric/power.h"

enum {
    BITS = 128
};

/* A ratio rounds twice at BITS, which its power magnifies p times; rounding p, the powers and their
 * sum adds a few more. This times p is over eight times the total. */
static const double sum_error = 0x1p-120;
/* Up to here, (1 + e)^(1/p) is within e^2 / p of 1 + e / p. */
static const double greatest_excess = 0.25;

/* The next two give the sum of (|d_i| / guess)^p, less 1, for the middles of d. */

static kcl_ball fine_excess(const kcl_short_exponent *p, const kcl_dd d[2], double guess) {
    kcl_dd sum = kcl_dd_exact(-1);
    for (size_t axis = 0; axis < 2; ++axis) {
        const kcl_dd ratio = kcl_dd_div(kcl_dd_without_error(d[axis]), kcl_dd_exact(guess));
        sum = kcl_dd_add(sum, kcl_fine_power(p, ratio));
    }
    return kcl_dd_ball(sum);
}

static kcl_ball long_excess(const kcl_metric *metric, const kcl_dd d[2], double guess) {
    MPFR_DECL_INIT(p, BITS);
    MPFR_DECL_INIT(term, BITS);
    MPFR_DECL_INIT(sum, BITS);
    mpfr_set_q(p, metric->p, MPFR_RNDN);
    mpfr_set_si(sum, -1, MPFR_RNDN);
    for (size_t axis = 0; axis < 2; ++axis) {
        mpfr_set_d(term, d[axis].head, MPFR_RNDN);
        mpfr_add_d(term, term, d[axis].tail.value, MPFR_RNDN);
        mpfr_div_d(term, term, guess, MPFR_RNDN);
        mpfr_abs(term, term, MPFR_RNDN);
        mpfr_pow(term, term, p, MPFR_RNDN);
        mpfr_add(sum, sum, term, MPFR_RNDN);
    }
    return kcl_ball_bound(mpfr_get_d(sum, MPFR_RNDN), sum_error * metric->rough_p);
}

static kcl_dd fine_length(const kcl_metric *metric, const kcl_dd d[2]) {
    const double guess = kcl_lp_length(metric, kcl_dd_rough(d[0]), kcl_dd_rough(d[1]));
    if (!(guess > 0 && guess < INFINITY)) {
        return kcl_dd_unbounded();
    }
    const kcl_short_exponent p = kcl_short_exponent_of(metric);
    const kcl_ball excess = p.above > 0 ? fine_excess(&p, d, guess) : long_excess(metric, d, guess);
    const double most = kcl_ball_upper(kcl_ball_abs(excess));
    if (!(most < greatest_excess)) {
        return kcl_dd_unbounded();
    }
    const kcl_ball share = kcl_ball_div(kcl_ball_add(excess, (kcl_ball){0, most * most}),
                                        kcl_ball_bound(metric->rough_p, 0));
    /* A length moves no more than the coordinates do. */
    return (kcl_dd){guess, kcl_ball_add(kcl_ball_scale(share, guess),
                                        (kcl_ball){0, d[0].tail.error + d[1].tail.error})};
}

/* Bounds on ratio^(p - 1), which rises from 0 to 1. Subtracting 1 from p would cancel. */
static double slope_above(double ratio, double p) {
    return ratio > 0 && ratio < 1
               ? kcl_lesser(kcl_power_above(ratio, p) / ratio * KCL_BOUND_SLACK, 1)
               : 1;
}

static double slope_below(double ratio, double p) {
    if (!(ratio > 0)) {
        return -slope_above(-ratio, p);
    }
    return kcl_power_below(ratio, p) / ratio / KCL_BOUND_SLACK;
}

kcl_dd kcl_lp_tangent(const kcl_metric *metric, const kcl_dd d[2], kcl_ball gradient[2]) {
    const kcl_dd length = fine_length(metric, d);
    for (size_t axis = 0; axis < 2; ++axis) {
        const kcl_ball ratio = kcl_ball_div(kcl_dd_ball(d[axis]), kcl_dd_ball(length));
        const kcl_ball size = kcl_ball_abs(ratio);
        const kcl_ball slope = kcl_ball_between(slope_below(kcl_ball_lower(size), metric->rough_p),
                                                slope_above(kcl_ball_upper(size), metric->rough_p));
        gradient[axis] = ratio.value < 0 ? kcl_ball_neg(slope) : slope;
    }
    return length;
}

double kcl_lp_rough_tangent(const kcl_metric *metric, const double d[2], double gradient[2]) {
    const double length = kcl_lp_length(metric, d[0], d[1]);
    for (size_t axis = 0; axis < 2; ++axis) {
        gradient[axis] =
            length > 0 ? copysign(pow(fabs(d[axis]) / length, metric->rough_p - 1), d[axis]) : 0;
    }
    return length;
}

/* The curvature is about p / length at most. Below p = 2 it grows towards the axes. */
double kcl_lp_bend(const kcl_metric *metric, const double d[2], double range) {
    const double p = metric->rough_p;
    const double major = kcl_greater(fabs(d[0]), fabs(d[1]));
    const double minor = kcl_greater(kcl_lesser(fabs(d[0]), fabs(d[1])) - range, range);
    const double curvature = (p < 2 ? 2 * pow(minor / major, p - 2) : p) / major;
    return 4 * range < major ? kcl_lesser(2 * curvature * range, 4) : 4;
}
