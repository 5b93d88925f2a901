/* Which points are covered, or can be, at a rational radius in the view. */
#ifndef KCL_ROUTE_COVERAGE_H
#define KCL_ROUTE_COVERAGE_H

#include "problem/answer.h"
#include "route/survey.h"

/* Both return how many points the centers miss, and write each point's center or KCL_NO_CENTER to
 * `labels` unless that is NULL. */

/* The answer's centers, which may be none. A stop is ignored. */
size_t kcl_count_missed(kcl_context *context, kcl_scene *scene, mpq_srcptr radius,
                        const kcl_answer *answer, uint32_t *labels);
/* Any centers, in the input's coordinates. A stop fails the context. */
size_t kcl_count_missed_by(kcl_context *context, kcl_scene *scene, mpq_srcptr radius,
                           const kcl_points *centers, uint32_t *labels);

/* Sets the bits of the points that no disk on the track covers. A stop fails the context. */
void kcl_mark_beyond_track(kcl_context *context, const kcl_scene *scene, mpq_srcptr radius,
                           uint64_t *marks);

#endif
