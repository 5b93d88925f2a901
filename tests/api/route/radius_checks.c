#include "api/route/checks.h"

const char *bounds_fault(const route_case *c, const kcl_result *result, const surd *least) {
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    const char *fault = mpq_sgn(lower) < 0 || mpq_cmp(lower, upper) > 0 ? "absurd bounds" : NULL;
    cost_of_radius(lower, c, lower);
    cost_of_radius(upper, c, upper);
    if (surd_compare_rational(least, lower) < 0) {
        fault = "the lower bound is above the least radius";
    }
    /* Under Lp the brute force may miss the least radius; the cover proves the upper bound. */
    if (has_exact_metric(c) && surd_compare_rational(least, upper) > 0) {
        fault = "the upper bound is below the least radius";
    }
    mpq_clears(lower, upper, NULL);
    return fault;
}

/* Whether the result's polynomial, or its derivative, is zero at r = sqrt(square). It is
 * even + r odd there, where both are polynomials in the square. */
static bool vanishes(const kcl_result *result, const surd *square, bool derivative) {
    surd halves[2], squares[2];
    mpq_t term;
    mpq_init(term);
    for (size_t i = 0; i < 2; i++) {
        surd_init(&halves[i]);
        surd_init(&squares[i]);
    }
    for (size_t power = kcl_result_degree(result) + 1; power-- > (size_t)derivative;) {
        kcl_result_coefficient(result, power, mpq_numref(term));
        mpz_mul_ui(mpq_numref(term), mpq_numref(term), derivative ? power : 1);
        surd_multiply_add(&halves[(power - derivative) % 2], square, term);
    }
    for (size_t i = 0; i < 2; i++) {
        surd_set(&squares[i], &halves[i]);
        surd_multiply_add(&squares[i], &halves[i], NULL);
    }
    surd_multiply_add(&squares[1], square, NULL);
    const bool zero = surd_compare(&squares[0], &squares[1]) == 0 &&
                      surd_sign(&halves[0]) * surd_sign(&halves[1]) <= 0;
    for (size_t i = 0; i < 2; i++) {
        surd_clear(&halves[i]);
        surd_clear(&squares[i]);
    }
    mpq_clear(term);
    return zero;
}

static const char *algebraic_fault(const kcl_result *result, const surd *square) {
    const size_t degree = kcl_result_degree(result);
    const char *fault = NULL;
    mpq_t value;
    mpq_init(value);
    if (degree < 1 || degree > 16 ||
        kcl_result_coefficient(result, degree, mpq_numref(value)) != KCL_OK ||
        mpq_sgn(value) <= 0) {
        fault = "a malformed polynomial";
    } else if (!vanishes(result, square, false) || vanishes(result, square, true)) {
        fault = "the least radius is no simple root of the polynomial";
    } else if (kcl_result_radius_squared(result, value) == KCL_OK
                   ? surd_compare_rational(square, value) != 0
                   : mpq_sgn(square->b) == 0) {
        fault = "the squared radius is wrong or missing";
    }
    mpq_clear(value);
    return fault;
}

static bool is_narrow(const route_case *c, const kcl_result *result) {
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    nudge(upper, upper, -1, c->digits);
    const bool narrow = mpq_cmp(upper, lower) <= 0;
    mpq_clears(lower, upper, NULL);
    return narrow;
}

const char *least_radius_fault(const route_case *c, const kcl_result *result, const surd *least) {
    if (kcl_result_outcome(result) !=
        (has_exact_metric(c) ? KCL_OUTCOME_OPTIMAL : KCL_OUTCOME_ENCLOSED)) {
        return "an unexpected outcome";
    }
    const size_t count = kcl_result_support_count(result);
    for (size_t i = 0; i < count; i++) {
        if (kcl_result_support(result, i) >=
            (i + 1 < count ? kcl_result_support(result, i + 1) : c->n)) {
            return "the support is out of order";
        }
    }
    const char *fault = bounds_fault(c, result, least);
    if (!fault && !is_narrow(c, result)) {
        fault = "the enclosure is too wide";
    }
    return fault || !has_exact_metric(c) ? fault : algebraic_fault(result, least);
}
