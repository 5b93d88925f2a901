#ifndef KCL_API_DECIDE_H
#define KCL_API_DECIDE_H

#include "geometry/problem.h"

/* Whether problem->k disks of this radius suffice, exactly, by the default solver. If so, the fresh
 * answer gets a cover whose radius is its `upper`: `radius`, or slightly more when that is the
 * least radius and has no rational cover at hand. A stop before it is known fails the context. */
bool kcl_find_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                    kcl_answer *answer);

#endif
