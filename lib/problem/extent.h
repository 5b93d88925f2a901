/* Boxes of doubles that surely hold something, and proven bounds on the distances between them. A
 * side that cannot be bounded is infinite, so that nothing here is NaN. */
#ifndef KCL_PROBLEM_EXTENT_H
#define KCL_PROBLEM_EXTENT_H

#include <float.h>

#include "metric/metric.h"

typedef struct kcl_extent {
    double low[2], high[2];
} kcl_extent;

#define KCL_NO_EXTENT ((kcl_extent){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline kcl_extent kcl_extent_at(double x, double y) {
    return (kcl_extent){{x, y}, {x, y}};
}

/* Holds every point within `margin` of the balls along each axis. */
static inline kcl_extent kcl_extent_of(const kcl_ball xy[2], double margin) {
    kcl_extent box;
    for (size_t axis = 0; axis < 2; axis++) {
        const kcl_ball wide = {xy[axis].value, (xy[axis].error + margin) * KCL_BOUND_SLACK};
        box.low[axis] = kcl_greater(kcl_ball_lower(wide), -INFINITY);
        box.high[axis] = kcl_lesser(kcl_ball_upper(wide), INFINITY);
    }
    return box;
}

static inline void kcl_extend(kcl_extent *box, const kcl_extent *other) {
    for (size_t axis = 0; axis < 2; axis++) {
        box->low[axis] = kcl_lesser(box->low[axis], other->low[axis]);
        box->high[axis] = kcl_greater(box->high[axis], other->high[axis]);
    }
}

/* Bounds on the squared distance from a point of one box to a point of the other. Four roundings
 * lie on each path, which the slack covers; the floor covers underflow. */
static inline double kcl_least_square(const kcl_extent *a, const kcl_extent *b) {
    const double dx = kcl_greater(kcl_greater(a->low[0] - b->high[0], b->low[0] - a->high[0]), 0);
    const double dy = kcl_greater(kcl_greater(a->low[1] - b->high[1], b->low[1] - a->high[1]), 0);
    return kcl_lesser(dx * dx + dy * dy, DBL_MAX) * (2 - KCL_BOUND_SLACK) - KCL_BALL_FLOOR;
}

static inline double kcl_greatest_square(const kcl_extent *a, const kcl_extent *b) {
    const double dx = kcl_greater(a->high[0] - b->low[0], b->high[0] - a->low[0]);
    const double dy = kcl_greater(a->high[1] - b->low[1], b->high[1] - a->low[1]);
    return (dx * dx + dy * dy) * KCL_BOUND_SLACK + KCL_BALL_FLOOR;
}

#endif
