/* Routes with more points than a brute force can take, in cases whose radius is known otherwise: a
 * straight route is a segment, and the solver for lines shares no search with that for routes. */
#include <math.h>
#include <string.h>

#include <kcline/kcline.h>

#include "tap.h"

enum {
    POINTS = 24000, /* enough for covers to stay rough */
    LENGTH = 1000000,
    STEPS = 500,
    STRAYS = 40
};

typedef enum cutting {
    ONE_PART,
    THERE_AND_BACK,
    SHUFFLED_PARTS,
    CUTTING_COUNT
} cutting;

static const char *const cutting_names[] = {"one part", "there and back", "shuffled parts"};

/* The road runs along (4, 3). */
static void add_point(kcl_points *points, double along, double across) {
    const double xy[2] = {4 * along - 3 * across, 3 * along + 4 * across};
    kcl_points_add_doubles(points, xy, xy + 1, 1, 2);
}

static kcl_points *draw_points(uint64_t *state, size_t count) {
    kcl_points *points = kcl_points_new();
    for (size_t i = 0; i < count; i++) {
        const int64_t along = random_between(state, -100, LENGTH + 100);
        const int64_t width = random_between(state, 0, 900);
        add_point(points, (double)along, (double)random_between(state, -width, width));
    }
    return points;
}

static kcl_options *straight_route(cutting how) {
    const double step = (double)LENGTH / STEPS;
    kcl_points *vertices = kcl_points_new();
    size_t sizes[STEPS];
    for (size_t i = 0; how == SHUFFLED_PARTS && i < STEPS; i++) {
        add_point(vertices, step * (double)(i * 137 % STEPS + i % 2), 0);
        add_point(vertices, step * (double)(i * 137 % STEPS + 1 - i % 2), 0);
        sizes[i] = 2;
    }
    for (size_t i = 0; how != SHUFFLED_PARTS && i <= (how == ONE_PART ? STEPS : 2 * STEPS); i++) {
        add_point(vertices, LENGTH - fabs(LENGTH - step * (double)i), 0);
        sizes[0] = i + 1;
    }
    kcl_options *options = kcl_options_new();
    kcl_options_set_route(options, vertices, sizes, how == SHUFFLED_PARTS ? STEPS : 1);
    kcl_points_free(vertices);
    return options;
}

static kcl_result *solve(const kcl_points *points, size_t k, const kcl_options *options) {
    kcl_result *result = NULL;
    kcl_solve(&result, points, k, options);
    return result;
}

/* Frees the first. */
static bool agrees(kcl_result *result, const kcl_result *known) {
    int order = 1;
    const bool same = result && kcl_result_outcome(result) == KCL_OUTCOME_OPTIMAL &&
                      kcl_result_compare(result, known, &order) == KCL_OK && order == 0;
    kcl_result_free(result);
    return same;
}

static size_t count_disks(const kcl_points *points, const kcl_options *options) {
    mpq_t radius;
    mpq_init(radius);
    mpq_set_ui(radius, 9000, 1);
    kcl_result *result = NULL;
    const size_t count =
        kcl_count(&result, points, radius, options) == KCL_OK ? kcl_result_center_count(result) : 0;
    kcl_result_free(result);
    mpq_clear(radius);
    return count;
}

static bool is_within_a_hundredth(const kcl_points *points, size_t k, kcl_options *options,
                                  const kcl_result *known) {
    kcl_options_set_epsilon(options, 0.01);
    kcl_result *result = solve(points, k, options);
    kcl_options_set_epsilon(options, 0);
    const bool close = result && kcl_result_radius(result) >= kcl_result_radius(known) &&
                       kcl_result_radius(result) <= 1.01 * kcl_result_radius(known);
    kcl_result_free(result);
    return close;
}

static bool stop_at_once(void *data, double lower, double upper) {
    (void)data;
    return lower > upper;
}

/* Evenly spaced disks are a fair cover of an even road. */
static void test_stop(const kcl_points *points, const kcl_options *segment) {
    kcl_options *route = straight_route(ONE_PART);
    kcl_options_set_progress(route, stop_at_once, NULL);
    kcl_result *stopped = solve(points, 8, route);
    kcl_result *known = solve(points, 8, segment);
    tap_ok(stopped && kcl_result_outcome(stopped) == KCL_OUTCOME_STOPPED &&
               kcl_result_radius(stopped) < 1.5 * kcl_result_radius(known),
           "a stop at the start still uses the disks");
    kcl_result_free(stopped);
    kcl_result_free(known);
    kcl_options_free(route);
}

static void test_straight_routes(uint64_t *state, const kcl_options *segment) {
    kcl_points *points = draw_points(state, POINTS);
    for (cutting how = 0; how < CUTTING_COUNT; how++) {
        kcl_options *route = straight_route(how);
        const size_t k = (size_t)random_between(state, 3, how == THERE_AND_BACK ? 30 : 300);
        kcl_result *known = solve(points, k, segment);
        tap_ok(agrees(solve(points, k, route), known), "%s: the radius", cutting_names[how]);
        tap_ok(is_within_a_hundredth(points, k, route, known), "%s: an epsilon",
               cutting_names[how]);
        const size_t count = count_disks(points, segment);
        tap_ok(count > 0 && count_disks(points, route) == count, "%s: the count",
               cutting_names[how]);
        kcl_result_free(known);
        kcl_options_free(route);
    }
    test_stop(points, segment);
    kcl_points_free(points);
}

/* Strays lie further from the road than the radius, so they are the outliers. */
static void test_strays(uint64_t *state, const kcl_options *segment) {
    kcl_points *points = draw_points(state, POINTS / 4);
    kcl_result *known = solve(points, 20, segment);
    for (size_t i = 0; i < STRAYS; i++) {
        add_point(points, (double)random_between(state, 0, LENGTH), LENGTH / 10.0 + (double)i);
    }
    kcl_options *route = straight_route(ONE_PART);
    kcl_options_set_outliers(route, STRAYS);
    kcl_result *result = solve(points, 20, route);
    tap_ok(result && kcl_result_uncovered_count(result) == STRAYS &&
               kcl_result_uncovered(result, 0) == POINTS / 4,
           "the strays are the outliers");
    tap_ok(agrees(result, known), "and the radius is that of the others");
    kcl_options_free(route);
    kcl_result_free(known);
    kcl_points_free(points);
}

/* Each of k disks of radius r covers 2r + 1 posts at unit spacing, and no fewer will do. */
static void test_posts(void) {
    enum {
        POSTS = 3000,
        K = 7,
        RADIUS = 150
    };
    kcl_points *points = kcl_points_new();
    for (size_t i = 0; i < POSTS; i++) {
        add_point(points, (double)i, 0);
    }
    kcl_options *route = straight_route(ONE_PART);
    kcl_options_set_outliers(route, POSTS - K * (2 * RADIUS + 1));
    kcl_result *result = solve(points, K, route);
    tap_ok(result && strcmp(kcl_result_radius_text(result), "750") == 0,
           "evenly spaced posts, a third of them outliers");
    kcl_result_free(result);
    kcl_options_free(route);
    kcl_points_free(points);
}

int main(void) {
    uint64_t state = tap_seed();
    kcl_options *segment = kcl_options_new();
    kcl_options_set_segment(segment, 0, 0, 4.0 * LENGTH, 3.0 * LENGTH);
    for (size_t round = 0; round < tap_rounds(1); round++) {
        test_straight_routes(&state, segment);
        test_strays(&state, segment);
    }
    test_posts();
    kcl_options_free(segment);
    return tap_done();
}
