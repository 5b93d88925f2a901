/* Disks and lines as RFC 7946 wants them: edges that are straight in longitude and latitude, rings
 * that run counterclockwise, and a cut at the antimeridian. */
#ifndef KCLINE_OUTLINE_H
#define KCLINE_OUTLINE_H

#include "plane.h"

/* Metres. A wider disk may hold both poles, and is drawn as the whole map. */
enum {
    WIDEST_DISK = 9900000
};

/* Closed rings or open lines of positions, one after the other. It starts as zeros. */
typedef struct outline {
    double *positions;
    size_t count, capacity;
    size_t *ends; /* of each piece */
    size_t pieces;
} outline;

/* Adds one ring or two, which hold all within `radius` metres of the center, and reach at most 0.1%
 * and 2 cm beyond. */
void outline_disk(outline *shape, const geodesy_module *geodesy, const double center[2],
                  double radius);
/* Likewise for the plane's ball of the metric Lp, which is no wider than WIDEST_DISK. */
void outline_ball(outline *shape, const plane *flat, const double center[2], double radius,
                  double p);
/* Adds the line through these positions, each near the one before. A lone one gives no piece. */
void outline_line(outline *shape, const double *positions, size_t count);
/* Likewise for what is straight in the plane. */
void outline_plane_segment(outline *shape, const plane *flat, const double from[2],
                           const double to[2]);
void outline_clear(outline *shape);

#endif
