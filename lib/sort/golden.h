/* Fixed places for pivots and samples. Multiples of the golden ratio spread evenly, and unlike
 * equal strides they do not fall in step with the periods of a lattice. */
#ifndef KCL_SORT_GOLDEN_H
#define KCL_SORT_GOLDEN_H

#include "base/splitmix.h"

/* A place below `bound`, which is positive. */
static inline uint64_t kcl_golden_place(uint64_t step, uint64_t bound) {
    const uint64_t fraction = ((step + 1) * KCL_GOLDEN_GAMMA) >> 32;
    return (bound >> 32) * fraction + (((bound & UINT32_MAX) * fraction) >> 32);
}

#endif
