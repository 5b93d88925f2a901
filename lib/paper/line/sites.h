/* The intervals that equal disks cut from one line, and their greedy piercing (section 2.1).
 *
 * A level is r^2 under L2 and r under the box norm. Every interval holds the line's nearest point
 * to its disk's center, so once the points are sorted by that, each decision is one linear scan. */
#ifndef KCL_PAPER_LINE_SITES_H
#define KCL_PAPER_LINE_SITES_H

#include "problem/comparer.h"
#include "problem/problem.h"

typedef struct kcl_site {
    /* L2: the position along the line, and the square of kcl_ball_across. Box: for each axis that
     * the line moves along, the t for which origin + t * direction agrees with the point. */
    kcl_ball terms[2];
    uint32_t point;
} kcl_site;

typedef struct kcl_sites {
    kcl_comparer comparer;
    kcl_norm norm;
    kcl_real origin[2], direction[2];
    int signs[2]; /* of the direction */
    /* In order along the line, without points whose intervals plainly contain another's. Under L2
     * no two have the same position. */
    size_t count;
    kcl_site *items;
    uint32_t farthest; /* from the line */
    kcl_real tangent;  /* the level at which its disk touches the line */
} kcl_sites;

/* For problem->line, in O(n log n). False when the context halts. Clear the sites either way. */
bool kcl_sites_init(kcl_context *context, kcl_sites *sites, const kcl_problem *problem);
void kcl_sites_clear(kcl_sites *sites);

/* A level, at least the tangent one. It stays in the sites' arena. */
typedef struct kcl_site_intervals {
    const kcl_sites *sites;
    kcl_real value;
    kcl_ball reach[2]; /* L2: r^2 |direction|^2, in the first. Box: r / |direction[axis]|. */
} kcl_site_intervals;

kcl_site_intervals kcl_site_intervals_at(const kcl_sites *sites, mpq_srcptr value);

/* The ends of a site's interval: each has the site in `a`, and in `b` 0 for the first or 1 for the
 * last. kcl_site_intervals_compare is their exact order, for a kcl_order whose data is the level.
 */
void kcl_site_intervals_ends(const kcl_site_intervals *level, uint32_t site, kcl_keyed ends[2]);
int kcl_site_intervals_compare(void *level, const kcl_keyed *x, const kcl_keyed *y);

/* The least number of points that pierce the intervals, or most + 1 if that is less. As many sites
 * with pairwise disjoint intervals go to `chain`, unless it is NULL. */
size_t kcl_site_intervals_pierce(kcl_site_intervals *level, size_t most, uint32_t *chain);

#endif
