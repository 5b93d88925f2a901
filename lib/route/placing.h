/* From a siting to rational centers. */
#ifndef KCL_ROUTE_PLACING_H
#define KCL_ROUTE_PLACING_H

#include "problem/answer.h"
#include "route/siting.h"

/* Gives the answer distinct centers, in the order of the given route, that cover the points at a
 * radius whose square is at least the siting's level. */
void kcl_place_siting(kcl_context *context, kcl_scene *scene, const kcl_siting *siting,
                      mpq_srcptr radius, kcl_answer *answer);

#endif
