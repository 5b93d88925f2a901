/* The search for the least level: probes between a proven bound and the best cover so far. */
#ifndef KCL_ROUTE_LEVEL_SEARCH_H
#define KCL_ROUTE_LEVEL_SEARCH_H

#include "problem/problem.h"
#include "route/siting.h"

typedef enum kcl_ending {
    KCL_ENDS_LEAST,
    KCL_ENDS_CLOSE, /* the radii of the two levels are within a factor of 1 + 7/8 epsilon */
    KCL_ENDS_HALTED
} kcl_ending;

/* Leaves a cover in `best`, even when stopped from the start, and in `lower` a level that the least
 * is not below. */
kcl_ending kcl_search_levels(kcl_context *context, const kcl_problem *problem, kcl_siting *best,
                             mpq_ptr lower);

#endif
