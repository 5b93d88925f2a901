/* Handing the working set to the fallback of search/common/budget.h. */
#ifndef KCL_SEARCH_OPTIMIZE_FALLBACK_H
#define KCL_SEARCH_OPTIMIZE_FALLBACK_H

#include "search/common/budget.h"
#include "search/optimize/solver.h"

/* Raises the lower bound to the least radius of the working set, and makes the incumbent a line
 * that attains it, both to `digits`. Under an exact metric, `radius` is set to it unless NULL.
 * False on a stop. */
bool kcl_fall_back(kcl_solver *solver, const kcl_fallback *fallback, size_t digits,
                   kcl_algebraic *radius);

#endif
