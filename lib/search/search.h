/* The default solver: every metric, every kind of line. */
#ifndef KCL_SEARCH_SEARCH_H
#define KCL_SEARCH_SEARCH_H

#include "geometry/problem.h"

/* Fills a fresh answer, centers included, even when stopped. On a context that is stopped from the
 * start it takes a few passes over the points, and gives a rough cover and a proven lower bound. */
void kcl_search_solve(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);

#endif
