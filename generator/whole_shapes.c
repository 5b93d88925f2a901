#include "generator/whole_shapes.h"

#include <math.h>
#include <stddef.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))

enum {
    FINE_BITS = 6,
    FINE = 1 << FINE_BITS
};

/* Twelve uniform draws of width sigma add up to nearly a Gaussian of that deviation. */
static int64_t random_bell(uint64_t *state, int64_t sigma) {
    int64_t sum = 0;
    for (int i = 0; i < 12; i++) {
        sum += random_between(state, -sigma / 2, sigma / 2);
    }
    return sum;
}

static void random_pair(uint64_t *state, int64_t low, int64_t high, int64_t xy[2]) {
    xy[0] = random_between(state, low, high);
    xy[1] = random_between(state, low, high);
}

static int64_t root_above(int64_t n) {
    int64_t root = (int64_t)sqrt((double)n);
    return root + (root * root < n);
}

static uint64_t common_divisor(uint64_t a, uint64_t b) {
    return b ? common_divisor(b, a % b) : a;
}

/* The current point's place in a seeded order of `size` places, at most 2^32. */
static int64_t shuffled_index(const generator *source, uint64_t size) {
    uint64_t constant = source->constant, step = kcl_splitmix(&constant) % size;
    while (common_divisor(step, size) != 1) {
        step++;
    }
    uint64_t start = kcl_splitmix(&constant) % size;
    return (int64_t)((start + step * ((uint64_t)source->index % size)) % size);
}

static void draw_corridor(generator *source, int64_t xy[2]) {
    xy[0] = random_between(&source->random, 0, 100000 * FINE);
    xy[1] = random_bell(&source->random, 80 * FINE);
}

static void draw_uniform(generator *source, int64_t xy[2]) {
    random_pair(&source->random, 0, 1000 * FINE, xy);
}

static void draw_disk(generator *source, int64_t xy[2]) {
    const int64_t radius = 1000 * FINE;
    do {
        random_pair(&source->random, -radius, radius, xy);
    } while (xy[0] * xy[0] + xy[1] * xy[1] > radius * radius);
}

static void draw_clusters(generator *source, int64_t xy[2]) {
    int64_t cluster = random_between(&source->random, 0, 4);
    uint64_t site = source->constant + (uint64_t)cluster;
    random_pair(&site, -50 * FINE, 50 * FINE, xy);
    xy[0] += cluster * 200 * FINE + random_bell(&source->random, 25 * FINE);
    xy[1] += cluster * 60 * FINE + random_bell(&source->random, 25 * FINE);
}

static void draw_lattice(generator *source, int64_t xy[2]) {
    /* A few points get room to differ from seed to seed. */
    int64_t side = root_above(source->n) + (source->n < 16 ? (int64_t)(source->constant % 3) : 0);
    int64_t site = shuffled_index(source, (uint64_t)(side * side));
    xy[0] = site % side;
    xy[1] = site / side;
}

static void draw_collinear(generator *source, int64_t xy[2]) {
    static const int64_t directions[][2] = {{0, 1}, {1, 0}, {1, 1}, {0, 1}, {3, -4}, {1, 2}};
    uint64_t constant = source->constant;
    const int64_t *direction = directions[kcl_splitmix(&constant) % LENGTH_OF(directions)];
    int64_t along = random_between(&source->random, -2 * source->n, 2 * source->n);
    random_pair(&constant, -5, 5, xy);
    xy[0] += along * direction[0];
    xy[1] += along * direction[1];
}

static void gaussian_multiply(int64_t xy[2], int64_t real, int64_t imaginary) {
    const int64_t x = xy[0] * real - xy[1] * imaginary;
    xy[1] = xy[0] * imaginary + xy[1] * real;
    xy[0] = x;
}

void turn_on_circle(int64_t xy[2], unsigned factor, int64_t turn) {
    static const int64_t triples[PYTHAGOREAN_FACTORS][3] = {
        {3, 4, 5},   {5, 12, 13},  {8, 15, 17},  {20, 21, 29}, {12, 35, 37},
        {9, 40, 41}, {28, 45, 53}, {11, 60, 61}, {48, 55, 73}, {39, 80, 89}};
    gaussian_multiply(xy, triples[factor][turn ? 0 : 2], turn * triples[factor][1]);
}

/* Products of Gaussian primes have one norm, whichever of them are conjugated. */
static void draw_cocircular(generator *source, int64_t xy[2]) {
    static const int64_t primes[][2] = {{2, 1},  {3, 2}, {4, 1},  {5, 2}, {6, 1}, {5, 4},
                                        {7, 2},  {6, 5}, {8, 3},  {8, 5}, {9, 4}, {10, 1},
                                        {10, 3}, {8, 7}, {11, 4}, {10, 7}};
    size_t factors = 2;
    while (factors < LENGTH_OF(primes) && INT64_C(4) << factors < source->n) {
        factors++;
    }
    int64_t choice = shuffled_index(source, UINT64_C(4) << factors);
    int64_t sign = choice & 2 ? -1 : 1;
    xy[0] = choice & 1 ? 0 : sign;
    xy[1] = choice & 1 ? sign : 0;
    for (size_t i = 0; i < factors; i++) {
        gaussian_multiply(xy, primes[i][0], choice >> (i + 2) & 1 ? -primes[i][1] : primes[i][1]);
    }
}

static void draw_mirrored(generator *source, int64_t xy[2]) {
    uint64_t site = source->constant + (uint64_t)(source->index / 4);
    random_pair(&site, 1, 8 + source->n, xy);
    xy[0] *= source->index & 2 ? -1 : 1;
    xy[1] *= source->index & 1 ? -1 : 1;
}

static void draw_repeated(generator *source, int64_t xy[2]) {
    int64_t sites = root_above(source->n);
    uint64_t site = source->constant + (uint64_t)random_between(&source->random, 1, sites);
    random_pair(&site, -4 * sites, 4 * sites, xy);
}

static void draw_tangent(generator *source, int64_t xy[2]) {
    static const int64_t rim[][2] = {{5, 0}, {0, 5}, {5, 0}, {0, 5}, {3, 4}, {4, 3}};
    const int64_t *point = rim[kcl_splitmix(&source->random) % LENGTH_OF(rim)];
    int64_t signs = random_between(&source->random, 0, 3);
    xy[0] = 10 * random_between(&source->random, 0, source->n / 4);
    xy[0] += signs & 1 ? -point[0] : point[0];
    xy[1] = signs & 2 ? -point[1] : point[1];
}

static void draw_rows(generator *source, int64_t xy[2]) {
    xy[0] = source->index / 2;
    xy[1] = source->index % 2 ? 3 : -3;
}

static void draw_parabola(generator *source, int64_t xy[2]) {
    const int64_t along = 2 * source->index - source->n;
    xy[0] = along * source->n;
    xy[1] = along * along;
}

static void draw_equal(generator *source, int64_t xy[2]) {
    uint64_t constant = source->constant;
    random_pair(&constant, -9, 9, xy);
}

const whole_shape whole_shapes[SHAPE_COUNT] = {
    [SHAPE_UNIFORM] = {"uniform", "uniform in a square of side 1000", draw_uniform, -FINE_BITS},
    [SHAPE_CORRIDOR] = {"corridor", "uniform along 100000 of the x-axis, with sigma 80 across",
                        draw_corridor, -FINE_BITS},
    [SHAPE_DISK] = {"disk", "uniform in a disk of radius 1000", draw_disk, -FINE_BITS},
    [SHAPE_CLUSTERS] = {"clusters", "five clusters near a slanted line", draw_clusters, -FINE_BITS},
    [SHAPE_LATTICE] = {"lattice", "distinct points of a square grid", draw_lattice, 0},
    [SHAPE_REPEATED] = {"repeated", "about sqrt(N) places, each many times", draw_repeated, 0},
    [SHAPE_COLLINEAR] = {"collinear", "integer points of one line, often vertical", draw_collinear,
                         0},
    [SHAPE_MIRRORED] = {"mirrored", "symmetric about both axes", draw_mirrored, 0},
    [SHAPE_COCIRCULAR] = {"cocircular", "integer points of one circle", draw_cocircular, 0},
    [SHAPE_TANGENT] = {"tangent", "on a row of touching circles of radius 5", draw_tangent, 0},
    [SHAPE_ROWS] = {"rows", "two evenly spaced rows, 6 apart", draw_rows, 0},
    [SHAPE_PARABOLA] = {"parabola", "in convex position", draw_parabola, 0},
    [SHAPE_EQUAL] = {"equal", "one place, N times", draw_equal, 0},
};

generator start_shape(shape_id shape, uint64_t n, uint64_t seed) {
    generator source = {.shape = shape, .n = (int64_t)n};
    source.constant = kcl_splitmix(&seed);
    source.random = kcl_splitmix(&seed);
    return source;
}

void next_whole_point(generator *source, int64_t xy[2]) {
    whole_shapes[source->shape].draw(source, xy);
    source->index++;
}
