/* A position's normal to the ellipsoid, as a unit vector. Among normals, the antimeridian and the
 * poles are no special cases. */
#ifndef KCLINE_NORMALS_H
#define KCLINE_NORMALS_H

#include <math.h>
#include <stddef.h>

/* Of WGS 84, in metres, and each rounded to the safe side. Every radius of curvature lies between
 * the first two, and the Gaussian curvature is at most that of a sphere of the polar radius. */
static const double LEAST_CURVATURE_RADIUS = 6335439, GREATEST_CURVATURE_RADIUS = 6399594;
static const double POLAR_RADIUS = 6356752;

/* Metres. It exceeds the errors of a position in doubles (4 nm) and of a geodesic (15 nm) in any
 * length that is computed from a few of them. */
static const double POSITION_ERROR = 1e-7;

static const double DEGREE = M_PI / 180;

/* The unit vector, as east and north, of an azimuth in degrees. It is exact along the axes. */
void heading_of(double azimuth, double heading[2]);

typedef struct normal {
    double v[3];
} normal;

normal normal_at(const double position[2]);
void position_of(normal direction, double position[2]);

static inline double squared_chord(const normal *a, const normal *b) {
    double x = a->v[0] - b->v[0], y = a->v[1] - b->v[1], z = a->v[2] - b->v[2];
    return x * x + y * y + z * z;
}

/* Bounds in metres on the geodesic between two positions, from the chord of their normals. A curve
 * turns its normal by between 1/GREATEST and 1/LEAST radians a metre. */
double least_distance(double squared_chord);
double greatest_distance(double squared_chord);

/* Near the middle of the smallest cap that holds them all, if a hemisphere does. */
normal middle_of(const normal *normals, size_t count);
/* Likewise, after leaving out the `spared` that are farthest from their mean; fewer than `count`.
 */
normal middle_of_most(const normal *normals, size_t count, size_t spared, double *squared_radius);
/* The index of the one that is farthest from `from`. */
size_t farthest_from(const normal *from, const normal *normals, size_t count);

#endif
