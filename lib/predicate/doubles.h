/* Orientation and in-circle of points that are exactly doubles, in any floating-point state.
 *
 * A double is ordinary if it is zero or its magnitude is in [2^-127, 2^129). All are then multiples
 * of 2^-179, so no value of degree up to four, nor its error bound, can overflow or be subnormal:
 * traps and flush-to-zero play no part. In any rounding direction an operation then multiplies its
 * result by 1 + e with |e| < u = 2^-52. */
#ifndef KCL_PREDICATE_DOUBLES_H
#define KCL_PREDICATE_DOUBLES_H

#include "number/ball.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define KCL_LEAST_ORDINARY 0x1p-127
/* The u above: a whole unit in the last place, since the host may round in any direction. */
#define KCL_DIRECTED_ROUNDOFF 0x1p-52
#define KCL_EXPONENT_BITS (UINT64_C(0x7ff) << 52)

static inline uint64_t kcl_double_bits(const double *value) {
    uint64_t bits;
    memcpy(&bits, value, sizeof bits);
    return bits;
}

/* The 256 ordinary exponents, moved to start at zero, leave the field's top three bits clear. */
static inline uint64_t kcl_moved_exponent(uint64_t bits) {
    return bits - (UINT64_C(0x380) << 52);
}

static inline uint64_t kcl_range_bits(const double p[2]) {
    return kcl_moved_exponent(kcl_double_bits(p)) | kcl_moved_exponent(kcl_double_bits(p + 1));
}

/* Slower, but lets zeros pass. */
static inline uint64_t kcl_range_bits_or_zero(const double p[2]) {
    const uint64_t x = kcl_double_bits(p);
    const uint64_t y = kcl_double_bits(p + 1);
    return (kcl_moved_exponent(x) & -(uint64_t)(x << 1 != 0)) |
           (kcl_moved_exponent(y) & -(uint64_t)(y << 1 != 0));
}

/* For the union of some points' range bits: true only if all their coordinates are ordinary. */
static inline bool kcl_in_range(uint64_t range_bits) {
    return (range_bits & UINT64_C(0x700) << 52) == 0;
}

/* On the bits, so that no NaN can trap. */
static inline bool kcl_is_finite(const double *value) {
    return kcl_double_bits(value) << 1 < KCL_EXPONENT_BITS << 1;
}

/* True only if the points are finite and share this coordinate. A parallel to an axis is the
 * commonest tie, and needs no arithmetic. The hint keeps its few instructions free of jumps. */
static inline bool kcl_level_along(const double a[2], const double b[2], const double c[2],
                                   const double d[2], size_t axis) {
    const uint64_t bits = kcl_double_bits(a + axis);
    return __builtin_expect(
        kcl_double_bits(b + axis) == bits && kcl_double_bits(c + axis) == bits &&
            kcl_double_bits(d + axis) == bits && kcl_is_finite(a) && kcl_is_finite(a + 1) &&
            kcl_is_finite(b + !axis) && kcl_is_finite(c + !axis) && kcl_is_finite(d + !axis),
        1);
}

/* Keeps later loads, and so the arithmetic on them, behind the caller's test of their range. */
static inline void kcl_after_range_test(void) {
    __asm__ volatile("" : : : "memory");
}

static inline kcl_filtered kcl_sign_beyond(double value, double bound) {
    if (fabs(value) > bound) {
        return (kcl_filtered)(2 * (value > 0) - 1);
    }
    return KCL_FILTERED_UNCERTAIN;
}

/* For ordinary coordinates. Each product has three roundings, and the difference keeps its sign.
 * The fourth u covers the terms of higher order and the roundings of the comparison. */
static inline kcl_filtered kcl_double_orientation(const double a[2], const double b[2],
                                                  const double c[2]) {
    kcl_after_range_test();
    const double left = (b[0] - a[0]) * (c[1] - a[1]);
    const double right = (b[1] - a[1]) * (c[0] - a[0]);
    return kcl_sign_beyond(left - right, 4 * KCL_DIRECTED_ROUNDOFF * (fabs(left) + fabs(right)));
}

/* For ordinary coordinates. Each monomial has at most eleven roundings, and a twelfth u covers the
 * rest. With A, B, C the squared distances from p, the monomials of A's term add up to at most
 * A sqrt(B C) <= A (B + C) / 2 in magnitude, and so all of them to A B + B C + C A. */
static inline kcl_filtered kcl_double_in_circle(const double a[2], const double b[2],
                                                const double c[2], const double p[2]) {
    kcl_after_range_test();
    const double ax = a[0] - p[0];
    const double ay = a[1] - p[1];
    const double bx = b[0] - p[0];
    const double by = b[1] - p[1];
    const double cx = c[0] - p[0];
    const double cy = c[1] - p[1];
    const double a2 = ax * ax + ay * ay;
    const double b2 = bx * bx + by * by;
    const double c2 = cx * cx + cy * cy;
    const double value =
        a2 * (bx * cy - by * cx) + b2 * (cx * ay - cy * ax) + c2 * (ax * by - ay * bx);
    return kcl_sign_beyond(value, 12 * KCL_DIRECTED_ROUNDOFF * (a2 * (b2 + c2) + b2 * c2));
}

/* The exact signs for ordinary coordinates, from integers on the stack. */
int kcl_integer_orientation(const double a[2], const double b[2], const double c[2]);
int kcl_integer_in_circle(const double a[2], const double b[2], const double c[2],
                          const double p[2]);

#endif
