/* Memory, randomness, stopping, threads and sorting. */
#include "base/context.h"

#include <string.h>

#include "sort/merge_sort.h"
#include "tap.h"

static void test_memory(void) {
    kcl_context context;
    kcl_context_init(&context);
    void *empty = kcl_allocate(&context, 0, 8);
    tap_ok(empty && !kcl_failed(&context), "no items is no failure");
    kcl_release(empty);

    const size_t count = (size_t)3 << 20;
    uint32_t *items = NULL;
    size_t capacity = 0;
    size_t moves = 0;
    for (uint32_t i = 0; i < count; i++) {
        moves += i == capacity;
        items = kcl_reserve(&context, items, &capacity, i + 1, sizeof *items);
        items[i] = i;
    }
    bool kept = true;
    for (size_t i = 0; i < count; i++) {
        kept &= items[i] == i;
    }
    tap_ok(kept && moves < 40, "a block grows geometrically to huge pages, and keeps its items");

    const size_t before = capacity;
    tap_ok(!kcl_reserve(&context, items, &capacity, SIZE_MAX / 4 + 2, 4) && capacity == before &&
               items[7] == 7 && context.status == KCL_ERROR_MEMORY,
           "a size that overflows fails the context and leaves the block");
    kcl_release(items);
}

static void test_random(void) {
    kcl_context context;
    kcl_context_init(&context);
    tap_ok(kcl_random(&context) == UINT64_C(0xe220a8397b1dcdaf), "seed 0 gives SplitMix64's start");
    /* A plain remainder would put half of these in the first third. */
    const uint64_t third = UINT64_C(1) << 62;
    size_t low = 0;
    bool below = true;
    for (int i = 0; i < 3000; i++) {
        const uint64_t value = kcl_random_below(&context, 3 * third);
        low += value < third;
        below &= value < 3 * third;
    }
    tap_ok(below && low > 900 && low < 1100, "bounded values are unbiased");
}

typedef struct listener {
    size_t calls;
    double lower, upper;
    bool go_on;
} listener;

static bool listen_to(void *data, double lower, double upper) {
    listener *heard = data;
    *heard = (listener){heard->calls + 1, lower, upper, heard->go_on};
    return heard->go_on;
}

static void test_halting(void) {
    kcl_context context;
    kcl_context_init(&context);
    listener heard = {.go_on = true};
    context.progress = listen_to;
    context.progress_data = &heard;
    context.lower = 1;
    context.upper = 3;
    context.unit = 4;
    const double start = kcl_now();
    tap_ok(!kcl_halted(&context) && heard.calls == 1 && heard.lower == 4 && heard.upper == 12,
           "the first poll reports the bounds in the input's units");
    for (int i = 0; i < 10000; i++) {
        kcl_halted(&context);
    }
    tap_ok((double)heard.calls <= 1 + 100 * (kcl_now() - start), "later ones are rate-limited");

    heard = (listener){.go_on = false};
    context.next_report = 0;
    tap_ok(kcl_halted(&context) && context.stopped && !kcl_failed(&context),
           "the callback stops the run, which is no failure");

    kcl_context_init(&context);
    context.deadline = kcl_now();
    tap_ok(kcl_halted(&context) && context.stopped, "so does the deadline");
}

static void count_visit(void *visits, size_t task) {
    ((unsigned char *)visits)[task]++;
}

static void test_parallel(void) {
    kcl_context context;
    kcl_context_init(&context);
    bool once = true;
    for (context.threads = 1; context.threads < 1000; context.threads *= 5) {
        unsigned char visits[201] = {0};
        kcl_parallel(&context, 0, count_visit, visits);
        kcl_parallel(&context, 200, count_visit, visits);
        for (size_t i = 0; i < sizeof visits; i++) {
            once &= visits[i] == (i < 200);
        }
    }
    tap_ok(once, "each task runs once, on any number of threads");
}

enum {
    ITEMS = 3000
};

static int by_remainder(void *data, uint32_t a, uint32_t b) {
    (void)data;
    return (int)(a * 7919 % 13) - (int)(b * 7919 % 13);
}

static int at_random(void *state, uint32_t a, uint32_t b) {
    (void)a;
    (void)b;
    return (int)random_between(state, -1, 1);
}

static int stop_midway(void *context, uint32_t a, uint32_t b) {
    if (a > ITEMS / 2) {
        ((kcl_context *)context)->stopped = true;
    }
    return by_remainder(NULL, a, b);
}

static uint32_t *identity(uint32_t *indices) {
    for (uint32_t i = 0; i < ITEMS; i++) {
        indices[i] = i;
    }
    return indices;
}

static bool is_permutation(const uint32_t *indices) {
    bool seen[ITEMS] = {false};
    for (size_t i = 0; i < ITEMS; i++) {
        seen[indices[i] % ITEMS] = true;
    }
    return !memchr(seen, false, sizeof seen);
}

static void test_sort(void) {
    kcl_context context;
    kcl_context_init(&context);
    uint32_t indices[ITEMS];
    bool stable = true;
    for (size_t count = 0; count <= ITEMS; count += 1 + count / 150 * 100) {
        stable &= kcl_sort_indices(&context, identity(indices), count, by_remainder, NULL) &&
                  is_permutation(indices);
        for (size_t i = 1; i < count; i++) {
            const int order = by_remainder(NULL, indices[i - 1], indices[i]);
            stable &= order < 0 || (order == 0 && indices[i - 1] < indices[i]);
        }
    }
    tap_ok(stable, "the sort is stable");
    uint64_t state = 1;
    tap_ok(kcl_sort_indices(&context, identity(indices), ITEMS, at_random, &state) &&
               is_permutation(indices),
           "an inconsistent order loses no index");
    tap_ok(!kcl_sort_indices(&context, identity(indices), ITEMS, stop_midway, &context) &&
               is_permutation(indices),
           "nor does a stop");
}

int main(void) {
    test_memory();
    test_random();
    test_halting();
    test_parallel();
    test_sort();
    return tap_done();
}
