/* Steele, Lea and Flood's SplitMix64: the same sequence on every platform. It depends on nothing,
 * so the generator of points and the tests use it too. */
#ifndef KCL_BASE_SPLITMIX_H
#define KCL_BASE_SPLITMIX_H

#include <stdint.h>

/* 2^64 over the golden ratio, made odd: its multiples spread evenly, which suits hashing as well.
 */
#define KCL_GOLDEN_GAMMA UINT64_C(0x9e3779b97f4a7c15)

static inline uint64_t kcl_splitmix(uint64_t *state) {
    uint64_t z = *state += KCL_GOLDEN_GAMMA;
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

#endif
