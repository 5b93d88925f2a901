/* Forbidden intervals: intercepts at which, for one slope, no line has a cover (Lemma 4).
 *
 * A chain that fails on one line fails on all lines that pass each of its lenses on the same side.
 * Those intercepts run from the highest ceiling below the line to the lowest floor above it. */
#ifndef KCL_SEARCH_BOUND_FORBIDDEN_H
#define KCL_SEARCH_BOUND_FORBIDDEN_H

#include "search/bound/dual_plane.h"

/* The indices of an interval's two ends: the ceilings below it, and the floors above. */
enum {
    KCL_BELOW,
    KCL_ABOVE
};

/* The lines of one slope, and the barriers and lenses of their forbidden intervals. {plane} and
 * otherwise zero may be reset or cleared. */
typedef struct kcl_parallels {
    kcl_dual_plane *plane; /* of open disks */
    kcl_slope slope;
    kcl_barriers bounding[2]; /* by KCL_BELOW and KCL_ABOVE */
    size_t lens_count, lens_capacity;
    uint32_t *lenses; /* indices in the plane */
} kcl_parallels;

/* Voids the intervals made so far. */
void kcl_parallels_reset(kcl_parallels *parallels, mpq_srcptr slope);
void kcl_parallels_clear(kcl_parallels *parallels);

/* A closed interval. Its barriers and lenses are runs in the lists of its parallels. */
typedef struct kcl_forbidden {
    size_t first[2], count[2]; /* a count of zero: it has no such end */
    kcl_barrier ends[2];       /* at the slope of the parallels */
    size_t first_lens, lens_count;
    double found_at; /* the intercept at which it was found; NaN if it was not */
} kcl_forbidden;

/* The lines that miss one point's disk, or the fence: below its floor, or above its ceiling. */
kcl_forbidden kcl_forbid_beyond(kcl_parallels *parallels, kcl_link link, kcl_side side);

/* Proves an interval around the intercept for k disks, whoever proposed the chain. False if the
 * chain does not fail there. */
bool kcl_forbid_by_chain(kcl_parallels *parallels, const kcl_chain *chain, size_t k,
                         kcl_real intercept, kcl_forbidden *forbidden);

/* The barrier that ends the interval KCL_BELOW or KCL_ABOVE at any slope. It must have such an end.
 */
kcl_barrier kcl_forbidden_end(const kcl_parallels *parallels, const kcl_forbidden *forbidden,
                              size_t which, kcl_slope *slope);

#endif
