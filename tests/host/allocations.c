/* The library's allocations fail one at a time: a status comes back, and nothing leaks.
 * Each scenario samples its allocations evenly; .ci/run raises KCL_TEST_SCALE to reach them all. */
#include <string.h>

#include "host/heap.h"
#include "host/scenario.h"
#include "tap.h"
#include "wrap.h"

enum {
    FAILURES_PER_SCENARIO = 16
};

typedef struct tally {
    size_t allocations, failed, faults;
} tally;

/* With `points`, making them is no part of the run. */
static kcl_status run(const scenario *asked, const kcl_points *points, size_t doomed,
                      uint64_t *digest) {
    heap_fail_request(doomed);
    *digest = 0;
    return points ? scenario_run_on(asked, points, digest) : scenario_run(asked, digest);
}

/* The library may also do without the block, if it then gives the same answer. */
static const char *fault_at(const scenario *asked, const kcl_points *points, size_t doomed,
                            uint64_t expected) {
    const long blocks = heap_live_blocks();
    uint64_t digest = 0;
    const kcl_status status = run(asked, points, doomed, &digest);
    if (heap_live_blocks() != blocks) {
        return "a leak";
    }
    if (status == KCL_OK) {
        return digest == expected ? NULL : "another answer";
    }
    return status == KCL_ERROR_MEMORY ? NULL : kcl_status_message(status);
}

static void fail_in_turn(const scenario *asked, const kcl_points *points, tally *sum) {
    uint64_t expected = 0;
    const kcl_status status = run(asked, points, 0, &expected);
    const size_t count = heap_requests();
    const size_t stride = 1 + count / tap_rounds(FAILURES_PER_SCENARIO);
    const char *fault = status == KCL_OK ? NULL : kcl_status_message(status);
    size_t doomed = 0;
    for (size_t next = 1 + sum->allocations % stride; !fault && next <= count; next += stride) {
        doomed = next;
        fault = fault_at(asked, points, doomed, expected);
        sum->failed++;
    }
    heap_fail_request(0);
    sum->allocations += count;
    if (fault) {
        char name[SCENARIO_NAME_SIZE];
        printf("# %s, allocation %zu of %zu: %s\n", scenario_name(asked, name), doomed, count,
               fault);
        sum->faults++;
    }
}

static void report(const tally *sum, const char *title) {
    tap_ok(sum->faults == 0 && sum->failed > 0, "%s: %zu of %zu allocations failed cleanly", title,
           sum->failed, sum->allocations);
}

static bool every_scenario(const scenario *asked) {
    (void)asked;
    return true;
}

static bool exact_solving(const scenario *asked) {
    return asked->question == SOLVE && !asked->approximate && strcmp(asked->metric, "l3") != 0;
}

static bool quick_on_many_points(const scenario *asked) {
    return asked->method != KCL_METHOD_PAPER ||
           (asked->kind == GIVEN_LINE && !scenario_bisects(asked));
}

/* Many points are for the threads, and the solver for routes starts none. */
static bool default_solving(const scenario *asked) {
    return exact_solving(asked) && asked->method == KCL_METHOD_AUTO &&
           strcmp(asked->metric, "l2") == 0 && asked->with == NO_EXTRA &&
           asked->kind <= GIVEN_SEGMENT;
}

static void test_input(input which, bool (*is_chosen)(const scenario *), const char *title) {
    kcl_points *points = NULL;
    tally sum = {.faults = which == INPUT_LARGE && scenario_points(&points, which) != KCL_OK};
    for (scenario asked = {.points = which}; scenario_next(&asked);) {
        if (is_chosen(&asked)) {
            fail_in_turn(&asked, points, &sum);
        }
    }
    kcl_points_free(points);
    report(&sum, title);
}

int main(void) {
    if (skipped_without_wrap("failed allocations")) {
        return tap_done();
    }
    heap_watch();
    test_input(INPUT_TEXT, every_scenario, "every command, constraint, metric and method");
    test_input(INPUT_LATTICE, exact_solving, "degenerate points");
    test_input(INPUT_CORRIDOR, quick_on_many_points, "300 points");
    test_input(INPUT_LARGE, default_solving, "300,000 points");
    return tap_done();
}
