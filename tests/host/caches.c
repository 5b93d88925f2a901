/* MPFR caches constants and spare integers for each thread. A thread that has called the library
 * must be free to end, and the host's own constants must stay. */
#include <kcline/kcline.h>
#include <pthread.h>
#include <stdatomic.h>

#include "tap.h"

static atomic_long live_blocks;

static void *allocate(size_t size) {
    live_blocks++;
    return malloc(size);
}

static void *reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return realloc(block, size);
}

static void release(void *block, size_t size) {
    (void)size;
    live_blocks--;
    free(block);
}

static bool ask_everything(const char *metric) {
    uint64_t random = tap_seed();
    double xy[8];
    for (size_t i = 0; i < 8; i++) {
        xy[i] = random_fraction(&random);
    }
    kcl_points *points = kcl_points_new();
    kcl_options *options = kcl_options_new();
    kcl_result *results[4] = {NULL};
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    mpfr_t radius;
    mpfr_init2(radius, 5000);
    bool fine = kcl_points_add_doubles(points, xy, xy + 1, 4, 2) == KCL_OK &&
                kcl_options_set_metric(options, metric) == KCL_OK &&
                kcl_options_set_line(options, 0, 0, 4, 1) == KCL_OK &&
                kcl_options_set_digits(options, 30) == KCL_OK &&
                kcl_solve(&results[0], points, 2, options) == KCL_OK &&
                kcl_result_radius_mpfr(results[0], radius, MPFR_RNDN) == KCL_OK;
    if (fine) {
        kcl_result_enclosure(results[0], lower, upper);
        mpq_mul_2exp(upper, upper, 1);
        fine = kcl_decide(&results[1], points, 2, upper, options) == KCL_OK &&
               kcl_count(&results[2], points, upper, options) == KCL_OK &&
               kcl_verify(&results[3], points, 4, upper, points, NULL, options) == KCL_OK;
    }
    for (size_t i = 0; i < 4; i++) {
        kcl_result_free(results[i]);
    }
    mpfr_clear(radius);
    mpq_clears(lower, upper, NULL);
    kcl_options_free(options);
    kcl_points_free(points);
    return fine;
}

typedef struct job {
    const char *metric;
    bool answered;
} job;

static void *run_job(void *data) {
    job *mine = data;
    mine->answered = ask_everything(mine->metric);
    return NULL;
}

static bool thread_leaves_nothing(const char *metric) {
    const long before = live_blocks;
    job mine = {metric, false};
    pthread_t thread;
    return pthread_create(&thread, NULL, run_job, &mine) == 0 && pthread_join(thread, NULL) == 0 &&
           mine.answered && live_blocks == before;
}

static bool host_keeps_constants(const char *metric) {
    const long empty = live_blocks;
    mpfr_t value;
    mpfr_init2(value, 2000);
    mpfr_const_pi(value, MPFR_RNDN);
    mpfr_const_log2(value, MPFR_RNDN);
    mpfr_clear(value);
    mpfr_free_pool();
    const long cached = live_blocks;
    const bool kept = cached > empty && ask_everything(metric) && live_blocks == cached;
    mpfr_free_cache();
    return kept;
}

int main(void) {
    /* On both sides of the numerator from which powers take logarithms. */
    static const char *const metrics[] = {"l2",  "l1",  "linf", "l3",    "l1.5", "l1.3",
                                          "l16", "l17", "l1.7", "l1.37", "l1000"};
    mp_set_memory_functions(allocate, reallocate, release);
    for (size_t i = 0; i < sizeof metrics / sizeof *metrics; i++) {
        tap_ok(thread_leaves_nothing(metrics[i]), "%s: a thread ends without a leak", metrics[i]);
    }
    tap_ok(host_keeps_constants("l3") && host_keeps_constants("l1.37"),
           "the host's cached constants stay");
    return tap_done();
}
