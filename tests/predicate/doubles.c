/* The static filters and the integer stage, up to the limits of their ranges. */
#include "predicate/doubles.h"
#include "number/samples.h"
#include "predicate/signs.h"

static uint64_t seed = 7;

/* Mantissas of all ones make the largest determinants that the exponents allow. */
static double sample_coordinate(int least, int greatest, int bits) {
    const uint64_t ones =
        kcl_splitmix(&seed) & 1 ? UINT64_MAX : kcl_splitmix(&seed) | UINT64_C(1) << 63;
    const long kind = random_between(&seed, 0, 7);
    const int exponent = kind < 4   ? greatest
                         : kind < 6 ? least
                                    : (int)random_between(&seed, least, greatest);
    const double size = kind == 7 ? 0 : ldexp((double)(ones >> (64 - bits)), exponent - bits + 1);
    return kcl_splitmix(&seed) & 1 ? size : -size;
}

static bool agrees(kcl_filtered filtered, int integer, int exact) {
    return integer == exact && (filtered == KCL_FILTERED_UNCERTAIN || (int)filtered == exact);
}

static bool check_call(kcl_arena *arena, int spread, int bits) {
    const int least = (int)random_between(&seed, -127, 128 - spread);
    double v[8];
    kcl_real r[8];
    kcl_arena_rollback(arena, 0);
    for (size_t i = 0; i < 8; i++) {
        v[i] = sample_coordinate(least, least + spread, bits);
        r[i] = kcl_real_d(arena, v[i]);
    }
    const kcl_real_circle circle = kcl_real_circle_through(r, r + 2, r + 4);
    return agrees(kcl_double_orientation(v, v + 2, v + 4), kcl_integer_orientation(v, v + 2, v + 4),
                  kcl_sign_orientation(r, r + 2, r + 4)) &&
           agrees(kcl_double_in_circle(v, v + 2, v + 4, v + 6),
                  kcl_integer_in_circle(v, v + 2, v + 4, v + 6),
                  kcl_sign_in_circle(&circle, r + 6));
}

static bool is_ordinary(double value) {
    return kcl_in_range(kcl_range_bits_or_zero((const double[]){1, value}));
}

int main(void) {
    kcl_context context;
    kcl_context_init(&context);
    kcl_arena *arena = kcl_arena_new(&context, NULL);
    bool narrow = true;
    bool wide = true;
    for (size_t round = 0; round < tap_rounds(10000); round++) {
        narrow = narrow && check_call(arena, (int)(round % 11), round % 3 ? 53 : 30);
        wide = wide && check_call(arena, (int)(round % 256), 53);
    }
    tap_ok(narrow, "coordinates that fit in a word, or just fail to");
    tap_ok(wide, "every spread of ordinary exponents");
    tap_ok(is_ordinary(0x1p-127) && is_ordinary(-0x1.fffffffffffffp128) && is_ordinary(-0.0) &&
               !is_ordinary(0x1.fffffffffffffp-128) && !is_ordinary(0x1p129) &&
               !is_ordinary(0x1p-1074) && !is_ordinary(NAN) && !is_ordinary(-INFINITY),
           "the ordinary range has the stated ends");
    kcl_arena_free(arena);
    return tap_done();
}
