/* A process may limit its address space, so nothing reserves much more than it uses. */
#include <pthread.h>
#include <stdatomic.h>

#include "base/stack.h"
#include "problem/points.h"
#include "tap.h"

enum {
    MOST_BATCH = 4096,
    SMALL_SET = 100000,
    LARGE_SET = 1200000
};

static void test_growth(size_t batch, size_t total, size_t factor) {
    static const double zeros[MOST_BATCH];
    kcl_points *points = kcl_points_new();
    bool modest = points != NULL;
    while (modest && points->count < total) {
        modest = kcl_points_add_doubles(points, zeros, zeros, batch, 1) == KCL_OK &&
                 points->capacity <= factor * points->count;
    }
    tap_ok(modest, "up to %zu points, added %zu at a time, reserve at most %zu times their size",
           total, batch, factor);
    kcl_points_free(points);
}

typedef struct meeting {
    pthread_t caller;
    atomic_size_t arrived, left;
} meeting;

/* Neither task ends before both have begun, so one of them is the worker's. */
static void meet(void *data, size_t task) {
    meeting *both = data;
    (void)task;
    if (!pthread_equal(pthread_self(), both->caller)) {
        both->left = kcl_stack_left();
    }
    for (both->arrived++; both->arrived < 2;) {
        sched_yield();
    }
}

static void test_worker(void) {
    kcl_context context;
    kcl_context_init(&context);
    context.threads = 2;
    meeting both = {.caller = pthread_self()};
    kcl_parallel(&context, 2, meet, &both);
    tap_ok(both.left >= KCL_AMPLE_STACK && both.left <= (size_t)4 * KCL_AMPLE_STACK,
           "a worker's stack is ample, and smaller than glibc's usual 8 MiB");
}

int main(void) {
    uint64_t random = tap_seed();
    test_growth(1, SMALL_SET, 2);
    test_growth((size_t)random_between(&random, 2, MOST_BATCH), SMALL_SET, 2);
    test_growth(MOST_BATCH, LARGE_SET, 8);
    test_worker();
    return tap_done();
}
