#include "problem/norm.h"

#include "number/digits.h"

/* The larger component times (1 + t^p)^(1/p), where t <= 1 is the ratio of the two. That form stays
 * in range for any p; a p of zero stands for infinity. */
static void enclose_length(kcl_interval *out, mpq_ptr p, mpq_srcptr x, mpq_srcptr y) {
    mpq_t larger, ratio;
    mpq_inits(larger, ratio, NULL);
    mpq_abs(larger, x);
    mpq_abs(ratio, y);
    if (mpq_cmp(larger, ratio) < 0) {
        mpq_swap(larger, ratio);
    }
    kcl_interval_set_q(out, larger);
    if (mpq_sgn(ratio) != 0 && mpq_sgn(p) != 0) {
        kcl_interval factor;
        kcl_interval_init(&factor, mpfr_get_prec(out->low));
        mpq_div(ratio, ratio, larger);
        kcl_interval_set_q(&factor, ratio);
        kcl_interval_pow(&factor, &factor, p);
        mpfr_add_ui(factor.low, factor.low, 1, MPFR_RNDD);
        mpfr_add_ui(factor.high, factor.high, 1, MPFR_RNDU);
        mpq_inv(p, p);
        kcl_interval_pow(&factor, &factor, p);
        kcl_interval_mul(out, out, &factor);
        kcl_interval_clear(&factor);
    }
    mpq_clears(larger, ratio, NULL);
}

static void init_exponent(mpq_ptr p, const kcl_problem *problem) {
    mpq_init(p);
    if (problem->norm == KCL_NORM_LP) {
        mpq_set(p, problem->p);
    } else if (problem->norm == KCL_NORM_L2) {
        mpq_set_ui(p, 2, 1);
    }
}

static void length(kcl_interval *out, const kcl_problem *problem, mpq_srcptr x, mpq_srcptr y) {
    mpq_t p;
    init_exponent(p, problem);
    enclose_length(out, p, x, y);
    mpq_clear(p);
}

void kcl_norm_dual_length(kcl_interval *out, const kcl_problem *problem, mpq_srcptr x,
                          mpq_srcptr y) {
    mpq_t p;
    init_exponent(p, problem);
    if (mpq_sgn(p) == 0) {
        mpq_set_ui(p, 1, 1);
    } else {
        /* p / (p - 1) is in lowest terms as p is, and Lp has p > 1. */
        mpz_sub(mpq_denref(p), mpq_numref(p), mpq_denref(p));
    }
    enclose_length(out, p, x, y);
    mpq_clear(p);
}

static void bound(mpq_ptr out, const kcl_problem *problem, mpq_srcptr x, mpq_srcptr y, bool dual,
                  mpfr_rnd_t rounding) {
    kcl_interval enclosure;
    kcl_interval_init(&enclosure, kcl_norm_precision(problem));
    (dual ? kcl_norm_dual_length : length)(&enclosure, problem, x, y);
    mpfr_get_q(out, rounding == MPFR_RNDD ? enclosure.low : enclosure.high);
    kcl_interval_clear(&enclosure);
}

void kcl_norm_bound(mpq_ptr out, const kcl_problem *problem, mpq_srcptr x, mpq_srcptr y,
                    mpfr_rnd_t rounding) {
    bound(out, problem, x, y, false, rounding);
}

void kcl_norm_dual_bound(mpq_ptr out, const kcl_problem *problem, mpq_srcptr x, mpq_srcptr y,
                         mpfr_rnd_t rounding) {
    bound(out, problem, x, y, true, rounding);
}

mpfr_prec_t kcl_norm_precision(const kcl_problem *problem) {
    return kcl_bits_beyond((long)problem->digits + 10) + 40;
}
