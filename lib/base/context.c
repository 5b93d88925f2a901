#include "base/context.h"

#include <math.h>
#include <time.h>

#include "base/environment.h"

static const double seconds_between_reports = 0.01;

void kcl_context_init(kcl_context *context) {
    *context = (kcl_context){
        .threads = 1, .upper = INFINITY, .unit = 1, .deadline = INFINITY, .next_report = -INFINITY};
}

double kcl_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The unit is 0 or infinite for points beyond the range of doubles, and must not make a NaN. */
static double in_input_units(const kcl_context *context, double bound) {
    return bound == 0 || isinf(bound) ? bound : bound * context->unit;
}

bool kcl_call_progress(const kcl_context *context, double lower, double upper) {
    if (!context->host) {
        return context->progress(context->progress_data, lower, upper);
    }
    /* What the callback does to the host's state is the host's own doing, and is kept. */
    kcl_environment ours;
    kcl_environment_enter(&ours);
    kcl_environment_leave(context->host);
    const bool go_on = context->progress(context->progress_data, lower, upper);
    kcl_environment_enter(context->host);
    kcl_environment_leave(&ours);
    return go_on;
}

static bool report_progress(const kcl_context *context) {
    const double lower = kcl_pinned(fmin(in_input_units(context, context->lower), DBL_MAX));
    const double upper =
        kcl_pinned(context->hides_upper ? INFINITY : in_input_units(context, context->upper));
    return kcl_call_progress(context, lower, upper);
}

bool kcl_halted(kcl_context *context) {
    if (kcl_failed(context) || context->stopped) {
        return true;
    }
    if (!context->progress && context->deadline == INFINITY) {
        return false;
    }
    const double now = kcl_now();
    if (context->progress && now >= context->next_report) {
        context->stopped = !report_progress(context);
        /* Counted from its return, so that a slow callback cannot starve the work. */
        context->next_report = kcl_now() + seconds_between_reports;
    }
    if (now >= context->deadline) {
        context->stopped = true;
    }
    if (context->stopped && context->stop_fails) {
        kcl_fail(context, KCL_ERROR_STOPPED);
    }
    return context->stopped;
}
