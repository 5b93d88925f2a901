#include "question/need.h"

#include "number/interval.h"
#include "number/rational.h"

/* Exact work makes numbers some 300 times as long as the input's, and on a free line thousands of
 * times. Under Lp the precision rises as far as a tie asks. So only the rest can count as short. */
enum {
    SHORT_INPUT_BITS = 160,
    SHORT_DIGITS = 100
};

/* The distance along a route may have the product of all its denominators. */
static uint64_t route_bits(const kcl_options *options) {
    const kcl_points *vertices = &options->route.vertices;
    const uint64_t summed = options->domain == KCL_ROUTE ? vertices->long_count : 0;
    return kcl_longer(kcl_points_bits(vertices), summed * vertices->longest);
}

static uint64_t options_bits(const kcl_options *options) {
    return kcl_longer(
        kcl_longer(kcl_line_bits(&options->line), route_bits(options)),
        kcl_longer(kcl_points_bits(&options->weights), kcl_rational_bits(options->epsilon)));
}

kcl_need kcl_question_need(const kcl_points *points, const kcl_options *options,
                           uint64_t other_bits) {
    if (options->norm == KCL_NORM_LP) {
        /* No exponent that is derived from P has a denominator above P's numerator. */
        return mpz_cmp_ui(mpq_numref(options->p), KCL_SMALL_ROOT) > 0 ? KCL_NEEDS_THREAD
                                                                      : KCL_NEEDS_STACK;
    }
    const bool free_line = options->constraint == KCL_FREE_LINE && !kcl_has_route(options);
    const uint64_t bits =
        kcl_longer(kcl_longer(kcl_points_bits(points), options_bits(options)), other_bits);
    return free_line || bits > SHORT_INPUT_BITS || options->digits > SHORT_DIGITS
               ? KCL_NEEDS_STACK
               : KCL_NEEDS_LITTLE;
}
