/* Points that all lie on one admissible line, which is then the best (Lemma 7). The problem has one
 * dimension, whatever the metric: k intervals of the least length, each with a center in its
 * middle.
 */
#ifndef KCL_SEARCH_OPTIMIZE_COLLINEAR_H
#define KCL_SEARCH_OPTIMIZE_COLLINEAR_H

#include "search/optimize/solver.h"

/* Returns whether they do, and this has finished the search. It works in whole numbers, so ties
 * cost nothing; but it reads every point exactly. A stop interrupts only that. */
bool kcl_solve_collinear(kcl_solver *solver);

#endif
