#include "host/hostile.h"

#include <fenv.h>
#include <locale.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum {
    SSE_DENORMALS_ARE_ZERO = 0x40,
    SSE_ROUND_DOWN = 0x2000,
    SSE_FLUSH_TO_ZERO = 0x8000,
    SSE_FLAGS = 0x3f,
    ARM_FLUSH_TO_ZERO = 1 << 24, /* of operands and results alike */
    ARM_DEFAULT_NAN = 1 << 25,
    USUAL_TRAPS = FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO,
#ifdef __SSE2__
    ALL_MODE_BITS = SSE_FLUSH_TO_ZERO | SSE_DENORMALS_ARE_ZERO,
#elif defined(__aarch64__)
    ALL_MODE_BITS = ARM_FLUSH_TO_ZERO | ARM_DEFAULT_NAN,
#else
    ALL_MODE_BITS = 0,
#endif
/* Elsewhere the processor need not have traps, or the C library a way to unmask them. */
#if defined(__SSE2__) && defined(__GLIBC__)
    CERTAIN_TRAPS = USUAL_TRAPS
#else
    CERTAIN_TRAPS = 0
#endif
};

const host hosts[] = {
    {.name = "rounding upward", .rounding = FE_UPWARD},
    {.name = "rounding downward", .rounding = FE_DOWNWARD},
    {.name = "rounding toward zero", .rounding = FE_TOWARDZERO},
#ifdef __SSE2__
    {.name = "rounding downward in SSE only", .mode_bits = SSE_ROUND_DOWN},
    {.name = "flush-to-zero", .mode_bits = SSE_FLUSH_TO_ZERO},
    {.name = "denormals-are-zero", .mode_bits = SSE_DENORMALS_ARE_ZERO},
    {.name = "x87 in single precision, flags raised", .short_x87 = true, .raised_flags = true},
#else
    {.name = "flags raised", .raised_flags = true},
#endif
#ifdef __aarch64__
    {.name = "flush-to-zero", .mode_bits = ARM_FLUSH_TO_ZERO},
#endif
    {.name = "traps", .traps = USUAL_TRAPS | FE_UNDERFLOW},
    {.name = "a narrow MPFR range", .narrow_mpfr = true},
    {.name = "a decimal comma", .decimal_comma = true},
    {.name = "everything at once",
     .rounding = FE_UPWARD,
     .mode_bits = ALL_MODE_BITS,
     .traps = CERTAIN_TRAPS,
     .short_x87 = true,
     .narrow_mpfr = true}};

const size_t host_count = sizeof hosts / sizeof *hosts;

#ifdef __SSE2__
static unsigned short x87_control(void) {
    unsigned short control = 0;
    __asm__ volatile("fnstcw %0" : "=m"(control));
    return control;
}

static void set_modes(const host *which) {
    _mm_setcsr(_mm_getcsr() | which->mode_bits);
    if (which->short_x87) {
        const unsigned short control = x87_control() & 0xfcff;
        __asm__ volatile("fldcw %0" : : "m"(control));
    }
}

static long modes_now(void) {
    return (long)(_mm_getcsr() / (SSE_FLAGS + 1)) << 16 | x87_control();
}
#elif defined(__aarch64__)
static long modes_now(void) {
    long fpcr = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(fpcr));
    return fpcr;
}

static void set_modes(const host *which) {
    __asm__ volatile("msr fpcr, %0" : : "r"(modes_now() | which->mode_bits));
}
#else
static void set_modes(const host *which) {
    (void)which;
}

static long modes_now(void) {
    return 0;
}
#endif

static bool unmask_traps(int traps) {
#ifdef __GLIBC__
    return feenableexcept(traps) != -1;
#else
    return traps == 0;
#endif
}

/* The Makefile compiles tests/host/comma.locale; failing that, the system may have German. */
static bool use_decimal_comma(void) {
    setenv("LOCPATH", "tests/host", 1);
    const bool compiled = setlocale(LC_NUMERIC, "comma") != NULL;
    unsetenv("LOCPATH");
    return (compiled || setlocale(LC_NUMERIC, "de_DE.UTF-8")) &&
           *localeconv()->decimal_point == ',';
}

bool host_become(const host *which) {
    host_reset();
    if (which->narrow_mpfr) {
        mpfr_set_emin(-4);
        mpfr_set_emax(4);
        mpfr_set_default_prec(2);
        mpfr_set_default_rounding_mode(MPFR_RNDZ);
    }
    if (which->raised_flags) {
        feraiseexcept(FE_ALL_EXCEPT);
        mpfr_flags_set(MPFR_FLAGS_ALL);
    }
    set_modes(which);
    return (!which->decimal_comma || use_decimal_comma()) &&
           (!which->rounding || fesetround(which->rounding) == 0) && unmask_traps(which->traps);
}

void host_reset(void) {
    fesetenv(FE_DFL_ENV);
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
    mpfr_set_default_prec(53);
    mpfr_set_default_rounding_mode(MPFR_RNDN);
    mpfr_clear_flags();
    setlocale(LC_NUMERIC, "C");
}

host_state host_state_now(void) {
    return (host_state){.modes = {fegetround(), mpfr_get_emin(), mpfr_get_emax(),
                                  mpfr_get_default_prec() * 8 + mpfr_get_default_rounding_mode(),
                                  *localeconv()->decimal_point, modes_now()},
                        .float_flags = fetestexcept(FE_ALL_EXCEPT),
                        .mpfr_flags = mpfr_flags_save()};
}

bool host_state_is(const host_state *expected, int ignored_flags) {
    const host_state now = host_state_now();
    return memcmp(now.modes, expected->modes, sizeof now.modes) == 0 &&
           ((now.float_flags ^ expected->float_flags) & ~ignored_flags) == 0 &&
           now.mpfr_flags == expected->mpfr_flags;
}
