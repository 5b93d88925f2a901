#include "outline.h"

#include "../support/numbers.h"

#include <stdlib.h>

enum {
    CORNERS = 128,
    MOST_HALVINGS = 16,
    LINE_STEP = 1000, /* metres */
    MOST_STEPS = 50000
};

/* A polygon of CORNERS falls 0.03% short of its circle. The centimetre is for rounding. */
static const double WIDENING = 6e-4, LEAST_WIDENING = 0.01;

static void add_position(outline *shape, double longitude, double latitude) {
    if (shape->count == shape->capacity) {
        shape->capacity = 2 * shape->capacity + 256;
        shape->positions = reallocate(shape->positions, shape->capacity, 2 * sizeof(double));
    }
    shape->positions[2 * shape->count] = longitude;
    shape->positions[2 * shape->count++ + 1] = latitude;
}

/* Drops the piece if it has fewer positions than `least`. */
static void end_piece(outline *shape, size_t least) {
    size_t start = shape->pieces ? shape->ends[shape->pieces - 1] : 0;
    if (shape->count - start < least) {
        shape->count = start;
        return;
    }
    shape->ends = reallocate(shape->ends, shape->pieces + 1, sizeof *shape->ends);
    shape->ends[shape->pieces++] = shape->count;
}

static double latitude_at(const double a[2], const double b[2], double longitude) {
    return a[1] + (b[1] - a[1]) * (longitude - a[0]) / (b[0] - a[0]);
}

void outline_line(outline *shape, const double *positions, size_t count) {
    for (const double *at = positions; at < positions + 2 * count; at += 2) {
        if (at > positions && fabs(at[0] - at[-2]) > 180) {
            double side = copysign(180, at[-2]);
            const double beyond[2] = {at[0] + 2 * side, at[1]};
            double latitude = at[-2] == side ? at[-1] : latitude_at(at - 2, beyond, side);
            if (at[-2] != side) {
                add_position(shape, side, latitude);
            }
            end_piece(shape, 2);
            if (at[0] != -side || at[1] != latitude) {
                add_position(shape, -side, latitude);
            }
        }
        add_position(shape, at[0], at[1]);
    }
    end_piece(shape, 2);
}

void outline_plane_segment(outline *shape, const plane *flat, const double from[2],
                           const double to[2]) {
    double length = hypot(to[0] - from[0], to[1] - from[1]);
    size_t steps = (size_t)fmin(ceil(length / LINE_STEP), MOST_STEPS), kept = 0;
    double *xy = allocate(steps + 1, 2 * sizeof *xy);
    for (size_t i = 0; steps > 0 && i <= steps; i++) {
        double *at = xy + 2 * kept;
        for (size_t axis = 0; axis < 2; axis++) {
            at[axis] = from[axis] + (to[axis] - from[axis]) * (double)i / (double)steps;
        }
        plane_unproject(flat, at, 1);
        kept += isfinite(at[0] + at[1]) != 0;
    }
    outline_line(shape, xy, kept);
    free(xy);
}

/* ---- Disks ---- */

/* A disk on the ground, or else a ball in the plane. */
typedef struct ball {
    const geodesy_module *geodesy;
    const plane *flat; /* NULL on the ground */
    double center[2];  /* a position, or in the plane */
    double p, radius, widening;
    outline ring; /* whose longitudes run on past 180 */
} ball;

static void rim_at(const ball *disk, double azimuth, double position[2]) {
    double radius = disk->radius + disk->widening;
    if (!disk->flat) {
        (void)disk->geodesy->travel(disk->center, (geodesic){radius, azimuth}, position);
        return;
    }
    double east = sin(azimuth * DEGREE), north = cos(azimuth * DEGREE);
    position[0] = disk->center[0] + radius * east / lp_norm(east, north, disk->p);
    position[1] = disk->center[1] + radius * north / lp_norm(east, north, disk->p);
    plane_unproject(disk->flat, position, 1);
}

static double distance_from_center(const ball *disk, double position[2]) {
    if (!disk->flat) {
        return disk->geodesy->between(disk->center, position).length;
    }
    plane_project(disk->flat, position, 1);
    return lp_norm(position[0] - disk->center[0], position[1] - disk->center[1], disk->p);
}

/* Adds the corners after the last, up to the one at the azimuth `to`. Toward a pole, an edge that
 * is straight in degrees bends on the ground, so it is halved until its middle is near the rim. */
static void trace_arc(ball *disk, double from, double to, int halvings) {
    const double *last = disk->ring.positions + 2 * (disk->ring.count - 1);
    double next[2];
    rim_at(disk, to, next);
    next[0] = last[0] + remainder(next[0] - last[0], 360);
    double middle[2] = {remainder((last[0] + next[0]) / 2, 360), (last[1] + next[1]) / 2};
    double excess = (distance_from_center(disk, middle) - disk->radius) / disk->widening;
    if (!isfinite(excess)) {
        return;
    }
    if (halvings < MOST_HALVINGS &&
        (excess < 0.4 || excess > 1.5 || fabs(next[0] - last[0]) > 10)) {
        trace_arc(disk, from, (from + to) / 2, halvings + 1);
        trace_arc(disk, (from + to) / 2, to, halvings + 1);
    } else {
        add_position(&disk->ring, next[0], next[1]);
    }
}

/* A corner that would be printed on the antimeridian must be on it, or the ring touches itself. */
static double snapped(double longitude) {
    return fabs(fabs(longitude) - 180) < 1e-9 ? copysign(180, longitude) : longitude;
}

/* Adds the part of the closed ring that lies between -180 and 180 when it is moved by `shift`. No
 * meridian meets the ring more than twice, so that part is in one piece. */
static void add_clipped(outline *shape, const outline *ring, double shift) {
    size_t start = shape->count;
    bool has_area = false;
    for (size_t i = 0; i + 1 < ring->count; i++) {
        const double *at = ring->positions + 2 * i;
        const double a[2] = {snapped(at[0] + shift), at[1]}, b[2] = {snapped(at[2] + shift), at[3]};
        if (fabs(a[0]) <= 180) {
            add_position(shape, a[0], a[1]);
            has_area = has_area || fabs(a[0]) < 180;
        }
        double first = a[0] < b[0] ? -180 : 180;
        for (int side = 0; side < 2; side++) {
            double edge = side ? -first : first;
            if ((a[0] - edge) * (b[0] - edge) < 0) {
                add_position(shape, edge, latitude_at(a, b, edge));
            }
        }
    }
    if (has_area) {
        add_position(shape, shape->positions[2 * start], shape->positions[2 * start + 1]);
    }
    end_piece(shape, has_area ? 4 : SIZE_MAX);
}

/* A ring around a pole gains 360 degrees. Five laps of it, closed along the pole's edge of the
 * map, span the whole map. */
static void add_polar(outline *shape, const outline *ring, double gain) {
    outline laps = {0};
    for (int lap = -2; lap <= 2; lap++) {
        for (size_t i = 0; i + 1 < ring->count; i++) {
            add_position(&laps, ring->positions[2 * i] + lap * gain, ring->positions[2 * i + 1]);
        }
    }
    double pole = copysign(90, gain);
    add_position(&laps, laps.positions[2 * laps.count - 2], pole);
    add_position(&laps, laps.positions[0], pole);
    add_position(&laps, laps.positions[0], laps.positions[1]);
    add_clipped(shape, &laps, 0);
    outline_clear(&laps);
}

static void add_ball(outline *shape, ball disk) {
    static const double world[] = {-180, -90, 180, -90, 180, 90, -180, 90, -180, -90};
    disk.widening = disk.radius * WIDENING + LEAST_WIDENING;
    double start[2] = {NAN, NAN};
    if (disk.radius <= WIDEST_DISK) {
        rim_at(&disk, 360, start);
    }
    if (!isfinite(start[0] + start[1])) {
        for (size_t i = 0; i < LENGTH_OF(world); i += 2) {
            add_position(shape, world[i], world[i + 1]);
        }
        end_piece(shape, 4);
        return;
    }
    add_position(&disk.ring, start[0], start[1]);
    for (int corner = CORNERS; corner > 0; corner--) {
        trace_arc(&disk, 360.0 * corner / CORNERS, 360.0 * (corner - 1) / CORNERS, 0);
    }
    double gain = 360 * round((disk.ring.positions[2 * disk.ring.count - 2] - start[0]) / 360);
    if (gain != 0) {
        add_polar(shape, &disk.ring, gain);
    }
    for (int lap = -1; gain == 0 && lap <= 1; lap++) {
        add_clipped(shape, &disk.ring, 360.0 * lap);
    }
    outline_clear(&disk.ring);
}

void outline_disk(outline *shape, const geodesy_module *geodesy, const double center[2],
                  double radius) {
    add_ball(shape, (ball){.geodesy = geodesy, .center = {center[0], center[1]}, .radius = radius});
}

void outline_ball(outline *shape, const plane *flat, const double center[2], double radius,
                  double p) {
    ball disk = {.flat = flat, .center = {center[0], center[1]}, .p = p, .radius = radius};
    plane_project(flat, disk.center, 1);
    add_ball(shape, disk);
}

void outline_clear(outline *shape) {
    free(shape->positions);
    free(shape->ends);
}
