#include "families.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "generator/random.h"
#include "measure.h"

/* A quarter of the points on each of two parallel diagonals, and the rest far along the x-axis.
 * Under L1 with k = n, about n^2 candidates have the least radius. */
static point shape_ladder(size_t index, size_t count, __attribute__((unused)) uint64_t *random) {
    const size_t rungs = (count + 3) / 4;
    const size_t rung = index / 2;
    if (rung >= rungs) {
        return (point){6 * (double)rungs * (double)(index - 2 * rungs + 1), 0};
    }
    const double x = (double)(rung + 1 - index % 2);
    const double y = (double)(index % 2 * rungs);
    return (point){x + y, y - x};
}

const family families[] = {
    {"corridor", "length 100,000, sigma 80", shape_corridor, true, false},
    {"thin", "length 100,000, sigma 0.5", shape_thin, true, false},
    {"wire", "length 100,000, sigma 1% of the mean spacing", shape_wire, true, false},
    {"disk", "filling a disk", shape_disk, false, false},
    {"lattice", "a square lattice", shape_lattice, false, false},
    {"circle", "on one circle, rounded", shape_circle, false, false},
    {"cocircular", "on one circle, exactly", shape_cocircular, false, false},
    {"line", "on one line, rounded", shape_line, false, false},
    {"collinear", "on one line, exactly", shape_collinear, false, false},
    {"level", "on one horizontal line", shape_level, false, false},
    {"rows", "two parallel rows", shape_rows, false, false},
    {"rails", "two parallel rows, turned and rounded", shape_rows, true, false},
    {"ladder", "two slanted rows, and far points on the x-axis", shape_ladder, false, false},
    {"polygon", "a regular polygon", shape_polygon, false, false},
    {"clusters", "ten equal clusters", shape_clusters, false, false},
    {"equal", "all points equal", shape_equal, false, false},
    {"exponential", "spaced exponentially, from 2^-500 to 2^500", shape_exponential, false, false},
    {"digits", "the corridor with 40-digit coordinates", shape_corridor, true, true},
    {"roadside", "along the winding route, sigma 80", shape_roadside, false, false},
    {NULL, NULL, NULL, false, false}};

const family *family_named(const char *name) {
    for (const family *candidate = families; candidate->name; candidate++) {
        if (strcmp(candidate->name, name) == 0) {
            return candidate;
        }
    }
    die("unknown family", name);
}

point *family_points(const family *source, size_t count, bool turned) {
    point *points = allocate(count, sizeof *points);
    uint64_t random = 1;
    for (size_t i = 0; i < count; i++) {
        const point p = source->make(i, count, &random);
        const size_t place = kcl_splitmix(&random) % (i + 1);
        points[i] = points[place];
        points[place] = turned ? (point){0.8 * p.x - 0.6 * p.y, 0.6 * p.x + 0.8 * p.y} : p;
    }
    return points;
}

static kcl_status add_long_digits(kcl_points *set, point p) {
    char x[64];
    char y[64];
    const int x_length = snprintf(x, sizeof x, "%.39e", p.x);
    const int y_length = snprintf(y, sizeof y, "%.39e", p.y);
    /* A last digit that no double has. */
    strchr(x, 'e')[-1] = '7';
    strchr(y, 'e')[-1] = '3';
    return kcl_points_add_text(set, x, (size_t)x_length, y, (size_t)y_length);
}

kcl_points *family_point_set(const family *source, size_t count, bool turned) {
    point *points = family_points(source, count, turned);
    kcl_points *set = kcl_points_new();
    if (!source->long_digits) {
        require(kcl_points_add_doubles(set, &points->x, &points->y, count, 2));
    }
    for (size_t i = 0; source->long_digits && i < count; i++) {
        require(add_long_digits(set, points[i]));
    }
    free(points);
    return set;
}
