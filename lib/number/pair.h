/* Balls of twice the precision: the true value is `head` plus a number within `tail`.
 *
 * The heads' sum and product are split into a double and its exact rounding error. All other steps
 * are those of balls, and so is their bound. Overflow leaves an infinite or NaN tail. */
#ifndef KCL_NUMBER_PAIR_H
#define KCL_NUMBER_PAIR_H

#include "number/ball.h"

typedef struct kcl_pair {
    double head;
    kcl_ball tail;
} kcl_pair;

static inline kcl_pair kcl_pair_exact(double value) {
    return (kcl_pair){value, {0, 0}};
}

static inline kcl_ball kcl_pair_ball(kcl_pair a) {
    return kcl_ball_add(kcl_ball_exact(a.head), a.tail);
}

static inline kcl_pair kcl_pair_neg(kcl_pair a) {
    return (kcl_pair){-a.head, kcl_ball_neg(a.tail)};
}

/* Knuth's sum, whose rest is exact even on underflow. */
static inline kcl_pair kcl_pair_add(kcl_pair a, kcl_pair b) {
    const double sum = a.head + b.head;
    const double from_b = sum - a.head;
    const double rest = (a.head - (sum - from_b)) + (b.head - from_b);
    return (kcl_pair){sum, kcl_ball_add(kcl_ball_exact(rest), kcl_ball_add(a.tail, b.tail))};
}

static inline kcl_pair kcl_pair_sub(kcl_pair a, kcl_pair b) {
    return kcl_pair_add(a, kcl_pair_neg(b));
}

/* Veltkamp's split: this part and the remainder have 26 bits each. */
static inline double kcl_leading_half(double value) {
    const double scaled = value * (0x1p27 + 1);
    return scaled - (scaled - value);
}

/* Dekker's product. Its rest is exact unless it is far below the balls' floor. */
static inline kcl_pair kcl_pair_mul(kcl_pair a, kcl_pair b) {
    const double product = a.head * b.head;
    const double a_high = kcl_leading_half(a.head);
    const double b_high = kcl_leading_half(b.head);
    const double a_low = a.head - a_high;
    const double b_low = b.head - b_high;
    const double rest = a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
    const kcl_ball from_tails =
        kcl_ball_add(kcl_ball_scale(b.tail, a.head), kcl_ball_mul(a.tail, kcl_pair_ball(b)));
    return (kcl_pair){product, kcl_ball_add((kcl_ball){rest, KCL_BALL_FLOOR}, from_tails)};
}

/* A/B = v + (A - vB) / B for any v. */
static inline kcl_pair kcl_pair_div(kcl_pair a, kcl_pair b) {
    const kcl_ball divisor = kcl_pair_ball(b);
    const double head = kcl_pair_ball(a).value / divisor.value;
    const kcl_pair rest = kcl_pair_sub(a, kcl_pair_mul(kcl_pair_exact(head), b));
    return (kcl_pair){head, kcl_ball_div(kcl_pair_ball(rest), divisor)};
}

/* For a true value A >= 0: sqrt A = v + (A - v^2) / (sqrt A + v) for any v > 0. */
static inline kcl_pair kcl_pair_sqrt(kcl_pair a) {
    const kcl_ball root = kcl_ball_sqrt(kcl_pair_ball(a));
    if (root.value == 0) {
        return (kcl_pair){0, root};
    }
    const kcl_pair head = kcl_pair_exact(root.value);
    const kcl_ball rest = kcl_pair_ball(kcl_pair_sub(a, kcl_pair_mul(head, head)));
    return (kcl_pair){head.head, kcl_ball_div(rest, kcl_ball_add(root, kcl_ball_exact(head.head)))};
}

#endif
