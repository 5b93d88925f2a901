/* The default solver: every metric, every kind of line. doc/solver.md gives its argument. */
#ifndef KCL_SEARCH_SEARCH_H
#define KCL_SEARCH_SEARCH_H

#include "search/common/budget.h"

/* Fills a fresh answer, centers included, even when stopped. On a context that is stopped from the
 * start it takes a few passes over the points, and gives a rough cover and a proven lower bound.
 * `fallback` may be NULL. */
void kcl_search_solve(kcl_context *context, const kcl_problem *problem,
                      const kcl_fallback *fallback, kcl_answer *answer);

#endif
