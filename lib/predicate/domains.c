/* The predicates of signs.h on a row v of arguments, guarded by their preconditions. A function
 * named surely_* answers from balls, and is false when in doubt; one named exactly_* is exact. */
#include "predicate/signs.h"
#include "predicate/stages.h"

static kcl_ball squared(kcl_ball r) {
    return kcl_ball_mul(r, r);
}

static bool are_ends(const int ends[2]) {
    return (ends[0] == KCL_CHORD_FIRST || ends[0] == KCL_CHORD_LAST) &&
           (ends[1] == KCL_CHORD_FIRST || ends[1] == KCL_CHORD_LAST);
}

static bool surely_is_radius(kcl_ball r) {
    return r.value >= r.error && isfinite(r.error);
}

static bool exactly_is_radius(kcl_real r) {
    return kcl_real_sign(r) >= 0;
}

static bool surely_is_direction(const kcl_ball d[2]) {
    return kcl_ball_sign(d[0]) != KCL_FILTERED_UNCERTAIN ||
           kcl_ball_sign(d[1]) != KCL_FILTERED_UNCERTAIN;
}

/* The larger coordinate comes first, so that no later stage runs for the other's sake. */
static bool exactly_is_direction(const kcl_real d[2]) {
    const size_t larger = fabs(kcl_real_ball(d[1]).value) > fabs(kcl_real_ball(d[0]).value);
    return kcl_real_sign(d[larger]) != 0 || kcl_real_sign(d[1 - larger]) != 0;
}

static bool surely_meets(const kcl_ball p[2], kcl_ball r, const kcl_ball line[4]) {
    return kcl_filter_disk_line(p, squared(r), line, line + 2) == KCL_FILTERED_POSITIVE;
}

static bool exactly_meets(const kcl_real p[2], kcl_real r, const kcl_real line[4]) {
    return kcl_sign_disk_line(p, kcl_square(r), line, line + 2) >= 0;
}

/* The row holds two pairs and a line. */
static bool surely_have_bisectors(const kcl_ball v[12]) {
    return kcl_filter_along(v, v + 2, v + 10) != KCL_FILTERED_UNCERTAIN &&
           kcl_filter_along(v + 4, v + 6, v + 10) != KCL_FILTERED_UNCERTAIN;
}

static bool exactly_have_bisectors(const kcl_real v[12]) {
    return kcl_sign_along(v, v + 2, v + 10) != 0 && kcl_sign_along(v + 4, v + 6, v + 10) != 0;
}

/* Whether the circles around a pair have a crossing, which is then written to `out`. */
static bool surely_cross(kcl_ball out[2], const kcl_ball pair[4], kcl_ball r) {
    kcl_ball step[2];
    kcl_ball_vector(step, pair, pair + 2);
    if (!surely_is_radius(r) || !surely_is_direction(step) ||
        kcl_filter_distance_radius(pair, pair + 2, kcl_ball_scale(squared(r), 4)) !=
            KCL_FILTERED_NEGATIVE) {
        return false;
    }
    kcl_ball_crossing(out, pair, pair + 2, squared(r));
    return true;
}

static bool exactly_cross(kcl_real out[2], const kcl_real pair[4], kcl_real r) {
    kcl_real step[2];
    kcl_real_vector(step, pair, pair + 2);
    if (!exactly_is_radius(r) || !exactly_is_direction(step) ||
        kcl_sign_distance_radius(pair, pair + 2, kcl_scale(kcl_square(r), 4)) > 0) {
        return false;
    }
    kcl_real_crossing(out, pair, pair + 2, kcl_square(r));
    return true;
}

static kcl_filtered filter_orientation(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    return kcl_filter_orientation(v, v + 2, v + 4);
}

static int exact_orientation(const kcl_real *v, const int ends[2]) {
    (void)ends;
    return kcl_sign_orientation(v, v + 2, v + 4);
}

const kcl_test kcl_test_orientation = {6, filter_orientation, exact_orientation};

static kcl_filtered filter_in_circle(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    return kcl_filter_in_circle(v, v + 2, v + 4, v + 6);
}

static int exact_in_circle(const kcl_real *v, const int ends[2]) {
    (void)ends;
    return kcl_sign_in_circle(v, v + 2, v + 4, v + 6);
}

const kcl_test kcl_test_in_circle = {8, filter_in_circle, exact_in_circle};

static kcl_filtered filter_distances(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    return kcl_filter_distances(v, v + 2, v + 4, v + 6);
}

static int exact_distances(const kcl_real *v, const int ends[2]) {
    (void)ends;
    return kcl_sign_distances(v, v + 2, v + 4, v + 6);
}

const kcl_test kcl_test_distances = {8, filter_distances, exact_distances};

static kcl_filtered filter_distance_radius(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    return surely_is_radius(v[4]) ? kcl_filter_distance_radius(v, v + 2, squared(v[4]))
                                  : KCL_FILTERED_UNCERTAIN;
}

static int exact_distance_radius(const kcl_real *v, const int ends[2]) {
    (void)ends;
    return exactly_is_radius(v[4]) ? kcl_sign_distance_radius(v, v + 2, kcl_square(v[4]))
                                   : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_distance_radius = {5, filter_distance_radius, exact_distance_radius};

static kcl_filtered filter_disk_line(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    return surely_is_radius(v[2]) && surely_is_direction(v + 5)
               ? kcl_filter_disk_line(v, squared(v[2]), v + 3, v + 5)
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_disk_line(const kcl_real *v, const int ends[2]) {
    (void)ends;
    return exactly_is_radius(v[2]) && exactly_is_direction(v + 5)
               ? kcl_sign_disk_line(v, kcl_square(v[2]), v + 3, v + 5)
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_disk_line = {7, filter_disk_line, exact_disk_line};

static kcl_filtered filter_chord_ends(const kcl_ball *v, const int ends[2]) {
    return are_ends(ends) && surely_is_radius(v[4]) && surely_is_direction(v + 7) &&
                   surely_meets(v, v[4], v + 5) && surely_meets(v + 2, v[4], v + 5)
               ? kcl_filter_chord_ends(v, ends[0], v + 2, ends[1], squared(v[4]), v + 5, v + 7)
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_chord_ends(const kcl_real *v, const int ends[2]) {
    return are_ends(ends) && exactly_is_radius(v[4]) && exactly_is_direction(v + 7) &&
                   exactly_meets(v, v[4], v + 5) && exactly_meets(v + 2, v[4], v + 5)
               ? kcl_sign_chord_ends(v, ends[0], v + 2, ends[1], kcl_square(v[4]), v + 5, v + 7)
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_chord_ends = {9, filter_chord_ends, exact_chord_ends};

static kcl_filtered filter_bisectors(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    return surely_have_bisectors(v) ? kcl_filter_bisectors(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                    : KCL_FILTERED_UNCERTAIN;
}

static int exact_bisectors(const kcl_real *v, const int ends[2]) {
    (void)ends;
    return exactly_have_bisectors(v) ? kcl_sign_bisectors(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                     : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_bisectors = {12, filter_bisectors, exact_bisectors};

static kcl_filtered filter_hyperbolas(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    return surely_have_bisectors(v) ? kcl_filter_hyperbolas(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                    : KCL_FILTERED_UNCERTAIN;
}

static int exact_hyperbolas(const kcl_real *v, const int ends[2]) {
    (void)ends;
    return exactly_have_bisectors(v) ? kcl_sign_hyperbolas(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                     : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_hyperbolas = {12, filter_hyperbolas, exact_hyperbolas};

static kcl_filtered filter_crossings_along(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    kcl_ball x[4];
    return surely_is_direction(v + 9) && surely_cross(x, v, v[8]) &&
                   surely_cross(x + 2, v + 4, v[8])
               ? kcl_filter_along(x, x + 2, v + 9)
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_crossings_along(const kcl_real *v, const int ends[2]) {
    (void)ends;
    kcl_real x[4];
    return exactly_is_direction(v + 9) && exactly_cross(x, v, v[8]) &&
                   exactly_cross(x + 2, v + 4, v[8])
               ? kcl_sign_along(x, x + 2, v + 9)
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_crossings_along = {11, filter_crossings_along, exact_crossings_along};

static kcl_filtered filter_crossings_around(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    kcl_ball x[4];
    return surely_cross(x, v, v[8]) && surely_cross(x + 2, v + 4, v[8])
               ? kcl_filter_around(x, x + 2, v + 9)
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_crossings_around(const kcl_real *v, const int ends[2]) {
    (void)ends;
    kcl_real x[4];
    return exactly_cross(x, v, v[8]) && exactly_cross(x + 2, v + 4, v[8])
               ? kcl_sign_around(x, x + 2, v + 9)
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_crossings_around = {11, filter_crossings_around, exact_crossings_around};

static kcl_filtered filter_crossing_side(const kcl_ball *v, const int ends[2]) {
    (void)ends;
    kcl_ball x[2];
    return surely_is_direction(v + 7) && surely_cross(x, v, v[4]) ? kcl_filter_side(x, v + 5, v + 7)
                                                                  : KCL_FILTERED_UNCERTAIN;
}

static int exact_crossing_side(const kcl_real *v, const int ends[2]) {
    (void)ends;
    kcl_real x[2];
    return exactly_is_direction(v + 7) && exactly_cross(x, v, v[4]) ? kcl_sign_side(x, v + 5, v + 7)
                                                                    : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_crossing_side = {9, filter_crossing_side, exact_crossing_side};
