/* The k-center problem in one dimension, for the points' dot products with a direction. */
#ifndef KCL_APPROX_ONE_DIMENSION_H
#define KCL_APPROX_ONE_DIMENSION_H

#include "problem/problem.h"

/* Bounds on the least length of problem->k segments that cover those values, in O(n log n). They
 * are equal, or agree to kcl_norm_precision bits. Void when the context halts. */
void kcl_least_length(kcl_context *context, const kcl_problem *problem, mpq_srcptr dx,
                      mpq_srcptr dy, mpq_ptr low, mpq_ptr high);

#endif
