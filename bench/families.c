#include "families.h"

#include <math.h>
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

/* Turned by 0.7 radians, and if `far` moved to where projected coordinates lie. */
static point beside_a_road(double along, double across, bool far) {
    const point p = {along * cos(0.7) - across * sin(0.7), along * sin(0.7) + across * cos(0.7)};
    return far ? (point){p.x + 300000, p.y + 4000000} : p;
}

static point in_hundredths(point p) {
    return (point){round(100 * p.x) / 100, round(100 * p.y) / 100};
}

static point shape_lamps(size_t index, __attribute__((unused)) size_t count,
                         __attribute__((unused)) uint64_t *random) {
    const size_t column = index / 2;
    return beside_a_road(25 * (double)column, 9 * (double)(index % 2), false);
}

static point shape_poles(size_t index, __attribute__((unused)) size_t count,
                         __attribute__((unused)) uint64_t *random) {
    return beside_a_road(25 * (double)index, 0, true);
}

static point shape_stakes(size_t index, __attribute__((unused)) size_t count,
                          __attribute__((unused)) uint64_t *random) {
    return (point){300000 + 3 * (double)index, 4000000 + 4 * (double)index};
}

/* The corridor is 100,000 long, with sigma 80. */
static point shape_road(size_t index, size_t count, uint64_t *random) {
    const point p = shape_corridor(index, count, random);
    return in_hundredths(beside_a_road(10 * p.x, p.y / 16, true));
}

static point shape_verge(__attribute__((unused)) size_t index, __attribute__((unused)) size_t count,
                         uint64_t *random) {
    const double along = 1e6 * random_fraction(random);
    return in_hundredths(beside_a_road(along, 40 * random_fraction(random) - 20, true));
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
    {"lamps", "two rows 9 apart, a point every 25, turned and rounded", shape_lamps, false, false},
    {"poles", "one such row, far from the origin", shape_poles, false, false},
    {"stakes", "one row of whole points, along (3, 4)", shape_stakes, false, false},
    {"road", "length 1,000,000, sigma 5, in hundredths", shape_road, false, false},
    {"verge", "the same, uniform within 20 of the middle", shape_verge, false, false},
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
