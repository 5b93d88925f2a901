#include "number/interval.h"

typedef void binary_operation(kcl_interval *out, const kcl_interval *a, const kcl_interval *b);

static void set_whole(kcl_interval *x) {
    mpfr_set_inf(x->low, -1);
    mpfr_set_inf(x->high, 1);
}

static void replace_nan(kcl_interval *x) {
    if (mpfr_nan_p(x->low) || mpfr_nan_p(x->high)) {
        set_whole(x);
    }
}

/* Runs an operation that writes one end before it has read all of its inputs. */
static void apply(binary_operation *operation, kcl_interval *out, const kcl_interval *a,
                  const kcl_interval *b) {
    if (out != a && out != b) {
        operation(out, a, b);
    } else {
        kcl_interval result;
        kcl_interval_init(&result, mpfr_get_prec(out->low));
        operation(&result, a, b);
        mpfr_swap(out->low, result.low);
        mpfr_swap(out->high, result.high);
        kcl_interval_clear(&result);
    }
    replace_nan(out);
}

void kcl_interval_init(kcl_interval *x, mpfr_prec_t precision) {
    mpfr_init2(x->low, precision);
    mpfr_init2(x->high, precision);
    set_whole(x);
}

void kcl_interval_clear(kcl_interval *x) {
    mpfr_clear(x->low);
    mpfr_clear(x->high);
}

void kcl_interval_set(kcl_interval *out, const kcl_interval *a) {
    mpfr_set(out->low, a->low, MPFR_RNDD);
    mpfr_set(out->high, a->high, MPFR_RNDU);
}

/* Returns MPFR's ternary value. A power of two below needs no division. */
static int set_end(mpfr_ptr end, mpq_srcptr value, mpfr_rnd_t rounding) {
    const mp_bitcnt_t zeros = mpz_scan1(mpq_denref(value), 0);
    if (zeros + 1 == mpz_sizeinbase(mpq_denref(value), 2)) {
        return mpfr_set_z_2exp(end, mpq_numref(value), -(mpfr_exp_t)zeros, rounding);
    }
    return mpfr_set_q(end, value, rounding);
}

void kcl_interval_set_q(kcl_interval *out, mpq_srcptr value) {
    const bool exact = set_end(out->low, value, MPFR_RNDD) == 0;
    mpfr_set(out->high, out->low, MPFR_RNDU);
    if (!exact) {
        mpfr_nextabove(out->high);
    }
}

void kcl_interval_set_bounds(kcl_interval *out, mpq_srcptr low, mpq_srcptr high) {
    set_end(out->low, low, MPFR_RNDD);
    set_end(out->high, high, MPFR_RNDU);
}

void kcl_interval_neg(kcl_interval *out, const kcl_interval *a) {
    mpfr_neg(out->low, a->low, MPFR_RNDU);
    mpfr_neg(out->high, a->high, MPFR_RNDD);
    mpfr_swap(out->low, out->high);
}

void kcl_interval_abs(kcl_interval *out, const kcl_interval *a) {
    if (mpfr_sgn(a->low) >= 0) {
        kcl_interval_set(out, a);
    } else if (mpfr_sgn(a->high) <= 0) {
        kcl_interval_neg(out, a);
    } else {
        mpfr_abs(out->high, mpfr_cmpabs(a->low, a->high) > 0 ? a->low : a->high, MPFR_RNDU);
        mpfr_set_zero(out->low, 1);
    }
}

void kcl_interval_add(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    mpfr_add(out->low, a->low, b->low, MPFR_RNDD);
    mpfr_add(out->high, a->high, b->high, MPFR_RNDU);
    replace_nan(out);
}

static void subtract(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    mpfr_sub(out->low, a->low, b->high, MPFR_RNDD);
    mpfr_sub(out->high, a->high, b->low, MPFR_RNDU);
}

void kcl_interval_sub(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    apply(subtract, out, a, b);
}

static bool straddles_zero(const kcl_interval *x) {
    return mpfr_sgn(x->low) < 0 && mpfr_sgn(x->high) > 0;
}

static void multiply_straddling(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    kcl_interval other;
    kcl_interval_init(&other, mpfr_get_prec(out->low));
    mpfr_mul(out->low, a->low, b->high, MPFR_RNDD);
    mpfr_mul(other.low, a->high, b->low, MPFR_RNDD);
    mpfr_min(out->low, out->low, other.low, MPFR_RNDD);
    mpfr_mul(out->high, a->low, b->low, MPFR_RNDU);
    mpfr_mul(other.high, a->high, b->high, MPFR_RNDU);
    mpfr_max(out->high, out->high, other.high, MPFR_RNDU);
    kcl_interval_clear(&other);
}

static void multiply(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    if (straddles_zero(a) && straddles_zero(b)) {
        multiply_straddling(out, a, b);
        return;
    }
    /* The sign of the one-sided factor says which end of the other gives which end of the result.
     */
    const kcl_interval *one_sided = straddles_zero(b) ? a : b;
    const kcl_interval *other = one_sided == b ? a : b;
    const bool keeps = mpfr_sgn(one_sided->low) >= 0;
    mpfr_srcptr least = keeps ? other->low : other->high;
    mpfr_srcptr most = keeps ? other->high : other->low;
    mpfr_mul(out->low, least, mpfr_sgn(least) >= 0 ? one_sided->low : one_sided->high, MPFR_RNDD);
    mpfr_mul(out->high, most, mpfr_sgn(most) >= 0 ? one_sided->high : one_sided->low, MPFR_RNDU);
}

void kcl_interval_mul(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    apply(multiply, out, a, b);
}

static void divide(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    const kcl_filtered sign = kcl_interval_sign(b);
    if (sign == KCL_FILTERED_UNCERTAIN) {
        set_whole(out);
        return;
    }
    mpfr_srcptr least = sign == KCL_FILTERED_POSITIVE ? a->low : a->high;
    mpfr_srcptr most = sign == KCL_FILTERED_POSITIVE ? a->high : a->low;
    mpfr_div(out->low, least, mpfr_sgn(least) >= 0 ? b->high : b->low, MPFR_RNDD);
    mpfr_div(out->high, most, mpfr_sgn(most) >= 0 ? b->low : b->high, MPFR_RNDU);
}

void kcl_interval_div(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    apply(divide, out, a, b);
}

void kcl_interval_scale2(kcl_interval *x, long exponent) {
    mpfr_mul_2si(x->low, x->low, exponent, MPFR_RNDD);
    mpfr_mul_2si(x->high, x->high, exponent, MPFR_RNDU);
}

static void root_of_end(mpfr_ptr out, mpfr_srcptr end, mpfr_rnd_t rounding) {
    if (mpfr_sgn(end) > 0) {
        mpfr_sqrt(out, end, rounding);
    } else {
        mpfr_set_zero(out, 1);
    }
}

void kcl_interval_sqrt(kcl_interval *out, const kcl_interval *a) {
    root_of_end(out->low, a->low, MPFR_RNDD);
    root_of_end(out->high, a->high, MPFR_RNDU);
}

/* In place, for a base that is not negative; `rounding` is up or down. */
static void raise_end(mpfr_ptr base, mpq_srcptr exponent, mpfr_rnd_t rounding) {
    if (mpz_cmp_ui(mpq_denref(exponent), KCL_SMALL_ROOT) <= 0 &&
        mpz_fits_ushort_p(mpq_numref(exponent))) {
        const unsigned long degree = mpz_get_ui(mpq_denref(exponent));
        mpfr_pow_ui(base, base, mpz_get_ui(mpq_numref(exponent)), rounding);
        if (degree == 2) {
            mpfr_sqrt(base, base, rounding);
        } else if (degree > 2) {
            mpfr_rootn_ui(base, base, degree, rounding);
        }
        return;
    }
    /* The power rises with the exponent above one, and falls below. */
    const bool up = (mpfr_cmp_ui(base, 1) > 0) == (rounding == MPFR_RNDU);
    mpfr_t rounded;
    mpfr_init2(rounded, mpfr_get_prec(base) + 64);
    mpfr_set_q(rounded, exponent, up ? MPFR_RNDU : MPFR_RNDD);
    mpfr_pow(base, base, rounded, rounding);
    mpfr_clear(rounded);
}

void kcl_interval_pow(kcl_interval *out, const kcl_interval *a, mpq_srcptr exponent) {
    kcl_interval_abs(out, a);
    raise_end(out->low, exponent, MPFR_RNDD);
    raise_end(out->high, exponent, MPFR_RNDU);
    replace_nan(out);
}

void kcl_interval_polynomial(kcl_interval *out, const kcl_polynomial *p, const kcl_interval *x) {
    kcl_interval product;
    kcl_interval_init(&product, mpfr_get_prec(out->low));
    mpfr_set_zero(out->low, 1);
    mpfr_set_zero(out->high, 1);
    for (size_t i = p->length; i-- > 0;) {
        kcl_interval_mul(&product, out, x);
        mpfr_add_z(out->low, product.low, p->coefficients[i], MPFR_RNDD);
        mpfr_add_z(out->high, product.high, p->coefficients[i], MPFR_RNDU);
    }
    kcl_interval_clear(&product);
}

kcl_filtered kcl_interval_sign(const kcl_interval *a) {
    if (mpfr_sgn(a->low) > 0) {
        return KCL_FILTERED_POSITIVE;
    }
    return mpfr_sgn(a->high) < 0 ? KCL_FILTERED_NEGATIVE : KCL_FILTERED_UNCERTAIN;
}

kcl_ball kcl_interval_ball(const kcl_interval *a) {
    return kcl_ball_between(mpfr_get_d(a->low, MPFR_RNDD), mpfr_get_d(a->high, MPFR_RNDU));
}
