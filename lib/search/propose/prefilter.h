/* The bisection on all the points, without sorting them. One pass finds the extremes in buckets
 * along the line, which bracket the radius; a second keeps the points that can matter in that
 * bracket. Where a fringe will do, those two passes are over it alone. */
#ifndef KCL_SEARCH_PROPOSE_PREFILTER_H
#define KCL_SEARCH_PROPOSE_PREFILTER_H

#include "search/propose/fringe.h"

/* Storage between calls; {0} is empty. */
typedef struct kcl_prefilter {
    kcl_fringe fringe;
    size_t fringes_sought;
    size_t capacity, tasks;
    double (*rises)[2];     /* least and greatest, for each task and bucket */
    double (*stand_ins)[2]; /* two for each bucket */
    uint64_t *kept;
    /* What the last search kept, and the width of its buckets; zero if it needed none. */
    size_t point_count, point_capacity;
    uint32_t *points;
    double width;
} kcl_prefilter;

void kcl_prefilter_clear(kcl_prefilter *prefilter);

/* As kcl_bisection_load of all points and kcl_bisection_search. After a stop, `high` may be
 * infinite. */
void kcl_prefilter_search(kcl_prefilter *prefilter, kcl_bisection *bisection, const kcl_goal *goal);

/* One pass, which no stop interrupts. Leaves centers at the ends of bisection->above, and returns a
 * radius at which they seem to cover all points. */
double kcl_prefilter_sketch(kcl_prefilter *prefilter, kcl_bisection *bisection);

#endif
