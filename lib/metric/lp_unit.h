/* The unit disk of Lp in MPFR: root finding that proposes, and intervals that prove. */
#ifndef KCL_METRIC_LP_UNIT_H
#define KCL_METRIC_LP_UNIT_H

#include "metric/metric.h"

typedef struct kcl_lp_unit {
    const kcl_metric *metric;
    /* Lengths near 1 are right to about 2^-precision. At KCL_COARSE_PRECISION doubles serve. */
    mpfr_prec_t precision;
    mpfr_prec_t working;                     /* of the variables: at least `precision` */
    mpq_t p_less_1, q, inverse_p, inverse_q; /* 1/p + 1/q = 1 */
} kcl_lp_unit;

void kcl_lp_unit_init(kcl_lp_unit *unit, const kcl_metric *metric, mpfr_prec_t precision);
void kcl_lp_unit_clear(kcl_lp_unit *unit);

/* The length of (x, y), or with `dual` its length under Lq. `quick` accepts a double's accuracy. */
void kcl_lp_unit_length(const kcl_lp_unit *unit, mpfr_ptr out, mpfr_srcptr x, mpfr_srcptr y,
                        bool dual, bool quick);
/* As in kcl_slant. */
void kcl_lp_unit_lean(const kcl_lp_unit *unit, mpfr_ptr out, mpfr_srcptr slope);

/* A function of lengths near 1, which passes `quick` on to them. */
typedef void (*kcl_lp_function)(const kcl_lp_unit *unit, const void *data, mpfr_ptr out,
                                mpfr_srcptr x, bool quick);
/* A point between `negative` and `positive` where the function is within 2^(7 - precision) of zero.
 * If it does not have the named sign at one of them, that one. */
void kcl_lp_unit_root(const kcl_lp_unit *unit, mpfr_ptr root, kcl_lp_function function,
                      const void *data, mpfr_srcptr negative, mpfr_srcptr positive);

/* Encloses |base|^exponent. */
void kcl_lp_unit_power(const kcl_lp_unit *unit, kcl_interval *out, mpq_srcptr base,
                       mpq_srcptr exponent);
/* Encloses |x|^p + |y|^p. */
void kcl_lp_unit_sum(const kcl_lp_unit *unit, kcl_interval *out, mpq_srcptr x, mpq_srcptr y);
/* Positive if (x, y) is proven inside the unit disk, negative if outside. */
kcl_filtered kcl_lp_unit_side(const kcl_lp_unit *unit, mpq_srcptr x, mpq_srcptr y);

#endif
