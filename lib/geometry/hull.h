/* The convex hull and what it decides, all exact. When the context halts, the outputs are void. */
#ifndef KCL_GEOMETRY_HULL_H
#define KCL_GEOMETRY_HULL_H

#include "problem/problem.h"

/* The strict vertices, counterclockwise from the lowest of the leftmost; one or two if the points
 * are equal or collinear. Of equal points the first stands for all. */
typedef struct kcl_hull {
    size_t count;
    uint32_t *vertices;
} kcl_hull;

/* O(n log n), after linear passes that drop most inner points. Clear it even after a failure. */
void kcl_hull_init(kcl_context *context, kcl_hull *hull, const kcl_view *view);
void kcl_hull_clear(kcl_hull *hull);

/* Rotating calipers, for a hull of three vertices or more: the narrowest strip in the problem's
 * norm lies along the edge support[0], support[1] and ends at support[2]. Under Lp, near-ties go
 * either way, within a relative 10^-(digits + 10). */
void kcl_hull_width(kcl_context *context, const kcl_hull *hull, const kcl_problem *problem,
                    uint32_t support[3]);

/* A farthest pair under L2. */
void kcl_hull_diameter(kcl_context *context, const kcl_hull *hull, const kcl_view *view,
                       uint32_t pair[2]);

#endif
