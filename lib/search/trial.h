/* Trying one line of a stack: it is better than the best, or a wall is proven around it. */
#ifndef KCL_SEARCH_TRIAL_H
#define KCL_SEARCH_TRIAL_H

#include "search/stack.h"

/* Narrows the search's scope to the vicinity, if that is open and small at this reach. */
void kcl_look_nearby(kcl_stack *stack, size_t reach);

/* On ever wider vicinities while the line seems better, and then on all points. Leaves the scope at
 * the narrowest. */
kcl_finding kcl_try_line(kcl_stack *stack, const kcl_chart_line *line, const kcl_policy *policy,
                         kcl_wall *wall);

#endif
