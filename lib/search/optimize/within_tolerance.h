/* A radius near the least, on lines of a given direction or on all lines. */
#ifndef KCL_SEARCH_OPTIMIZE_WITHIN_TOLERANCE_H
#define KCL_SEARCH_OPTIMIZE_WITHIN_TOLERANCE_H

#include "search/common/budget.h"
#include "search/optimize/solver.h"

/* As kcl_search_exactly, until the answer is within 1 + `tolerance` of the solver's lower bound. */
bool kcl_search_within(kcl_solver *solver, const uint32_t seeds[3], mpq_srcptr tolerance,
                       const kcl_fallback *fallback);

#endif
