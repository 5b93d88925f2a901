#include "sort/merge_sort.h"

#include <string.h>

enum {
    COMPARISONS_PER_POLL = 256
};

typedef struct sorter {
    kcl_context *context;
    int (*order)(void *data, uint32_t a, uint32_t b);
    void *data;
    uint32_t *scratch;
    size_t comparisons;
    bool halted;
} sorter;

static bool out_of_order(sorter *sort, uint32_t a, uint32_t b) {
    if (++sort->comparisons % COMPARISONS_PER_POLL == 0) {
        sort->halted = kcl_halted(sort->context);
    }
    return sort->order(sort->data, a, b) > 0;
}

/* Merges [0, middle) with [middle, count). What is left of the first run always fits the gap. */
static void merge(sorter *sort, uint32_t *indices, size_t middle, size_t count) {
    uint32_t *first = memcpy(sort->scratch, indices, middle * sizeof *indices);
    size_t left = 0;
    size_t right = middle;
    size_t out = 0;
    while (left < middle && right < count && !sort->halted) {
        const bool take_right = out_of_order(sort, first[left], indices[right]);
        indices[out++] = take_right ? indices[right++] : first[left++];
    }
    memcpy(indices + out, first + left, (middle - left) * sizeof *indices);
}

static void sort_range(sorter *sort, uint32_t *indices, size_t count) {
    if (count < 2 || sort->halted) {
        return;
    }
    const size_t middle = count / 2;
    sort_range(sort, indices, middle);
    sort_range(sort, indices + middle, count - middle);
    /* Runs already in order cost one comparison; for short runs the test would not pay. */
    if (!sort->halted && (count < 8 || out_of_order(sort, indices[middle - 1], indices[middle]))) {
        merge(sort, indices, middle, count);
    }
}

bool kcl_sort_indices(kcl_context *context, uint32_t *indices, size_t count,
                      int (*order)(void *data, uint32_t a, uint32_t b), void *data) {
    uint32_t small[64];
    const bool fits = count / 2 <= sizeof small / sizeof *small;
    sorter sort = {.context = context, .order = order, .data = data};
    sort.scratch = fits ? small : kcl_reallocate(context, NULL, count / 2, sizeof *indices);
    if (!sort.scratch) {
        return false;
    }
    sort.halted = kcl_failed(context) || context->stopped;
    sort_range(&sort, indices, count);
    if (!fits) {
        kcl_release(sort.scratch);
    }
    return !sort.halted && !kcl_failed(context);
}
