#include "progress.h"

#include "../support/support.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

/* In tenths of a second, from an arbitrary start; 0 before the first Ctrl-C. */
static atomic_long interrupted_at;

/* A second Ctrl-C ends the process, but not within a second of the first: wrappers such as
 * timeout(1) deliver one signal twice. */
static void on_interrupt(int number) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    long tenths = 1 + (long)now.tv_sec * 10 + now.tv_nsec / 100000000, first = interrupted_at;
    if (first == 0) {
        interrupted_at = tenths;
    } else if (tenths - first > 10) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

static bool on_progress(void *data, double lower, double upper) {
    progress *watch = data;
    double now = watch->on_terminal ? seconds_now() : 0;
    if (watch->on_terminal && now >= watch->next_display) {
        (void)fprintf(stderr, "\r%.0f s: ", now - watch->started);
        if (watch->k > 0) {
            (void)fprintf(stderr, "k = %zu, ", watch->k);
        }
        (void)fprintf(stderr, "%.10g <= radius", lower);
        if (isfinite(upper)) {
            (void)fprintf(stderr, " <= %.10g", upper);
        }
        (void)fputs("  (Ctrl-C stops)\033[K", stderr);
        watch->next_display = now + 0.2;
        watch->displayed = true;
    }
    return interrupted_at == 0;
}

void progress_begin(progress *watch, kcl_options *options) {
    double now = seconds_now();
    *watch = (progress){now, now + 1, isatty(STDERR_FILENO) == 1, false, 0};
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    (void)sigaction(SIGINT, &action, NULL);
    (void)kcl_options_set_progress(options, on_progress, watch);
}

void progress_erase(progress *watch) {
    if (watch->on_terminal && (watch->displayed || interrupted_at != 0)) {
        (void)fputs("\r\033[K", stderr);
    }
    watch->displayed = false;
}

bool progress_interrupted(void) {
    return interrupted_at != 0;
}

void progress_end(progress *watch) {
    progress_erase(watch);
    if (interrupted_at == 0) {
        (void)signal(SIGINT, SIG_DFL);
    }
}
