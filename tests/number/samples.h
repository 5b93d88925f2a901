/* Seeded numbers for the tests of exact arithmetic. */
#ifndef KCL_TESTS_NUMBER_SAMPLES_H
#define KCL_TESTS_NUMBER_SAMPLES_H

#include "number/real.h"
#include "tap.h"

#include <string.h>

/* Of either sign, below 2^bits. */
static inline void sample_integer(uint64_t *seed, mpz_ptr out, long bits) {
    mpz_set_ui(out, 0);
    for (long i = 0; i < bits; i += 32) {
        mpz_mul_2exp(out, out, 32);
        mpz_add_ui(out, out, (uint32_t)kcl_splitmix(seed));
    }
    mpz_tdiv_r_2exp(out, out, (mp_bitcnt_t)bits);
    if (kcl_splitmix(seed) & 1) {
        mpz_neg(out, out);
    }
}

static inline void sample_rational(uint64_t *seed, mpq_ptr out, long bits) {
    sample_integer(seed, mpq_numref(out), random_between(seed, 1, bits));
    sample_integer(seed, mpq_denref(out), random_between(seed, 1, bits));
    if (mpz_sgn(mpq_denref(out)) == 0) {
        mpz_set_ui(mpq_denref(out), 1);
    }
    mpq_canonicalize(out);
}

/* Any finite double, often with a short mantissa. */
static inline double sample_double(uint64_t *seed) {
    const long cut = kcl_splitmix(seed) & 1 ? random_between(seed, 0, 52) : 0;
    const uint64_t arena = (uint64_t)random_between(seed, 0, 2046);
    const uint64_t bits = (kcl_splitmix(seed) >> cut << cut & ~(UINT64_C(0x7ff) << 52)) | arena
                                                                                              << 52;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* True also if the ball claims nothing. */
static inline bool ball_holds(kcl_ball ball, mpfr_srcptr value) {
    if (!isfinite(ball.error)) {
        return true;
    }
    mpfr_t distance;
    mpfr_init2(distance, 64);
    mpfr_sub_d(distance, value, ball.value, MPFR_RNDZ);
    mpfr_abs(distance, distance, MPFR_RNDZ);
    const bool holds = mpfr_cmp_d(distance, ball.error) <= 0 &&
                       mpfr_cmp_d(value, kcl_ball_lower(ball)) >= 0 &&
                       mpfr_cmp_d(value, kcl_ball_upper(ball)) <= 0;
    mpfr_clear(distance);
    return holds;
}

static inline bool interval_holds(const kcl_interval *x, mpfr_srcptr value) {
    return mpfr_lessequal_p(x->low, value) && mpfr_lessequal_p(value, x->high);
}

#endif
