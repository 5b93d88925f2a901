#include "variants.h"

#include "generator/random.h"

#include <math.h>
#include <stdio.h>

enum {
    EXTREME_EXPONENT = 600
};

const variant_words variants[VARIANT_COUNT] = {
    [PLAIN] = {"", ""},
    [FAR] = {"far", "moved by 2^32 along both axes"},
    [NUDGED] = {"nudged", "each nonzero coordinate moved by one ulp"},
    [TINY] = {"tiny", "times 2^-600, where squares underflow"},
    [HUGE_SCALE] = {"huge", "times 2^600, where squares overflow"},
};

family_name name_with_variant(const char *shape, variant kind) {
    family_name name;
    (void)snprintf(name.text, sizeof name.text, "%s%s%s", shape, kind == PLAIN ? "" : "-",
                   variants[kind].name);
    return name;
}

void apply_variant(double xy[2], const int64_t whole[2], int exponent, variant kind,
                   uint64_t nudges) {
    int scale = kind == HUGE_SCALE ? EXTREME_EXPONENT : kind == TINY ? -EXTREME_EXPONENT : 0;
    for (size_t axis = 0; axis < 2; axis++) {
        xy[axis] = ldexp((double)whole[axis], exponent + scale);
        if (kind == FAR) {
            xy[axis] += 0x1p32;
        }
        if (kind == NUDGED && whole[axis] != 0) {
            xy[axis] = nextafter(xy[axis], kcl_splitmix(&nudges) & 1 ? INFINITY : -INFINITY);
        }
    }
}
