#include "generator/route_shapes.h"

#include <math.h>

#include "generator/random.h"

enum {
    SIDE = 1000
};

/* In [0, 1). The same key gives the same draw, which is how a route returns to a place. */
static double keyed(uint64_t seed, size_t key) {
    uint64_t state = kcl_splitmix(&seed) + KCL_GOLDEN_GAMMA * key;
    return random_fraction(&state);
}

/* From 0 at the first index to 1 at the last. */
static double progress(size_t index, size_t count) {
    return count > 1 ? (double)index / (double)(count - 1) : 0;
}

static point around_middle(double radius, double turns) {
    return (point){SIDE * (0.5 + radius * cos(2 * M_PI * turns)),
                   SIDE * (0.5 + radius * sin(2 * M_PI * turns))};
}

static route_vertex hairpins(size_t index, size_t count, uint64_t seed) {
    const size_t bend = (index + 1) / 2;
    const double inset = keyed(seed, bend) / 10;
    const point at = {SIDE * (bend % 2 ? 1 - inset : inset),
                      SIDE * progress(index / 2, (count + 1) / 2)};
    return (route_vertex){at, index == 0};
}

static route_vertex ring(size_t index, size_t count, uint64_t seed) {
    const size_t place = index + 1 == count ? 0 : index;
    return (route_vertex){around_middle(0.4 + keyed(seed, place) / 10, progress(place, count)),
                          index == 0};
}

static route_vertex spiral(size_t index, size_t count, uint64_t seed) {
    const double t = progress(index, count);
    return (route_vertex){around_middle(t / 2, keyed(seed, 0) + t * sqrt((double)count) / 2),
                          index == 0};
}

static route_vertex crossings(size_t index, size_t count, uint64_t seed) {
    (void)count;
    return (route_vertex){{SIDE * keyed(seed, 2 * index), SIDE * keyed(seed, 2 * index + 1)},
                          index == 0};
}

static route_vertex retraced(size_t index, size_t count, uint64_t seed) {
    static const size_t steps[] = {0, 1, 2, 2, 1, 2};
    const size_t station = index / 6 * 3 + steps[index % 6];
    const point at = {SIDE * progress(station, (count + 5) / 6 * 3), SIDE * keyed(seed, station)};
    return (route_vertex){at, index == 0};
}

/* Streets of both directions alternate, and share a vertex wherever they meet. */
static route_vertex streets(size_t index, size_t count, uint64_t seed) {
    const size_t side = (size_t)ceil(sqrt((double)count / 2));
    const size_t street = index / side;
    const size_t column = street % 2 ? street / 2 : index % side;
    const size_t row = street % 2 ? index % side : street / 2;
    const double block = SIDE / (double)side;
    const point at = {block * ((double)column + keyed(seed, 2 * column) / 2),
                      block * ((double)row + keyed(seed, 2 * row + 1) / 2)};
    return (route_vertex){at, index % side == 0};
}

static route_vertex fragments(size_t index, size_t count, uint64_t seed) {
    static const size_t starts[] = {0, 1, 1, 3, 3, 3, 6, 6, 6, 6};
    const size_t start = index - index % 10 + starts[index % 10];
    const double size = SIDE / (1 + sqrt((double)count));
    const point at = {(SIDE - size) * keyed(seed, 4 * start) + size * keyed(seed, 4 * index + 1),
                      (SIDE - size) * keyed(seed, 4 * start + 2) +
                          size * keyed(seed, 4 * index + 3)};
    return (route_vertex){at, index == start};
}

static route_vertex winding(size_t index, size_t count, uint64_t seed) {
    (void)seed;
    return (route_vertex){winding_curve(progress(index, count)), index == 0};
}

const route_shape route_shapes[ROUTE_COUNT] = {
    [ROUTE_HAIRPINS] = {"hairpins", "a road that runs to and fro", hairpins},
    [ROUTE_RING] = {"ring", "a closed, uneven loop", ring},
    [ROUTE_SPIRAL] = {"spiral", "a spiral from the middle outwards", spiral},
    [ROUTE_CROSSINGS] = {"crossings", "a path through random places", crossings},
    [ROUTE_RETRACED] = {"retraced", "a path that repeats vertices and doubles back", retraced},
    [ROUTE_STREETS] = {"streets", "a grid with a part for each street", streets},
    [ROUTE_FRAGMENTS] = {"fragments", "small parts of one to four vertices", fragments},
    [ROUTE_WINDING] = {"winding", "the benchmark's road, the same for every seed", winding},
};
