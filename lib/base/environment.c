#include "base/environment.h"

#include <errno.h>

#ifdef KCL_X86_ENVIRONMENT

/* The SSE and x87 units have separate states, and <fenv.h> looks at only one of them in places.
 * Writing either is slow, so each is written only if it differs. */

enum {
    X87_CONTROL_STANDARD = 0x37f,
    X87_STATUS_FLAGS = 0x80ff
};

/* What fnstenv stores. */
typedef struct x87_environment {
    uint32_t control, status, rest[5];
} x87_environment;

static kcl_float_state current_state(void) {
    kcl_float_state state = {.mxcsr = kcl_mxcsr()};
    __asm__ volatile("fnstcw %0" : "=m"(state.x87_control));
    __asm__ volatile("fnstsw %0" : "=a"(state.x87_status));
    return state;
}

static void set_mxcsr(uint32_t mxcsr) {
    __asm__ volatile("ldmxcsr %0" : : "m"(mxcsr) : "memory");
}

/* Unlike fldcw, this does not deliver a trap that is pending. */
static void set_x87(uint16_t control, uint16_t status) {
    x87_environment x87;
    __asm__ volatile("fnstenv %0" : "=m"(x87));
    x87.control = control;
    x87.status = (x87.status & ~(uint32_t)X87_STATUS_FLAGS) | (status & X87_STATUS_FLAGS);
    __asm__ volatile("fldenv %0" : : "m"(x87) : "memory");
}

void kcl_floats_enter(kcl_float_state *host) {
    *host = current_state();
    const uint32_t standard = KCL_MXCSR_STANDARD | (host->mxcsr & KCL_MXCSR_FLAGS);
    if (host->mxcsr != standard) {
        set_mxcsr(standard);
    }
    if (host->x87_control != X87_CONTROL_STANDARD) {
        set_x87(X87_CONTROL_STANDARD, 0);
    }
}

void kcl_floats_leave(const kcl_float_state *host) {
    const kcl_float_state now = current_state();
    if (now.x87_control != host->x87_control ||
        ((now.x87_status ^ host->x87_status) & X87_STATUS_FLAGS) != 0) {
        set_x87(host->x87_control, host->x87_status);
    }
    if (now.mxcsr != host->mxcsr) {
        set_mxcsr(host->mxcsr);
    }
}

#else

void kcl_floats_enter(kcl_float_state *host) {
    (void)fegetenv(&host->saved);
    (void)fesetenv(FE_DFL_ENV);
}

void kcl_floats_leave(const kcl_float_state *host) {
    (void)fesetenv(&host->saved);
}

#endif

void kcl_environment_enter(kcl_environment *host) {
    host->error_number = errno;
    kcl_floats_enter(&host->floats);
    host->least_exponent = mpfr_get_emin();
    host->greatest_exponent = mpfr_get_emax();
    host->mpfr_flags = mpfr_flags_save();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_clear_flags();
}

void kcl_environment_leave(const kcl_environment *host) {
    mpfr_set_emin(host->least_exponent);
    mpfr_set_emax(host->greatest_exponent);
    mpfr_flags_restore(host->mpfr_flags, MPFR_FLAGS_ALL);
    kcl_floats_leave(&host->floats);
    errno = host->error_number;
}
