/* The setters and accessors of segments, routes, sites, weights and outliers, and their refusals.
 */
#include <math.h>
#include <string.h>

#include "api/cases.h"
#include "tap.h"

#define SIZES(...) ((const size_t[]){__VA_ARGS__})
#define TEXTS(...) ((const char *const[]){__VA_ARGS__})
#define DOUBLES(...) ((const double[]){__VA_ARGS__})

/* Every question is about these. With one disk, each constraint below has a radius of its own. */
static const double farms[] = {0, 3, 8, 3, 4, 20};
static const double road[] = {-9, -9, -5, 0, 0, 0, 10, 0, 50, 50};
static const size_t road_sizes[] = {1, 3, 1};
static const double towers[] = {40, 40, 4, -1};

typedef struct fixture {
    kcl_points *farms, *road, *towers, *empty;
    kcl_options *options;
    mpq_t one;
} fixture;

static kcl_points *points_of(const double *xy, size_t count) {
    kcl_points *points = kcl_points_new();
    kcl_points_add_doubles(points, xy, xy + 1, count, 2);
    return points;
}

static void set_up(fixture *f) {
    *f = (fixture){.farms = points_of(farms, 3),
                   .road = points_of(road, 5),
                   .towers = points_of(towers, 2),
                   .empty = kcl_points_new(),
                   .options = kcl_options_new()};
    mpq_init(f->one);
    mpq_set_ui(f->one, 1, 1);
}

static void tear_down(fixture *f) {
    kcl_points_free(f->farms);
    kcl_points_free(f->road);
    kcl_points_free(f->towers);
    kcl_points_free(f->empty);
    kcl_options_free(f->options);
    mpq_clear(f->one);
}

static bool set_road(const fixture *f) {
    return kcl_options_set_route(f->options, f->road, road_sizes, 3) == KCL_OK;
}

static kcl_result *solve(const fixture *f, size_t k) {
    kcl_result *result = NULL;
    const kcl_status status = kcl_solve(&result, f->farms, k, f->options);
    if (status != KCL_OK) {
        printf("Bail out! %s\n", kcl_status_message(status));
        exit(1);
    }
    return result;
}

/* Whether one disk needs exactly this radius. */
static bool needs(const fixture *f, const char *radius) {
    mpq_t expected, squared;
    mpq_inits(expected, squared, NULL);
    set_number(expected, radius);
    mpq_mul(expected, expected, expected);
    kcl_result *result = solve(f, 1);
    const bool right =
        kcl_result_radius_squared(result, squared) == KCL_OK && mpq_equal(squared, expected);
    kcl_result_free(result);
    mpq_clears(expected, squared, NULL);
    return right;
}

/* Whether all four questions fail so, and leave no result. */
static bool refuses(const fixture *f, kcl_status expected) {
    kcl_result *results[4] = {NULL};
    const kcl_status statuses[4] = {
        kcl_solve(&results[0], f->farms, 1, f->options),
        kcl_decide(&results[1], f->farms, 1, f->one, f->options),
        kcl_count(&results[2], f->farms, f->one, f->options),
        kcl_verify(&results[3], f->farms, 1, f->one, NULL, NULL, f->options)};
    bool refused = true;
    for (size_t i = 0; i < 4; i++) {
        refused = refused && statuses[i] == expected && !results[i];
        kcl_result_free(results[i]);
    }
    return refused;
}

static void test_null(fixture *f) {
    kcl_options *options = f->options;
    tap_ok(kcl_options_set_segment(NULL, 0, 0, 1, 1) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_segment_mpq(NULL, f->one, f->one, f->one, f->one) ==
                   KCL_ERROR_ARGUMENT &&
               kcl_options_set_route(NULL, f->road, road_sizes, 3) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_sites(NULL, f->towers) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_weights(NULL, DOUBLES(1), 1) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_weights_text(NULL, TEXTS("1"), 1) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_outliers(NULL, 1) == KCL_ERROR_ARGUMENT,
           "each setter refuses NULL for the options");
    bool refused = true;
    for (size_t i = 0; i < 4; i++) {
        mpq_srcptr q[4] = {f->one, f->one, f->one, f->one};
        q[i] = NULL;
        refused &=
            kcl_options_set_segment_mpq(options, q[0], q[1], q[2], q[3]) == KCL_ERROR_ARGUMENT;
    }
    tap_ok(refused && kcl_options_set_route(options, NULL, road_sizes, 3) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_route(options, f->road, NULL, 3) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_sites(options, NULL) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_weights(options, NULL, 3) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_weights_text(options, NULL, 3) == KCL_ERROR_ARGUMENT &&
               kcl_options_set_weights_text(options, TEXTS("1", NULL), 2) == KCL_ERROR_ARGUMENT,
           "and for every other pointer");
}

static void test_bad_arguments(fixture *f) {
    kcl_options *options = f->options;
    const bool ready = set_road(f) &&
                       kcl_options_set_weights(options, DOUBLES(2, 2, 1), 3) == KCL_OK &&
                       kcl_options_set_outliers(options, 1) == KCL_OK && needs(f, "10");
    test_null(f);
    tap_ok(kcl_options_set_segment(options, 0, NAN, 1, 1) == KCL_ERROR_NOT_FINITE &&
               kcl_options_set_segment(options, 0, 0, 1, -INFINITY) == KCL_ERROR_NOT_FINITE,
           "a segment is finite");
    tap_ok(kcl_options_set_route(options, f->empty, road_sizes, 0) == KCL_ERROR_ROUTE &&
               kcl_options_set_route(options, f->road, road_sizes, 0) == KCL_ERROR_ROUTE &&
               kcl_options_set_sites(options, f->empty) == KCL_ERROR_ROUTE,
           "a route has parts, and there are sites");
    tap_ok(kcl_options_set_route(options, f->road, SIZES(2, 0, 3), 3) == KCL_ERROR_ROUTE &&
               kcl_options_set_route(options, f->empty, SIZES(0), 1) == KCL_ERROR_ROUTE,
           "no part is empty");
    tap_ok(kcl_options_set_route(options, f->road, SIZES(2, 2), 2) == KCL_ERROR_ROUTE &&
               kcl_options_set_route(options, f->road, SIZES(3, 3), 2) == KCL_ERROR_ROUTE &&
               kcl_options_set_route(options, f->road, SIZES(SIZE_MAX, 6), 2) == KCL_ERROR_ROUTE,
           "the sizes add up, and not by overflow");
    tap_ok(kcl_options_set_weights(options, DOUBLES(9, 9, -1e-320), 3) == KCL_ERROR_NEGATIVE &&
               kcl_options_set_weights_text(options, TEXTS("9", "9", "-1e-400"), 3) ==
                   KCL_ERROR_NEGATIVE,
           "no weight is negative");
    tap_ok(kcl_options_set_weights(options, DOUBLES(9, NAN, 9), 3) == KCL_ERROR_NOT_FINITE &&
               kcl_options_set_weights(options, DOUBLES(INFINITY), 1) == KCL_ERROR_NOT_FINITE &&
               kcl_options_set_weights_text(options, TEXTS("9", "inf"), 2) == KCL_ERROR_NOT_FINITE,
           "weights are finite");
    tap_ok(kcl_options_set_weights_text(options, TEXTS("9", ""), 2) == KCL_ERROR_SYNTAX &&
               kcl_options_set_weights_text(options, TEXTS("9 "), 1) == KCL_ERROR_SYNTAX &&
               kcl_options_set_weights_text(options, TEXTS("1/0"), 1) ==
                   KCL_ERROR_ZERO_DENOMINATOR &&
               kcl_options_set_weights_text(options, TEXTS("1e10001"), 1) == KCL_ERROR_NUMBER_LIMIT,
           "a weight's text is read as any number's");
    tap_ok(kcl_options_set_line(options, 1, 1, 1, 1) == KCL_ERROR_LINE &&
               kcl_options_set_direction(options, 0, 0) == KCL_ERROR_DIRECTION && ready &&
               needs(f, "10"),
           "after all those refusals the route, weights and outliers are as they were");
}

static bool set_constraint(const fixture *f, size_t which) {
    switch (which) {
    case 0:
        return kcl_options_set_line(f->options, 0, -2, 1, -2) == KCL_OK;
    case 1:
        return kcl_options_set_segment(f->options, 4, -3, 4, -7) == KCL_OK;
    case 2:
        return set_road(f);
    case 3:
        return kcl_options_set_sites(f->options, f->towers) == KCL_OK;
    case 4:
        return kcl_options_set_direction(f->options, 1, 0) == KCL_OK;
    default:
        return kcl_options_set_free_line(f->options) == KCL_OK;
    }
}

static void test_replacing(fixture *f) {
    static const char *const radii[] = {"22", "23", "20", "21", "305/34", "305/34"};
    bool replaced = true;
    for (size_t pair = 0; pair < 36; pair++) {
        replaced &=
            set_constraint(f, pair / 6) && set_constraint(f, pair % 6) && needs(f, radii[pair % 6]);
    }
    tap_ok(replaced, "each constraint replaces each other");
    kcl_options *options = f->options;
    tap_ok(kcl_options_set_weights_text(options, TEXTS("1", "1", "1/3"), 3) == KCL_OK &&
               set_road(f) && needs(f, "20/3") && set_constraint(f, 3) && needs(f, "7"),
           "weights are exact, and stay when the constraint changes");
    tap_ok(kcl_options_set_weights(options, DOUBLES(-0.0, 0, 0.5), 3) == KCL_OK && needs(f, "10.5"),
           "weights replace those before, and minus zero is zero");
    tap_ok(kcl_options_set_weights(options, NULL, 0) == KCL_OK && needs(f, "21") &&
               kcl_options_set_weights(options, DOUBLES(2, 2, 2), 3) == KCL_OK && needs(f, "42") &&
               kcl_options_set_weights_text(options, NULL, 0) == KCL_OK && needs(f, "21"),
           "a count of 0 removes them");
    tap_ok(set_road(f) && kcl_options_set_outliers(options, 1) == KCL_OK && needs(f, "5") &&
               kcl_options_set_outliers(options, SIZE_MAX) == KCL_OK && needs(f, "0") &&
               kcl_options_set_outliers(options, 0) == KCL_OK && needs(f, "20"),
           "any number of outliers replaces the one before");
    tap_ok(set_constraint(f, 5) && needs(f, "305/34"),
           "without either, the line may be free again");
}

/* The sanitizers see a reference that is kept; the changes show one without them. */
static void test_ownership(fixture *f) {
    size_t sizes[] = {1, 3, 1};
    char text[] = "2";
    bool ready = kcl_options_set_route(f->options, f->road, sizes, 3) == KCL_OK &&
                 kcl_options_set_weights_text(f->options, TEXTS(text, text, text), 3) == KCL_OK;
    text[0] = '3';
    sizes[1] = 1;
    kcl_points_free(f->road);
    f->road = points_of(DOUBLES(4, 12, 4, 12, 4, 12, 4, 12, 4, 12), 5);
    tap_ok(ready && needs(f, "40"), "options outlive the route and the weights");

    double weights[] = {1, 1, 1};
    ready = set_constraint(f, 3) && kcl_options_set_weights(f->options, weights, 3) == KCL_OK;
    weights[2] = 5;
    ready = ready && kcl_points_add_doubles(f->towers, farms + 4, farms + 5, 1, 1) == KCL_OK;
    tap_ok(ready && needs(f, "21"), "a site that is added later is none of theirs");

    kcl_result *result = solve(f, 1);
    tear_down(f);
    set_up(f);
    size_t site = 0;
    size_t segment = 1;
    const char *along = NULL;
    tap_ok(kcl_result_place(result, 0, &site, &segment, &along) == KCL_OK && site == 1 &&
               segment == 0 && strcmp(along, "0") == 0,
           "a result outlives them all, and a site is a part of one vertex");
    kcl_result_free(result);
}

static void test_combinations(fixture *f) {
    static const char *const names[] = {"a route", "sites", "weights", "outliers"};
    kcl_options *options = f->options;
    for (size_t i = 0; i < 4; i++) {
        bool refused =
            set_constraint(f, i < 2 ? i + 2 : i - 2) &&
            kcl_options_set_weights(options, DOUBLES(1, 2, 3), i == 2 ? 3 : 0) == KCL_OK &&
            kcl_options_set_outliers(options, i == 3) == KCL_OK;
        for (size_t j = 0; j < 3; j++) {
            refused &= kcl_options_set_metric(options, TEXTS("l1", "linf", "l3")[j]) == KCL_OK &&
                       refuses(f, KCL_ERROR_NEEDS_L2);
        }
        tap_ok(refused, "%s: only under L2", names[i]);
        kcl_options_set_metric(options, "l2.0");
        tap_ok(kcl_options_set_method(options, KCL_METHOD_PAPER) == KCL_OK &&
                   refuses(f, KCL_ERROR_NEEDS_AUTO) &&
                   kcl_options_set_method(options, KCL_METHOD_QUICK) == KCL_OK &&
                   refuses(f, KCL_ERROR_NEEDS_AUTO),
               "%s: only by the default method", names[i]);
        kcl_options_set_method(options, KCL_METHOD_AUTO);
        if (i >= 2) {
            tap_ok(set_constraint(f, 4) && refuses(f, KCL_ERROR_NEEDS_PLACE) &&
                       set_constraint(f, 5) && refuses(f, KCL_ERROR_NEEDS_PLACE),
                   "%s: not with a direction or a free line", names[i]);
        }
    }
    tap_ok(set_road(f) && kcl_options_set_weights(options, DOUBLES(1, 1), 2) == KCL_OK &&
               refuses(f, KCL_ERROR_WEIGHT_COUNT) &&
               kcl_options_set_weights(options, DOUBLES(1, 1, 1, 1), 4) == KCL_OK &&
               refuses(f, KCL_ERROR_WEIGHT_COUNT),
           "there is one weight for each point");
    kcl_options_set_weights(options, NULL, 0);
    kcl_result *result = NULL;
    tap_ok(kcl_solve(&result, f->farms, 0, options) == KCL_ERROR_ZERO_K &&
               kcl_solve(&result, f->empty, 1, options) == KCL_ERROR_NO_POINTS,
           "a route needs disks and points too");
    kcl_options_set_outliers(options, 0);
    tap_ok(set_constraint(f, 1) && kcl_options_set_method(options, KCL_METHOD_QUICK) == KCL_OK &&
               refuses(f, KCL_ERROR_METHOD) &&
               kcl_options_set_method(options, KCL_METHOD_PAPER) == KCL_OK &&
               kcl_options_set_metric(options, "l3") == KCL_OK &&
               kcl_solve(&result, f->farms, 1, options) == KCL_OK &&
               kcl_result_outcome(result) == KCL_OUTCOME_ENCLOSED,
           "a segment has the methods of a given line");
    kcl_result_free(result);
}

static void test_accessors(fixture *f) {
    size_t part = 0;
    size_t segment = 0;
    const char *along = NULL;
    double xy[2];
    double direction[2];
    set_road(f);
    kcl_options_set_outliers(f->options, 1);
    kcl_result *result = solve(f, 1);
    tap_ok(kcl_result_place(result, 0, &part, &segment, &along) == KCL_OK && part == 1 &&
               segment == 1 && strcmp(along, "9") == 0 &&
               kcl_result_center(result, 0, xy) == KCL_OK && xy[0] == 4 && xy[1] == 0,
           "a place counts from the start of its part");
    tap_ok(kcl_result_place(result, 1, &part, &segment, &along) == KCL_ERROR_ARGUMENT &&
               kcl_result_place(result, SIZE_MAX, &part, &segment, &along) == KCL_ERROR_ARGUMENT &&
               kcl_result_place(NULL, 0, &part, &segment, &along) == KCL_ERROR_ARGUMENT &&
               kcl_result_place(result, 0, NULL, &segment, &along) == KCL_ERROR_ARGUMENT &&
               kcl_result_place(result, 0, &part, NULL, &along) == KCL_ERROR_ARGUMENT &&
               kcl_result_place(result, 0, &part, &segment, NULL) == KCL_ERROR_ARGUMENT,
           "there is none past the last center, or for NULL");
    tap_ok(kcl_result_line(result, xy, direction) == KCL_ERROR_UNAVAILABLE, "a route has no line");
    tap_ok(kcl_result_uncovered_count(result) == 1 && kcl_result_uncovered(result, 0) == 2 &&
               kcl_result_uncovered(result, 1) == SIZE_MAX &&
               kcl_result_uncovered(result, SIZE_MAX) == SIZE_MAX &&
               kcl_result_label(result, 1) == 0 && kcl_result_label(result, 2) == SIZE_MAX,
           "an outlier is listed, and has no label");
    tap_ok(kcl_result_support_count(result) == 2 && kcl_result_support(result, 0) == 0 &&
               kcl_result_support(result, 1) == 1,
           "the support is the two points that fix the center");
    kcl_result_free(result);

    kcl_options_set_outliers(f->options, 0);
    bool unavailable = true;
    for (size_t i = 0; i < 3; i++) {
        unavailable &= set_constraint(f, SIZES(0, 4, 5)[i]);
        result = solve(f, 1);
        unavailable &=
            kcl_result_place(result, 0, &part, &segment, &along) == KCL_ERROR_UNAVAILABLE &&
            kcl_result_uncovered_count(result) == 0 && kcl_result_uncovered(result, 0) == SIZE_MAX;
        kcl_result_free(result);
    }
    tap_ok(unavailable, "on a line there are no places, and no outliers unless asked for");

    set_road(f);
    result = solve(f, SIZE_MAX);
    tap_ok(kcl_result_radius(result) == 20 && kcl_result_center_count(result) <= 3,
           "k may be the largest size");
    kcl_result_free(result);
}

/* The brute force has no fractional P. A segment that holds the line's centers changes nothing, and
 * one that is a point has that point's farthest distance: (1^1.5 + 4^1.5)^(1/1.5), a cube root. */
static void test_fractional_metric(fixture *f) {
    mpq_t bounds[2][2];
    kcl_options_set_metric(f->options, "l1.5");
    for (size_t i = 0; i < 2; i++) {
        (i ? kcl_options_set_segment : kcl_options_set_line)(f->options, -30, -20, 30, 40);
        kcl_result *result = solve(f, 2);
        mpq_inits(bounds[i][0], bounds[i][1], NULL);
        kcl_result_enclosure(result, bounds[i][0], bounds[i][1]);
        kcl_result_free(result);
    }
    tap_ok(mpq_cmp(bounds[0][0], bounds[1][1]) <= 0 && mpq_cmp(bounds[1][0], bounds[0][1]) <= 0,
           "l1.5: a long segment is as good as its line");
    kcl_points_free(f->farms);
    f->farms = points_of(DOUBLES(1, 4, -2, 2), 2);
    kcl_options_set_segment(f->options, 0, 0, 0, 0);
    kcl_result *result = solve(f, 2);
    kcl_result_enclosure(result, bounds[0][0], bounds[0][1]);
    kcl_result_free(result);
    for (size_t i = 0; i < 2; i++) {
        mpq_mul(bounds[1][i], bounds[0][i], bounds[0][i]);
        mpq_mul(bounds[1][i], bounds[1][i], bounds[0][i]);
    }
    tap_ok(mpq_cmp_ui(bounds[1][0], 81, 1) < 0 && mpq_cmp_ui(bounds[1][1], 81, 1) > 0,
           "l1.5: a segment may be a point");
    mpq_clears(bounds[0][0], bounds[0][1], bounds[1][0], bounds[1][1], NULL);
}

int main(void) {
    static void (*const tests[])(fixture *) = {test_bad_arguments, test_replacing,
                                               test_ownership,     test_combinations,
                                               test_accessors,     test_fractional_metric};
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        fixture f;
        set_up(&f);
        tests[i](&f);
        tear_down(&f);
    }
    return tap_done();
}
