/* The scout on all the points, without sorting them. One pass finds the extremes in buckets along
 * the line, which bracket the radius; a second keeps the points that can matter in that bracket. */
#ifndef KCL_SEARCH_SIEVE_H
#define KCL_SEARCH_SIEVE_H

#include "search/scout.h"

/* Storage between calls; {0} is empty. */
typedef struct kcl_sieve {
    size_t capacity, tasks;
    double (*rises)[2];     /* least and greatest, for each task and bucket */
    double (*witnesses)[2]; /* two for each bucket */
    uint64_t *kept;
    /* What the last search kept, and the width of its buckets; zero if it needed none. */
    size_t point_count, point_capacity;
    uint32_t *points;
    double width;
} kcl_sieve;

void kcl_sieve_clear(kcl_sieve *sieve);

/* As kcl_scout_load of all points and kcl_scout_search. After a stop, `high` may be infinite. */
void kcl_sieve_search(kcl_sieve *sieve, kcl_scout *scout, const kcl_goal *goal);

/* One pass, which no stop interrupts. Leaves centers at the ends of scout->above, and returns a
 * radius at which they seem to cover all points. */
double kcl_sieve_sketch(kcl_sieve *sieve, kcl_scout *scout);

#endif
