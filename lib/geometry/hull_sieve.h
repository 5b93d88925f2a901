/* Drops points that are provably inside the convex hull, in about one pass. */
#ifndef KCL_GEOMETRY_HULL_SIEVE_H
#define KCL_GEOMETRY_HULL_SIEVE_H

#include "problem/view.h"

/* The other points in input order, in a block that the caller releases. For each vertex of the hull
 * they include the first point that lies there. NULL when the context halts. */
uint32_t *kcl_hull_sieve(kcl_context *context, const kcl_view *view, size_t *count);

#endif
