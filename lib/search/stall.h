/* The bound on the work for a small working set. Sweeps and descents always end, but no good bound
 * on their steps is known. Once they have tried as many lines as the fallback's algorithm has
 * steps, that solves the working set, and its radius takes the place of the last sweep. */
#ifndef KCL_SEARCH_STALL_H
#define KCL_SEARCH_STALL_H

#include "search/state.h"

/* Whether the fallback is due. */
bool kcl_stalled(const kcl_search *search);

/* Sets `radius` to the least one of the working set, and search->best to a line very close to that.
 * False on a stop. */
bool kcl_fall_back(kcl_search *search, kcl_algebraic *radius);

#endif
