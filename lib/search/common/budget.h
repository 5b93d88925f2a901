/* The bound on the work for a small working set. The search always ends, but no good bound on its
 * steps is known. So once it has tried as many lines as another algorithm has steps, that one
 * solves the working set. */
#ifndef KCL_SEARCH_COMMON_BUDGET_H
#define KCL_SEARCH_COMMON_BUDGET_H

#include "problem/answer.h"

/* A solver with a bound on its work: an exact one, or under Lp one that encloses the radius. It is
 * due once the search has tried `spare_lines`, and `lines_per_step` for each step of that bound. */
typedef struct kcl_fallback {
    void (*solve)(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);
    uint64_t spare_lines, lines_per_step;
} kcl_fallback;

typedef struct kcl_budget {
    const kcl_fallback *fallback; /* NULL for no limit */
    uint64_t lines_before;        /* those tried up to its last run */
} kcl_budget;

/* Whether the fallback is due, for a working set of `count` points. */
bool kcl_budget_is_spent(const kcl_budget *budget, kcl_constraint constraint, uint64_t count,
                         uint64_t lines_tried);

#endif
