/* A link's level on all lines of a patch, bounded by a function that is linear in the line.
 *
 * Levels are convex, so the tangent planes of the link's two points at one place lie below them. On
 * a line, one plane rises and the other falls. Where they cross, the first chord has ended and the
 * second has not begun (Lemma 9 of doc/solver.md). The planes are taken in double-doubles, and the
 * bounds kept relative to a level nearby, so plain doubles then tell apart links that nearly tie.
 */
#ifndef KCL_SEARCH_PATCH_LINK_BOUND_H
#define KCL_SEARCH_PATCH_LINK_BOUND_H

#include "search/common/chain.h"
#include "search/patch/ribbon.h"

/* Where bounds are taken. They hold on the patch, and are tightest at its middle. */
typedef struct kcl_anchor {
    kcl_patch patch;
    kcl_outline outline; /* about its middle */
    kcl_slant slant;     /* of that */
    double base;         /* bounds are levels less this one */
    bool fine;           /* as for kcl_ribbon_coordinates */
} kcl_anchor;

/* On a line that passes h above the anchor's middle at `lever`, the link's chords are disjoint and
 * in order, or one is empty, at all levels up to low + tilt * h - tilt_error * |h|, and up to
 * `apart`. They seem to meet at high + tilt * h + bend * |h|. */
typedef struct kcl_link_bound {
    double lever, tilt;
    double low, tilt_error, apart;
    double high, bend;
} kcl_link_bound;

/* For a link of items. `apart` is left out if it seems to be below the level `least`. */
kcl_link_bound kcl_bound_link(kcl_ribbon *ribbon, const kcl_anchor *anchor, kcl_link link,
                              double least);

/* Only `apart`. */
double kcl_link_apart_level(kcl_ribbon *ribbon, const kcl_anchor *anchor, kcl_link link);

/* Whether the open disks of an exact metric are disjoint, exactly. */
bool kcl_items_are_apart(const kcl_ribbon *ribbon, kcl_link link, const kcl_disk *disk);

/* For lines that pass the anchor's middle at these heights, as kcl_outline_heights gives them. The
 * fields allow for the roundings here. */
static inline double kcl_link_at_least(const kcl_link_bound *bound, kcl_ball heights) {
    return kcl_greater(bound->low + bound->tilt * heights.value -
                           fabs(bound->tilt) * heights.error -
                           bound->tilt_error * (fabs(heights.value) + heights.error),
                       bound->apart);
}

/* This one only proposes. */
static inline double kcl_link_at_most(const kcl_link_bound *bound, kcl_ball heights) {
    return bound->high + bound->tilt * heights.value + fabs(bound->tilt) * heights.error +
           bound->bend * (fabs(heights.value) + heights.error);
}

/* Whether its bounds err by about as much as the lines of a patch differ for it. */
bool kcl_link_is_blurred(const kcl_link_bound *bound, const kcl_outline *outline);

#endif
