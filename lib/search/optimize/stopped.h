/* The answer of a run that was stopped. */
#ifndef KCL_SEARCH_OPTIMIZE_STOPPED_H
#define KCL_SEARCH_OPTIMIZE_STOPPED_H

#include "search/optimize/solver.h"

/* Gives the solver's answer the better of its cover and the doubles' sketch, checked, and raises
 * the lower bound. A few passes over the points, and work in proportion to k. */
void kcl_answer_stopped(kcl_solver *solver);

#endif
