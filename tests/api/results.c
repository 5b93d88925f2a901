/* What the questions refuse, and what results hold, on examples worked out on paper. */
#include <string.h>

#include "api/cases.h"
#include "tap.h"

static bool equals(mpq_srcptr value, const char *text) {
    mpq_t expected;
    mpq_init(expected);
    set_number(expected, text);
    const bool equal = mpq_equal(value, expected);
    mpq_clear(expected);
    return equal;
}

static bool has_bounds(const kcl_result *result, const char *lower, const char *upper) {
    mpq_t bounds[2];
    mpq_inits(bounds[0], bounds[1], NULL);
    if (result) {
        kcl_result_enclosure(result, bounds[0], bounds[1]);
    }
    const bool right = result && equals(bounds[0], lower) && equals(bounds[1], upper);
    mpq_clears(bounds[0], bounds[1], NULL);
    return right;
}

static bool has_center(const kcl_result *result, size_t index, double x, double y) {
    double xy[2];
    return kcl_result_center(result, index, xy) == KCL_OK && xy[0] == x && xy[1] == y;
}

static bool rounds_like_root_two(const kcl_result *result) {
    bool same = true;
    for (mpfr_prec_t bits = 1; bits < 3000; bits += 1 + bits / 2) {
        mpfr_t ours;
        mpfr_t root;
        mpfr_inits2(bits, ours, root, (mpfr_ptr)NULL);
        for (mpfr_rnd_t rounding = MPFR_RNDN; rounding <= MPFR_RNDA; rounding++) {
            mpfr_sqrt_ui(root, 2, rounding);
            same = same && kcl_result_radius_mpfr(result, ours, rounding) == KCL_OK &&
                   mpfr_equal_p(ours, root);
        }
        mpfr_clears(ours, root, (mpfr_ptr)NULL);
    }
    return same;
}

static void test_example(test_case *c) {
    case_read_points(c, "0 0  2 2  10 0");
    c->k = 2;
    c->kind = GIVEN_LINE;
    c->digits = 5;
    mpq_set_ui(c->through[1], 1, 1);
    kcl_result *result = case_solve(c);
    if (!tap_ok(has_bounds(result, "1.41421", "1.41422"), "the example's enclosure")) {
        kcl_result_free(result);
        return;
    }
    tap_ok(strcmp(kcl_result_radius_text(result), "1.4143") == 0 &&
               kcl_result_radius(result) == 0x1.6a09e667f3bcdp0,
           "its radius is rounded up, as text and as a double");
    tap_ok(rounds_like_root_two(result), "and correctly to any precision");
    mpq_t value;
    mpq_init(value);
    tap_ok(kcl_result_degree(result) == 2 && kcl_result_radius_squared(result, value) == KCL_OK &&
               equals(value, "2") &&
               kcl_result_coefficient(result, 0, mpq_numref(value)) == KCL_OK &&
               equals(value, "-2") &&
               kcl_result_coefficient(result, 3, mpq_numref(value)) == KCL_ERROR_ARGUMENT,
           "its exact form");
    mpq_clear(value);
    tap_ok(has_center(result, 0, 1, 1) && has_center(result, 1, 10, 1) &&
               !has_center(result, 2, 0, 0),
           "its centers");
    tap_ok(kcl_result_support_count(result) == 2 && kcl_result_support(result, 1) == 1 &&
               kcl_result_support(result, 2) == SIZE_MAX,
           "its support");
    kcl_verdict verdict = KCL_VERDICT_OPTIMAL;
    const char *reason = NULL;
    tap_ok(kcl_result_verdict(result, &verdict, &reason) == KCL_ERROR_UNAVAILABLE, "no verdict");
    kcl_result_free(result);
}

static void test_decimal_radii(test_case *c) {
    static const char *const cases[][3] = {{"0 0  6 8", "l2", "5"},
                                           {"0 0  6 8", "l1", "7"},
                                           {"0 0  0.1 0.3", "linf", "0.15"},
                                           {"0 0  0 2e-400", "l2", "1e-400"},
                                           {"1 0  1 25e400", "l2", "1.25e401"},
                                           {"7 7  7 7", "l2", "0"},
                                           {"0 0  2000 0", "l2", "1000"},
                                           {"0 0  0.0002 0", "l2", "0.0001"}};
    c->k = 1;
    c->kind = FREE_LINE;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        case_read_points(c, cases[i][0]);
        c->metric = cases[i][1];
        kcl_result *result = case_solve(c);
        tap_ok(has_bounds(result, cases[i][2], cases[i][2]) && kcl_result_degree(result) == 1 &&
                   strcmp(kcl_result_radius_text(result), cases[i][2]) == 0,
               "the radius %s is its own enclosure", cases[i][2]);
        kcl_result_free(result);
    }
}

static void test_ties(test_case *c) {
    mpq_t radius;
    mpq_init(radius);
    c->metric = "l2";
    c->kind = GIVEN_LINE;
    case_read_points(c, "-3 5  3 5  20 6");
    for (unsigned long size = 4; size <= 6; size++) {
        mpq_set_ui(radius, size, 1);
        kcl_result *result = case_count(c, radius);
        double line[2][2];
        tap_ok(result && kcl_result_center_count(result) == (size == 4 ? 0 : 2) &&
                   (kcl_result_line(result, line[0], line[1]) == KCL_OK) == (size > 4) &&
                   (kcl_result_label(result, 0) == SIZE_MAX) == (size == 4),
               "closed disks of radius %lu", size);
        kcl_result_free(result);
    }
    mpq_clear(radius);
}

/* Three disks need a radius of exactly 2 here. The cover may be of a slightly larger one. */
static void test_least_radius_given(test_case *c) {
    mpq_t radius;
    mpq_init(radius);
    mpq_set_ui(radius, 2, 1);
    c->kind = FREE_LINE;
    c->k = 3;
    c->digits = 1;
    case_read_points(c, "-1 1  -1 -1  2 3  3 -1  -1 -3");
    for (c->method = KCL_METHOD_AUTO; c->method <= KCL_METHOD_PAPER; c->method++) {
        kcl_result *decided = case_decide(c, radius);
        kcl_result *counted = case_count(c, radius);
        tap_ok(decided && counted && kcl_result_outcome(decided) == KCL_OUTCOME_FEASIBLE &&
                   kcl_result_center_count(counted) == 3,
               "method %d answers exactly at the least radius", (int)c->method);
        kcl_result_free(decided);
        kcl_result_free(counted);
    }
    c->method = KCL_METHOD_AUTO;
    c->digits = 15;
    mpq_clear(radius);
}

/* The least radius is the cube root of 2, and the one asked about is below it by 2^-600. */
static void test_cap_on_digits(test_case *c) {
    case_read_points(c, "0 0  2 2");
    kcl_points *points = case_points(c);
    kcl_options *options = kcl_options_new();
    kcl_options_set_metric(options, "l3");
    mpq_t radius;
    mpq_init(radius);
    mpz_setbit(mpq_numref(radius), 3 * 600 + 1);
    mpz_root(mpq_numref(radius), mpq_numref(radius), 3);
    mpq_div_2exp(radius, radius, 600);
    kcl_result *result = NULL;
    tap_ok(kcl_decide(&result, points, 1, radius, options) == KCL_ERROR_UNDECIDED && !result,
           "under Lp a radius too close to call is an error, not a guess");
    kcl_options_set_digits(options, 200);
    tap_ok(kcl_decide(&result, points, 1, radius, options) == KCL_OK &&
               kcl_result_outcome(result) == KCL_OUTCOME_INFEASIBLE,
           "and more digits settle it");
    kcl_result_free(result);
    mpq_clear(radius);
    kcl_options_free(options);
    kcl_points_free(points);
}

static void test_refusals(test_case *c) {
    kcl_points *empty = kcl_points_new();
    kcl_points *points = case_points(c);
    kcl_options *options = kcl_options_new();
    kcl_result *result = NULL;
    mpq_t radius;
    mpq_init(radius);
    tap_ok(kcl_solve(&result, empty, 1, NULL) == KCL_ERROR_NO_POINTS &&
               kcl_solve(&result, points, 0, NULL) == KCL_ERROR_ZERO_K &&
               kcl_solve(&result, NULL, 1, NULL) == KCL_ERROR_ARGUMENT &&
               kcl_solve(NULL, points, 1, NULL) == KCL_ERROR_ARGUMENT &&
               kcl_count(&result, points, NULL, NULL) == KCL_ERROR_ARGUMENT && !result,
           "no points, no disks and NULL are refused");
    kcl_options_set_method(options, KCL_METHOD_QUICK);
    const kcl_status counted = kcl_count(&result, points, radius, options);
    kcl_options_set_direction(options, 1, 0);
    tap_ok(counted == KCL_ERROR_METHOD &&
               kcl_solve(&result, points, 1, options) == KCL_ERROR_METHOD,
           "quick only solves, on a free line");
    kcl_options_set_method(options, KCL_METHOD_PAPER);
    kcl_options_set_metric(options, "l3");
    tap_ok(kcl_solve(&result, points, 1, options) == KCL_OK &&
               kcl_result_outcome(result) == KCL_OUTCOME_ENCLOSED,
           "paper encloses under l3");
    kcl_result_free(result);
    static const char *const spellings[] = {"l2.0", "l01.00"};
    for (size_t i = 0; i < 2; i++) {
        kcl_options_set_metric(options, spellings[i]);
        tap_ok(kcl_solve(&result, points, SIZE_MAX, options) == KCL_OK &&
                   kcl_result_outcome(result) == KCL_OUTCOME_OPTIMAL,
               "%s is exact", spellings[i]);
        kcl_result_free(result);
    }
    mpq_set_si(radius, -1, 2);
    tap_ok(kcl_decide(&result, points, 1, radius, NULL) == KCL_ERROR_NEGATIVE && !result,
           "a negative radius is refused");
    mpq_clear(radius);
    kcl_options_free(options);
    kcl_points_free(points);
    kcl_points_free(empty);
}

static bool cancel(void *calls, double lower, double upper) {
    (void)lower;
    (void)upper;
    ++*(size_t *)calls;
    return false;
}

static bool stops_soundly(test_case *c, kcl_method method, size_t *stops) {
    c->method = KCL_METHOD_AUTO;
    kcl_result *least = case_solve(c);
    c->method = method;
    kcl_points *points = case_points(c);
    kcl_options *options = case_options(c);
    size_t calls = 0;
    kcl_options_set_progress(options, cancel, &calls);
    kcl_result *result = NULL;
    bool sound = least && kcl_solve(&result, points, c->k, options) == KCL_OK &&
                 !solution_fault(c, result) && calls <= 1;
    if (sound) {
        mpq_t bounds[3];
        mpq_inits(bounds[0], bounds[1], bounds[2], NULL);
        kcl_result_enclosure(result, bounds[0], bounds[2]);
        kcl_result_enclosure(least, bounds[1], bounds[2]);
        sound = mpq_cmp(bounds[0], bounds[2]) <= 0;
        *stops += kcl_result_outcome(result) == KCL_OUTCOME_STOPPED;
        mpq_clears(bounds[0], bounds[1], bounds[2], NULL);
    }
    kcl_result_free(least);
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
    return sound || case_failed(c, "cancelled at once");
}

/* A count that is cut short must not pass a rough cover off as the fewest disks. */
static void test_stopped_count(test_case *c) {
    uint64_t state = 6;
    mpq_t radius;
    mpq_init(radius);
    mpq_set_ui(radius, 1700, 1);
    bool sound = true;
    size_t stops = 0;
    for (size_t round = 0; round < 12; round++) {
        c->kind = (line_kind)(round % KIND_COUNT);
        c->method = round % 2 ? KCL_METHOD_PAPER : KCL_METHOD_AUTO;
        case_generate(c, SCATTERED, 10, &state);
        kcl_result *full = case_count(c, radius);
        kcl_points *points = case_points(c);
        kcl_options *options = case_options(c);
        kcl_options_set_progress(options, cancel, &stops);
        kcl_result *result = NULL;
        const kcl_status status = kcl_count(&result, points, radius, options);
        sound = sound && full &&
                (status == KCL_OK ? kcl_result_center_count(result) == kcl_result_center_count(full)
                                  : status == KCL_ERROR_STOPPED);
        kcl_result_free(full);
        kcl_result_free(result);
        kcl_options_free(options);
        kcl_points_free(points);
    }
    tap_ok(sound && stops > 0, "a cancelled count is right or says that it stopped");
    c->method = KCL_METHOD_AUTO;
    mpq_clear(radius);
}

static void test_stops(test_case *c) {
    uint64_t state = 3;
    for (kcl_method method = KCL_METHOD_AUTO; method <= KCL_METHOD_QUICK; method++) {
        bool sound = true;
        size_t stops = 0;
        for (size_t round = 0; round < tap_rounds(9); round++) {
            c->kind = method == KCL_METHOD_QUICK ? FREE_LINE : (line_kind)(round % KIND_COUNT);
            c->metric = exact_metrics[round / KIND_COUNT % 3];
            case_generate(c, (family)(round % FAMILY_COUNT), 20, &state);
            sound = stops_soundly(c, method, &stops) && sound;
        }
        tap_ok(sound && stops > 0, "method %d, cancelled, gives a cover and a bound", (int)method);
    }
    c->method = KCL_METHOD_AUTO;
}

/* Enough points for the passes to be shared among threads. */
static void test_threads(test_case *c) {
    const size_t count = 300000;
    kcl_points *points = kcl_points_new();
    uint64_t state = 4;
    for (size_t i = 0; i < count; i++) {
        const int64_t x = random_between(&state, 0, 1000000000);
        const int64_t xy[2] = {x, x / 3 + random_between(&state, 0, 5000000)};
        kcl_points_add_decimals(points, xy, (const int16_t[]){-4, -4}, 1);
    }
    mpq_set_ui(c->direction[0], 3, 1);
    mpq_set_ui(c->direction[1], 1, 1);
    for (c->kind = 0; c->kind < KIND_COUNT; c->kind++) {
        c->metric = exact_metrics[(c->kind + 1) % 3];
        kcl_result *results[2] = {NULL, NULL};
        for (size_t run = 0; run < 2; run++) {
            c->threads = run == 0 ? 1 : 5;
            kcl_options *options = case_options(c);
            kcl_solve(&results[run], points, 7, options);
            kcl_options_free(options);
        }
        tap_ok(same_output(results[0], results[1], count), "%s: one thread and five agree",
               kind_names[c->kind]);
        kcl_result_free(results[0]);
        kcl_result_free(results[1]);
    }
    kcl_points_free(points);
}

int main(void) {
    test_case c;
    case_init(&c);
    test_example(&c);
    test_decimal_radii(&c);
    test_ties(&c);
    test_least_radius_given(&c);
    test_cap_on_digits(&c);
    test_refusals(&c);
    test_stops(&c);
    test_stopped_count(&c);
    test_threads(&c);
    case_clear(&c);
    return tap_done();
}
