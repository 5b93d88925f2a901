/* The route in the view: all parts in one sequence of vertices, in any order and direction, under a
 * tree of boxes.
 *
 * Vertex v is "linked" if a segment of positive length joins it to v + 1. The places on that
 * segment are (v, t) for t from 0 to 1, and their position is v + t. */
#ifndef KCL_ROUTE_TRACK_H
#define KCL_ROUTE_TRACK_H

#include "base/bitset.h"
#include "problem/extent.h"
#include "problem/polylines.h"
#include "problem/view.h"

enum {
    KCL_LEAF_VERTICES = 4
};

typedef struct kcl_track {
    const kcl_view *view;
    const kcl_points *given;
    size_t count;
    uint32_t *sources; /* each vertex's index among those given; the last of any repeats */
    double (*at)[2];   /* as close to the exact coordinates as a point set's doubles are */
    uint64_t *linked;
    /* Box i, from 1, holds boxes 2i and 2i + 1. Box leaves + j holds the j-th KCL_LEAF_VERTICES
     * vertices and the segments that start at them. */
    size_t leaves;
    kcl_extent *boxes;
} kcl_track;

/* Clear the track even after a failure. */
void kcl_track_init(kcl_context *context, kcl_track *track, const kcl_view *view,
                    const kcl_polylines *lines);
void kcl_track_clear(kcl_track *track);

static inline bool kcl_is_linked(const kcl_track *track, size_t vertex) {
    return kcl_bit(track->linked, vertex);
}

static inline void kcl_vertex_balls(const kcl_track *track, size_t vertex, kcl_ball xy[2]) {
    xy[0] = kcl_stored_ball(track->at[vertex][0]);
    xy[1] = kcl_stored_ball(track->at[vertex][1]);
}

static inline kcl_extent kcl_vertex_box(const kcl_track *track, size_t vertex) {
    kcl_ball xy[2];
    kcl_vertex_balls(track, vertex, xy);
    return kcl_extent_of(xy, 0);
}

void kcl_vertex_reals(const kcl_track *track, kcl_arena *arena, size_t vertex, kcl_real xy[2]);
/* The place (vertex, t); t plays no part unless the vertex is linked. */
void kcl_place_reals(const kcl_track *track, kcl_arena *arena, size_t vertex, kcl_real t,
                     kcl_real xy[2]);

/* For t < 1. Returns the given vertex whose segment holds the place, and makes t its share of that:
 * the track may follow a part backwards. */
size_t kcl_given_place(const kcl_track *track, size_t vertex, mpq_ptr t);

#endif
