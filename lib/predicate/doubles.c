/* Ordinary doubles are integers in a common unit. Where their exponents are close, those integers
 * fit in a word; otherwise they take a few limbs. */
#include "predicate/doubles.h"

#include <gmp.h>

enum {
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023,
    /* A determinant of degree four in ordinary doubles, with its sign. */
    MOST_LIMBS = (4 * (256 + FRACTION_BITS + 1) + 8) / GMP_NUMB_BITS + 1
};

static int exponent_field(const double *value) {
    return (int)((kcl_double_bits(value) & KCL_EXPONENT_BITS) >> FRACTION_BITS);
}

/* At least that of the least ordinary double. */
static inline int greatest_field(const double *xy, size_t count) {
    double greatest = KCL_LEAST_ORDINARY;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        greatest = greatest > fabs(xy[i]) ? greatest : fabs(xy[i]);
    }
    return exponent_field(&greatest);
}

/* In two's complement, modulo the number of limbs in use. A product needs the upper half. */
typedef mp_limb_t wide[2 * MOST_LIMBS];

static void set_wide(wide out, const double *value, int least_field, mp_size_t limbs) {
    const uint64_t bits = kcl_double_bits(value);
    mpn_zero(out, limbs);
    if (bits << 1 == 0) {
        return;
    }
    const uint64_t hidden = UINT64_C(1) << FRACTION_BITS;
    uint64_t mantissa = (bits & (hidden - 1)) | hidden;
    const int shift = exponent_field(value) - least_field;
    int used = shift % GMP_NUMB_BITS;
    for (mp_limb_t *limb = out + shift / GMP_NUMB_BITS; mantissa != 0; limb++, used = 0) {
        *limb = (mp_limb_t)mantissa << used;
        mantissa = mantissa >> 1 >> (GMP_NUMB_BITS - 1 - used);
    }
    if (bits >> 63) {
        mpn_neg(out, out, limbs);
    }
}

/* The offsets of the other points from the last. Returns the limbs that a determinant of this
 * degree in them needs: an offset has one bit more than a coordinate, and there are at most twelve
 * monomials and a sign. */
static mp_size_t wide_offsets(wide offsets[], const double *xy, size_t count, int degree) {
    const int greatest = greatest_field(xy, count);
    int least = greatest;
    for (size_t i = 0; i < count; i++) {
        const int field = exponent_field(&xy[i]);
        least = field != 0 && field < least ? field : least;
    }
    const mp_size_t limbs =
        (degree * (greatest - least + FRACTION_BITS + 2) + 5) / GMP_NUMB_BITS + 1;
    for (size_t i = count; i-- > 0;) {
        set_wide(offsets[i], &xy[i], least, limbs);
        if (i < count - 2) {
            mpn_sub_n(offsets[i], offsets[i], offsets[count - 2 + i % 2], limbs);
        }
    }
    return limbs;
}

static void wide_cross(wide out, wide u[2], wide v[2], mp_size_t limbs) {
    wide other;
    mpn_mul_n(out, u[0], v[1], limbs);
    mpn_mul_n(other, u[1], v[0], limbs);
    mpn_sub_n(out, out, other, limbs);
}

static int wide_sign(const wide x, mp_size_t limbs) {
    return x[limbs - 1] >> (GMP_NUMB_BITS - 1) ? -1 : !mpn_zero_p(x, limbs);
}

__attribute__((noinline)) static int wide_orientation(const double xy[6]) {
    wide offsets[6];
    wide area;
    const mp_size_t limbs = wide_offsets(offsets, xy, 6, 2);
    wide_cross(area, offsets, offsets + 2, limbs);
    return wide_sign(area, limbs);
}

__attribute__((noinline)) static int wide_in_circle(const double xy[8]) {
    wide offsets[8];
    wide sum;
    const mp_size_t limbs = wide_offsets(offsets, xy, 8, 4);
    mpn_zero(sum, limbs);
    for (size_t i = 0; i < 6; i += 2) {
        wide lift;
        wide area;
        wide term;
        mpn_sqr(lift, offsets[i], limbs);
        mpn_sqr(term, offsets[i + 1], limbs);
        mpn_add_n(lift, lift, term, limbs);
        wide_cross(area, offsets + (i + 2) % 6, offsets + (i + 4) % 6, limbs);
        mpn_mul_n(term, lift, area, limbs);
        mpn_add_n(sum, sum, term, limbs);
    }
    return wide_sign(sum, limbs);
}

#ifdef __SIZEOF_INT128__

__extension__ typedef __int128 long_word;

/* The offsets from the last point, in a unit that puts every coordinate below 2^bits; false if one
 * is no integer then. Scaling by a power of two is exact, and so is converting an integer. */
static inline bool word_offsets(int64_t *offsets, const double *xy, size_t count, int bits) {
    const uint64_t factor_bits =
        (uint64_t)(2 * EXPONENT_BIAS + bits - 1 - greatest_field(xy, count)) << FRACTION_BITS;
    double factor;
    memcpy(&factor, &factor_bits, sizeof factor);
    double fractions = 0;
#pragma GCC unroll 8
    for (size_t i = count; i-- > 0;) {
        const double scaled = xy[i] * factor;
        const int64_t integer = (int64_t)scaled;
        fractions += fabs(scaled - (double)integer);
        offsets[i] = i < count - 2 ? integer - offsets[count - 2 + i % 2] : integer;
    }
    return fractions == 0;
}

static inline long_word word_cross(const int64_t u[2], const int64_t v[2]) {
    return (long_word)u[0] * v[1] - (long_word)u[1] * v[0];
}

static inline int word_orientation(const double xy[6]) {
    int64_t offsets[6];
    if (!word_offsets(offsets, xy, 6, 62)) {
        return wide_orientation(xy);
    }
    const long_word area = word_cross(offsets, offsets + 2);
    return (area > 0) - (area < 0);
}

/* For offsets that are multiples of 2^30, as on a lattice. In that unit the points lie in a square
 * of side 2^31, so lifts are below 2^63 and areas below 2^62. */
static inline int short_in_circle(const int64_t offsets[6]) {
    long_word sum = 0;
#pragma GCC unroll 3
    for (size_t i = 0; i < 6; i += 2) {
        const int64_t u[2] = {offsets[i] >> 30, offsets[i + 1] >> 30};
        const int64_t v[2] = {offsets[(i + 2) % 6] >> 30, offsets[(i + 3) % 6] >> 30};
        const int64_t w[2] = {offsets[(i + 4) % 6] >> 30, offsets[(i + 5) % 6] >> 30};
        sum += (long_word)(u[0] * u[0] + u[1] * u[1]) * (v[0] * w[1] - v[1] * w[0]);
    }
    return (sum > 0) - (sum < 0);
}

static inline int word_in_circle(const double xy[8]) {
    int64_t offsets[8];
    if (!word_offsets(offsets, xy, 8, 60)) {
        return wide_in_circle(xy);
    }
    if (((offsets[0] | offsets[1] | offsets[2] | offsets[3] | offsets[4] | offsets[5]) &
         ((1 << 30) - 1)) == 0) {
        return short_in_circle(offsets);
    }
    /* Lifts and areas are below 2^123. Their products are summed digit by digit in base 2^62. */
    const int64_t mask = (INT64_C(1) << 62) - 1;
    long_word low = 0;
    long_word middle = 0;
    long_word high = 0;
#pragma GCC unroll 3
    for (size_t i = 0; i < 6; i += 2) {
        const int64_t *u = offsets + i;
        const long_word lift = (long_word)u[0] * u[0] + (long_word)u[1] * u[1];
        const long_word area = word_cross(offsets + (i + 2) % 6, offsets + (i + 4) % 6);
        const int64_t lifts[2] = {(int64_t)(lift & mask), (int64_t)(lift >> 62)};
        const int64_t areas[2] = {(int64_t)(area & mask), (int64_t)(area >> 62)};
        low += (long_word)lifts[0] * areas[0];
        middle += (long_word)lifts[0] * areas[1] + (long_word)lifts[1] * areas[0];
        high += (long_word)lifts[1] * areas[1];
    }
    middle += low >> 62;
    high += middle >> 62;
    return high < 0 ? -1 : (high | ((middle | low) & mask)) != 0;
}

#else
#define word_orientation wide_orientation
#define word_in_circle wide_in_circle
#endif

int kcl_integer_orientation(const double a[2], const double b[2], const double c[2]) {
    return word_orientation((const double[]){a[0], a[1], b[0], b[1], c[0], c[1]});
}

int kcl_integer_in_circle(const double a[2], const double b[2], const double c[2],
                          const double p[2]) {
    return word_in_circle((const double[]){a[0], a[1], b[0], b[1], c[0], c[1], p[0], p[1]});
}
