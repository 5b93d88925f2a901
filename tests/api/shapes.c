/* <kcline/geometry.h>: known shapes at several scales, degenerate sets, bad arguments, and the
 * certificate of the piercing. */
#include <kcline/geometry.h>
#include <string.h>

#include "tap.h"

/* From "x y x y ...", each number followed by `suffix`. */
static kcl_points *points_of(const char *list, const char *suffix) {
    kcl_points *points = kcl_points_new();
    char words[2][40];
    for (int used = 0; sscanf(list, "%39s %39s%n", words[0], words[1], &used) == 2; list += used) {
        char x[60];
        char y[60];
        snprintf(x, sizeof x, "%s%s", words[0], suffix);
        snprintf(y, sizeof y, "%s%s", words[1], suffix);
        kcl_points_add_text(points, x, strlen(x), y, strlen(y));
    }
    return points;
}

/* Whether value = number * unit^power, where the unit is 1 followed by `suffix`. */
static bool equals(mpq_srcptr value, const char *number, const char *suffix, int power) {
    char text[20];
    snprintf(text, sizeof text, "1%s", suffix);
    mpq_t expected, unit;
    mpq_inits(expected, unit, NULL);
    kcl_parse_number(expected, number, strlen(number));
    kcl_parse_number(unit, text, strlen(text));
    for (int i = 0; i < power; i++) {
        mpq_mul(expected, expected, unit);
    }
    const bool equal = mpq_equal(value, expected);
    mpq_clears(expected, unit, NULL);
    return equal;
}

typedef struct shape {
    const char *name, *points;
    size_t corner_count, corners[4];
    const char *width2, *diameter2, *x, *y, *radius2;
    size_t width_support[3], pair_sum, circle_support[3];
} shape;

#define NONE SIZE_MAX

/* clang-format off */
static const shape shapes[] = {
    {"an acute triangle", "2 1  3 4  7 0  0 0  3 0  2 1", 3, {3, 2, 1},
     "16", "49", "7/2", "1/2", "25/2", {3, 2, 1}, 5, {1, 2, 3}},
    {"an obtuse triangle", "1 1  4 5  0 8", 3, {2, 0, 1},
     "25/2", "50", "1/2", "9/2", "25/2", {2, 0, 1}, 2, {0, 2, NONE}},
    {"collinear points", "2 2  5 5  -1 -1  2 2", 2, {2, 1},
     "0", "72", "2", "2", "18", {2, 1, 2}, 3, {1, 2, NONE}},
    {"one point", "3 -4", 1, {0},
     "0", "0", "3", "-4", "0", {0, 0, 0}, 0, {0, NONE, NONE}}};
/* clang-format on */

static bool shape_is_right(const shape *s, const char *suffix) {
    kcl_points *points = points_of(s->points, suffix);
    mpq_t x, y, squared;
    mpq_inits(x, y, squared, NULL);
    size_t found[4] = {0};
    size_t count = 0;
    bool right = kcl_convex_hull(points, found, 4, &count) == KCL_OK && count == s->corner_count &&
                 memcmp(found, s->corners, sizeof found) == 0;
    right &= kcl_width(points, squared, found) == KCL_OK && equals(squared, s->width2, suffix, 2) &&
             memcmp(found, s->width_support, sizeof s->width_support) == 0;
    right &= kcl_diameter(points, squared, found) == KCL_OK &&
             equals(squared, s->diameter2, suffix, 2) && found[0] + found[1] == s->pair_sum;
    right &= kcl_enclosing_circle(points, x, y, squared, found) == KCL_OK &&
             equals(x, s->x, suffix, 1) && equals(y, s->y, suffix, 1) &&
             equals(squared, s->radius2, suffix, 2) &&
             memcmp(found, s->circle_support, sizeof s->circle_support) == 0;
    mpq_clears(x, y, squared, NULL);
    kcl_points_free(points);
    return right;
}

static void test_arguments(void) {
    kcl_points *empty = kcl_points_new();
    kcl_points *square = points_of("0 0  1 0  1 1  0 1", "");
    mpq_t x, y, squared;
    mpq_inits(x, y, squared, NULL);
    size_t found[3] = {9, 9, 9};
    size_t counts[2] = {9, 9};
    tap_ok(kcl_convex_hull(empty, NULL, 0, &counts[0]) == KCL_OK && counts[0] == 0 &&
               kcl_pierce_intervals(empty, NULL, 0, &counts[1]) == KCL_OK && counts[1] == 0 &&
               kcl_width(empty, squared, NULL) == KCL_ERROR_NO_POINTS &&
               kcl_diameter(empty, squared, NULL) == KCL_ERROR_NO_POINTS &&
               kcl_enclosing_circle(empty, x, y, squared, NULL) == KCL_ERROR_NO_POINTS,
           "an empty set");
    tap_ok(kcl_convex_hull(NULL, found, 3, counts) == KCL_ERROR_ARGUMENT &&
               kcl_convex_hull(square, NULL, 3, counts) == KCL_ERROR_ARGUMENT &&
               kcl_width(square, NULL, found) == KCL_ERROR_ARGUMENT &&
               kcl_diameter(NULL, squared, found) == KCL_ERROR_ARGUMENT &&
               kcl_enclosing_circle(square, x, NULL, squared, found) == KCL_ERROR_ARGUMENT &&
               kcl_pierce_intervals(empty, found, 3, NULL) == KCL_ERROR_ARGUMENT,
           "NULL is refused");
    tap_ok(kcl_pierce_intervals(square, found, 3, counts) == KCL_ERROR_ARGUMENT && found[0] == 9 &&
               counts[0] == 0,
           "a reversed interval is refused, and nothing is written");
    tap_ok(kcl_convex_hull(square, found, 2, counts) == KCL_OK && counts[0] == 4 && found[1] == 1 &&
               found[2] == 9,
           "a short array gets the first corners");
    tap_ok(kcl_width(square, x, NULL) == KCL_OK && equals(x, "1", "", 0) &&
               kcl_diameter(square, x, NULL) == KCL_OK && equals(x, "2", "", 0) &&
               kcl_enclosing_circle(square, x, y, squared, NULL) == KCL_OK &&
               equals(squared, "1/2", "", 0),
           "the support is optional");
    mpq_clears(x, y, squared, NULL);
    kcl_points_free(empty);
    kcl_points_free(square);
}

enum {
    MOST_INTERVALS = 400
};

/* The ends are whole numbers, written in one of several ways that keep their order. */
static bool piercing_is_right(uint64_t *state) {
    static const char *const forms[][2] = {
        {"", ""}, {"", "e400"}, {"", "e-324"}, {"", "/7"}, {"1.000000000000000000000000", ""}};
    const char *const *form = forms[random_between(state, 0, 4)];
    const size_t n = (size_t)random_between(state, 1, MOST_INTERVALS);
    long ends[MOST_INTERVALS][2];
    kcl_points *intervals = kcl_points_new();
    for (size_t i = 0; i < n; i++) {
        ends[i][0] = random_between(state, 0, (long)n);
        ends[i][1] = ends[i][0] + random_between(state, 0, 12);
        char texts[2][60];
        for (size_t end = 0; end < 2; end++) {
            snprintf(texts[end], sizeof texts[end], "%s%04ld%s", form[0], ends[i][end], form[1]);
        }
        kcl_points_add_text(intervals, texts[0], strlen(texts[0]), texts[1], strlen(texts[1]));
    }
    size_t chosen[MOST_INTERVALS];
    size_t count = 0;
    bool right = kcl_pierce_intervals(intervals, chosen, n, &count) == KCL_OK;
    for (size_t i = 0; i < n; i++) {
        bool pierced = false;
        for (size_t j = 0; j < count; j++) {
            pierced |= ends[i][0] <= ends[chosen[j]][1] && ends[chosen[j]][1] <= ends[i][1];
        }
        right &= pierced && (i + 1 >= count || ends[chosen[i]][1] < ends[chosen[i + 1]][0]);
    }
    kcl_points_free(intervals);
    return right;
}

int main(void) {
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        tap_ok(shape_is_right(&shapes[i], "") && shape_is_right(&shapes[i], "e-1") &&
                   shape_is_right(&shapes[i], "e400") && shape_is_right(&shapes[i], "e-400"),
               "hull, width, diameter and circle of %s", shapes[i].name);
    }
    test_arguments();
    uint64_t state = 6;
    bool right = true;
    for (size_t round = 0; round < tap_rounds(60); round++) {
        right &= piercing_is_right(&state);
    }
    tap_ok(right, "the chosen intervals are disjoint, and their upper ends pierce all");
    return tap_done();
}
