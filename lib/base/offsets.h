/* The step of a counting sort between counting the items and placing them. */
#ifndef KCL_BASE_OFFSETS_H
#define KCL_BASE_OFFSETS_H

#include <stddef.h>

/* Turns the size of each group g, in offsets[g + 1], into where it begins, in offsets[g]. */
static inline void kcl_accumulate(size_t *offsets, size_t groups) {
    for (size_t group = 0; group < groups; group++) {
        offsets[group + 1] += offsets[group];
    }
}

#endif
