/* libkcline's exact plane geometry, under L2.
 *
 * The conventions of <kcline/kcline.h> hold. Points are named by their index in the set, and of
 * equal points any one may be named unless a function says which. Every function borrows its
 * arguments for the call, writes only to its outputs, and leaves those as they were when it fails.
 * It returns KCL_ERROR_ARGUMENT for a NULL that is not allowed, and KCL_ERROR_MEMORY. The same
 * input gives the same output, whatever the host's floating-point state. */
#ifndef KCLINE_GEOMETRY_H
#define KCLINE_GEOMETRY_H

#include <kcline/kcline.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The corners of the convex hull, counterclockwise from the lowest of the leftmost. A point inside
 * an edge is no corner, and of equal points the first is named. So collinear points have two
 * corners, equal points one, and an empty set none.
 *
 * *count becomes their number, and the first `capacity` of them go to the caller's `corners`, which
 * may be NULL if that is 0. Room for every point always suffices. Expected O(n log n); about one
 * pass when few points are near the boundary. Threads may share `points`. */
KCL_API kcl_status kcl_convex_hull(const kcl_points *points, size_t *corners, size_t capacity,
                                   size_t *count);

/* The square of the least distance between two parallel lines that enclose the points. Unless the
 * caller's `support` is NULL, one line passes through support[0] and support[1], and the other
 * through support[2], to their left. Collinear points have the width 0, with support[2] equal to
 * support[0]; for equal points so is support[1]. An empty set is KCL_ERROR_NO_POINTS.
 *
 * It costs a hull and linear time. Threads may share `points`. */
KCL_API kcl_status kcl_width(const kcl_points *points, mpq_ptr squared_width, size_t support[3]);

/* The square of the greatest distance between two points, which go to the caller's `pair` unless
 * that is NULL. Equal points have the diameter 0, and name one point twice. An empty set is
 * KCL_ERROR_NO_POINTS.
 *
 * It costs a hull and linear time. Threads may share `points`. */
KCL_API kcl_status kcl_diameter(const kcl_points *points, mpq_ptr squared_diameter, size_t pair[2]);

/* The center (x, y) and squared radius of the smallest closed disk that holds the points: three
 * distinct variables. Unless the caller's `support` is NULL, it gets the points on the circle that
 * force it, in rising order and padded with SIZE_MAX: the corners of an acute triangle, the ends
 * of a diameter, or one point if all are equal. An empty set is KCL_ERROR_NO_POINTS.
 *
 * Expected linear time. Threads may share `points`. */
KCL_API kcl_status kcl_enclosing_circle(const kcl_points *points, mpq_ptr x, mpq_ptr y,
                                        mpq_ptr squared_radius, size_t support[3]);

/* The fewest numbers such that every closed interval holds one. Each point (x, y) of `intervals`
 * stands for [x, y]; x = y is allowed, and x > y is KCL_ERROR_ARGUMENT. An empty set needs none.
 *
 * The numbers are the upper ends of some of the intervals, in rising order. Those intervals are
 * pairwise disjoint, which proves that no fewer suffice. *count becomes their number, and the first
 * `capacity` of their indices go to the caller's `chosen`, which may be NULL if that is 0. Expected
 * O(n log n). Threads may share `intervals`. */
KCL_API kcl_status kcl_pierce_intervals(const kcl_points *intervals, size_t *chosen,
                                        size_t capacity, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
