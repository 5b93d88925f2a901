/* The predicates of signs.h on a row v of arguments, guarded by their preconditions. */
#include "predicate/preconditions.h"

/* The row holds two pairs and a line. */
static bool surely_have_bisectors(const kcl_ball v[12]) {
    return kcl_filter_along(v, v + 2, v + 10) != KCL_FILTERED_UNCERTAIN &&
           kcl_filter_along(v + 4, v + 6, v + 10) != KCL_FILTERED_UNCERTAIN;
}

static bool exactly_have_bisectors(const kcl_real v[12]) {
    return kcl_sign_along(v, v + 2, v + 10) != 0 && kcl_sign_along(v + 4, v + 6, v + 10) != 0;
}

static kcl_filtered filter_orientation(const kcl_ball *v, const int *choices) {
    (void)choices;
    return kcl_filter_orientation(v, v + 2, v + 4);
}

static int exact_orientation(const kcl_real *v, const int *choices) {
    (void)choices;
    return kcl_sign_orientation(v, v + 2, v + 4);
}

const kcl_test kcl_test_orientation = {filter_orientation, exact_orientation, .count = 6};

static kcl_filtered filter_in_circle(const kcl_ball *v, const int *choices) {
    (void)choices;
    const kcl_ball_circle circle = kcl_ball_circle_through(v, v + 2, v + 4);
    return kcl_filter_in_circle(&circle, v + 6);
}

static int exact_in_circle(const kcl_real *v, const int *choices) {
    (void)choices;
    const kcl_real_circle circle = kcl_real_circle_through(v, v + 2, v + 4);
    return kcl_sign_in_circle(&circle, v + 6);
}

const kcl_test kcl_test_in_circle = {filter_in_circle, exact_in_circle, .count = 8};

static kcl_filtered filter_distances(const kcl_ball *v, const int *choices) {
    (void)choices;
    return kcl_filter_distances(v, v + 2, v + 4, v + 6);
}

static int exact_distances(const kcl_real *v, const int *choices) {
    (void)choices;
    return kcl_sign_distances(v, v + 2, v + 4, v + 6);
}

const kcl_test kcl_test_distances = {filter_distances, exact_distances, .count = 8};

static kcl_filtered filter_distance_radius(const kcl_ball *v, const int *choices) {
    (void)choices;
    return kcl_filter_distance_radius(v, v + 2, v[4]);
}

static int exact_distance_radius(const kcl_real *v, const int *choices) {
    (void)choices;
    return kcl_sign_distance_radius(v, v + 2, v[4]);
}

const kcl_test kcl_test_distance_radius = {filter_distance_radius, exact_distance_radius,
                                           .count = 5, .radius = 4};

static kcl_filtered filter_disk_line(const kcl_ball *v, const int *choices) {
    (void)choices;
    return kcl_surely_is_direction(v + 5) ? kcl_filter_disk_line(v, v[2], v + 3, v + 5)
                                          : KCL_FILTERED_UNCERTAIN;
}

static int exact_disk_line(const kcl_real *v, const int *choices) {
    (void)choices;
    return kcl_exactly_is_direction(v + 5) ? kcl_sign_disk_line(v, v[2], v + 3, v + 5, NULL)
                                           : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_disk_line = {filter_disk_line, exact_disk_line, .count = 7, .radius = 2};

static kcl_filtered filter_chord_ends(const kcl_ball *v, const int *choices) {
    return kcl_surely_is_direction(v + 7) ? kcl_filter_chords(v, choices, v[4], v + 5, v + 7)
                                          : KCL_FILTERED_UNCERTAIN;
}

static int exact_chord_ends(const kcl_real *v, const int *choices) {
    return kcl_exactly_is_direction(v + 7) ? kcl_sign_chords(v, choices, v[4], v + 5, v + 7)
                                           : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_chord_ends = {filter_chord_ends, exact_chord_ends, .count = 9, .radius = 4};

static kcl_filtered filter_bisectors(const kcl_ball *v, const int *choices) {
    (void)choices;
    return surely_have_bisectors(v) ? kcl_filter_bisectors(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                    : KCL_FILTERED_UNCERTAIN;
}

static int exact_bisectors(const kcl_real *v, const int *choices) {
    (void)choices;
    return exactly_have_bisectors(v) ? kcl_sign_bisectors(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                     : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_bisectors = {filter_bisectors, exact_bisectors, .count = 12};

static kcl_filtered filter_hyperbolas(const kcl_ball *v, const int *choices) {
    (void)choices;
    return surely_have_bisectors(v) ? kcl_filter_hyperbolas(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                    : KCL_FILTERED_UNCERTAIN;
}

static int exact_hyperbolas(const kcl_real *v, const int *choices) {
    (void)choices;
    return exactly_have_bisectors(v) ? kcl_sign_hyperbolas(v, v + 2, v + 4, v + 6, v + 8, v + 10)
                                     : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_hyperbolas = {filter_hyperbolas, exact_hyperbolas, .count = 12};

static kcl_filtered filter_crossings_along(const kcl_ball *v, const int *choices) {
    (void)choices;
    kcl_ball x[4];
    return kcl_surely_is_direction(v + 9) && kcl_surely_cross(x, v, v[8]) &&
                   kcl_surely_cross(x + 2, v + 4, v[8])
               ? kcl_filter_along(x, x + 2, v + 9)
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_crossings_along(const kcl_real *v, const int *choices) {
    (void)choices;
    kcl_real x[4];
    return kcl_exactly_is_direction(v + 9) && kcl_exactly_cross(x, v, v[8]) &&
                   kcl_exactly_cross(x + 2, v + 4, v[8])
               ? kcl_sign_along(x, x + 2, v + 9)
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_crossings_along = {filter_crossings_along, exact_crossings_along,
                                           .count = 11, .radius = 8};

static kcl_filtered filter_crossings_around(const kcl_ball *v, const int *choices) {
    (void)choices;
    kcl_ball x[4];
    if (!kcl_surely_cross(x, v, v[8]) || !kcl_surely_cross(x + 2, v + 4, v[8])) {
        return KCL_FILTERED_UNCERTAIN;
    }
    kcl_ball ways[4];
    kcl_ball_vector(ways, v + 9, x);
    kcl_ball_vector(ways + 2, v + 9, x + 2);
    return kcl_filter_around(ways, ways + 2, KCL_WHOLE_TURN);
}

static int exact_crossings_around(const kcl_real *v, const int *choices) {
    (void)choices;
    kcl_real x[4];
    if (!kcl_exactly_cross(x, v, v[8]) || !kcl_exactly_cross(x + 2, v + 4, v[8])) {
        return KCL_SIGN_UNDEFINED;
    }
    kcl_real ways[4];
    kcl_real_vector(ways, v + 9, x);
    kcl_real_vector(ways + 2, v + 9, x + 2);
    return kcl_sign_around(ways, ways + 2, KCL_WHOLE_TURN);
}

const kcl_test kcl_test_crossings_around = {filter_crossings_around, exact_crossings_around,
                                            .count = 11, .radius = 8};

static kcl_filtered filter_crossing_side(const kcl_ball *v, const int *choices) {
    (void)choices;
    kcl_ball x[2];
    return kcl_surely_is_direction(v + 7) && kcl_surely_cross(x, v, v[4])
               ? kcl_filter_side(x, v + 5, v + 7)
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_crossing_side(const kcl_real *v, const int *choices) {
    (void)choices;
    kcl_real x[2];
    return kcl_exactly_is_direction(v + 7) && kcl_exactly_cross(x, v, v[4])
               ? kcl_sign_side(x, v + 5, v + 7)
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_crossing_side = {filter_crossing_side, exact_crossing_side, .count = 9,
                                         .radius = 4};
