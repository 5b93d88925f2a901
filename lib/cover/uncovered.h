/* Checking centers that somebody else chose, which need not be collinear or in order. */
#ifndef KCL_COVER_UNCOVERED_H
#define KCL_COVER_UNCOVERED_H

#include "problem/problem.h"

/* The first point that is more than `radius` from all the centers, or SIZE_MAX if none is. There is
 * a center at least; they are in the input's coordinates, and the radius is in the view's. About
 * O((n + k) log k) for centers near a line. Fails the context on a stop, or on a tie under Lp that
 * it cannot settle. */
size_t kcl_first_uncovered(kcl_context *context, const kcl_problem *problem,
                           const kcl_points *centers, mpq_srcptr radius);

/* For such a point: its nearest center, and a positive lower bound, good to many digits, on how far
 * that is beyond the radius. */
size_t kcl_measure_miss(kcl_context *context, mpq_ptr excess, const kcl_problem *problem,
                        const kcl_points *centers, mpq_srcptr radius, size_t point);

#endif
