/* The least radius on lines of a given direction, or on all lines. */
#ifndef KCL_SEARCH_OPTIMIZE_EXACT_SEARCH_H
#define KCL_SEARCH_OPTIMIZE_EXACT_SEARCH_H

#include "search/common/budget.h"
#include "search/optimize/solver.h"

/* From the solver's incumbent, until its answer is proven least. False if it is stopped first.
 * `seeds` are points that no admissible line passes through, and `fallback` may be NULL. */
bool kcl_search_exactly(kcl_solver *solver, const uint32_t seeds[3], const kcl_fallback *fallback);

#endif
