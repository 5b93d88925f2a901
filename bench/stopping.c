/* How soon a call on a million points returns, with a cover, once it is told to stop. */
#include <math.h>

#include "sections.h"
#include "table.h"
#include "workload.h"

static const double allowed_seconds = 0.2;

static bool before_deadline(void *deadline, double lower, double upper) {
    (void)lower;
    (void)upper;
    return kcl_now() < *(const double *)deadline;
}

/* The delay counts from the moment the host wants to stop, not from when the library asks it. */
static measurement stop_after(const workload *work, const kcl_points *points, double seconds,
                              bool by_callback) {
    kcl_options *options = workload_options(work);
    double deadline = kcl_now() + seconds;
    require(by_callback ? kcl_options_set_progress(options, before_deadline, &deadline)
                        : kcl_options_set_time_limit(options, seconds));
    kcl_result *result = NULL;
    const kcl_status status = kcl_solve(&result, points, work->k, options);
    measurement delay = {.seconds = kcl_now() - deadline};
    if (status != KCL_OK) {
        delay = troubled(kcl_status_message(status));
    } else if (kcl_result_label(result, work->n - 1) >= kcl_result_center_count(result)) {
        delay = troubled("no cover");
    }
    kcl_result_free(result);
    kcl_options_free(options);
    return delay;
}

/* Stops later and later, in both ways by turns, until the call ends by itself or a second passes.
 */
static measurement longest_delay(const void *data) {
    const workload *work = data;
    kcl_points *points = workload_points(work);
    measurement longest = {0};
    for (int step = 0; step < 7; step++) {
        const double seconds = 0.0015 * pow(3, step);
        const measurement delay = stop_after(work, points, seconds, step % 2);
        if (delay.trouble[0] || delay.seconds > longest.seconds) {
            longest = delay;
        }
        if (delay.trouble[0] || delay.seconds < 0) {
            break;
        }
    }
    kcl_points_free(points);
    return longest;
}

static measurement median_delay(const void *data) {
    return median_run(longest_delay, data);
}

static void stopping_row(const char *name, size_t k, line_kind kind, const char *metric,
                         kcl_method method, double epsilon) {
    static const char *const methods[] = {"auto", "paper", "quick"};
    const workload work = {.family = name,
                           .n = 1000000,
                           .k = k,
                           .kind = kind,
                           .metric = metric,
                           .method = method,
                           .epsilon = epsilon};
    row_within(isolated(median_delay, &work, RUNS * 30), allowed_seconds,
               "%s, %s, k = %zu, %s, %s%s", kind_titles[kind], name, k, metric, methods[method],
               epsilon > 0 ? " with epsilon" : "");
}

void section_stopping(void) {
    for (line_kind kind = 0; kind < LINE_KINDS; kind++) {
        stopping_row("corridor", 10, kind, "l2", KCL_METHOD_AUTO, 0);
        stopping_row("corridor", 10, kind, "l1", KCL_METHOD_AUTO, 0);
        stopping_row("corridor", 10, kind, "l3", KCL_METHOD_AUTO, 0);
        stopping_row("thin", 10000, kind, "l2", KCL_METHOD_AUTO, 0);
        stopping_row("circle", 10, kind, "l2", KCL_METHOD_AUTO, 0);
        stopping_row("corridor", 10, kind, "l2", KCL_METHOD_PAPER, kind == GIVEN_LINE ? 0 : 0.01);
    }
    stopping_row("disk", 10, FREE_LINE, "l2", KCL_METHOD_AUTO, 0);
    stopping_row("corridor", 10, GIVEN_LINE, "linf", KCL_METHOD_PAPER, 0);
    stopping_row("circle", 10, FREE_LINE, "l2", KCL_METHOD_QUICK, 0);
}
