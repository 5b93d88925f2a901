/* The thread's ambient state, which the host may have set to anything.
 *
 * Inside the library it is standard: round to nearest, subnormals honoured, no traps, and MPFR's
 * widest exponent range. An entry point that computes with doubles or MPFR does
 *
 *     kcl_environment host;
 *     kcl_environment_enter(&host);
 *     context.host = &host;            (if the context has a callback)
 *     ... call the functions that do the work ...
 *     kcl_environment_leave(&host);
 *
 * Compilers believe that arithmetic has no side effects, and may move it across those two calls.
 * Loads and stores through pointers stay in place. So only a double passed or returned by value
 * needs care: put it through kcl_pinned after entering, or before leaving. */
#ifndef KCL_BASE_ENVIRONMENT_H
#define KCL_BASE_ENVIRONMENT_H

#include <fenv.h>
#include <float.h>
#include <kcline/kcline.h>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ ||                                              \
    (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16)
#error "libkcline needs strict IEEE 754 doubles: build it with its own Makefile"
#endif

#if defined(__SSE2__) && !defined(KCL_PORTABLE_ENVIRONMENT)
#define KCL_X86_ENVIRONMENT
#endif

/* Modes, traps and exception flags of the floating-point units. */
typedef struct kcl_float_state {
#ifdef KCL_X86_ENVIRONMENT
    uint32_t mxcsr;
    uint16_t x87_control, x87_status;
#else
    fenv_t saved;
#endif
} kcl_float_state;

typedef struct kcl_environment {
    kcl_float_state floats;
    mpfr_exp_t least_exponent, greatest_exponent;
    mpfr_flags_t mpfr_flags;
    int error_number;
} kcl_environment;

/* Saves the thread's state in *host and sets the standard one. Calls may nest. */
void kcl_environment_enter(kcl_environment *host);
/* Restores all of it: modes, traps, exception flags, MPFR's range and flags, and errno. */
void kcl_environment_leave(const kcl_environment *host);

/* The cheaper half of the above, for code that uses neither MPFR nor the allocator. */
void kcl_floats_enter(kcl_float_state *host);
void kcl_floats_leave(const kcl_float_state *host);

/* `value`, computed before this point and used only after it. It costs no instruction on x86. */
static inline double kcl_pinned(double value) {
#ifdef __SSE2__
    __asm__ volatile("" : "+x"(value) : : "memory");
#else
    __asm__ volatile("" : "+m"(value) : : "memory");
#endif
    return value;
}

#ifdef KCL_X86_ENVIRONMENT
enum {
    KCL_MXCSR_FLAGS = 0x3f,
    KCL_MXCSR_STANDARD = 0x1f80
};

static inline uint32_t kcl_mxcsr(void) {
    uint32_t mxcsr;
    __asm__ volatile("stmxcsr %0" : "=m"(mxcsr) : : "memory");
    return mxcsr;
}
#endif

/* True only if plain double arithmetic may run without entering; false where that cannot be told
 * cheaply. It says nothing of MPFR, and such arithmetic may raise the exception flags. */
static inline bool kcl_floats_standard(void) {
#ifdef KCL_X86_ENVIRONMENT
    return (kcl_mxcsr() | KCL_MXCSR_FLAGS) == (KCL_MXCSR_STANDARD | KCL_MXCSR_FLAGS);
#else
    return false;
#endif
}

#endif
