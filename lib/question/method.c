#include "question/method.h"

#include "approx/approx.h"
#include "cover/cover.h"
#include "number/rational.h"
#include "paper/paper.h"
#include "question/confine.h"
#include "route/route.h"
#include "search/search.h"

enum {
    /* After a stop, centers are placed on a method's line only for so many points. */
    QUICK_PLACEMENT_POINTS = 50000
};

/* The default solver, run on the stopped context, supplies what a stopped method lacks. */
static void complete_stopped(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    kcl_answer rough;
    kcl_answer_init(&rough);
    kcl_search_solve(context, problem, NULL, &rough);
    const bool usable = answer->has_line && (answer->center_count > 0 ||
                                             problem->view->count <= QUICK_PLACEMENT_POINTS);
    if (!usable || mpq_cmp(rough.upper, answer->upper) <= 0) {
        kcl_answer_swap(answer, &rough);
    }
    if (answer->outcome == KCL_OUTCOME_STOPPED && mpq_cmp(rough.lower, answer->lower) > 0) {
        mpq_set(answer->lower, rough.lower);
    }
    kcl_answer_clear(&rough);
}

static void solve_on_line(kcl_context *context, const kcl_problem *problem, kcl_method method,
                          kcl_answer *answer) {
    if (method == KCL_METHOD_AUTO) {
        static const kcl_fallback fallback = {kcl_paper_solve_few, .spare_lines = 4096,
                                              .lines_per_step = 1};
        kcl_search_solve(context, problem, &fallback, answer);
        return;
    }
    if (method == KCL_METHOD_QUICK) {
        kcl_approx_quick(context, problem, answer);
    } else if (problem->epsilon) {
        kcl_approx_scheme(context, problem, answer);
    } else {
        kcl_paper_solve(context, problem, answer);
    }
    if (context->stopped && !answer->has_line) {
        answer->outcome = KCL_OUTCOME_STOPPED;
    }
    if (answer->outcome == KCL_OUTCOME_STOPPED && !kcl_failed(context)) {
        complete_stopped(context, problem, answer);
    }
}

static void solve_on_span(kcl_context *context, const kcl_problem *problem, kcl_method method,
                          kcl_answer *answer) {
    kcl_problem confined = *problem;
    context->hides_upper = true;
    for (bool known = false; !known && !kcl_failed(context);) {
        kcl_problem whole = confined;
        whole.span = NULL;
        kcl_result on_line = {0};
        kcl_answer_init(&on_line.answer);
        solve_on_line(context, &whole, method, &on_line.answer);
        kcl_settle_cover(context, &on_line, &whole);
        known = !kcl_failed(context) &&
                kcl_confine(context, &confined, on_line.labels, &on_line.answer);
        kcl_answer_swap(answer, &on_line.answer);
        kcl_answer_clear(&on_line.answer);
        kcl_release(on_line.labels);
        if (!known) {
            kcl_raise_digits(context, &confined);
        }
    }
    context->upper = kcl_rational_double(answer->upper, MPFR_RNDU);
    context->hides_upper = false;
}

void kcl_run_method(kcl_context *context, const kcl_problem *problem, kcl_method method,
                    kcl_answer *answer) {
    kcl_answer_clear(answer);
    kcl_answer_init(answer);
    if (problem->scene) {
        kcl_route_solve(context, problem, answer);
    } else if (problem->span) {
        solve_on_span(context, problem, method, answer);
    } else {
        solve_on_line(context, problem, method, answer);
    }
}

static bool place(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                  kcl_answer *answer) {
    if (kcl_failed(context) || !answer->has_line) {
        return false;
    }
    if (problem->view->count <= QUICK_PLACEMENT_POINTS) {
        return kcl_place_centers(context, problem, radius, answer) == KCL_FIT_YES;
    }
    return !context->stopped &&
           kcl_place_centers_until_stopped(context, problem, radius, answer) == KCL_FIT_YES;
}

void kcl_settle_cover(kcl_context *context, kcl_result *result, const kcl_problem *problem) {
    kcl_answer *answer = &result->answer;
    const bool rational =
        answer->outcome == KCL_OUTCOME_OPTIMAL && kcl_algebraic_is_point(&answer->radius);
    if (rational && mpq_equal(answer->radius.low, answer->lower)) {
        if (kcl_result_check_cover(context, result, problem, answer->lower) ||
            (!context->stopped && place(context, problem, answer->lower, answer) &&
             kcl_result_check_cover(context, result, problem, answer->lower))) {
            mpq_set(answer->upper, answer->lower);
            return;
        }
    } else if (rational && answer->center_count == 0) {
        place(context, problem, answer->radius.low, answer);
    }
    if (answer->center_count == 0) {
        place(context, problem, answer->upper, answer);
    }
    if (answer->center_count == 0 && context->stopped && !kcl_failed(context)) {
        answer->outcome = KCL_OUTCOME_STOPPED;
        complete_stopped(context, problem, answer);
    }
    if (!kcl_result_check_cover(context, result, problem, answer->upper)) {
        KCL_FAIL_CHECK(context, "the solver's cover misses a point");
    }
}

void kcl_raise_digits(kcl_context *context, kcl_problem *problem) {
    const size_t cap = problem->norm == KCL_NORM_LP ? KCL_LP_DECISION_DIGITS : SIZE_MAX;
    if (problem->digits >= cap) {
        kcl_fail(context, KCL_ERROR_UNDECIDED);
    } else {
        problem->digits = problem->digits < cap / 2 ? 2 * problem->digits : cap;
    }
}

size_t kcl_digits_to_solve(const kcl_options *options) {
    /* A solver may finish exactly, and its enclosure must then be within epsilon too. */
    const long needed =
        mpq_sgn(options->epsilon) > 0 ? 1 - kcl_rational_log10(options->epsilon) : 0;
    return needed > (long)options->digits ? (size_t)needed : options->digits;
}

void kcl_question_solve(kcl_context *context, const kcl_question *question, kcl_result *result) {
    const kcl_options *options = question->options;
    kcl_problem problem = question->problem;
    problem.digits = kcl_digits_to_solve(options);
    if (mpq_sgn(options->epsilon) > 0) {
        problem.epsilon = options->epsilon;
    }
    kcl_run_method(context, &problem, options->method, &result->answer);
    kcl_settle_cover(context, result, &problem);
    if (result->answer.outcome != KCL_OUTCOME_STOPPED &&
        (problem.epsilon || options->method == KCL_METHOD_QUICK)) {
        result->answer.outcome = KCL_OUTCOME_APPROXIMATE;
    }
}
