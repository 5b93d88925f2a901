/* One wall of a stack, proven at the stack's slope. */
#ifndef KCL_SEARCH_WALL_H
#define KCL_SEARCH_WALL_H

#include "search/stack.h"

/* The lines on this side of the disk around one point. */
kcl_wall kcl_tangent_wall(kcl_stack *stack, uint32_t point, kcl_side side);

/* Proves a wall around the intercept from search->chain, whoever proposed that. */
bool kcl_prove_wall(kcl_stack *stack, kcl_real intercept, kcl_wall *wall);

/* The contact that ends the wall KCL_BELOW or KCL_ABOVE at any slope. It must have such an end. */
kcl_contact kcl_wall_edge(const kcl_stack *stack, const kcl_wall *wall, size_t which,
                          kcl_slope *slope);

#endif
