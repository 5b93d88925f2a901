/* Section 3.2: the curves r_ij, and selection among their crossings.
 *
 * At a fixed level, the two halves of r_ij are the heights of the lines through the two crossings
 * of disks i and j, and those of r_ii are the heights of the tangents. As the level grows, the one
 * falls and the other rises. So a falling and a rising curve cross at most once, and they have done
 * so when the falling one is no longer above: crossings are inversions between two sorted lists. */
#ifndef KCL_PAPER_RADIUS_CURVES_H
#define KCL_PAPER_RADIUS_CURVES_H

#include "paper/radius/strip.h"

typedef struct kcl_curve {
    kcl_contact contact;
    bool rising;
} kcl_curve;

typedef struct kcl_curves {
    const kcl_strip *strip;
    kcl_arrangement arrangement; /* at a level inside the first strip */
    kcl_heading heading;
    size_t count;
    kcl_curve *items;
} kcl_curves;

/* The curves that span a strip with no pair's level strictly inside. They serve for as long as it
 * narrows. False if the context halts; clear them in either case. */
bool kcl_curves_init(kcl_curves *curves, const kcl_strip *strip);
void kcl_curves_clear(kcl_curves *curves);

/* The curves by height at a level in the strip, as a block for the caller to release; NULL if the
 * context halts. Crossings at that very level are taken as `passed`, or as yet to come. */
uint32_t *kcl_curves_order(const kcl_curves *curves, const kcl_algebraic *level, bool passed);
/* The same at a rational level, with its crossings passed. */
uint32_t *kcl_curves_order_q(const kcl_curves *curves, mpq_srcptr level);

/* The crossings that the order `after` has passed and `before` has not, for m curves. */

/* Counts them in O(m). If `crosses` is not NULL, it learns which curves take part. */
uint64_t kcl_curves_count(const kcl_curves *curves, const uint32_t *before, const uint32_t *after,
                          bool *crosses);
/* Finds those of the given rising ranks, in some fixed order, as pairs of a falling and a rising
 * curve. O((m + count) log m). */
void kcl_curves_select(const kcl_curves *curves, const uint32_t *before, const uint32_t *after,
                       const uint64_t *ranks, size_t count, uint32_t (*pairs)[2]);

/* Appends the level at which a pair crosses, if that is in the strip, and perhaps another. */
void kcl_curves_add_crossing(const kcl_curves *curves, const uint32_t pair[2],
                             kcl_candidates *list);
/* Appends the level of a splitter of the crossings between two orders, if there are any, in
 * O(m log m). Both orders are at levels in the strip. */
void kcl_curves_add_splitter(const kcl_curves *curves, const uint32_t *before,
                             const uint32_t *after, kcl_candidates *list);

/* Theorem 3: narrows a new strip until `list` holds the least level, perhaps several times. */
void kcl_search_direction(kcl_strip *strip, kcl_candidates *list);
/* The same, with only so many rounds of sampling before it turns to splitters. */
void kcl_search_direction_trying(kcl_strip *strip, kcl_candidates *list, size_t tries);

#endif
