/* Balls of twice the precision: the true value is `head` plus a number within `tail`.
 *
 * The heads' sum and product are split into a double and its exact rounding error. All other steps
 * are those of balls, and so is their bound. Overflow leaves an infinite or NaN tail. */
#ifndef KCL_NUMBER_DOUBLE_DOUBLE_H
#define KCL_NUMBER_DOUBLE_DOUBLE_H

#include "base/context.h"
#include "number/ball.h"

typedef struct kcl_dd {
    double head;
    kcl_ball tail;
} kcl_dd;

static inline kcl_dd kcl_dd_exact(double value) {
    return (kcl_dd){value, {0, 0}};
}

static inline kcl_dd kcl_dd_unbounded(void) {
    return (kcl_dd){0, {0, INFINITY}};
}

/* The middle of the enclosure, taken as exact. */
static inline kcl_dd kcl_dd_without_error(kcl_dd a) {
    return (kcl_dd){a.head, kcl_ball_exact(a.tail.value)};
}

static inline kcl_ball kcl_dd_ball(kcl_dd a) {
    return kcl_ball_add(kcl_ball_exact(a.head), a.tail);
}

static inline double kcl_dd_rough(kcl_dd a) {
    return a.head + a.tail.value;
}

/* Encloses all numbers within a relative 2^-124 of the value. */
kcl_dd kcl_dd_around(mpq_srcptr value);
/* The middle of the enclosure, which is finite. */
void kcl_dd_middle(mpq_ptr out, kcl_dd a);

static inline kcl_dd kcl_dd_of_ball(kcl_ball a) {
    return (kcl_dd){a.value, {0, a.error}};
}

static inline kcl_dd kcl_dd_neg(kcl_dd a) {
    return (kcl_dd){-a.head, kcl_ball_neg(a.tail)};
}

static inline kcl_dd kcl_dd_abs(kcl_dd a) {
    return kcl_dd_rough(a) < 0 ? kcl_dd_neg(a) : a;
}

/* Knuth's sum, whose rest is exact even on underflow. */
static inline kcl_dd kcl_dd_add(kcl_dd a, kcl_dd b) {
    const double sum = a.head + b.head;
    const double from_b = sum - a.head;
    const double rest = (a.head - (sum - from_b)) + (b.head - from_b);
    return (kcl_dd){sum, kcl_ball_add(kcl_ball_exact(rest), kcl_ball_add(a.tail, b.tail))};
}

static inline kcl_dd kcl_dd_sub(kcl_dd a, kcl_dd b) {
    return kcl_dd_add(a, kcl_dd_neg(b));
}

static inline kcl_ball kcl_dd_difference(kcl_dd a, kcl_dd b) {
    return kcl_dd_ball(kcl_dd_sub(a, b));
}

/* Veltkamp's split by 2^s + 1 keeps 53 - s bits: this part and the remainder have 26 each. */
#define KCL_SPLITTER (0x1p27 + 1)

static inline double kcl_leading_half(double value) {
    const double scaled = value * KCL_SPLITTER;
    return scaled - (scaled - value);
}

/* Dekker's product. Its rest is exact unless it is far below the balls' floor. */
static inline kcl_dd kcl_dd_mul(kcl_dd a, kcl_dd b) {
    const double product = a.head * b.head;
    const double a_high = kcl_leading_half(a.head);
    const double b_high = kcl_leading_half(b.head);
    const double a_low = a.head - a_high;
    const double b_low = b.head - b_high;
    const double rest = a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
    const kcl_ball from_tails =
        kcl_ball_add(kcl_ball_scale(b.tail, a.head), kcl_ball_mul(a.tail, kcl_dd_ball(b)));
    return (kcl_dd){product, kcl_ball_add((kcl_ball){rest, KCL_BALL_FLOOR}, from_tails)};
}

/* A/B = v + (A - vB) / B for any v. */
static inline kcl_dd kcl_dd_div(kcl_dd a, kcl_dd b) {
    const kcl_ball divisor = kcl_dd_ball(b);
    const double head = kcl_dd_ball(a).value / divisor.value;
    const kcl_dd rest = kcl_dd_sub(a, kcl_dd_mul(kcl_dd_exact(head), b));
    return (kcl_dd){head, kcl_ball_div(kcl_dd_ball(rest), divisor)};
}

/* For a true value A >= 0: sqrt A = v + (A - v^2) / (sqrt A + v) for any v > 0. */
static inline kcl_dd kcl_dd_sqrt(kcl_dd a) {
    const kcl_ball root = kcl_ball_sqrt(kcl_dd_ball(a));
    if (root.value == 0) {
        return (kcl_dd){0, root};
    }
    const kcl_dd head = kcl_dd_exact(root.value);
    const kcl_ball rest = kcl_dd_ball(kcl_dd_sub(a, kcl_dd_mul(head, head)));
    return (kcl_dd){head.head, kcl_ball_div(rest, kcl_ball_add(root, kcl_ball_exact(head.head)))};
}

#endif
