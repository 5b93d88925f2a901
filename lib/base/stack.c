#include "base/stack.h"

#include <pthread.h>
#include <stdint.h>

#ifdef __linux__
#include <sys/auxv.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

/* It grows down from `top`. */
typedef struct stack_range {
    uintptr_t top;
    size_t size;
} stack_range;

#if defined(__linux__) && defined(_GNU_SOURCE)

enum {
    /* A limit that was raised after the start may reach into other mappings. */
    MOST_TRUSTED_LIMIT = 8 << 20
};

/* For this one pthread_getattr_np would read /proc. The kernel puts the program's name on top. */
static stack_range first_stack(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0) {
        return (stack_range){0};
    }
    return (stack_range){getauxval(AT_EXECFN), limit.rlim_cur < MOST_TRUSTED_LIMIT
                                                   ? (size_t)limit.rlim_cur
                                                   : MOST_TRUSTED_LIMIT};
}

static stack_range own_stack(void) {
    if (syscall(SYS_gettid) == getpid()) {
        return first_stack();
    }
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        return (stack_range){0};
    }
    void *bottom = NULL;
    size_t size = 0;
    (void)pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
    return (stack_range){(uintptr_t)bottom + size, size};
}

#elif defined(__APPLE__)

static stack_range own_stack(void) {
    return (stack_range){(uintptr_t)pthread_get_stackaddr_np(pthread_self()),
                         pthread_get_stacksize_np(pthread_self())};
}

#else

static stack_range own_stack(void) {
    return (stack_range){0};
}

#endif

size_t kcl_stack_left(void) {
    const stack_range stack = own_stack();
    /* Not the address of a variable, which AddressSanitizer may keep elsewhere. */
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return here < stack.top && stack.top - here < stack.size ? stack.size - (stack.top - here) : 0;
}
