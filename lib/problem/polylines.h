/* A route, a segment or sites as the caller gave them. */
#ifndef KCL_PROBLEM_POLYLINES_H
#define KCL_PROBLEM_POLYLINES_H

#include "problem/points.h"

typedef struct kcl_polylines {
    kcl_points vertices;
    size_t part_count;
    size_t *starts; /* of each part and past the last; NULL if each vertex is a part */
} kcl_polylines;

/* To no parts. */
void kcl_polylines_init(kcl_polylines *lines);
void kcl_polylines_clear(kcl_polylines *lines);

/* These fill polylines that have no parts. `sizes` is NULL for sites, and otherwise adds up. */
void kcl_polylines_set(kcl_context *context, kcl_polylines *lines, const kcl_points *vertices,
                       const size_t *sizes, size_t parts);
void kcl_polylines_set_segment(kcl_context *context, kcl_polylines *lines, mpq_srcptr x1,
                               mpq_srcptr y1, mpq_srcptr x2, mpq_srcptr y2);

static inline size_t kcl_part_start(const kcl_polylines *lines, size_t part) {
    return lines->starts ? lines->starts[part] : part;
}

#endif
