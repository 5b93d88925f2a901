/* Section 2, for problem->line: Theorem 1 under L2 and Theorem 2 under the box norm. The contracts
 * are those of paper.h. */
#ifndef KCL_PAPER_LINE_GIVEN_LINE_H
#define KCL_PAPER_LINE_GIVEN_LINE_H

#include "problem/answer.h"

void kcl_paper_solve_line(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);
size_t kcl_paper_count_line(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius);

#endif
