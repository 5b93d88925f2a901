/* Seeded positions, often where the map has an edge. */
#ifndef KCL_TESTS_EARTH_H
#define KCL_TESTS_EARTH_H

#include "src/module/geodesy.h"
#include "tap.h"

#include <math.h>

static inline const geodesy_module *test_geodesy(void) {
    const char *top = getenv("top_builddir");
    char *folder = format_text("%s/src/.libs", top ? top : ".");
    (void)setenv("KCLINE_MODULE_DIR", folder, 1);
    free(folder);
    const geodesy_module *geodesy = load_geodesy("this test");
    if (!geodesy) {
        abort();
    }
    return geodesy;
}

static inline void random_position(uint64_t *seed, double position[2]) {
    static const double edges[][2] = {{180, 0},  {179.9, 65}, {-179.5, -17}, {0, 90},
                                      {33, -90}, {10, 89.5},  {0, 0}};
    size_t choice = (size_t)random_between(seed, 0, 2 * LENGTH_OF(edges));
    position[0] = choice < LENGTH_OF(edges) ? edges[choice][0] : 360 * random_fraction(seed) - 180;
    position[1] = choice < LENGTH_OF(edges) ? edges[choice][1] : 180 * random_fraction(seed) - 90;
}

/* Mostly toward the rim. */
static inline void random_near(const geodesy_module *geodesy, uint64_t *seed,
                               const double center[2], double radius, double position[2]) {
    double length = radius * cbrt(random_fraction(seed));
    (void)geodesy->travel(center, (geodesic){length, 360 * random_fraction(seed)}, position);
}

/* Evenly in its logarithm. */
static inline double random_length(uint64_t *seed, double least, double most) {
    return least * pow(most / least, random_fraction(seed));
}

#endif
