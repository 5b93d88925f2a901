/* Run-time choice of vector instructions.
 *
 * A kernel is a plain loop of IEEE operations with no sum across its items. It is compiled once for
 * each instruction set, and so gives the same bits on all of them. */
#ifndef KCL_BASE_KERNEL_H
#define KCL_BASE_KERNEL_H

#include "base/context.h"

#define KCL_KERNEL_BODY static inline __attribute__((always_inline)) void

/* Ends the body of a loop of table look-ups, which gathers would only slow down. */
#define KCL_SCALAR_LOOP __asm__ volatile("")

/* Defines `name(context, parameters...)`, which runs `body(arguments...)` on the widest vectors
 * that the processor has and the context allows. */
#define KCL_UNWRAP(...) __VA_ARGS__

#if defined(__x86_64__) && defined(__GNUC__)

#ifdef __clang__
#define KCL_AVX512                                                                                 \
    __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl"), min_vector_width(512)))
#else
#define KCL_AVX512                                                                                 \
    __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl,prefer-vector-width=512")))
#endif

static inline bool kcl_has_avx512(void) {
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
}

#define KCL_KERNEL(name, body, parameters, arguments)                                              \
    KCL_AVX512 static void name##_avx512(KCL_UNWRAP parameters) {                                  \
        body(KCL_UNWRAP arguments);                                                                \
    }                                                                                              \
    __attribute__((target("avx2"))) static void name##_avx2(KCL_UNWRAP parameters) {               \
        body(KCL_UNWRAP arguments);                                                                \
    }                                                                                              \
    static void name(const kcl_context *context, KCL_UNWRAP parameters) {                          \
        if (context->vectors == KCL_VECTORS_WIDEST && kcl_has_avx512()) {                          \
            name##_avx512(KCL_UNWRAP arguments);                                                   \
        } else if (context->vectors != KCL_VECTORS_PORTABLE && __builtin_cpu_supports("avx2")) {   \
            name##_avx2(KCL_UNWRAP arguments);                                                     \
        } else {                                                                                   \
            body(KCL_UNWRAP arguments);                                                            \
        }                                                                                          \
    }

#else

#define KCL_KERNEL(name, body, parameters, arguments)                                              \
    static void name(const kcl_context *context, KCL_UNWRAP parameters) {                          \
        (void)context;                                                                             \
        body(KCL_UNWRAP arguments);                                                                \
    }

#endif

#endif
