/* Sorting indices by whole numbers. A key holds both, so there are no ties. */
#ifndef KCL_BASE_KEYS_H
#define KCL_BASE_KEYS_H

#include <stdint.h>
#include <stdlib.h>

/* Converting the key to uint32_t gives the index back. */
static inline uint64_t kcl_key(uint32_t rank, uint32_t index) {
    return (uint64_t)rank << 32 | index;
}

static inline int kcl_compare_keys(const void *first, const void *second) {
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

static inline void kcl_sort_keys(uint64_t *keys, size_t count) {
    qsort(keys, count, sizeof *keys, kcl_compare_keys);
}

#endif
