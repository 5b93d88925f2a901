#include "generator/double_shapes.h"

#include <math.h>

#include "generator/whole_shapes.h"

static point polar(double radius, double turns) {
    return (point){radius * cos(2 * M_PI * turns), radius * sin(2 * M_PI * turns)};
}

static point along_corridor(double sigma, uint64_t *random) {
    const double x = 100000 * random_fraction(random);
    const double size = sqrt(-2 * log(1 - random_fraction(random)));
    return (point){x, sigma * size * cos(2 * M_PI * random_fraction(random))};
}

point winding_curve(double t) {
    return (point){500000 * t + 900 * sin(1100 * t),
                   40000 * sin(9 * t) + 5000 * sin(130 * t) + 900 * cos(700 * t)};
}

#define SHAPE(name)                                                                                \
    point shape_##name(__attribute__((unused)) size_t index, __attribute__((unused)) size_t count, \
                       __attribute__((unused)) uint64_t *random)

SHAPE(corridor) {
    return along_corridor(80, random);
}

SHAPE(thin) {
    return along_corridor(0.5, random);
}

SHAPE(wire) {
    return along_corridor(1000 / (double)count, random);
}

SHAPE(disk) {
    const double radius = 50000 * sqrt(random_fraction(random));
    return polar(radius, random_fraction(random));
}

SHAPE(lattice) {
    const size_t side = (size_t)ceil(sqrt((double)count));
    const size_t row = index / side;
    return (point){(double)(index % side), (double)row - floor((double)side / 2)};
}

SHAPE(circle) {
    return polar(50000, random_fraction(random));
}

SHAPE(cocircular) {
    static const int64_t units[][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    int64_t xy[2] = {units[index % 4][0], units[index % 4][1]};
    for (unsigned factor = 0; factor < PYTHAGOREAN_FACTORS; factor++) {
        turn_on_circle(xy, factor, random_between(random, -1, 1));
    }
    return (point){(double)xy[0], (double)xy[1]};
}

SHAPE(line) {
    const double along = 100000 * random_fraction(random);
    return (point){along, 0.3 * along + 0.1};
}

SHAPE(collinear) {
    const double along = 0x1p-32 * (double)(kcl_splitmix(random) >> 16);
    return (point){3 * along, along + 1};
}

SHAPE(level) {
    return (point){100000 * random_fraction(random), 0.7};
}

SHAPE(rows) {
    generator source = {.shape = SHAPE_ROWS, .index = (int64_t)index};
    int64_t xy[2];
    next_whole_point(&source, xy);
    return (point){(double)xy[0], (double)xy[1]};
}

SHAPE(polygon) {
    return polar(50000, (double)index / (double)count);
}

SHAPE(clusters) {
    uint64_t member = index / 10;
    const double radius = 1000 * sqrt(random_fraction(&member));
    const point offset = polar(radius, random_fraction(&member));
    return (point){10000 * (double)(index % 10) + round(1024 * offset.x) / 1024, offset.y};
}

SHAPE(equal) {
    return (point){0.1, 0.7};
}

SHAPE(exponential) {
    const double x = exp2(1000 * (double)index / (double)count - 500);
    return (point){x, x * (random_fraction(random) - 0.5) / 1000};
}

SHAPE(roadside) {
    const point on_road = winding_curve(random_fraction(random));
    const double size = sqrt(-2 * log(1 - random_fraction(random)));
    const point offset = polar(80 * size, random_fraction(random));
    return (point){on_road.x + offset.x, on_road.y + offset.y};
}
