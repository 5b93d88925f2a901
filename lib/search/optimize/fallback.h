/* Handing the working set to the fallback of search/common/budget.h. */
#ifndef KCL_SEARCH_OPTIMIZE_FALLBACK_H
#define KCL_SEARCH_OPTIMIZE_FALLBACK_H

#include "search/common/budget.h"
#include "search/optimize/solver.h"

/* Sets `radius` to the least one of the working set, raises the lower bound to that, and makes the
 * incumbent a line that attains it to `digits`. False on a stop. */
bool kcl_fall_back(kcl_solver *solver, const kcl_fallback *fallback, size_t digits,
                   kcl_algebraic *radius);

#endif
