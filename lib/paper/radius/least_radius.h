/* Theorems 3 and 4 as a whole, for a given direction or a free line. The contracts are those of
 * paper.h. */
#ifndef KCL_PAPER_RADIUS_LEAST_RADIUS_H
#define KCL_PAPER_RADIUS_LEAST_RADIUS_H

#include "problem/answer.h"

void kcl_paper_solve_swept(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);
size_t kcl_paper_count_swept(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                             size_t enough, kcl_answer *answer);

#endif
