/* Doubles with a running error bound: the true value lies within `error` of `value`.
 *
 * Each bound below is the propagated error plus the operation's own rounding; doc/exactness.md
 * derives them. Overflow gives an infinite or NaN bound, and so an uncertain sign. */
#ifndef KCL_NUMBER_BALL_H
#define KCL_NUMBER_BALL_H

#include <math.h>

typedef struct kcl_ball {
    double value, error;
} kcl_ball;

/* A filter never reports zero: only exact arithmetic does. */
typedef enum kcl_filtered {
    KCL_FILTERED_NEGATIVE = -1,
    KCL_FILTERED_POSITIVE = 1,
    KCL_FILTERED_UNCERTAIN = 2
} kcl_filtered;

/* The unit roundoff u. Doubles have 53 bits, so rounding to nearest moves a result by at most u of
 * its magnitude, or by 2^-1075 on underflow. */
#define KCL_ROUNDOFF 0x1p-53
/* A bound is itself rounded, in at most eight steps on terms that are not negative. They lose at
 * most 8u of it, and this factor adds 32u. */
#define KCL_BOUND_SLACK (1 + 0x1p-48)
/* Covers every underflow. Its square is a normal number, so bounds stay off the processor's slow
 * subnormal path. */
#define KCL_BALL_FLOOR 0x1p-500

static inline kcl_ball kcl_ball_exact(double value) {
    return (kcl_ball){value, 0};
}

static inline kcl_ball kcl_ball_bound(double value, double propagated) {
    return (kcl_ball){value,
                      (propagated + fabs(value) * KCL_ROUNDOFF) * KCL_BOUND_SLACK + KCL_BALL_FLOOR};
}

/* Holds every number from low to high. */
static inline kcl_ball kcl_ball_between(double low, double high) {
    if (!isfinite(low) || !isfinite(high)) {
        return (kcl_ball){0, INFINITY};
    }
    const double middle = low / 2 + high / 2;
    return kcl_ball_bound(middle, fmax(high - middle, middle - low));
}

static inline kcl_ball kcl_ball_neg(kcl_ball a) {
    return (kcl_ball){-a.value, a.error};
}

static inline kcl_ball kcl_ball_abs(kcl_ball a) {
    return (kcl_ball){fabs(a.value), a.error};
}

static inline kcl_ball kcl_ball_add(kcl_ball a, kcl_ball b) {
    return kcl_ball_bound(a.value + b.value, a.error + b.error);
}

static inline kcl_ball kcl_ball_sub(kcl_ball a, kcl_ball b) {
    return kcl_ball_bound(a.value - b.value, a.error + b.error);
}

static inline kcl_ball kcl_ball_mul(kcl_ball a, kcl_ball b) {
    return kcl_ball_bound(a.value * b.value,
                          fabs(a.value) * b.error + a.error * (fabs(b.value) + b.error));
}

static inline kcl_ball kcl_ball_scale(kcl_ball a, double factor) {
    return kcl_ball_bound(a.value * factor, a.error * fabs(factor));
}

/* |A/B - a/b| <= (|A - a| + |a/b| |B - b|) / |B|. The floor joins the numerator, where an underflow
 * would otherwise be magnified by the division. */
static inline kcl_ball kcl_ball_div(kcl_ball a, kcl_ball b) {
    const double least = fabs(b.value) - b.error;
    if (!(least > 0)) {
        return (kcl_ball){0, INFINITY};
    }
    const double value = a.value / b.value;
    const double moved = a.error + (fabs(value) + KCL_BALL_FLOOR) * b.error + KCL_BALL_FLOOR;
    return kcl_ball_bound(value, moved / least);
}

/* For a true value A >= 0: |sqrt A - sqrt a| is at most |A - a| / sqrt a, and sqrt |A - a|. */
static inline kcl_ball kcl_ball_sqrt(kcl_ball a) {
    if (a.value > a.error) {
        const double root = sqrt(a.value);
        return kcl_ball_bound(root, a.error / root);
    }
    return kcl_ball_bound(0, sqrt(fabs(a.value) + a.error));
}

static inline kcl_filtered kcl_ball_sign(kcl_ball a) {
    if (a.value > a.error) {
        return KCL_FILTERED_POSITIVE;
    }
    return -a.value > a.error ? KCL_FILTERED_NEGATIVE : KCL_FILTERED_UNCERTAIN;
}

static inline kcl_filtered kcl_ball_compare(kcl_ball a, kcl_ball b) {
    return kcl_ball_sign(kcl_ball_sub(a, b));
}

/* Bounds on the true value; NaN if there are none. The last operation rounds by u of the
 * value and u of the error, which the second term and the slack absorb. */
static inline double kcl_ball_lower(kcl_ball a) {
    return a.value - (a.error + fabs(a.value) * (2 * KCL_ROUNDOFF)) * KCL_BOUND_SLACK;
}

static inline double kcl_ball_upper(kcl_ball a) {
    return a.value + (a.error + fabs(a.value) * (2 * KCL_ROUNDOFF)) * KCL_BOUND_SLACK;
}

#endif
