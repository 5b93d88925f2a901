#include "predicate/stages.h"
#include "base/detour.h"
#include "base/guard.h"
#include "number/rational.h"
#include "predicate/doubles.h"

#include <errno.h>
#include <stdlib.h>

static kcl_filtered ask_filter(const kcl_test *test, const kcl_arguments *arguments) {
    const int error_number = errno;
    kcl_float_state host;
    kcl_floats_enter(&host);
    kcl_ball row[KCL_MOST_ARGUMENTS];
    for (size_t i = 0; i < test->count; i++) {
        row[i] = arguments->doubles ? kcl_ball_exact(arguments->doubles[i])
                                    : kcl_rational_ball(arguments->rationals[i]);
    }
    const kcl_ball radius = row[test->radius];
    if (test->radius > 0 && !arguments->squared) {
        row[test->radius] = kcl_ball_mul(radius, radius);
    }
    const bool defined =
        test->radius == 0 || (radius.value >= radius.error && isfinite(radius.error));
    const kcl_filtered sign =
        defined ? test->filter(row, arguments->choices) : KCL_FILTERED_UNCERTAIN;
    kcl_floats_leave(&host);
    errno = error_number;
    return sign;
}

enum {
    /* The exact stage's integers against the longest argument; 47 times was the most seen. */
    GROWTH = 64,
    /* With roots of roots it was 450 times. */
    NESTED_GROWTH = 1024
};

/* A double's length is that of its mantissa and of its distance from 1. */
static uint64_t longest_argument(const kcl_test *test, const kcl_arguments *arguments) {
    uint64_t bits = 0;
    for (size_t i = 0; i < test->count; i++) {
        if (!arguments->doubles) {
            bits = kcl_longer(bits, kcl_rational_bits(arguments->rationals[i]));
        } else if (arguments->doubles[i] != 0) {
            bits = kcl_longer(bits, DBL_MANT_DIG + (uint64_t)abs(ilogb(arguments->doubles[i])));
        }
    }
    return bits;
}

typedef struct exact_test {
    const kcl_test *test;
    const kcl_arguments *arguments;
    int sign;
} exact_test;

static void find_sign(kcl_context *context, void *data) {
    exact_test *work = data;
    const kcl_test *test = work->test;
    const kcl_arguments *arguments = work->arguments;
    /* KCL_STAGE_DOUBLE promises that nothing was allocated, and double-doubles live in an arena. */
    context->skips_double_doubles = true;
    kcl_arena *arena = kcl_arena_new(context, NULL);
    kcl_real row[KCL_MOST_ARGUMENTS];
    for (size_t i = 0; i < test->count; i++) {
        row[i] = arguments->doubles ? kcl_real_d(arena, arguments->doubles[i])
                                    : kcl_real_q(arena, arguments->rationals[i]);
    }
    kcl_real radius = row[test->radius];
    if (test->radius > 0 && !arguments->squared) {
        row[test->radius] = kcl_square(radius);
    }
    const bool defined = test->radius == 0 || kcl_real_sign(radius) >= 0;
    work->sign = defined ? test->exact(row, arguments->choices) : KCL_SIGN_UNDEFINED;
    kcl_arena_free(arena);
}

static kcl_sign ask_reals(const kcl_test *test, const kcl_arguments *arguments, kcl_stage *stage) {
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    exact_test work = {test, arguments, 0};
    const uint64_t growth = test->nested ? NESTED_GROWTH : GROWTH;
    kcl_run_with(context, kcl_need_for(growth * longest_argument(test, arguments)), find_sign,
                 &work);
    const int sign = work.sign;
    /* With no count for either later stage, sums and products without rounding have decided. */
    const bool by_intervals = sign != 0 && context->counters[KCL_COUNTER_SIGNS_MPFR] > 0 &&
                              context->counters[KCL_COUNTER_SIGNS_EXACT] == 0;
    if (kcl_guard_leave(&guard) != KCL_OK) {
        return kcl_decided(KCL_SIGN_NO_MEMORY, KCL_STAGE_NONE, stage);
    }
    return kcl_decided(sign, by_intervals ? KCL_STAGE_MPFR : KCL_STAGE_EXACT, stage);
}

kcl_sign kcl_run_test(const kcl_test *test, const kcl_arguments *arguments, kcl_stage *stage) {
    for (size_t i = 0; arguments->doubles && i < test->count; i++) {
        /* By its bits, since comparing a signalling NaN could trap. */
        if ((kcl_double_bits(&arguments->doubles[i]) & KCL_EXPONENT_BITS) == KCL_EXPONENT_BITS) {
            return kcl_decided(KCL_SIGN_NOT_FINITE, KCL_STAGE_NONE, stage);
        }
    }
    const kcl_filtered sign = ask_filter(test, arguments);
    return sign != KCL_FILTERED_UNCERTAIN ? kcl_decided(sign, KCL_STAGE_DOUBLE, stage)
                                          : ask_reals(test, arguments, stage);
}
