/* Arithmetic is standard inside the library, whatever the host and the compiler's flags. */
#include "base/environment.h"

#include <errno.h>
#include <math.h>

#include "base/context.h"
#include "host/hostile.h"
#include "tap.h"

/* Hides a constant from the compiler without hindering any rewriting of the formula around it. */
static double unknown(double value) {
    volatile double copy = value;
    return copy;
}

static bool arithmetic_is_standard(void) {
    const double one = unknown(1);
    const double near_one = unknown(1 + 0x1p-30);
    const double big = unknown(0x1p53);
    const double not_a_number = unknown(0) / unknown(0);
    const bool nearest = one + 0x1p-60 == 1 && one - 0x1p-60 == 1;
    const bool unfused = near_one * near_one - (1 + 0x1p-29) == 0;
    const bool in_order = (one + big) - big == 0 && unknown(5) / 3 == 0x1.aaaaaaaaaaaabp0;
    const bool subnormals = unknown(unknown(0x1p-1022) / 4) * 0x1p1000 == 0x1p-24;
    const bool specials = isnan(not_a_number) && !(not_a_number <= 1) &&
                          isinf(unknown(DBL_MAX) * 2) && isinf(one / unknown(0));
    return nearest && unfused && in_order && subnormals && specials &&
           mpfr_get_emax() == mpfr_get_emax_max() && mpfr_get_emin() == mpfr_get_emin_min();
}

static void check_on_worker(void *verdicts, size_t task) {
    ((bool *)verdicts)[task] = arithmetic_is_standard();
}

static bool workers_are_standard(kcl_context *context) {
    bool verdicts[2000] = {false};
    const size_t count = sizeof verdicts / sizeof *verdicts;
    context->threads = 4;
    kcl_parallel(context, count, check_on_worker, verdicts);
    size_t standard = 0;
    for (size_t i = 0; i < count; i++) {
        standard += verdicts[i];
    }
    return standard == count;
}

static bool stop_if_in_state(void *expected, double lower, double upper) {
    (void)lower;
    (void)upper;
    return !host_state_is(expected, 0);
}

static void test_host(const host *which) {
    if (!host_become(which)) {
        host_reset();
        tap_ok(true, "%s # SKIP not available here", which->name);
        return;
    }
    host_state before = host_state_now();
    const bool claimed_standard = kcl_floats_standard();
    errno = EDOM;

    kcl_environment saved;
    kcl_environment_enter(&saved);
    kcl_context context;
    kcl_context_init(&context);
    context.host = &saved;
    context.progress = stop_if_in_state;
    context.progress_data = &before;
    bool standard = arithmetic_is_standard();
    const bool callback_saw_host = kcl_halted(&context);
    standard &= arithmetic_is_standard() && workers_are_standard(&context);
    mpfr_flags_set(MPFR_FLAGS_ALL);
    feraiseexcept(FE_ALL_EXCEPT);
    errno = ERANGE;
    kcl_environment_leave(&saved);

    const bool restored = errno == EDOM && host_state_is(&before, 0);
    host_reset();
    tap_ok(standard, "%s: arithmetic inside is standard, on workers too", which->name);
    tap_ok(restored && callback_saw_host, "%s: it is back for the callback and afterwards",
           which->name);
    if (which->rounding || which->mode_bits || which->traps) {
        tap_ok(!claimed_standard, "%s: the quick check notices", which->name);
    }
}

int main(void) {
    tap_ok(unknown(unknown(0x1p-1022) / 4) * 0x1p1000 == 0x1p-24,
           "no start-up code that sets flush-to-zero was linked in");
    for (size_t i = 0; i < host_count; i++) {
        test_host(&hosts[i]);
    }
    return tap_done();
}
