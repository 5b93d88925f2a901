/* Results judged from outside, in exact arithmetic. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/cases.h"

static void raise_to(mpq_ptr value, unsigned long power) {
    mpz_pow_ui(mpq_numref(value), mpq_numref(value), power);
    mpz_pow_ui(mpq_denref(value), mpq_denref(value), power);
}

/* For a fractional power, to 1000 bits. `parts` are |dx|, |dy| and the radius. */
static bool within_fractional(mpq_t parts[3], const char *power) {
    mpfr_t p;
    mpfr_t terms[3];
    mpfr_inits2(1024, p, terms[0], terms[1], terms[2], (mpfr_ptr)NULL);
    mpfr_set_str(p, power, 10, MPFR_RNDN);
    for (size_t i = 0; i < 3; i++) {
        mpfr_set_q(terms[i], parts[i], MPFR_RNDN);
        mpfr_pow(terms[i], terms[i], p, MPFR_RNDN);
    }
    mpfr_add(terms[0], terms[0], terms[1], MPFR_RNDN);
    mpfr_sub(terms[0], terms[0], terms[2], MPFR_RNDN);
    mpfr_div_2ui(terms[2], terms[2], 1000, MPFR_RNDN);
    const bool inside = mpfr_lessequal_p(terms[0], terms[2]);
    mpfr_clears(p, terms[0], terms[1], terms[2], (mpfr_ptr)NULL);
    return inside;
}

static bool within(mpq_t parts[3], const char *metric) {
    if (strcmp(metric, "linf") == 0) {
        return mpq_cmp(parts[0], parts[2]) <= 0 && mpq_cmp(parts[1], parts[2]) <= 0;
    }
    if (strchr(metric, '.')) {
        return within_fractional(parts, metric + 1);
    }
    for (size_t i = 0; i < 3; i++) {
        raise_to(parts[i], strtoul(metric + 1, NULL, 10));
    }
    mpq_add(parts[0], parts[0], parts[1]);
    return mpq_cmp(parts[0], parts[2]) <= 0;
}

static bool covers(const test_case *c, const kcl_result *result) {
    mpq_t parts[3];
    mpq_inits(parts[0], parts[1], parts[2], NULL);
    bool covered = kcl_result_label(result, c->n) == SIZE_MAX;
    for (size_t i = 0; i < c->n && covered; i++) {
        kcl_result_enclosure(result, parts[0], parts[2]);
        covered = kcl_result_center_mpq(result, kcl_result_label(result, i), parts[0], parts[1]) ==
                  KCL_OK;
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_sub(parts[axis], parts[axis], c->points[i][axis]);
            mpq_abs(parts[axis], parts[axis]);
        }
        covered = covered && within(parts, c->metric);
    }
    mpq_clears(parts[0], parts[1], parts[2], NULL);
    return covered;
}

/* Whether each center is the line's point plus a multiple of its direction, and those rise. */
static bool lie_in_order(const kcl_result *result, mpq_t point[2], mpq_t direction[2]) {
    const size_t axis = mpq_sgn(direction[0]) == 0;
    mpq_t center[2];
    mpq_t last;
    mpq_t across;
    mpq_inits(center[0], center[1], last, across, NULL);
    bool ordered = mpq_sgn(direction[axis]) != 0;
    for (size_t i = 0; i < kcl_result_center_count(result) && ordered; i++) {
        kcl_result_center_mpq(result, i, center[0], center[1]);
        mpq_sub(center[0], center[0], point[0]);
        mpq_sub(center[1], center[1], point[1]);
        mpq_div(center[axis], center[axis], direction[axis]);
        mpq_mul(across, center[axis], direction[1 - axis]);
        ordered =
            mpq_equal(across, center[1 - axis]) && (i == 0 || mpq_cmp(last, center[axis]) < 0);
        mpq_set(last, center[axis]);
    }
    mpq_clears(center[0], center[1], last, across, NULL);
    return ordered;
}

static bool obeys_line(const test_case *c, const kcl_result *result) {
    mpq_t point[2];
    mpq_t direction[2];
    mpq_inits(point[0], point[1], direction[0], direction[1], NULL);
    bool obeys =
        kcl_result_line_mpq(result, point[0], point[1], direction[0], direction[1]) == KCL_OK &&
        lie_in_order(result, point, direction);
    for (size_t axis = 0; axis < 2; axis++) {
        obeys = obeys && (c->kind != GIVEN_LINE || mpq_equal(point[axis], c->through[axis])) &&
                (c->kind == FREE_LINE || mpq_equal(direction[axis], c->direction[axis]));
    }
    mpq_clears(point[0], point[1], direction[0], direction[1], NULL);
    return obeys;
}

static const char *cover_fault(const test_case *c, size_t k, const kcl_result *result) {
    if (kcl_result_center_count(result) > k) {
        return "too many centers";
    }
    if (!obeys_line(c, result)) {
        return "the centers are not in order on the line asked for";
    }
    return covers(c, result) ? NULL : "a point is outside its disk";
}

static int polynomial_sign(const kcl_result *result, mpq_srcptr at) {
    mpq_t sum;
    mpq_t term;
    mpq_inits(sum, term, NULL);
    for (size_t power = kcl_result_degree(result) + 1; power-- > 0;) {
        kcl_result_coefficient(result, power, mpq_numref(term));
        mpq_mul(sum, sum, at);
        mpq_add(sum, sum, term);
    }
    const int sign = mpq_sgn(sum);
    mpq_clears(sum, term, NULL);
    return sign;
}

static const char *radius_fault(const test_case *c, const kcl_result *result) {
    const kcl_outcome outcome = kcl_result_outcome(result);
    const size_t degree = kcl_result_degree(result);
    mpq_t lower;
    mpq_t upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    const char *fault = mpq_cmp(lower, upper) > 0 ? "the bounds cross" : NULL;
    if (outcome == KCL_OUTCOME_OPTIMAL &&
        (degree < 1 || degree > 16 ||
         polynomial_sign(result, lower) * polynomial_sign(result, upper) > 0)) {
        fault = "the polynomial does not fit the enclosure";
    }
    nudge(upper, upper, -1, c->digits);
    if (outcome <= KCL_OUTCOME_ENCLOSED && mpq_cmp(upper, lower) > 0) {
        fault = "the enclosure is too wide";
    }
    mpq_clears(lower, upper, NULL);
    return fault;
}

const char *solution_fault(const test_case *c, const kcl_result *result) {
    const size_t count = kcl_result_support_count(result);
    for (size_t i = 0; i < count; i++) {
        const size_t next = i + 1 < count ? kcl_result_support(result, i + 1) : c->n;
        if (kcl_result_support(result, i) >= next) {
            return "the support is out of order";
        }
    }
    const char *fault = cover_fault(c, c->k, result);
    return fault ? fault : radius_fault(c, result);
}

static kcl_outcome expected_outcome(const test_case *c) {
    if (c->epsilon || c->method == KCL_METHOD_QUICK) {
        return KCL_OUTCOME_APPROXIMATE;
    }
    for (size_t i = 0; i < sizeof exact_metrics / sizeof *exact_metrics; i++) {
        if (strcmp(c->metric, exact_metrics[i]) == 0) {
            return KCL_OUTCOME_OPTIMAL;
        }
    }
    return KCL_OUTCOME_ENCLOSED;
}

static const char *decision_fault(const test_case *c, size_t k, mpq_srcptr radius,
                                  const kcl_result *result) {
    if (kcl_result_outcome(result) == KCL_OUTCOME_INFEASIBLE) {
        return kcl_result_center_count(result) == 0 ? NULL : "centers without a cover";
    }
    mpq_t limit;
    mpq_t upper;
    mpq_inits(limit, upper, NULL);
    kcl_result_enclosure(result, limit, upper);
    nudge(limit, radius, 1, c->digits);
    const bool near = mpq_cmp(radius, upper) <= 0 && mpq_cmp(upper, limit) <= 0;
    mpq_clears(limit, upper, NULL);
    return near ? cover_fault(c, k, result) : "the cover has another radius";
}

/* Solves if there is no radius, and counts if k is SIZE_MAX. */
static kcl_result *ask(const test_case *c, size_t k, mpq_srcptr radius) {
    kcl_points *points = case_points(c);
    kcl_options *options = case_options(c);
    kcl_result *result = NULL;
    kcl_status status = KCL_OK;
    if (!radius) {
        status = kcl_solve(&result, points, k, options);
    } else if (k == SIZE_MAX) {
        status = kcl_count(&result, points, radius, options);
    } else {
        status = kcl_decide(&result, points, k, radius, options);
    }
    kcl_options_free(options);
    kcl_points_free(points);
    const char *fault = kcl_status_message(status);
    if (status == KCL_OK && radius) {
        fault = decision_fault(c, k, radius, result);
    } else if (status == KCL_OK) {
        fault = kcl_result_outcome(result) == expected_outcome(c) ? solution_fault(c, result)
                                                                  : "an unexpected outcome";
    }
    if (!fault) {
        return result;
    }
    if (radius) {
        gmp_printf("# %s --radius %Qd\n", k == SIZE_MAX ? "count" : "decide", radius);
    }
    case_failed(c, fault);
    kcl_result_free(result);
    return NULL;
}

kcl_result *case_solve(const test_case *c) {
    return ask(c, c->k, NULL);
}

kcl_result *case_decide(const test_case *c, mpq_srcptr radius) {
    return ask(c, c->k, radius);
}

kcl_result *case_count(const test_case *c, mpq_srcptr radius) {
    return ask(c, SIZE_MAX, radius);
}

bool same_radius(const kcl_result *a, const kcl_result *b) {
    int order = 1;
    return kcl_result_compare(a, b, &order) == KCL_OK && order == 0;
}

bool same_output(const kcl_result *a, const kcl_result *b, size_t n) {
    if (!same_radius(a, b) || kcl_result_degree(a) != kcl_result_degree(b) ||
        kcl_result_center_count(a) != kcl_result_center_count(b)) {
        return false;
    }
    mpq_t p[2];
    mpq_t q[2];
    mpq_inits(p[0], p[1], q[0], q[1], NULL);
    kcl_result_enclosure(a, p[0], p[1]);
    kcl_result_enclosure(b, q[0], q[1]);
    bool same = mpq_equal(p[0], q[0]) && mpq_equal(p[1], q[1]);
    for (size_t i = 0; i < kcl_result_center_count(a) && same; i++) {
        kcl_result_center_mpq(a, i, p[0], p[1]);
        kcl_result_center_mpq(b, i, q[0], q[1]);
        same = mpq_equal(p[0], q[0]) && mpq_equal(p[1], q[1]);
    }
    for (size_t i = 0; i < n && same; i++) {
        same = kcl_result_label(a, i) == kcl_result_label(b, i) &&
               kcl_result_support(a, i) == kcl_result_support(b, i);
    }
    mpq_clears(p[0], p[1], q[0], q[1], NULL);
    return same;
}
