/* A set of indices, as the bits of an array of words. */
#ifndef KCL_BASE_BITSET_H
#define KCL_BASE_BITSET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool kcl_bit(const uint64_t *bits, size_t index) {
    return bits[index / 64] >> index % 64 & 1;
}

static inline void kcl_set_bit(uint64_t *bits, size_t index) {
    bits[index / 64] |= UINT64_C(1) << index % 64;
}

static inline void kcl_flip_bit(uint64_t *bits, size_t index) {
    bits[index / 64] ^= UINT64_C(1) << index % 64;
}

#endif
