/* Seeded draws. Make each a statement of its own, since C leaves the order of operands open. */
#ifndef KCL_GENERATOR_RANDOM_H
#define KCL_GENERATOR_RANDOM_H

#include "base/splitmix.h"

/* From `low` to `high` inclusive. */
static inline int64_t random_between(uint64_t *state, int64_t low, int64_t high) {
    return low + (int64_t)(kcl_splitmix(state) % (uint64_t)(high - low + 1));
}

/* In [0, 1). */
static inline double random_fraction(uint64_t *state) {
    return 0x1p-53 * (double)(kcl_splitmix(state) >> 11);
}

#endif
