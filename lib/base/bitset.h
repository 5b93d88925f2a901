/* A set of indices, as the bits of an array of words. */
#ifndef KCL_BASE_BITSET_H
#define KCL_BASE_BITSET_H

#include "base/context.h"

static inline bool kcl_bit(const uint64_t *bits, size_t index) {
    return bits[index / 64] >> index % 64 & 1;
}

static inline void kcl_set_bit(uint64_t *bits, size_t index) {
    bits[index / 64] |= UINT64_C(1) << index % 64;
}

static inline void kcl_flip_bit(uint64_t *bits, size_t index) {
    bits[index / 64] ^= UINT64_C(1) << index % 64;
}

/* The members, rising, of a set of size / 64 + 1 words. For kcl_release; NULL on failure. */
uint32_t *kcl_list_bits(kcl_context *context, const uint64_t *bits, size_t size, size_t *count);

#endif
