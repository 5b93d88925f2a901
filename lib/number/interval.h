/* Closed intervals of MPFR numbers, rounded outward. Outputs keep their precision and may be
 * inputs. What cannot be bounded becomes the whole line. */
#ifndef KCL_NUMBER_INTERVAL_H
#define KCL_NUMBER_INTERVAL_H

#include "number/ball.h"
#include "number/polynomial.h"

enum {
    /* Up to this degree, a root and an integer power are cheaper than a general power, which takes
     * logarithms. */
    KCL_SMALL_ROOT = 16
};

typedef struct kcl_interval {
    mpfr_t low, high;
} kcl_interval;

void kcl_interval_init(kcl_interval *x, mpfr_prec_t precision);
void kcl_interval_clear(kcl_interval *x);
void kcl_interval_set(kcl_interval *out, const kcl_interval *a);
void kcl_interval_set_q(kcl_interval *out, mpq_srcptr value);
void kcl_interval_set_bounds(kcl_interval *out, mpq_srcptr low, mpq_srcptr high);
void kcl_interval_neg(kcl_interval *out, const kcl_interval *a);
void kcl_interval_abs(kcl_interval *out, const kcl_interval *a);
void kcl_interval_add(kcl_interval *out, const kcl_interval *a, const kcl_interval *b);
void kcl_interval_sub(kcl_interval *out, const kcl_interval *a, const kcl_interval *b);
void kcl_interval_mul(kcl_interval *out, const kcl_interval *a, const kcl_interval *b);
void kcl_interval_div(kcl_interval *out, const kcl_interval *a, const kcl_interval *b);
/* In place, times 2^exponent. */
void kcl_interval_scale2(kcl_interval *x, long exponent);
/* For a true value that is not negative. */
void kcl_interval_sqrt(kcl_interval *out, const kcl_interval *a);
/* |a|^exponent, for a positive exponent. */
void kcl_interval_pow(kcl_interval *out, const kcl_interval *a, mpq_srcptr exponent);
/* p(x), by Horner's rule. `out` is not x. */
void kcl_interval_polynomial(kcl_interval *out, const kcl_polynomial *p, const kcl_interval *x);
kcl_filtered kcl_interval_sign(const kcl_interval *a);
kcl_ball kcl_interval_ball(const kcl_interval *a);

#endif
