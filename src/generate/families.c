/* Each random draw is a statement of its own, since C leaves the order of operands open. */
#include "families.h"

#include <math.h>

enum {
    FINE_BITS = 6,
    FINE = 1 << FINE_BITS,
    EXTREME_EXPONENT = 600
};

uint64_t random_next(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

int64_t random_between(uint64_t *state, int64_t low, int64_t high) {
    return low + (int64_t)(random_next(state) % (uint64_t)(high - low + 1));
}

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
    uint64_t constant = source->constant, step = random_next(&constant) % size;
    while (common_divisor(step, size) != 1) {
        step++;
    }
    uint64_t start = random_next(&constant) % size;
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
    const int64_t *direction = directions[random_next(&constant) % LENGTH_OF(directions)];
    int64_t along = random_between(&source->random, -2 * source->n, 2 * source->n);
    random_pair(&constant, -5, 5, xy);
    xy[0] += along * direction[0];
    xy[1] += along * direction[1];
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
    int64_t sign = choice & 2 ? -1 : 1, x = choice & 1 ? 0 : sign, y = choice & 1 ? sign : 0;
    for (size_t i = 0; i < factors; i++) {
        int64_t a = primes[i][0], b = choice >> (i + 2) & 1 ? -primes[i][1] : primes[i][1];
        int64_t turned = x * a - y * b;
        y = x * b + y * a;
        x = turned;
    }
    xy[0] = x;
    xy[1] = y;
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
    const int64_t *point = rim[random_next(&source->random) % LENGTH_OF(rim)];
    int64_t signs = random_between(&source->random, 0, 3);
    xy[0] = 10 * random_between(&source->random, 0, source->n / 4);
    xy[0] += signs & 1 ? -point[0] : point[0];
    xy[1] = signs & 2 ? -point[1] : point[1];
}

static const struct shape {
    const char *name, *description;
    void (*draw)(generator *source, int64_t xy[2]);
    int exponent; /* the drawn integers count this power of two */
} shapes[SHAPE_COUNT] = {
    {"uniform", "uniform in a square of side 1000", draw_uniform, -FINE_BITS},
    {"corridor", "uniform along 100000 of the x-axis, with sigma 80 across", draw_corridor,
     -FINE_BITS},
    {"disk", "uniform in a disk of radius 1000", draw_disk, -FINE_BITS},
    {"clusters", "five clusters near a slanted line", draw_clusters, -FINE_BITS},
    {"lattice", "distinct points of a square grid", draw_lattice, 0},
    {"repeated", "about sqrt(N) places, each many times", draw_repeated, 0},
    {"collinear", "integer points of one line, often vertical", draw_collinear, 0},
    {"mirrored", "symmetric about both axes", draw_mirrored, 0},
    {"cocircular", "integer points of one circle", draw_cocircular, 0},
    {"tangent", "on a row of touching circles of radius 5", draw_tangent, 0},
};

typedef enum variant {
    PLAIN,
    FAR,
    NUDGED,
    TINY,
    HUGE_SCALE
} variant;

static const struct {
    const char *name, *description;
} variants[VARIANT_COUNT] = {
    [PLAIN] = {"", ""},
    [FAR] = {"far", "moved by 2^32 along both axes"},
    [NUDGED] = {"nudged", "each nonzero coordinate moved by one ulp"},
    [TINY] = {"tiny", "times 2^-600, where squares underflow"},
    [HUGE_SCALE] = {"huge", "times 2^600, where squares overflow"},
};

/* A variant's name alone stands for that variant of the lattice. */
enum {
    USUAL_SHAPE = 4
};

family_name name_of_family(size_t family) {
    family_name name;
    (void)snprintf(name.text, sizeof name.text, "%s%s%s", shapes[family % SHAPE_COUNT].name,
                   family < SHAPE_COUNT ? "" : "-", variants[family / SHAPE_COUNT].name);
    return name;
}

bool find_family(const char *name, size_t *family) {
    family_name names[FAMILY_COUNT];
    suggestion nearest = {.word = span_of(name)};
    for (*family = 0; *family < FAMILY_COUNT; ++*family) {
        names[*family] = name_of_family(*family);
        suggestion_consider(&nearest, span_of(names[*family].text));
        if (nearest.distance == 0) {
            return true;
        }
    }
    for (size_t i = FAR; i < VARIANT_COUNT; i++) {
        *family = i * SHAPE_COUNT + USUAL_SHAPE;
        suggestion_consider(&nearest, span_of(variants[i].name));
        if (nearest.distance == 0) {
            return true;
        }
    }
    return complain("unknown family '%s'; did you mean '%s'? 'kcline generate --list' has them all",
                    name, nearest.best.begin);
}

void list_families(FILE *out) {
    for (size_t i = 0; i < SHAPE_COUNT; i++) {
        (void)fprintf(out, "%-18s %s\n", shapes[i].name, shapes[i].description);
    }
    for (size_t i = SHAPE_COUNT; i < FAMILY_COUNT; i++) {
        (void)fprintf(out, "%-18s %s, %s\n", name_of_family(i).text, shapes[i % SHAPE_COUNT].name,
                      variants[i / SHAPE_COUNT].description);
    }
    for (size_t i = FAR; i < VARIANT_COUNT; i++) {
        (void)fprintf(out, "%-18s short for %s\n", variants[i].name,
                      name_of_family(i * SHAPE_COUNT + USUAL_SHAPE).text);
    }
}

generator start_family(size_t family, uint64_t n, uint64_t seed) {
    generator source = {.family = family, .n = (int64_t)n};
    source.constant = random_next(&seed);
    source.random = random_next(&seed);
    return source;
}

void next_point(generator *source, double xy[2]) {
    const struct shape *shape = &shapes[source->family % SHAPE_COUNT];
    variant kind = (variant)(source->family / SHAPE_COUNT);
    int64_t whole[2];
    shape->draw(source, whole);
    /* Nudges have a stream of their own, so a nudged family is its plain one, moved. */
    uint64_t nudges = ~source->constant + (uint64_t)source->index++;
    int scale = kind == HUGE_SCALE ? EXTREME_EXPONENT : kind == TINY ? -EXTREME_EXPONENT : 0;
    for (size_t axis = 0; axis < 2; axis++) {
        xy[axis] = ldexp((double)whole[axis], shape->exponent + scale);
        if (kind == FAR) {
            xy[axis] += 0x1p32;
        }
        if (kind == NUDGED && whole[axis] != 0) {
            xy[axis] = nextafter(xy[axis], random_next(&nudges) & 1 ? INFINITY : -INFINITY);
        }
    }
}
