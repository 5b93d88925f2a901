/* The search over lines of a given direction, or over all lines. */
#ifndef KCL_SEARCH_MOVING_H
#define KCL_SEARCH_MOVING_H

#include "search/state.h"

/* From search->best, until search->answer is proven least, or within 1 + `tolerance` of
 * search->lower if that is not NULL. `seeds` are points that no admissible line passes through. */
void kcl_search_lines(kcl_search *search, const uint32_t seeds[3], mpq_srcptr tolerance);

#endif
