/* What all the questions about one route and one point set share. */
#ifndef KCL_ROUTE_SCENE_H
#define KCL_ROUTE_SCENE_H

#include "route/cell_tree.h"
#include "route/track.h"

/* At levels below `ceiling`, the point's disk meets the track only from the vertex `first` to the
 * segment of `last`. */
typedef struct kcl_witness {
    uint32_t point, first, last;
    double ceiling;
} kcl_witness;

/* The points that decisions are made on. What is infeasible for them is so for all, at any level
 * and any k. */
typedef struct kcl_witnesses {
    kcl_witness *items;
    size_t count, capacity;
    uint64_t *members;
} kcl_witnesses;

typedef struct kcl_scene {
    kcl_demand demand;
    size_t outliers;
    kcl_track track;
    kcl_cell_tree tree;
    kcl_witnesses witnesses;
} kcl_scene;

/* For a view that is not turned. It borrows the arguments. `weights` may be
 * NULL. Returns NULL on failure. */
kcl_scene *kcl_scene_new(kcl_context *context, const kcl_view *view, const kcl_polylines *lines,
                         const kcl_points *weights, size_t outliers);
void kcl_scene_free(kcl_scene *scene);

/* A point, and the line of a linked vertex's segment: that vertex, and the way to the next. */
typedef struct kcl_segment_terms {
    kcl_real point[2], origin[2], direction[2];
} kcl_segment_terms;

kcl_segment_terms kcl_terms_of(const kcl_scene *scene, kcl_arena *arena, size_t point,
                               size_t vertex);

/* Ignores a point that is one already. */
void kcl_add_witness(kcl_context *context, kcl_scene *scene, uint32_t point);

#endif
