#include "plane.h"

#include "../support/parallel.h"
#include "series.h"

#include <stdlib.h>
#include <string.h>

void plane_set_origin(plane *flat, const double origin[2], int decimals) {
    for (size_t axis = 0; axis < 2; axis++) {
        char *digits = format_text("%.*f", decimals, origin[axis]);
        flat->origin[axis] = strtod(digits, NULL) + 0.0; /* which is never -0 */
        free(digits);
    }
    flat->definition =
        flat->given
            ? format_text("%s", flat->given->definition)
            : format_text("+proj=aeqd +lat_0=%s +lon_0=%s +datum=WGS84 +units=m",
                          shortest_text(flat->origin[1]).text, shortest_text(flat->origin[0]).text);
}

/* PROJ's aeqd is the same, but it moves whatever is within 0.6 mm of the origin onto it. */
static void project_by_geodesics(const plane *flat, double *positions, size_t count) {
    flat->geodesy->to_polar(flat->origin, positions, count);
    for (double *xy = positions; xy < positions + 2 * count; xy += 2) {
        double length = xy[0];
        heading_of(xy[1], xy);
        xy[0] *= length;
        xy[1] *= length;
    }
}

/* A geodesic takes longer than reading a point does. Around the origin the image is a smooth
 * function of the normal's parts toward east and north, which a short series matches. */
typedef struct shortcut {
    const plane *flat;
    normal up, east, north;
    double side; /* the series takes the parts over this */
    series fit;
} shortcut;

static double dot(const normal *a, const normal *b) {
    return a->v[0] * b->v[0] + a->v[1] * b->v[1] + a->v[2] * b->v[2];
}

static void image_of_parts(const void *data, const double uv[2], double xy[2]) {
    const shortcut *near = data;
    double east = uv[0] * near->side, north = uv[1] * near->side;
    double up = sqrt(1 - east * east - north * north);
    normal direction;
    for (size_t i = 0; i < 3; i++) {
        direction.v[i] = east * near->east.v[i] + north * near->north.v[i] + up * near->up.v[i];
    }
    position_of(direction, xy);
    project_by_geodesics(near->flat, xy, 1);
}

void plane_speed_up(plane *flat, double radius) {
    const double widest = 0.45; /* beyond which the series converges too slowly */
    if (flat->given) {
        return;
    }
    shortcut *near = allocate(1, sizeof *near);
    near->flat = flat;
    near->up = normal_at(flat->origin);
    near->east = normal_at((const double[]){flat->origin[0] + 90, 0});
    near->north = normal_at((const double[]){flat->origin[0], flat->origin[1] + 90});
    near->side = fmin(radius / LEAST_CURVATURE_RADIUS, widest);
    if (series_fit(&near->fit, image_of_parts, near, POSITION_ERROR / 5)) {
        flat->shortcut = near;
    } else {
        free(near);
    }
}

void plane_clear(plane *flat) {
    free(flat->definition);
    free(flat->shortcut);
}

static bool project_by_series(const shortcut *near, double xy[2]) {
    normal direction = normal_at(xy);
    const double uv[2] = {dot(&direction, &near->east) / near->side,
                          dot(&direction, &near->north) / near->side};
    bool inside = fabs(uv[0]) <= 1 && fabs(uv[1]) <= 1 && dot(&direction, &near->up) > 0;
    if (inside) {
        series_at(&near->fit, uv, xy);
    }
    return inside;
}

typedef struct projection {
    const plane *flat;
    double *xy;
} projection;

/* Geodesics are asked for in batches, as each call may have to go through Python. */
static void project_range(void *data, size_t begin, size_t end) {
    enum {
        BATCH = 256
    };
    const projection *job = data;
    const shortcut *near = job->flat->shortcut;
    while (begin < end) {
        double batch[2 * BATCH], *homes[BATCH];
        size_t count = 0;
        for (; begin < end && count < BATCH; begin++) {
            double *xy = job->xy + 2 * begin;
            if (!near || !project_by_series(near, xy)) {
                memcpy(batch + 2 * count, xy, 2 * sizeof *xy);
                homes[count++] = xy;
            }
        }
        project_by_geodesics(job->flat, batch, count);
        for (size_t i = 0; i < count; i++) {
            memcpy(homes[i], batch + 2 * i, 2 * sizeof *batch);
        }
    }
}

void plane_project(const plane *flat, double *positions, size_t count) {
    if (flat->given) {
        flat->geodesy->from_positions(flat->given, positions, count, flat->threads);
    } else {
        run_in_parallel(project_range, &(projection){flat, positions}, count, flat->threads);
    }
}

void plane_unproject(const plane *flat, double *xy, size_t count) {
    if (flat->given) {
        flat->geodesy->to_positions(flat->given, xy, count, flat->threads);
        return;
    }
    for (double *pair = xy; pair < xy + 2 * count; pair += 2) {
        geodesic way = {hypot(pair[0], pair[1]), atan2(pair[0], pair[1]) / DEGREE};
        (void)flat->geodesy->travel(flat->origin, way, pair);
    }
}

bool is_in_plane(const plane *flat, const located *set) {
    return flat->given && flat->geodesy->crs_equal(flat->given, set->system);
}

static kcl_points *kept_if(kcl_status status, kcl_points *points, const char *name) {
    if (status == KCL_OK) {
        return points;
    }
    complain("%s: %s", name,
             status == KCL_ERROR_NOT_FINITE ? "the --plane cannot hold all of this"
                                            : kcl_status_message(status));
    kcl_points_free(points);
    return NULL;
}

kcl_points *plane_points_at(const plane *flat, const double *positions, size_t count,
                            const char *name) {
    double *xy = memcpy(reallocate(NULL, count, 2 * sizeof *xy), positions, count * 2 * sizeof *xy);
    plane_project(flat, xy, count);
    kcl_points *points = require(kcl_points_new());
    kcl_status status = kcl_points_add_doubles(points, xy, xy + 1, count, 2);
    free(xy);
    return kept_if(status, points, name);
}

kcl_points *plane_points_of(const plane *flat, const located *set) {
    if (!is_in_plane(flat, set)) {
        return plane_points_at(flat, set->positions, set->count, set->name);
    }
    kcl_points *points = require(kcl_points_new());
    kcl_status status = KCL_OK;
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; status == KCL_OK && i < set->count; i++) {
        (void)kcl_points_get_mpq(set->points, i, x, y);
        status = kcl_points_add_mpq(points, x, y);
    }
    mpq_clears(x, y, NULL);
    return kept_if(status, points, set->name);
}
