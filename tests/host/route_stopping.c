/* A search on a network that is cancelled or out of time, at whatever step of the fake clock, has
 * given the callback true bounds and returns a true cover. The brute force knows the least radius.
 */
#include <math.h>

#include "api/route/brute.h"
#include "api/route/checks.h"
#include "api/route/draw.h"
#include "tap.h"
#include "wrap.h"

typedef struct watcher {
    const surd *least;
    size_t calls, last_call;
    bool false_bounds;
    size_t lower_bounds, upper_bounds; /* calls with one that says something */
} watcher;

typedef struct tally {
    size_t stops[2]; /* by time limit, and by callback */
    size_t lower_bounds, upper_bounds;
} tally;

/* The sign of the least radius minus this one, which is finite and not negative. */
static int least_minus(const surd *least, double radius) {
    mpq_t square;
    mpq_init(square);
    mpq_set_d(square, radius);
    mpq_mul(square, square, square);
    const int sign = surd_compare_rational(least, square);
    mpq_clear(square);
    return sign;
}

static bool watch(void *data, double lower, double upper) {
    watcher *seen = data;
    const bool sound = isfinite(lower) && lower >= 0 && upper >= lower &&
                       least_minus(seen->least, lower) >= 0 &&
                       (isinf(upper) || least_minus(seen->least, upper) <= 0);
    seen->false_bounds = seen->false_bounds || !sound;
    seen->lower_bounds += lower > 0;
    seen->upper_bounds += isfinite(upper) != 0;
    return ++seen->calls != seen->last_call;
}

/* *stopped tells whether later steps are worth trying. */
static const char *stop_at(const route_case *c, const surd *least, size_t step, bool by_callback,
                           tally *sum, bool *stopped) {
    watcher seen = {.least = least, .last_call = by_callback ? step : SIZE_MAX};
    kcl_points *points = route_case_points(c);
    kcl_options *options = route_case_options(c);
    kcl_options_set_progress(options, watch, &seen);
    kcl_options_set_time_limit(options, by_callback ? 0 : (double)step - 0.5);
    kcl_result *result = NULL;
    const kcl_status status = kcl_solve(&result, points, c->k, options);
    const char *fault = kcl_status_message(status);
    *stopped = status == KCL_OK && kcl_result_outcome(result) == KCL_OUTCOME_STOPPED;
    if (status == KCL_OK) {
        fault = (*stopped ? bounds_fault : least_radius_fault)(c, result, least);
        fault = fault ? fault : route_cover_fault(c, c->k, result);
    }
    if (seen.false_bounds) {
        fault = "false bounds for the callback";
    } else if (seen.calls > seen.last_call) {
        fault = "a call after the callback had cancelled";
    }
    sum->stops[by_callback] += *stopped;
    sum->lower_bounds += seen.lower_bounds;
    sum->upper_bounds += seen.upper_bounds;
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
    return fault;
}

static bool find_least(surd *least, const route_case *c) {
    kcl_points *points = route_case_points(c);
    kcl_options *options = route_case_options(c);
    kcl_result *result = NULL;
    kcl_options_set_time_limit(options, 0);
    const bool solved = kcl_solve(&result, points, c->k, options) == KCL_OK;
    if (solved) {
        brute table;
        brute_init_for(&table, c, result);
        brute_least(least, &table);
        brute_clear(&table);
    }
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
    return solved;
}

static bool stops_well(const route_case *c, tally *sum) {
    surd least;
    surd_init(&least);
    const char *fault = find_least(&least, c) ? NULL : "no answer without a stop";
    bool stopped = true;
    size_t step = 0;
    for (size_t turn = 0; !fault && stopped; turn++) {
        step += turn == 1 ? 0 : 1 + step / tap_rounds(4);
        fault = stop_at(c, &least, step, turn % 2, sum, &stopped);
    }
    if (fault) {
        printf("# %s, stopped at step %zu:\n", fault, step);
        route_case_print(c);
    }
    surd_clear(&least);
    return !fault;
}

int main(void) {
    if (skipped_without_wrap("a stop at every step")) {
        return tap_done();
    }
    route_case c;
    route_case_init(&c);
    uint64_t state = tap_seed();
    for (ground on = ON_ROUTE; on <= ON_SITES; on++) {
        const char *name = on == ON_ROUTE ? "a network" : "sites";
        tally sum = {0};
        for (extras with = 0; with < EXTRAS_COUNT; with++) {
            draw_medium(&c, on, &state);
            draw_extras(&c, with, &state);
            tap_ok(stops_well(&c, &sum), "%s, %s: a stop at any step leaves proven bounds", name,
                   extras_names[with]);
        }
        tap_ok(sum.stops[0] > 0 && sum.stops[1] > 0, "%s: %zu runs timed out, %zu were cancelled",
               name, sum.stops[0], sum.stops[1]);
        tap_ok(sum.lower_bounds > 0 && sum.upper_bounds > 0,
               "%s: the callback saw %zu lower and %zu upper bounds", name, sum.lower_bounds,
               sum.upper_bounds);
    }
    route_case_clear(&c);
    return tap_done();
}
