/* How lengths in the plane compare with those on the ground. doc/ground.md derives the bounds. */
#ifndef KCLINE_SCALE_H
#define KCLINE_SCALE_H

#include "plane.h"

/* Where the points and the centers that matter lie in the plane. */
typedef struct footprint {
    double low[2], high[2]; /* the points' box */
    /* From (0, 0), which says something only in the azimuthal plane. The second may be infinite. */
    double point_radius, center_radius;
} footprint;

/* Of metres on the ground to a metre in the plane. */
typedef struct scale_range {
    double least, most;
} scale_range;

/* Between a point and a center up to `length` from it. Proven for the azimuthal plane, and sampled
 * for a given one. */
scale_range scale_within(const plane *flat, const footprint *data, double length);

/* How far a geodesic of this length strays from its chord in the azimuthal plane, if it stays
 * within `radius` of the origin. */
double greatest_sag(double length, double radius);

#endif
