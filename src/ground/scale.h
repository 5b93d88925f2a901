/* How lengths in the plane compare with those on the ground. doc/ground.md derives the bounds. */
#ifndef KCLINE_SCALE_H
#define KCLINE_SCALE_H

#include "plane.h"

enum {
    FOOTPRINT_CELLS = 16 /* on each side of the box */
};

/* Where the points and the centers that matter lie in the plane. */
typedef struct footprint {
    double low[2], high[2]; /* the points' box */
    /* For a given plane: the corners of the box's cells that hold a point, by x and then y. */
    bool corners[FOOTPRINT_CELLS + 1][FOOTPRINT_CELLS + 1];
    /* For the azimuthal plane: distances from the origin, of which the second may be infinite. */
    double point_radius, center_radius;
    double free_span; /* the points' diameter if the line is free, and otherwise 0 */
} footprint;

/* Its centers may be anywhere. */
footprint footprint_of(const plane *flat, const kcl_points *points, bool free_line);

static inline double box_diagonal(const footprint *data) {
    return hypot(data->high[0] - data->low[0], data->high[1] - data->low[1]);
}

/* Of metres on the ground to a metre in the plane. */
typedef struct scale_range {
    double least, most;
} scale_range;

/* Between a point and a center from `shortest` to `longest` away. Proven for the azimuthal plane,
 * and sampled for a given one. */
scale_range scale_within(const plane *flat, const footprint *data, double shortest, double longest);

/* How far a geodesic of this length strays from its chord in the azimuthal plane, if it stays
 * within `radius` of the origin. */
double greatest_sag(double length, double radius);

#endif
