#include "number/rational.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHORT_EXPONENT = 24, /* of ten: two steps of scale_integer */
    FRACTION_BITS = 52,
    LEAST_EXPONENT = -1074, /* of a double's last place */
    GREATEST_EXPONENT = 971
};

#define SIGN_BIT (UINT64_C(1) << 63)
#define HIDDEN_BIT (UINT64_C(1) << FRACTION_BITS)
#define INFINITY_BITS (UINT64_C(0x7ff) << FRACTION_BITS)

static long bit_length(mpz_srcptr value) {
    return (long)mpz_sizeinbase(value, 2);
}

static void set_int64(mpz_ptr out, int64_t value) {
    if (sizeof(long) >= sizeof value) {
        mpz_set_si(out, (long)value);
        return;
    }
    const uint64_t size = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    mpz_import(out, 1, 1, sizeof size, 0, 0, &size);
    if (value < 0) {
        mpz_neg(out, out);
    }
}

/* All that fit 31 bits. */
static const int32_t powers_of_five[] = {1,     5,      25,      125,     625,      3125,     15625,
                                         78125, 390625, 1953125, 9765625, 48828125, 244140625};
enum {
    MOST_FIVES = sizeof powers_of_five / sizeof *powers_of_five - 1
};

static void scale_integer(mpz_ptr value, unsigned twos, unsigned fives) {
    for (unsigned step = 0; fives > 0; fives -= step) {
        step = fives < MOST_FIVES ? fives : MOST_FIVES;
        mpz_mul_si(value, value, powers_of_five[step]);
    }
    if (twos > 0) {
        mpz_mul_2exp(value, value, twos);
    }
}

void kcl_integer_set_scaled(mpz_ptr out, int64_t value, unsigned twos, unsigned fives) {
    int64_t product = 0;
    if (twos < 63 && fives <= MOST_FIVES &&
        !__builtin_mul_overflow(value, (int64_t)powers_of_five[fives], &product) &&
        !__builtin_mul_overflow(product, INT64_C(1) << twos, &product)) {
        set_int64(out, product);
        return;
    }
    set_int64(out, value);
    scale_integer(out, twos, fives);
}

void kcl_rational_reduce(mpq_ptr value) {
    if (!mpz_fits_ulong_p(mpq_denref(value))) {
        mpq_canonicalize(value);
        return;
    }
    const unsigned long below = mpz_get_ui(mpq_denref(value));
    const unsigned long common = below == 1 ? 1 : mpz_gcd_ui(NULL, mpq_numref(value), below);
    if (common > 1) {
        mpz_divexact_ui(mpq_numref(value), mpq_numref(value), common);
        mpz_set_ui(mpq_denref(value), below / common);
    }
}

int64_t kcl_double_parts(double value, int *exponent) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int field = (int)((bits & ~SIGN_BIT) >> FRACTION_BITS);
    uint64_t mantissa = (bits & (HIDDEN_BIT - 1)) | (field > 0 ? HIDDEN_BIT : 0);
    *exponent = 0;
    if (mantissa != 0) {
        const int zeros = __builtin_ctzll(mantissa);
        mantissa >>= zeros;
        *exponent = LEAST_EXPONENT + (field > 0 ? field - 1 : 0) + zeros;
    }
    return bits & SIGN_BIT ? -(int64_t)mantissa : (int64_t)mantissa;
}

void kcl_rational_set_double(mpq_ptr out, double value) {
    int exponent = 0;
    const int64_t odd = kcl_double_parts(value, &exponent);
    kcl_integer_set_scaled(mpq_numref(out), odd, exponent > 0 ? (unsigned)exponent : 0, 0);
    kcl_integer_set_scaled(mpq_denref(out), 1, exponent < 0 ? (unsigned)-exponent : 0, 0);
}

static void set_whole(mpz_ptr out, double value) {
    int exponent = 0;
    const int64_t odd = kcl_double_parts(value, &exponent);
    kcl_integer_set_scaled(out, odd, (unsigned)exponent, 0);
}

void kcl_rational_set_sum(mpq_ptr out, double high, double low) {
    set_whole(mpq_numref(out), low);
    if (high != 0) {
        set_whole(mpq_denref(out), high);
        mpz_add(mpq_numref(out), mpq_numref(out), mpq_denref(out));
    }
    mpz_set_ui(mpq_denref(out), 1);
}

/* The bits of |value| rounded toward zero, away from it (MPFR_RNDA) or to nearest. */
static uint64_t round_magnitude(mpq_srcptr value, mpfr_rnd_t rounding) {
    /* The quotient has 54 or 55 bits, or fewer if subnormal: at least one beyond the last place. */
    long place = kcl_rational_magnitude(value) - FRACTION_BITS - 1;
    place = place < LEAST_EXPONENT ? LEAST_EXPONENT : place;
    mpz_t quotient;
    mpz_t rest;
    mpz_inits(quotient, rest, NULL);
    mpz_mul_2exp(quotient, mpq_numref(value), (mp_bitcnt_t)(place < 1 ? 1 - place : 0));
    mpz_mul_2exp(rest, mpq_denref(value), (mp_bitcnt_t)(place > 1 ? place - 1 : 0));
    mpz_tdiv_qr(quotient, rest, quotient, rest);
    uint64_t halves = 0;
    mpz_export(&halves, NULL, 1, sizeof halves, 0, 0, quotient);
    bool sticky = mpz_sgn(rest) != 0;
    mpz_clears(quotient, rest, NULL);

    if (halves >= 4 * HIDDEN_BIT) {
        sticky = sticky || (halves & 1);
        halves >>= 1;
        place++;
    }
    if (place > GREATEST_EXPONENT) {
        return rounding == MPFR_RNDZ ? INFINITY_BITS - 1 : INFINITY_BITS;
    }
    const bool half = halves & 1;
    const bool up = rounding == MPFR_RNDA   ? half || sticky
                    : rounding == MPFR_RNDZ ? false
                                            : half && (sticky || (halves & 2));
    /* The hidden bit, and a carry out of the mantissa, add to the exponent field. */
    return ((uint64_t)(place - LEAST_EXPONENT) << FRACTION_BITS) + (halves >> 1) + up;
}

double kcl_rational_double(mpq_srcptr value, mpfr_rnd_t rounding) {
    const int sign = mpq_sgn(value);
    if (sign == 0) {
        return 0;
    }
    if (rounding == MPFR_RNDU || rounding == MPFR_RNDD) {
        rounding = (rounding == MPFR_RNDU) == (sign > 0) ? MPFR_RNDA : MPFR_RNDZ;
    }
    const uint64_t bits = round_magnitude(value, rounding) | (sign < 0 ? SIGN_BIT : 0);
    double result;
    memcpy(&result, &bits, sizeof result);
    return result;
}

/* Whether a double's mantissa holds all the bits. */
static bool is_short(mpz_srcptr value) {
    return bit_length(value) - (long)mpz_scan1(value, 0) <= FRACTION_BITS + 1;
}

/* Whether it is one limb, and a double. */
static bool is_small(mpz_srcptr value) {
    const uint64_t limb = mpz_getlimbn(value, 0);
    return mpz_size(value) <= 1 && limb < 2 * HIDDEN_BIT;
}

kcl_ball kcl_rational_ball(mpq_srcptr value) {
    if (mpq_sgn(value) == 0) {
        return kcl_ball_exact(0);
    }
    if (is_small(mpq_numref(value)) && is_small(mpq_denref(value))) {
        const mp_limb_t divisor = mpz_getlimbn(mpq_denref(value), 0);
        const double ratio =
            mpq_sgn(value) * (double)mpz_getlimbn(mpq_numref(value), 0) / (double)divisor;
        return divisor & (divisor - 1) ? kcl_ball_bound(ratio, 0) : kcl_ball_exact(ratio);
    }
    long above;
    long below;
    const double numerator = mpz_get_d_2exp(&above, mpq_numref(value));
    const double denominator = mpz_get_d_2exp(&below, mpq_denref(value));
    const long exponent = above - below;
    const double quotient = scalbln(numerator / denominator, exponent);
    if (exponent < -1000 || exponent > 1000 || !is_short(mpq_numref(value)) ||
        !is_short(mpq_denref(value))) {
        /* Both were cut toward zero by under 2u of themselves, so the errors do not add up. */
        return kcl_ball_bound(quotient, fabs(quotient) * (2 * KCL_ROUNDOFF));
    }
    return denominator == 0.5 ? kcl_ball_exact(quotient) : kcl_ball_bound(quotient, 0);
}

/* Sums its pieces of 32 bits, each of which is a double. */
static kcl_dd size_dd(mpz_srcptr value) {
    enum {
        PIECE_BITS = 32
    };
    if (is_small(value)) {
        return kcl_dd_exact((double)mpz_getlimbn(value, 0));
    }
    kcl_dd sum = kcl_dd_exact(0);
    double weight = 1;
    for (size_t limb = 0; limb < mpz_size(value) && isfinite(sum.head); ++limb) {
        for (unsigned shift = 0; shift < GMP_NUMB_BITS; shift += PIECE_BITS) {
            const uint32_t piece = (uint32_t)(mpz_getlimbn(value, (mp_size_t)limb) >> shift);
            sum = piece ? kcl_dd_add(sum, kcl_dd_exact(piece * weight)) : sum;
            weight *= UINT32_MAX + 1.0;
        }
    }
    return sum;
}

kcl_dd kcl_rational_dd(mpq_srcptr value) {
    const kcl_dd size = kcl_dd_div(size_dd(mpq_numref(value)), size_dd(mpq_denref(value)));
    return mpq_sgn(value) < 0 ? kcl_dd_neg(size) : size;
}

kcl_dd kcl_dd_scale10(kcl_dd value, long exponent) {
    static const double exact_powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                          1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                          1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const long most = sizeof exact_powers / sizeof *exact_powers - 1;
    for (long left = labs(exponent); left > 0; left -= most) {
        const kcl_dd power = kcl_dd_exact(exact_powers[left < most ? left : most]);
        value = exponent < 0 ? kcl_dd_div(value, power) : kcl_dd_mul(value, power);
    }
    return value;
}

/* Multiplies a whole number by 10^exponent. */
static void shift_whole(mpq_ptr value, int exponent) {
    const unsigned places = (unsigned)abs(exponent);
    scale_integer(exponent > 0 ? mpq_numref(value) : mpq_denref(value), places, places);
    kcl_rational_reduce(value);
}

void kcl_rational_near(mpq_ptr out, kcl_dd value, int exponent) {
    const kcl_dd units = kcl_dd_scale10(value, -exponent);
    const double head = round(units.head);
    kcl_rational_set_sum(out, round(units.head - head + units.tail.value), head);
    shift_whole(out, exponent);
}

void kcl_rational_scale10(mpq_ptr out, mpq_srcptr value, long exponent) {
    if (exponent == 0) {
        mpq_set(out, value);
        return;
    }
    if (labs(exponent) <= SHORT_EXPONENT && kcl_is_one(mpq_denref(value))) {
        mpq_set(out, value);
        shift_whole(out, (int)exponent);
        return;
    }
    mpq_t power;
    mpq_init(power);
    mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)(exponent < 0 ? -exponent : exponent));
    (exponent < 0 ? mpq_div : mpq_mul)(out, value, power);
    mpq_clear(power);
}

void kcl_rational_scale2(mpq_ptr out, mpq_srcptr value, long exponent) {
    if (exponent < 0) {
        mpq_div_2exp(out, value, (mp_bitcnt_t)-exponent);
    } else {
        mpq_mul_2exp(out, value, (mp_bitcnt_t)exponent);
    }
}

/* To an integer: down, up, or to the nearest with ties to even. */
static void round_to_integer(mpq_ptr x, mpfr_rnd_t rounding) {
    mpz_ptr numerator = mpq_numref(x);
    mpz_ptr denominator = mpq_denref(x);
    if (rounding == MPFR_RNDD) {
        mpz_fdiv_q(numerator, numerator, denominator);
    } else if (rounding == MPFR_RNDU) {
        mpz_cdiv_q(numerator, numerator, denominator);
    } else {
        const bool tie = mpz_cmp_ui(denominator, 2) == 0;
        mpz_mul_2exp(numerator, numerator, 1);
        mpz_add(numerator, numerator, denominator);
        mpz_mul_2exp(denominator, denominator, 1);
        mpz_fdiv_q(numerator, numerator, denominator);
        if (tie && mpz_odd_p(numerator)) {
            mpz_sub_ui(numerator, numerator, 1);
        }
    }
    mpz_set_ui(denominator, 1);
}

void kcl_rational_snap(mpq_ptr out, mpq_srcptr value, long exponent) {
    kcl_rational_scale2(out, value, -exponent);
    round_to_integer(out, MPFR_RNDN);
    kcl_rational_scale2(out, out, exponent);
}

/* To a multiple of 10^exponent. */
static void snap10(mpq_ptr out, mpq_srcptr value, long exponent, mpfr_rnd_t rounding) {
    kcl_rational_scale10(out, value, -exponent);
    round_to_integer(out, rounding);
    kcl_rational_scale10(out, out, exponent);
}

long kcl_rational_magnitude(mpq_srcptr value) {
    return bit_length(mpq_numref(value)) - bit_length(mpq_denref(value));
}

long kcl_rational_log10(mpq_srcptr value) {
    /* Each count of digits may be one too high, so this is never too low. */
    long exponent = (long)mpz_sizeinbase(mpq_numref(value), 10) -
                    (long)mpz_sizeinbase(mpq_denref(value), 10) + 1;
    mpq_t scaled;
    mpq_init(scaled);
    kcl_rational_scale10(scaled, value, -exponent);
    while (mpq_sgn(scaled) != 0 && mpz_cmpabs(mpq_numref(scaled), mpq_denref(scaled)) < 0) {
        mpz_mul_ui(mpq_numref(scaled), mpq_numref(scaled), 10);
        exponent--;
    }
    mpq_clear(scaled);
    return exponent;
}

void kcl_rational_round(mpq_ptr out, mpq_srcptr value, size_t digits, mpfr_rnd_t rounding) {
    snap10(out, value, kcl_rational_log10(value) + 1 - (long)digits, rounding);
}

bool kcl_rational_places(mpq_srcptr value, size_t *places) {
    mpz_t rest;
    mpz_t five;
    mpz_init(rest);
    mpz_init_set_ui(five, 5);
    const mp_bitcnt_t fives = mpz_remove(rest, mpq_denref(value), five);
    const mp_bitcnt_t twos = mpz_scan1(rest, 0);
    const bool decimal = mpz_popcount(rest) == 1;
    mpz_clears(rest, five, NULL);
    *places = fives > twos ? fives : twos;
    return decimal;
}

void kcl_rational_short_decimal(mpq_ptr out, mpq_srcptr low, mpq_srcptr high) {
    if (mpq_sgn(low) <= 0 && mpq_sgn(high) >= 0) {
        mpq_set_ui(out, 0, 1);
        return;
    }
    if (mpq_equal(low, high)) {
        mpq_set(out, low);
        return;
    }
    mpq_t x;
    mpq_init(x);
    mpq_sub(x, high, low);
    /* This power has a multiple inside, and all larger ones together have at most one. */
    const long exponent = kcl_rational_log10(x);
    snap10(x, low, exponent + 1, MPFR_RNDU);
    if (mpq_cmp(x, high) > 0) {
        mpq_add(x, low, high);
        mpq_div_2exp(x, x, 1);
        snap10(x, x, exponent, MPFR_RNDN);
    }
    mpq_swap(out, x);
    mpq_clear(x);
}

void kcl_rational_middle(mpq_ptr out, mpq_srcptr low, mpq_srcptr high) {
    mpq_t x;
    mpq_init(x);
    mpq_sub(x, high, low);
    const long exponent = kcl_rational_magnitude(x) - 3;
    mpq_add(x, low, high);
    mpq_div_2exp(x, x, 1);
    kcl_rational_snap(out, x, exponent);
    mpq_clear(x);
}

/* Follows the continued fractions of 0 < low <= high until they part. Both are overwritten. */
static void common_convergent(mpq_ptr out, mpq_ptr low, mpq_ptr high) {
    mpz_t term;
    mpz_t last_numerator;
    mpz_t last_denominator;
    mpz_inits(term, last_numerator, last_denominator, NULL);
    mpz_set_ui(last_denominator, 1);
    mpz_set_ui(mpq_numref(out), 1);
    mpz_set_ui(mpq_denref(out), 0);
    for (bool done = false; !done;) {
        mpz_fdiv_qr(term, mpq_numref(low), mpq_numref(low), mpq_denref(low));
        mpz_submul(mpq_numref(high), term, mpq_denref(high));
        done = mpq_sgn(low) == 0;
        if (!done && mpz_cmp(mpq_numref(high), mpq_denref(high)) >= 0) {
            mpz_add_ui(term, term, 1);
            done = true;
        }
        mpz_addmul(last_numerator, term, mpq_numref(out));
        mpz_addmul(last_denominator, term, mpq_denref(out));
        mpz_swap(last_numerator, mpq_numref(out));
        mpz_swap(last_denominator, mpq_denref(out));
        /* [low, high] becomes [1 / high, 1 / low]. */
        mpz_swap(mpq_numref(low), mpq_denref(high));
        mpz_swap(mpq_denref(low), mpq_numref(high));
    }
    mpz_clears(term, last_numerator, last_denominator, NULL);
}

void kcl_rational_simplest(mpq_ptr out, mpq_srcptr low, mpq_srcptr high) {
    const bool negative = mpq_sgn(high) < 0;
    if (!negative && mpq_sgn(low) <= 0) {
        mpq_set_ui(out, 0, 1);
        return;
    }
    mpq_t near;
    mpq_t far;
    mpq_inits(near, far, NULL);
    mpq_abs(near, negative ? high : low);
    mpq_abs(far, negative ? low : high);
    common_convergent(out, near, far);
    if (negative) {
        mpq_neg(out, out);
    }
    mpq_clears(near, far, NULL);
}

bool kcl_rational_sqrt(mpq_ptr root, mpq_srcptr value) {
    if (!mpz_perfect_square_p(mpq_numref(value)) || !mpz_perfect_square_p(mpq_denref(value))) {
        return false;
    }
    mpz_sqrt(mpq_numref(root), mpq_numref(value));
    mpz_sqrt(mpq_denref(root), mpq_denref(value));
    return true;
}

void kcl_rational_sqrt_bound(mpq_ptr out, mpq_srcptr value, mpfr_prec_t bits, mpfr_rnd_t rounding) {
    mpfr_t root;
    mpfr_init2(root, bits);
    mpfr_set_q(root, value, rounding);
    mpfr_sqrt(root, root, rounding);
    mpfr_get_q(out, root);
    mpfr_clear(root);
}
