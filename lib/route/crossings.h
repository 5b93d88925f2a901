/* Where the track enters and leaves a point's disk. A chord runs from one to the other, and goes on
 * from the end of one part to the start of the next if the disk holds both. */
#ifndef KCL_ROUTE_CROSSINGS_H
#define KCL_ROUTE_CROSSINGS_H

#include "route/scene.h"

/* Either on the rim, in the segment that starts at `vertex`; or at `vertex` itself, which then
 * starts or ends a part. */
typedef struct kcl_track_crossing {
    kcl_ball position;
    uint32_t point, vertex;
    bool on_rim;
} kcl_track_crossing;

/* Entries at even indices, each followed by its exit. {0} is empty. */
typedef struct kcl_crossings {
    kcl_track_crossing *items;
    size_t count, capacity;
} kcl_crossings;

/* Appends those of a point that has a weight, in the track's order. If `any` suffices, it may stop
 * after the first. */
void kcl_cross_disk(const kcl_scene *scene, const kcl_disks *disks, const kcl_witness *witness,
                    bool any, kcl_crossings *list);

/* For a crossing on the rim: its t on its segment. */
kcl_real kcl_crossing_share(const kcl_scene *scene, const kcl_disks *disks,
                            const kcl_track_crossing *crossing, bool leaves);
/* What `position` encloses. One that is not on the rim lies in the gap before or after its part,
 * so that it never ties with another kind. */
kcl_real kcl_crossing_position(const kcl_scene *scene, const kcl_disks *disks,
                               const kcl_track_crossing *crossing, bool leaves);

#endif
