#include "base/context.h"
#include "base/splitmix.h"

uint64_t kcl_random(kcl_context *context) {
    return kcl_splitmix(&context->random_state);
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
