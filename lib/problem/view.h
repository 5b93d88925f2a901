/* The points as solvers see them: shifted by a short decimal, scaled by a power of ten and, under
 * L1, turned so that the metric becomes Linf. All of that is exact, and keeps decimals short.
 *
 *     view = turn(input - origin) / 10^exponent,   turn(x, y) = (x + y, x - y) or the identity
 *
 * Ordinary input needs neither shift nor scale, and the view then borrows the set's own doubles. */
#ifndef KCL_PROBLEM_VIEW_H
#define KCL_PROBLEM_VIEW_H

#include "number/real.h"

typedef struct kcl_view {
    size_t count;
    /* Each is within error * (|x| + |y|) + KCL_BALL_FLOOR of the exact coordinate. The error is at
     * most 2^-49, and 0 says that every one is exact. */
    const double *x, *y;
    double error;
    /* The bounding box of those doubles. Unless all points are equal, its longer side is within
     * 2^+-40 and at least 2^-20 of the largest coordinate. */
    double low[2], high[2];

    const kcl_points *points;
    mpq_t origin[2];
    long exponent;
    bool turned;
    double *storage;
} kcl_view;

/* For a set that is not empty. Clear the view even after a failure. A stop is ignored, unless more
 * than about 10^5 coordinates would then need GMP: that fails with KCL_ERROR_STOPPED. */
void kcl_view_init(kcl_context *context, kcl_view *view, const kcl_points *points, bool turned);
void kcl_view_clear(kcl_view *view);

/* The exact coordinates of a point, in the view. */
void kcl_view_get(const kcl_view *view, size_t index, mpq_ptr x, mpq_ptr y);
/* The same for a point of any set in the input's coordinates. */
void kcl_view_get_from(const kcl_view *view, const kcl_points *points, size_t index, mpq_ptr x,
                       mpq_ptr y);
void kcl_view_reals(const kcl_view *view, kcl_arena *arena, size_t index, kcl_real xy[2]);
/* Whether two points are equal; without GMP where they are stored alike. */
bool kcl_view_equal(const kcl_view *view, size_t a, size_t b);

static inline void kcl_view_balls(const kcl_view *view, size_t index, kcl_ball xy[2]) {
    const double x = view->x[index];
    const double y = view->y[index];
    const double error = view->error * (fabs(x) + fabs(y)) * KCL_BOUND_SLACK + KCL_BALL_FLOOR;
    xy[0] = (kcl_ball){x, error};
    xy[1] = (kcl_ball){y, error};
}

/* In place, from input coordinates to the view's and back. Lengths scale by 10^exponent. */
void kcl_view_enter_point(const kcl_view *view, mpq_ptr x, mpq_ptr y);
void kcl_view_leave_point(const kcl_view *view, mpq_ptr x, mpq_ptr y);
/* These only turn: a direction has no length to keep. */
void kcl_view_enter_direction(const kcl_view *view, mpq_ptr dx, mpq_ptr dy);
void kcl_view_leave_direction(const kcl_view *view, mpq_ptr dx, mpq_ptr dy);

#endif
