/* Conversions and roundings of rationals. */
#ifndef KCL_NUMBER_RATIONAL_H
#define KCL_NUMBER_RATIONAL_H

#include "base/context.h"
#include "number/double_double.h"

static inline int kcl_sign_of(int value) {
    return (value > 0) - (value < 0);
}

/* The length of numerator and denominator together. */
static inline uint64_t kcl_rational_bits(mpq_srcptr value) {
    return (uint64_t)mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2);
}

static inline bool kcl_is_one(mpz_srcptr value) {
    return mpz_sgn(value) > 0 && mpz_size(value) == 1 && mpz_getlimbn(value, 0) == 1;
}

/* out = value * 2^twos * 5^fives. */
void kcl_integer_set_scaled(mpz_ptr out, int64_t value, unsigned twos, unsigned fives);
/* As mpq_canonicalize for a positive denominator, and quicker where that is short. */
void kcl_rational_reduce(mpq_ptr value);

/* A finite double is the result, which is odd or zero, times 2^exponent. */
int64_t kcl_double_parts(double value, int *exponent);
/* `value` is finite. Decodes the bits, so it is exact in any floating-point state. */
void kcl_rational_set_double(mpq_ptr out, double value);
/* The sum of two whole doubles, likewise. */
void kcl_rational_set_sum(mpq_ptr out, double high, double low);
/* Correctly rounded, subnormals and overflow included. */
double kcl_rational_double(mpq_srcptr value, mpfr_rnd_t rounding);
/* The error is infinite beyond the range of doubles. */
kcl_ball kcl_rational_ball(mpq_srcptr value);
kcl_dd kcl_rational_dd(mpq_srcptr value);
/* value * 10^exponent. */
kcl_dd kcl_dd_scale10(kcl_dd value, long exponent);
/* The multiple of 10^exponent that seems nearest to the value, whatever its error. That takes
 * value / 10^exponent in double-doubles, which must be finite. */
void kcl_rational_near(mpq_ptr out, kcl_dd value, int exponent);

/* out = value * 10^exponent. Here and below the output may be an input. */
void kcl_rational_scale10(mpq_ptr out, mpq_srcptr value, long exponent);
/* out = value * 2^exponent. */
void kcl_rational_scale2(mpq_ptr out, mpq_srcptr value, long exponent);
/* The nearest multiple of 2^exponent. */
void kcl_rational_snap(mpq_ptr out, mpq_srcptr value, long exponent);
/* An e with 2^(e-1) < |value| < 2^(e+1), for a value other than zero. */
long kcl_rational_magnitude(mpq_srcptr value);
/* floor(log10 |value|), for a value other than zero. */
long kcl_rational_log10(mpq_srcptr value);
/* Whether the value is a decimal; if so, *places is the number of its digits after the point. */
bool kcl_rational_places(mpq_srcptr value, size_t *places);
/* Rounds to `digits` significant decimal digits: MPFR_RNDD, MPFR_RNDU or MPFR_RNDN. */
void kcl_rational_round(mpq_ptr out, mpq_srcptr value, size_t digits, mpfr_rnd_t rounding);
/* For low <= high: of the multiples in [low, high] of the largest power of ten that has any, the
 * nearest to the middle. Zero if it is inside; `low` if low = high. */
void kcl_rational_short_decimal(mpq_ptr out, mpq_srcptr low, mpq_srcptr high);
/* For low < high: a multiple of a power of two, within an eighth of the gap from their middle and
 * with no more bits than that takes. */
void kcl_rational_middle(mpq_ptr out, mpq_srcptr low, mpq_srcptr high);
/* For low <= high: the fraction in [low, high] with the least denominator. */
void kcl_rational_simplest(mpq_ptr out, mpq_srcptr low, mpq_srcptr high);
/* Sets `root` and returns true if `value` is the square of a rational. */
bool kcl_rational_sqrt(mpq_ptr root, mpq_srcptr value);
/* A bound on the square root from below (MPFR_RNDD) or above (MPFR_RNDU), of so many bits. */
void kcl_rational_sqrt_bound(mpq_ptr out, mpq_srcptr value, mpfr_prec_t bits, mpfr_rnd_t rounding);

#endif
