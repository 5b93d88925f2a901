/* Work that the calling thread cannot hold goes to a thread of its own, while the caller waits and
 * serves the progress callback. */
#ifndef KCL_BASE_DETOUR_H
#define KCL_BASE_DETOUR_H

#include "base/context.h"

typedef enum kcl_need {
    KCL_NEEDS_LITTLE, /* fits the stack that kcline.h asks of the host */
    KCL_NEEDS_STACK,  /* forms long numbers, whose temporaries GMP keeps on the stack */
    /* Also fills MPFR's caches of constants. Those outlive a thread unless they are freed, and on
     * the host's thread ours cannot be freed without the host's. */
    KCL_NEEDS_THREAD
} kcl_need;

enum {
    /* Arithmetic on fractions of this length takes under 32 KiB. */
    KCL_SHORT_BITS = 1 << 14
};

/* For work whose numbers have up to so many bits. */
static inline kcl_need kcl_need_for(uint64_t bits) {
    return bits <= KCL_SHORT_BITS ? KCL_NEEDS_LITTLE : KCL_NEEDS_STACK;
}

static inline uint64_t kcl_longer(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

typedef void kcl_work(kcl_context *context, void *data);

/* Runs work(context, data). If that takes a thread and none can start, it runs here all the same,
 * unless this stack is known to be too small: then the context fails for lack of memory. */
void kcl_run_with(kcl_context *context, kcl_need need, kcl_work *work, void *data);

#endif
