/* Abbott's quadratic interval refinement. The secant proposes one of 2^gain cells, and exact signs
 * at its ends decide. The gain doubles when the root is there, and halves when it is not. */
#include "number/algebraic.h"
#include "number/rational.h"

enum {
    LEAST_GAIN = 2,
    FIRST_GAIN = 4,
    GUARD_BITS = 16
};

typedef struct refinement {
    kcl_algebraic *x;
    mpfr_t at_low, at_high; /* the polynomial at the two ends: rounded, but of the right sign */
    mpfr_t scratch;
    mpz_t value;
    mpq_t width, point, step;
} refinement;

/* Rounds the polynomial's value at `point`, whose scaled form is in r->value. */
static void store_value(refinement *r, mpfr_ptr out, mpq_srcptr point) {
    const unsigned long degree = r->x->polynomial.length - 1;
    const mp_bitcnt_t zeros = mpz_scan1(mpq_denref(point), 0);
    mpfr_set_z_2exp(out, r->value, -(mpfr_exp_t)(zeros * degree), MPFR_RNDN);
    if (zeros + 1 != mpz_sizeinbase(mpq_denref(point), 2)) {
        mpfr_set_prec(r->scratch, mpfr_get_prec(out));
        mpfr_set_z_2exp(r->scratch, mpq_denref(point), -(mpfr_exp_t)zeros, MPFR_RNDN);
        mpfr_pow_ui(r->scratch, r->scratch, degree, MPFR_RNDN);
        mpfr_div(out, out, r->scratch, MPFR_RNDN);
    }
}

/* Moves an end to r->point, if that is strictly inside. */
static void comparer(refinement *r) {
    kcl_algebraic *x = r->x;
    if (mpq_cmp(r->point, x->low) <= 0 || mpq_cmp(r->point, x->high) >= 0) {
        return;
    }
    kcl_polynomial_evaluate(r->value, &x->polynomial, r->point);
    if (mpz_sgn(r->value) == 0) {
        kcl_algebraic_set_q(x, r->point);
        return;
    }
    const bool below = (mpz_sgn(r->value) > 0) == (mpfr_sgn(r->at_low) > 0);
    mpq_set(below ? x->low : x->high, r->point);
    store_value(r, below ? r->at_low : r->at_high, r->point);
}

/* Returns whether the enclosure shrank by 2^gain or more. */
static bool try_secant(refinement *r, long gain) {
    kcl_algebraic *x = r->x;
    const long exponent = kcl_rational_magnitude(r->width) - gain - 1;
    mpq_set_ui(r->step, 1, 1);
    kcl_rational_scale2(r->step, r->step, exponent);

    mpfr_set_prec(r->scratch, gain + GUARD_BITS);
    mpfr_sub(r->scratch, r->at_low, r->at_high, MPFR_RNDN);
    mpfr_div(r->scratch, r->at_low, r->scratch, MPFR_RNDN);
    mpfr_mul_q(r->scratch, r->scratch, r->width, MPFR_RNDN);
    mpfr_get_q(r->point, r->scratch);
    mpq_add(r->point, r->point, x->low);
    kcl_rational_snap(r->point, r->point, exponent);
    comparer(r);
    (mpq_cmp(r->point, x->low) <= 0 ? mpq_add : mpq_sub)(r->point, r->point, r->step);
    comparer(r);
    mpq_sub(r->width, x->high, x->low);
    return mpq_cmp(r->width, r->step) <= 0;
}

/* Sets the width, and returns a number of bits to gain that is positive until it is small enough.
 */
static long missing_bits(const kcl_algebraic *x, mpq_ptr width, mpfr_prec_t bits) {
    mpq_sub(width, x->high, x->low);
    if (mpq_sgn(width) == 0) {
        return 0;
    }
    if (mpq_sgn(x->low) != mpq_sgn(x->high)) {
        return bits > GUARD_BITS ? bits : GUARD_BITS;
    }
    mpq_srcptr nearer = mpq_sgn(x->low) > 0 ? x->low : x->high;
    return kcl_rational_magnitude(width) - kcl_rational_magnitude(nearer) + 2 + bits;
}

static void narrow(kcl_context *context, refinement *r, mpfr_prec_t bits) {
    kcl_algebraic *x = r->x;
    kcl_polynomial_evaluate(r->value, &x->polynomial, x->low);
    store_value(r, r->at_low, x->low);
    kcl_polynomial_evaluate(r->value, &x->polynomial, x->high);
    store_value(r, r->at_high, x->high);
    mpq_set_ui(r->point, 0, 1);
    comparer(r);
    /* An enclosure that is already narrow can be expected to double its bits at once. */
    const long known = -missing_bits(x, r->width, 0);
    long gain = known > 2L * FIRST_GAIN ? known - FIRST_GAIN : FIRST_GAIN;
    for (long missing; (missing = missing_bits(x, r->width, bits)) > 0 && !kcl_given_up(context);) {
        gain = gain < missing ? gain : missing;
        if (try_secant(r, gain)) {
            gain *= 2;
        } else {
            gain = gain / 2 > LEAST_GAIN ? gain / 2 : LEAST_GAIN;
            kcl_rational_middle(r->point, x->low, x->high);
            comparer(r);
        }
    }
}

void kcl_algebraic_refine(kcl_context *context, kcl_algebraic *x, mpfr_prec_t bits) {
    if (kcl_failed(context) || kcl_algebraic_is_point(x)) {
        return;
    }
    refinement r = {.x = x};
    mpq_init(r.width);
    if (missing_bits(x, r.width, bits) > 0) {
        mpfr_inits2(bits + 2L * GUARD_BITS, r.at_low, r.at_high, r.scratch, (mpfr_ptr)NULL);
        mpz_init(r.value);
        mpq_inits(r.point, r.step, NULL);
        narrow(context, &r, bits);
        mpq_clears(r.point, r.step, NULL);
        mpz_clear(r.value);
        mpfr_clears(r.at_low, r.at_high, r.scratch, (mpfr_ptr)NULL);
    }
    mpq_clear(r.width);
}
