/* Things along a road, with many disks on a line that may move. The patch search finds these radii,
 * so they are confirmed by what does not use it: the paper's method, and certificates. */
#include <kcline/kcline.h>
#include <math.h>

#include "api/enclosure.h"
#include "host/heap.h"
#include "tap.h"
#include "wrap.h"

typedef enum layout {
    LAMPS,
    POLES,
    STAGGERED,
    VERGE
} layout;

static const char *const layout_names[] = {"lamps", "poles", "staggered lamps", "a verge"};

/* Along (4, 3), rounded to doubles. All but the lamps lie far from the origin. */
static kcl_points *along_a_road(layout which, size_t count) {
    uint64_t seed = 1;
    kcl_points *points = kcl_points_new();
    for (size_t i = 0; i < count; i++) {
        const size_t column = which == LAMPS ? i / 2 : i;
        const double u =
            25 * (which == VERGE ? random_fraction(&seed) * (double)count : (double)column);
        const double v =
            which == VERGE ? 40 * random_fraction(&seed) : (double)(9 * (i % 2)) * (which != POLES);
        const double far = which == LAMPS ? 0 : 300000;
        const double xy[2] = {far + (0.8 * u - 0.6 * v) / 1.1, far + (0.6 * u + 0.8 * v) / 1.1};
        kcl_points_add_doubles(points, xy, xy + 1, 1, 2);
    }
    return points;
}

static kcl_options *options_for(const char *metric, size_t digits) {
    kcl_options *options = kcl_options_new();
    kcl_options_set_metric(options, metric);
    kcl_options_set_digits(options, digits);
    kcl_options_set_threads(options, 1);
    return options;
}

/* To more digits than the rounding of the points takes. */
static void test_certified(layout which, size_t count, size_t k, const char *metric) {
    kcl_points *points = along_a_road(which, count);
    kcl_options *options = options_for(metric, 24);
    kcl_result *result = NULL;
    kcl_certificate *certificate = NULL;
    tap_ok(kcl_solve(&result, points, k, options) == KCL_OK &&
               kcl_certify(&certificate, result, points, k, options) == KCL_OK,
           "%s under %s: a slope proof finds no better line", layout_names[which], metric);
    kcl_certificate_free(certificate);
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
}

/* 500 columns and 118 disks: 5 columns to a disk leave 18 spare, and 4 take 125. So rounding
 * decides where the spare disks go, which a slope proof is slow to see. */
static void test_spare_disks(layout which, const char *metric, double epsilon, double expected) {
    enum {
        K = 118,
        MOST_DECISIONS = 200
    };
    kcl_points *points = along_a_road(which, which == LAMPS ? 1000 : 500);
    kcl_options *options = options_for(metric, 15);
    kcl_result *result = NULL;
    kcl_options_set_epsilon(options, epsilon);
    kcl_solve(&result, points, K, options);
    tap_ok(result && fabs(kcl_result_radius(result) * 1.1 / expected - 1) < 1e-11 + epsilon &&
               kcl_result_counter(result, KCL_COUNTER_DECISIONS) < MOST_DECISIONS,
           "%s under %s%s: five columns to a disk, in few exact decisions", layout_names[which],
           metric, epsilon > 0 ? " with epsilon" : "");
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
}

/* There slope proofs come first, and give way to patches. */
static void test_direction(const char *metric) {
    kcl_points *points = along_a_road(LAMPS, 240);
    kcl_options *options = options_for(metric, 15);
    kcl_result *results[2] = {NULL, NULL};
    kcl_options_set_direction(options, 4, 3);
    for (size_t i = 0; i < 2; i++) {
        kcl_options_set_method(options, i ? KCL_METHOD_PAPER : KCL_METHOD_AUTO);
        kcl_solve(&results[i], points, 50, options);
    }
    int order = 1;
    tap_ok(kcl_result_compare(results[0], results[1], &order) == KCL_OK && order == 0,
           "lamps under %s, with a direction: the paper's radius", metric);
    kcl_result_free(results[0]);
    kcl_result_free(results[1]);
    kcl_options_free(options);
    kcl_points_free(points);
}

/* With far more disks than are needed, the outermost points decide, and no chain of k + 1 does. */
static void test_idle_disks(void) {
    kcl_points *points = along_a_road(VERGE, 400);
    kcl_options *options = options_for("l2", 15);
    kcl_result *result = NULL;
    kcl_options_set_direction(options, 4, 3);
    kcl_solve(&result, points, 390, options);
    tap_ok(result && kcl_result_counter(result, KCL_COUNTER_LINES) < 50,
           "half the width in a given direction takes few lines");
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
}

/* Two rows 9 apart, turned by 0.7 radians. */
static void test_few_steps(double spacing, size_t k, const char *metric, double expected,
                           const char *what) {
    enum {
        COLUMNS = 200,
        MOST_DECISIONS = 60,
        MOST_LINES = 3000
    };
    const double turn[2] = {0.7648421872844885, 0.644217687237691};
    kcl_points *points = kcl_points_new();
    for (size_t i = 0; i < 2 * (size_t)COLUMNS; i++) {
        const size_t column = i / 2;
        const double u = spacing * (double)column;
        const double v = (double)(9 * (i % 2));
        const double xy[2] = {turn[0] * u - turn[1] * v, turn[1] * u + turn[0] * v};
        kcl_points_add_doubles(points, xy, xy + 1, 1, 2);
    }
    kcl_options *options = options_for(metric, 15);
    kcl_result *result = NULL;
    kcl_solve(&result, points, k, options);
    tap_ok(result && fabs(kcl_result_radius(result) / expected - 1) < 1e-11 &&
               kcl_result_counter(result, KCL_COUNTER_DECISIONS) < MOST_DECISIONS &&
               kcl_result_counter(result, KCL_COUNTER_LINES) < MOST_LINES,
           "%s", what);
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
}

typedef struct question {
    kcl_points *points;
    size_t k;
    kcl_options *options;
    kcl_result *whole;
} question;

/* Each reading of fake_clock.c is a second. Returns how many steps stopped it well, or 0. */
static size_t stop_at_every_stage(const question *q) {
    size_t stops = 0;
    bool right = true;
    for (size_t step = 1, stopped = 1; right && stopped; step += 1 + step / tap_rounds(3)) {
        kcl_result *result = NULL;
        kcl_options_set_time_limit(q->options, (double)step - 0.5);
        right = kcl_solve(&result, q->points, q->k, q->options) == KCL_OK &&
                kcl_result_center_count(result) <= q->k && enclosures_meet(result, q->whole);
        stopped = right && kcl_result_outcome(result) == KCL_OUTCOME_STOPPED;
        stops += stopped;
        kcl_result_free(result);
    }
    kcl_options_set_time_limit(q->options, 0);
    return right ? stops : 0;
}

static bool fails_cleanly(const question *q, size_t requests) {
    enum {
        EACH_UP_TO = 160
    };
    bool clean = true;
    for (size_t doomed = 1; clean && doomed <= requests;
         doomed += doomed < EACH_UP_TO ? 1 : doomed / tap_rounds(2) + 1) {
        const long blocks = heap_live_blocks();
        kcl_result *result = NULL;
        heap_fail_request(doomed);
        const kcl_status status = kcl_solve(&result, q->points, q->k, q->options);
        heap_fail_request(0);
        clean =
            status == KCL_ERROR_MEMORY || (status == KCL_OK && enclosures_meet(result, q->whole));
        kcl_result_free(result);
        clean = clean && heap_live_blocks() == blocks;
        if (!clean) {
            printf("# allocation %zu: %s\n", doomed, kcl_status_message(status));
        }
    }
    return clean;
}

static void test_interruptions(layout which, const char *metric) {
    if (skipped_without_wrap("stops and failed allocations in a patch search")) {
        return;
    }
    question q = {along_a_road(which, 60), 17, options_for(metric, 15), NULL};
    heap_fail_request(0);
    const bool solved = kcl_solve(&q.whole, q.points, q.k, q.options) == KCL_OK;
    const size_t requests = heap_requests();
    tap_ok(solved && fails_cleanly(&q, requests),
           "%s under %s: a failed allocation gives a status and leaks nothing", layout_names[which],
           metric);
    tap_ok(solved && stop_at_every_stage(&q) > 10, "and every stop encloses the least radius");
    kcl_result_free(q.whole);
    kcl_options_free(q.options);
    kcl_points_free(q.points);
}

int main(void) {
    static const char *const metrics[] = {"l2", "l1", "linf"};
    heap_watch();
    for (layout which = LAMPS; which < VERGE; which++) {
        test_certified(which, 48, 14, metrics[0]);
        test_certified(which, 48, 14, metrics[1 + which % 2]);
    }
    test_certified(VERGE, 2500, 900, metrics[0]);
    test_spare_disks(LAMPS, "l2", 0, hypot(50, 4.5));
    test_spare_disks(LAMPS, "l2", 1e-9, hypot(50, 4.5));
    test_spare_disks(POLES, "l2", 0, 50);
    test_spare_disks(POLES, "l1", 0, 70);
    test_spare_disks(POLES, "linf", 0, 40);
    test_spare_disks(POLES, "l3", 0, cbrt(40 * 40 * 40 + 30 * 30 * 30));
    test_direction("l2");
    test_direction("l1");
    test_idle_disks();
    test_few_steps(50, 211, "l2", 4.5,
                   "a disk for each pair of lamps that face each other takes few steps");
    test_few_steps(1, 142, "l1", 5.994679226218869,
                   "and so do close lamps, of which a tilted line misses many");
    test_interruptions(LAMPS, "l2");
    test_interruptions(STAGGERED, "linf");
    return tap_done();
}
