/* A route or sites in the plane: what can matter of them, with the edges as geodesics. */
#ifndef KCLINE_ROUTE_IMAGE_H
#define KCLINE_ROUTE_IMAGE_H

#include "../read/route.h"
#include "plane.h"

/* Edges are cut into pieces of at most so many metres. */
enum {
    PIECE_LENGTH = 1000
};

/* Where a vertex of the image, and the piece that it starts, lie on the route that was read. */
typedef struct vertex_source {
    size_t part, segment; /* a site's number is its part */
    size_t vertex;        /* SIZE_MAX between two */
    double along;         /* in metres on the ground */
} vertex_source;

typedef struct route_image {
    route shape; /* in the plane; sites have no parts */
    double *positions;
    vertex_source *sources;
    size_t count, capacity;
    size_t *first_vertices; /* of each part */
    double radius;          /* no vertex is farther from the origin */
    double sag;             /* nor any geodesic from its piece */
} route_image;

/* The origin is at most this far from the route or sites. */
double distance_to_route(const plane *flat, const located *vertices, const route *parts);

/* Keeps all that is within `reach` of the origin. False after a complaint; the caller clears
 * `image` in any case. */
bool project_route(route_image *image, const plane *flat, const located *vertices,
                   const route *parts, double reach);
void route_image_clear(route_image *image);

#endif
