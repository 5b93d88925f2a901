/* A set of numbers below `size`, in an array of that many counters, all zero when it is empty.
 * Every operation takes O(log size). */
#ifndef KCL_PAPER_STRUCTURES_FENWICK_H
#define KCL_PAPER_STRUCTURES_FENWICK_H

#include <stddef.h>
#include <stdint.h>

static inline void kcl_fenwick_insert(uint32_t *tree, size_t size, size_t value) {
    for (; value < size; value |= value + 1) {
        tree[value]++;
    }
}

/* The number of members below `value`. */
static inline uint32_t kcl_fenwick_rank(const uint32_t *tree, size_t value) {
    uint32_t rank = 0;
    for (; value > 0; value &= value - 1) {
        rank += tree[value - 1];
    }
    return rank;
}

/* The member that has `rank` others below it. */
static inline size_t kcl_fenwick_select(const uint32_t *tree, size_t size, size_t rank) {
    size_t step = 1;
    while (2 * step <= size) {
        step *= 2;
    }
    size_t value = 0;
    for (; step > 0; step /= 2) {
        if (value + step <= size && tree[value + step - 1] <= rank) {
            value += step;
            rank -= tree[value - 1];
        }
    }
    return value;
}

#endif
