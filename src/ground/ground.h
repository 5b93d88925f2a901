/* A problem on the ground, moved into one plane. */
#ifndef KCLINE_GROUND_H
#define KCLINE_GROUND_H

#include "route_image.h"
#include "scale.h"

typedef enum ground_constraint {
    GROUND_FREE,
    GROUND_DIRECTION,
    GROUND_LINE,
    GROUND_SEGMENT,
    GROUND_PLACES /* a route or sites */
} ground_constraint;

/* The caller sets the first group, whose sets it has located, and the plane's first three. */
typedef struct ground {
    plane flat;
    ground_constraint constraint;
    located points;
    located places;        /* the two points of a line or segment, the vertices, or the sites */
    const route *parts;    /* of the places */
    located claimed;       /* centers to verify; there may be none */
    const double *weights; /* NULL if there are none; 0 only where the exact one is */
    size_t most_outliers;

    normal *normals;                      /* of the points */
    double least_weight, greatest_weight; /* both are positive */
    footprint data;
    kcl_points *plane_points, *plane_claimed;
    route_image image; /* of the places; of a line or segment only the shape, with its two points */
} ground;

/* False after a complaint. */
bool ground_project(ground *problem);
/* Also frees the located sets' positions. */
void ground_clear(ground *problem);

static inline double ground_weight(const ground *problem, size_t index) {
    return problem->weights ? problem->weights[index] : 1;
}

/* The plane's scale for covers of this radius. */
scale_range ground_scale(const ground *problem, double radius);
/* What the images of the positions and of the route's edges may add to a radius, or take off. */
double ground_slack(const ground *problem);

#endif
