#include "scale.h"

#include <kcline/geometry.h>

enum {
    HEADINGS = 32,
    MOST_LENGTHS = 4
};

static size_t cell_of(const footprint *data, size_t axis, double value) {
    double share = (value - data->low[axis]) / (data->high[axis] - data->low[axis]);
    return share > 0 ? (size_t)fmin(share * FOOTPRINT_CELLS, FOOTPRINT_CELLS - 1) : 0;
}

footprint footprint_of(const plane *flat, const kcl_points *points, bool free_line) {
    footprint data = {
        .low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}, .center_radius = INFINITY};
    size_t count = kcl_points_count(points);
    double squared = 0, xy[2];
    for (size_t i = 0; i < count; i++) {
        (void)kcl_points_get_doubles(points, i, xy);
        for (size_t axis = 0; axis < 2; axis++) {
            data.low[axis] = xy[axis] < data.low[axis] ? xy[axis] : data.low[axis];
            data.high[axis] = xy[axis] > data.high[axis] ? xy[axis] : data.high[axis];
        }
        squared = xy[0] * xy[0] + xy[1] * xy[1] > squared ? xy[0] * xy[0] + xy[1] * xy[1] : squared;
    }
    data.point_radius = sqrt(squared) + POSITION_ERROR;
    for (size_t i = 0; flat->given && i < count; i++) {
        (void)kcl_points_get_doubles(points, i, xy);
        size_t x = cell_of(&data, 0, xy[0]), y = cell_of(&data, 1, xy[1]);
        data.corners[x][y] = data.corners[x + 1][y] = true;
        data.corners[x][y + 1] = data.corners[x + 1][y + 1] = true;
    }
    if (free_line && !flat->given) {
        mpq_t diameter;
        mpq_init(diameter);
        bool known = kcl_diameter(points, diameter, NULL) == KCL_OK;
        data.free_span = known ? sqrt(mpq_get_d(diameter)) : 2 * data.point_radius;
        mpq_clear(diameter);
    }
    return data;
}

/* The curvature is positive, so no geodesic is longer than its chord in the plane. It is at most
 * 1/b^2, so in units of b one with the chord d has s^2 >= d^2 (1 - h^2/3 d/sin d), where h is the
 * distance of either end from the origin.
 *
 * A free line is straight in the plane. To second order, a geodesic in its place could gain a
 * further x^2/12 of the radius, where x is half the points' diameter; that is allowed for too. */
static scale_range azimuthal_scale(const footprint *data, double length) {
    double h = fmin(data->point_radius, data->center_radius) / POLAR_RADIUS;
    double d = fmin(length, data->point_radius + data->center_radius) / POLAR_RADIUS;
    double loss = d >= 3 ? 1 : h * h / 3 * (d > 0 ? d / sin(d) : 1);
    double x = data->free_span / 2 / POLAR_RADIUS;
    return (scale_range){sqrt(fmax(1 - loss, 0)) * (1 - x * x / 12), 1};
}

/* Of a smooth function: the range of its samples, and its largest step between two neighbours. What
 * is nowhere on Earth gives NaN, which fmin and fmax pass over. */
typedef struct samples {
    scale_range range;
    double step;
} samples;

/* A smooth peak stands less than a quarter of that step above the samples beside it. */
static scale_range widened(samples seen) {
    return (scale_range){seen.range.least - seen.step / 4, seen.range.most + seen.step / 4};
}

static void add_sample(samples *seen, scale_range here, scale_range neighbour) {
    seen->range =
        (scale_range){fmin(seen->range.least, here.least), fmax(seen->range.most, here.most)};
    seen->step = fmax(seen->step,
                      fmax(fabs(here.least - neighbour.least), fabs(here.most - neighbour.most)));
}

/* From a place to the circle of this radius around it. */
static scale_range scale_around(const plane *flat, double x, double y, double length) {
    double xy[HEADINGS + 1][2];
    for (size_t i = 0; i <= HEADINGS; i++) {
        double reach = i < HEADINGS ? length : 0, angle = 2 * M_PI * (double)i / HEADINGS;
        xy[i][0] = x + reach * cos(angle);
        xy[i][1] = y + reach * sin(angle);
    }
    plane_unproject(flat, (double *)xy, HEADINGS + 1);
    samples seen = {{NAN, NAN}, 0};
    scale_range before = {NAN, NAN};
    for (size_t i = 0; i < HEADINGS; i++) {
        double ratio = flat->geodesy->between(xy[HEADINGS], xy[i]).length / length;
        add_sample(&seen, (scale_range){ratio, ratio}, before);
        before = (scale_range){ratio, ratio};
    }
    return widened(seen);
}

static scale_range scale_over_cells(const plane *flat, const footprint *data, double length) {
    const scale_range none = {NAN, NAN};
    scale_range column[FOOTPRINT_CELLS + 1];
    samples seen = {none, 0};
    for (size_t i = 0; i <= FOOTPRINT_CELLS; i++) {
        for (size_t j = 0; j <= FOOTPRINT_CELLS; j++) {
            double x = data->low[0] + (data->high[0] - data->low[0]) * (double)i / FOOTPRINT_CELLS;
            double y = data->low[1] + (data->high[1] - data->low[1]) * (double)j / FOOTPRINT_CELLS;
            scale_range here = data->corners[i][j] ? scale_around(flat, x, y, length) : none;
            add_sample(&seen, here, i > 0 ? column[j] : none);
            add_sample(&seen, here, j > 0 ? column[j - 1] : none);
            column[j] = here;
        }
    }
    return widened(seen);
}

static scale_range sampled_scale(const plane *flat, const footprint *data, double shortest,
                                 double longest) {
    const double least_probe = 100, probe_error = 1e-8;
    size_t lengths = shortest < longest ? MOST_LENGTHS : 1;
    samples seen = {{NAN, NAN}, 0};
    scale_range before = {NAN, NAN};
    for (size_t i = 0; i < lengths; i++) {
        double length = longest + (shortest - longest) * (double)i / (MOST_LENGTHS - 1);
        scale_range here = scale_over_cells(flat, data, fmax(length, least_probe));
        add_sample(&seen, here, before);
        before = here;
    }
    scale_range all = widened(seen);
    return all.most > 0 ? (scale_range){fmax(all.least - probe_error, 0), all.most + probe_error}
                        : (scale_range){0, INFINITY};
}

scale_range scale_within(const plane *flat, const footprint *data, double shortest,
                         double longest) {
    return flat->given ? sampled_scale(flat, data, shortest, longest)
                       : azimuthal_scale(data, longest);
}

/* On the unit sphere, the image of a geodesic at the radius t accelerates by at most
 * (t - sin t cos t) / sin^2 t outward and (1 - t cot t) / sin t across; both are below t / sinc^2
 * t. The ellipsoid's terms are of the size of its flattening, which the rest of the 2 covers. */
double greatest_sag(double length, double radius) {
    double t = radius / POLAR_RADIUS, sinc = t > 0 ? sin(t) / t : 1;
    return 2 * t / (sinc * sinc) * length * length / (8 * POLAR_RADIUS);
}
