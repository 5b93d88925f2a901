/* Enclosures of the length of a rational vector, in the problem's norm and in its dual. A strip
 * low <= cross(d, p) <= high has the width (high - low) / the dual length of d. */
#ifndef KCL_PROBLEM_NORM_H
#define KCL_PROBLEM_NORM_H

#include "problem/problem.h"

/* At about the precision of `out`. */
void kcl_norm_dual_length(kcl_interval *out, const kcl_problem *problem, mpq_srcptr x,
                          mpq_srcptr y);

/* Bounds on the length and on the dual length, from below (MPFR_RNDD) or above (MPFR_RNDU), at
 * kcl_norm_precision. The output may be an input. */
void kcl_norm_bound(mpq_ptr out, const kcl_problem *problem, mpq_srcptr x, mpq_srcptr y,
                    mpfr_rnd_t rounding);
void kcl_norm_dual_bound(mpq_ptr out, const kcl_problem *problem, mpq_srcptr x, mpq_srcptr y,
                         mpfr_rnd_t rounding);

/* Enough bits for a relative error far below 10^-(problem->digits + 10). */
mpfr_prec_t kcl_norm_precision(const kcl_problem *problem);

#endif
