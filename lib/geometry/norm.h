/* Enclosures of the length of a rational vector, in the problem's norm and in its dual. A strip
 * low <= cross(d, p) <= high has the width (high - low) / the dual length of d. */
#ifndef KCL_GEOMETRY_NORM_H
#define KCL_GEOMETRY_NORM_H

#include "geometry/problem.h"

/* At about the precision of `out`. */
void kcl_norm_length(kcl_interval *out, const kcl_problem *problem, mpq_srcptr x, mpq_srcptr y);
void kcl_norm_dual_length(kcl_interval *out, const kcl_problem *problem, mpq_srcptr x,
                          mpq_srcptr y);

/* Enough bits for a relative error far below 10^-(problem->digits + 10). */
mpfr_prec_t kcl_norm_precision(const kcl_problem *problem);

#endif
