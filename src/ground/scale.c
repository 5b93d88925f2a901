#include "scale.h"

#include <stdlib.h>

enum {
    SIDE = 33, /* of the grid of samples */
    PROBES = 4 /* around each: west, east, south and north of it */
};

/* The curvature is positive, so no geodesic is longer than its chord in the plane. It is at most
 * 1/b^2, so in units of b one with the chord d has s^2 >= d^2 (1 - h^2/3 d/sin d), where h is the
 * distance of either end from the origin. */
static scale_range azimuthal_scale(const footprint *data, double length) {
    double h = fmin(data->point_radius, data->center_radius) / POLAR_RADIUS;
    double d = fmin(length, data->point_radius + data->center_radius) / POLAR_RADIUS;
    double loss = d >= 3 ? 1 : h * h / 3 * (d > 0 ? d / sin(d) : 1);
    return (scale_range){sqrt(fmax(1 - loss, 0)), 1};
}

/* The singular values of the map from the plane to the ground, from central differences. */
static scale_range scale_at(const plane *flat, const double *probes, double step) {
    double columns[2][2];
    for (size_t axis = 0; axis < 2; axis++) {
        geodesic ways[2] = {flat->geodesy->between(probes, probes + 2 + 4 * axis),
                            flat->geodesy->between(probes, probes + 4 + 4 * axis)};
        for (size_t i = 0; i < 2; i++) {
            double (*part)(double) = i ? cos : sin;
            columns[axis][i] = (ways[1].length * part(ways[1].azimuth * DEGREE) -
                                ways[0].length * part(ways[0].azimuth * DEGREE)) /
                               (2 * step);
        }
    }
    double turning = hypot(columns[0][0] + columns[1][1], columns[0][1] - columns[1][0]) / 2;
    double mirroring = hypot(columns[0][0] - columns[1][1], columns[0][1] + columns[1][0]) / 2;
    return (scale_range){fabs(turning - mirroring), turning + mirroring};
}

static scale_range sample_node(const plane *flat, const footprint *data, double length,
                               size_t node) {
    const double step = 50;
    const size_t index[2] = {node % SIDE, node / SIDE};
    double xy[2 * (1 + PROBES)];
    for (size_t i = 0; i < LENGTH_OF(xy); i++) {
        double low = data->low[i % 2] - length, high = data->high[i % 2] + length;
        xy[i] = low + (high - low) * (double)index[i % 2] / (SIDE - 1);
    }
    xy[2] -= step, xy[4] += step, xy[7] -= step, xy[9] += step;
    plane_unproject(flat, xy, 1 + PROBES);
    return scale_at(flat, xy, step);
}

/* The range on a grid, widened by the largest change between neighbours. A node that is nowhere on
 * Earth gives NaN, which fmin and fmax pass over. */
static scale_range sampled_scale(const plane *flat, const footprint *data, double length) {
    scale_range *nodes = allocate((size_t)SIDE * SIDE, sizeof *nodes), all = {INFINITY, 0};
    double margin = 1e-8; /* for the differences */
    for (size_t node = 0; node < (size_t)SIDE * SIDE; node++) {
        scale_range here = nodes[node] = sample_node(flat, data, length, node);
        all = (scale_range){fmin(all.least, here.least), fmax(all.most, here.most)};
        const size_t neighbours[2] = {node - (node % SIDE > 0), node < SIDE ? node : node - SIDE};
        for (size_t i = 0; i < 2; i++) {
            margin = fmax(margin, fabs(here.least - nodes[neighbours[i]].least));
            margin = fmax(margin, fabs(here.most - nodes[neighbours[i]].most));
        }
    }
    free(nodes);
    return all.most > 0 ? (scale_range){fmax(all.least - margin, 0), all.most + margin}
                        : (scale_range){0, INFINITY};
}

scale_range scale_within(const plane *flat, const footprint *data, double length) {
    return flat->given ? sampled_scale(flat, data, length) : azimuthal_scale(data, length);
}

/* On the unit sphere, the image of a geodesic at the radius t accelerates by at most
 * (t - sin t cos t) / sin^2 t outward and (1 - t cot t) / sin t across; both are below t / sinc^2
 * t. The ellipsoid's terms are of the size of its flattening, which the rest of the 2 covers. */
double greatest_sag(double length, double radius) {
    double t = radius / POLAR_RADIUS, sinc = t > 0 ? sin(t) / t : 1;
    return 2 * t / (sinc * sinc) * length * length / (8 * POLAR_RADIUS);
}
