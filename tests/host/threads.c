/* Eight threads share one point set, one set of options and one result. */
#include <pthread.h>

#include "host/digest.h"
#include "host/scenario.h"
#include "tap.h"

enum {
    THREADS = 8
};

typedef struct job {
    const scenario *asked;
    const kcl_points *points;
    const kcl_options *options;
    const kcl_result *shared_result;
    kcl_status status;
    uint64_t own_digest, shared_digest, shapes_digest;
} job;

static void *work(void *data) {
    job *mine = data;
    const size_t count = kcl_points_count(mine->points);
    kcl_result *result = NULL;
    mine->status = scenario_ask(&result, mine->asked, mine->points, mine->options);
    if (mine->status == KCL_OK) {
        digest_result(&mine->own_digest, result, count);
    }
    digest_result(&mine->shared_digest, mine->shared_result, count);
    digest_shapes(&mine->shapes_digest, mine->points);
    kcl_result_free(result);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

/* The threads are the first to read the shared result, in case reading it fills a cache. */
static bool threads_agree(const job *common) {
    job jobs[THREADS];
    pthread_t threads[THREADS];
    size_t started = 0;
    for (; started < THREADS; started++) {
        jobs[started] = *common;
        if (pthread_create(&threads[started], NULL, work, &jobs[started]) != 0) {
            break;
        }
    }
    for (size_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    uint64_t expected = 0;
    digest_result(&expected, common->shared_result, kcl_points_count(common->points));
    bool agree = started == THREADS;
    for (size_t i = 0; i < started; i++) {
        agree &= jobs[i].status == KCL_OK && jobs[i].own_digest == expected &&
                 jobs[i].shared_digest == expected &&
                 jobs[i].shapes_digest == jobs[0].shapes_digest;
    }
    return agree;
}

/* The expected answer is found on one thread; each of the eight may start three more. */
static bool agrees(scenario asked, const kcl_points *points) {
    kcl_options *options = NULL;
    kcl_result *alone = NULL;
    const bool agree =
        scenario_options(&options, &asked, points) == KCL_OK &&
        scenario_ask(&alone, &asked, points, options) == KCL_OK &&
        kcl_options_set_threads(options, 4) == KCL_OK &&
        threads_agree(
            &(job){.asked = &asked, .points = points, .options = options, .shared_result = alone});
    kcl_result_free(alone);
    kcl_options_free(options);
    if (!agree) {
        char name[SCENARIO_NAME_SIZE];
        printf("# %s\n", scenario_name(&asked, name));
    }
    return agree;
}

int main(void) {
    kcl_points *points = NULL;
    bool agree = scenario_points(&points, INPUT_TEXT) == KCL_OK;
    for (scenario asked = {.points = INPUT_TEXT}; scenario_next(&asked);) {
        agree &= asked.question == VERIFY || agrees(asked, points);
    }
    tap_ok(agree, "every method, metric and constraint gives each thread the same answer");
    kcl_points_free(points);

    const bool made = scenario_points(&points, INPUT_LARGE) == KCL_OK;
    for (line_kind kind = GIVEN_LINE; kind <= GIVEN_SITES; kind++) {
        const extra with = kind == GIVEN_ROUTE   ? WEIGHTS
                           : kind == GIVEN_SITES ? OUTLIERS
                                                 : NO_EXTRA;
        const scenario asked = {.points = INPUT_LARGE, .kind = kind, .with = with, .metric = "l2"};
        char name[SCENARIO_NAME_SIZE];
        tap_ok(made && agrees(asked, points), "%s", scenario_name(&asked, name));
    }
    kcl_points_free(points);
    return tap_done();
}
