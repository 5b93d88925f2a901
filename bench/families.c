#include "families.h"

#include <math.h>
#include <string.h>

#include "measure.h"
#include "tap.h"

static double uniform(uint64_t *random) {
    return 0x1p-53 * (double)(tap_random(random) >> 11);
}

static point polar(double radius, double turns) {
    return (point){radius * cos(2 * M_PI * turns), radius * sin(2 * M_PI * turns)};
}

static point along_corridor(double sigma, uint64_t *random) {
    const double x = 100000 * uniform(random);
    const double size = sqrt(-2 * log(1 - uniform(random)));
    return (point){x, sigma * size * cos(2 * M_PI * uniform(random))};
}

#define FAMILY(name)                                                                               \
    static point name(__attribute__((unused)) size_t index, __attribute__((unused)) size_t count,  \
                      __attribute__((unused)) uint64_t *random)

FAMILY(corridor) {
    return along_corridor(80, random);
}

FAMILY(thin) {
    return along_corridor(0.5, random);
}

FAMILY(wire) {
    return along_corridor(1000 / (double)count, random);
}

FAMILY(disk) {
    const double radius = 50000 * sqrt(uniform(random));
    return polar(radius, uniform(random));
}

FAMILY(lattice) {
    const size_t side = (size_t)ceil(sqrt((double)count));
    const size_t row = index / side;
    return (point){(double)(index % side), (double)row - floor((double)side / 2)};
}

FAMILY(circle) {
    return polar(50000, uniform(random));
}

/* Each factor is a Gaussian integer whose modulus is a fixed prime; their product is below 2^53. */
FAMILY(cocircular) {
    static const int64_t legs[][3] = {{3, 4, 5},    {5, 12, 13}, {8, 15, 17},  {20, 21, 29},
                                      {12, 35, 37}, {9, 40, 41}, {28, 45, 53}, {11, 60, 61},
                                      {48, 55, 73}, {39, 80, 89}};
    static const int64_t units[][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    int64_t x = units[index % 4][0];
    int64_t y = units[index % 4][1];
    for (size_t i = 0; i < sizeof legs / sizeof *legs; i++) {
        const int64_t turn = tap_between(random, -1, 1);
        const int64_t a = turn ? legs[i][0] : legs[i][2];
        const int64_t b = turn * legs[i][1];
        const int64_t next_x = x * a - y * b;
        y = x * b + y * a;
        x = next_x;
    }
    return (point){(double)x, (double)y};
}

FAMILY(line) {
    const double along = 100000 * uniform(random);
    return (point){along, 0.3 * along + 0.1};
}

FAMILY(collinear) {
    const double along = 0x1p-32 * (double)(tap_random(random) >> 16);
    return (point){3 * along, along + 1};
}

FAMILY(level) {
    return (point){100000 * uniform(random), 0.7};
}

FAMILY(rows) {
    return (point){floor((double)index / 2), index % 2 ? 3 : -3};
}

FAMILY(polygon) {
    return polar(50000, (double)index / (double)count);
}

FAMILY(clusters) {
    uint64_t member = index / 10;
    const double radius = 1000 * sqrt(uniform(&member));
    const point offset = polar(radius, uniform(&member));
    return (point){10000 * (double)(index % 10) + round(1024 * offset.x) / 1024, offset.y};
}

FAMILY(equal) {
    return (point){0.1, 0.7};
}

FAMILY(exponential) {
    const double x = exp2(1000 * (double)index / (double)count - 500);
    return (point){x, x * (uniform(random) - 0.5) / 1000};
}

const family families[] = {
    {"corridor", "length 100,000, sigma 80", corridor, true, false},
    {"thin", "length 100,000, sigma 0.5", thin, true, false},
    {"wire", "length 100,000, sigma 1% of the mean spacing", wire, true, false},
    {"disk", "filling a disk", disk, false, false},
    {"lattice", "a square lattice", lattice, false, false},
    {"circle", "on one circle, rounded", circle, false, false},
    {"cocircular", "on one circle, exactly", cocircular, false, false},
    {"line", "on one line, rounded", line, false, false},
    {"collinear", "on one line, exactly", collinear, false, false},
    {"level", "on one horizontal line", level, false, false},
    {"rows", "two parallel rows", rows, false, false},
    {"rails", "two parallel rows, turned and rounded", rows, true, false},
    {"polygon", "a regular polygon", polygon, false, false},
    {"clusters", "ten equal clusters", clusters, false, false},
    {"equal", "all points equal", equal, false, false},
    {"exponential", "spaced exponentially, from 2^-500 to 2^500", exponential, false, false},
    {"digits", "the corridor with 40-digit coordinates", corridor, true, true},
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
        const size_t place = tap_random(&random) % (i + 1);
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
