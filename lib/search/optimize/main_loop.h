/* The search over lines of a given direction, or over all lines. */
#ifndef KCL_SEARCH_OPTIMIZE_MAIN_LOOP_H
#define KCL_SEARCH_OPTIMIZE_MAIN_LOOP_H

#include "search/common/budget.h"
#include "search/optimize/solver.h"

/* Both start from the solver's incumbent, and return false if they are stopped first. `seeds` are
 * points that no admissible line passes through. */

/* Until the solver's answer is proven least. `fallback` may be NULL. */
bool kcl_search_exactly(kcl_solver *solver, const uint32_t seeds[3], const kcl_fallback *fallback);
/* Until it is within 1 + `tolerance` of the solver's lower bound. */
bool kcl_search_within(kcl_solver *solver, const uint32_t seeds[3], mpq_srcptr tolerance);

#endif
