/* From a layout to rational centers. */
#ifndef KCL_ROUTE_PLACING_H
#define KCL_ROUTE_PLACING_H

#include "problem/answer.h"
#include "route/layout.h"

/* Gives the answer distinct centers, in the order of the given route, that cover the points at a
 * radius whose square is at least the layout's level. */
void kcl_place_layout(kcl_context *context, kcl_scene *scene, const kcl_layout *layout,
                      mpq_srcptr radius, kcl_answer *answer);

#endif
