/* The best center for some points on one segment, exactly.
 *
 * Each point's level is strictly convex along the segment. So the greatest has one least place, and
 * one or two points fix it. */
#ifndef KCL_ROUTE_CONTACT_H
#define KCL_ROUTE_CONTACT_H

#include "route/scene.h"

/* On the segment of `vertex`, or at that vertex if it is not linked. With one point, the place is
 * the nearest to it. With two, it is where their levels are equal, and the first point's rises. */
typedef struct kcl_track_contact {
    uint32_t vertex;
    uint32_t point_count;
    uint32_t points[2];
    double share; /* the place's t where no point fixes it; the level is then 0 */
} kcl_track_contact;

kcl_real kcl_contact_share(const kcl_scene *scene, kcl_arena *arena,
                           const kcl_track_contact *contact);
kcl_real kcl_contact_level(const kcl_scene *scene, kcl_arena *arena,
                           const kcl_track_contact *contact);

/* For the points in these slots of the tree, which have weights. Reorders the slots, and leaves
 * nothing in the arena. */
kcl_track_contact kcl_find_contact(kcl_context *context, const kcl_scene *scene, kcl_arena *arena,
                                   uint32_t vertex, uint32_t *slots, size_t count);

#endif
