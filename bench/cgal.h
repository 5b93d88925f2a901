/* CGAL as a peer. It is a module that is loaded if it could be built, so nothing else needs C++. */
#ifndef KCL_BENCH_CGAL_H
#define KCL_BENCH_CGAL_H

#include <stddef.h>

/* Points are given as x0 y0 x1 y1 ... Each function sets *seconds, which leaves out copying. */
typedef double peer_function(const double *xy, size_t count, double *seconds);

typedef struct cgal_peer {
    /* The hull, then the exact Min_circle_2 or min_strip_2; they return the radius. */
    peer_function *smallest_circle, *half_width;
    /* The filtered predicate on each run of 3 or 4 points; they return the sum of the signs, each
     * weighted by the index of the run's first point. */
    peer_function *orientation, *in_circle;
} cgal_peer;

#endif
