/* Lp, for every kind of line: bisection on the paper's decisions. */
#ifndef KCL_PAPER_RADIUS_ENCLOSURE_H
#define KCL_PAPER_RADIUS_ENCLOSURE_H

#include "problem/answer.h"

/* Turns the answer to the same problem under the box norm, stopped or not, into that under Lp. */
void kcl_paper_enclose(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);

/* As kcl_paper_count, for a positive radius. */
size_t kcl_paper_count_lp(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                          size_t enough, kcl_answer *answer);

#endif
