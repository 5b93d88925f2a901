/* The default solver: every metric, every kind of line. */
#ifndef KCL_SEARCH_SEARCH_H
#define KCL_SEARCH_SEARCH_H

#include "problem/answer.h"

/* An exact solver with a bound on its work, for a working set on which the search stalls. That is
 * once the search has tried `spare_lines`, and `lines_per_step` for each step of that bound. */
typedef struct kcl_fallback {
    void (*solve)(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);
    uint64_t spare_lines, lines_per_step;
} kcl_fallback;

/* Fills a fresh answer, centers included, even when stopped. On a context that is stopped from the
 * start it takes a few passes over the points, and gives a rough cover and a proven lower bound.
 * `fallback` may be NULL. */
void kcl_search_solve(kcl_context *context, const kcl_problem *problem,
                      const kcl_fallback *fallback, kcl_answer *answer);

#endif
