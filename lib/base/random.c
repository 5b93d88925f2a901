#include "base/context.h"

/* SplitMix64. */
uint64_t kcl_random(kcl_context *context) {
    uint64_t z = context->random_state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

uint64_t kcl_random_below(kcl_context *context, uint64_t bound) {
    /* Without the first 2^64 mod bound values, every remainder is equally likely. */
    const uint64_t least = (0 - bound) % bound;
    uint64_t value = kcl_random(context);
    while (value < least) {
        value = kcl_random(context);
    }
    return value % bound;
}
