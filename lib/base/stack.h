/* How much stack the calling thread has left. */
#ifndef KCL_BASE_STACK_H
#define KCL_BASE_STACK_H

#include <stddef.h>

enum {
    /* GMP takes each temporary of under 32 KiB from the stack, and larger ones from the heap. So
     * its need peaks, at about 240 KiB for fractions of 200,000 bits, and then falls. */
    KCL_AMPLE_STACK = 1 << 20
};

/* In bytes; 0 where it cannot be told, as on the stack of a coroutine. */
size_t kcl_stack_left(void);

#endif
