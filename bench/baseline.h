/* What a careful user writes for the x-axis: a sort, then bisection on the radius with a greedy
 * scan, all in plain doubles. */
#ifndef KCL_BENCH_BASELINE_H
#define KCL_BENCH_BASELINE_H

#include "families.h"

/* The least radius to a relative 1e-15, rounding errors aside. Sorts the points. */
double baseline_radius(point *points, size_t count, size_t k);

#endif
