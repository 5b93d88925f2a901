/* The paper's exact algorithms (Theorems 1 to 4), under L2 and the box norm, and bisection on their
 * decisions under Lp. */
#ifndef KCL_PAPER_PAPER_H
#define KCL_PAPER_PAPER_H

#include "problem/answer.h"

/* Fills a fresh answer, perhaps but for its centers. Fails with KCL_ERROR_PAPER_SIZE before any
 * work. */
void kcl_paper_solve(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);

/* The same with no estimate of memory: for a few points. */
void kcl_paper_solve_few(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);

/* The decision algorithms: the fewest closed disks of this radius on an admissible line, or 0 if no
 * number suffices. The first line found with at most `enough` ends the search. The answer gets a
 * rational line with that count, unless none is at hand, and perhaps its centers. Only Lp reads
 * problem->k: a greater count may then be given as 0, and a tie may fail with
 * KCL_ERROR_UNDECIDED. */
size_t kcl_paper_count(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                       size_t enough, kcl_answer *answer);

#endif
