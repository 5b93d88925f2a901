#include "question/result.h"

#include <float.h>
#include <string.h>

#include "cover/cover.h"
#include "number/rational.h"

kcl_result *kcl_result_new(kcl_context *context) {
    kcl_result *result = kcl_allocate(context, 1, sizeof *result);
    if (result) {
        kcl_answer_init(&result->answer);
        kcl_line_init(&result->shown);
    }
    return result;
}

static bool is_along(mpq_srcptr dx, mpq_srcptr dy, const kcl_line *line) {
    mpq_t left;
    mpq_t right;
    mpq_inits(left, right, NULL);
    mpq_mul(left, dx, line->direction[1]);
    mpq_mul(right, dy, line->direction[0]);
    const bool parallel = mpq_equal(left, right);
    mpq_clears(left, right, NULL);
    return parallel;
}

static bool is_admissible(const kcl_problem *problem, const kcl_line *line) {
    if (mpq_sgn(line->direction[0]) == 0 && mpq_sgn(line->direction[1]) == 0) {
        return false;
    }
    if (!problem->line) {
        return true;
    }
    mpq_t dx;
    mpq_t dy;
    mpq_inits(dx, dy, NULL);
    if (problem->constraint == KCL_GIVEN_LINE) {
        mpq_sub(dx, line->point[0], problem->line->point[0]);
        mpq_sub(dy, line->point[1], problem->line->point[1]);
    }
    const bool admissible = is_along(dx, dy, problem->line) &&
                            is_along(line->direction[0], line->direction[1], problem->line);
    mpq_clears(dx, dy, NULL);
    return admissible;
}

/* Makes the answer's line point the way of the parallel line `given`, with the same centers. */
static void orient(kcl_answer *answer, const kcl_line *given) {
    mpq_t *direction = answer->line.direction;
    if (mpq_sgn(direction[0]) == mpq_sgn(given->direction[0]) &&
        mpq_sgn(direction[1]) == mpq_sgn(given->direction[1])) {
        return;
    }
    mpq_neg(direction[0], direction[0]);
    mpq_neg(direction[1], direction[1]);
    for (size_t i = 0; i < answer->center_count / 2; i++) {
        mpq_swap(answer->positions[i], answer->positions[answer->center_count - 1 - i]);
    }
    for (size_t i = 0; i < answer->center_count; i++) {
        mpq_neg(answer->positions[i], answer->positions[i]);
    }
}

bool kcl_result_check_cover(kcl_context *context, kcl_result *result, const kcl_problem *problem,
                            mpq_srcptr radius) {
    kcl_answer *answer = &result->answer;
    result->label_count = 0;
    if (kcl_failed(context) || !answer->has_line || answer->center_count == 0 ||
        answer->center_count > problem->k || !is_admissible(problem, &answer->line)) {
        return false;
    }
    if (problem->line) {
        orient(answer, problem->line);
    }
    if (!result->labels) {
        result->labels = kcl_allocate(context, problem->view->count, sizeof *result->labels);
    }
    if (result->labels && kcl_check_cover(context, problem, radius, answer, result->labels)) {
        result->label_count = problem->view->count;
    }
    return result->label_count > 0;
}

static void leave_lengths(kcl_context *context, kcl_answer *answer, long exponent) {
    mpq_t unit;
    mpq_init(unit);
    mpq_set_ui(unit, 1, 1);
    kcl_rational_scale10(unit, unit, exponent);
    mpq_mul(answer->lower, answer->lower, unit);
    mpq_mul(answer->upper, answer->upper, unit);
    mpq_mul(answer->line.direction[0], answer->line.direction[0], unit);
    mpq_mul(answer->line.direction[1], answer->line.direction[1], unit);
    kcl_rational_scale10(answer->squared, answer->squared, 2 * exponent);
    if (answer->outcome == KCL_OUTCOME_OPTIMAL) {
        kcl_algebraic_scale(context, &answer->radius, unit);
    } else {
        kcl_algebraic_set_q(&answer->radius, answer->upper);
        answer->has_squared = false;
    }
    mpq_clear(unit);
}

static void leave_line(kcl_result *result, const kcl_question *question) {
    kcl_line *line = &result->answer.line;
    const kcl_options *options = question->options;
    kcl_view_leave_point(&question->view, line->point[0], line->point[1]);
    kcl_view_leave_direction(&question->view, line->direction[0], line->direction[1]);
    kcl_line_set(&result->shown, options->constraint == KCL_FREE_LINE ? line : &options->line);
    if (options->constraint == KCL_GIVEN_DIRECTION) {
        mpq_set(result->shown.point[0], line->point[0]);
        mpq_set(result->shown.point[1], line->point[1]);
    }
}

static double round_up(kcl_context *context, kcl_algebraic *radius) {
    for (mpfr_prec_t bits = DBL_MANT_DIG + 16; !kcl_failed(context); bits *= 2) {
        kcl_algebraic_refine(context, radius, bits);
        const double above = kcl_rational_double(radius->high, MPFR_RNDU);
        if (above == kcl_rational_double(radius->low, MPFR_RNDU)) {
            return above;
        }
    }
    return 0;
}

void kcl_result_finish(kcl_context *context, kcl_result *result, const kcl_question *question) {
    kcl_answer *answer = &result->answer;
    const bool unproven = answer->outcome != KCL_OUTCOME_INFEASIBLE && result->label_count == 0;
    if (unproven) {
        KCL_FAIL_CHECK(context, "the answer's cover was never checked");
        return;
    }
    if (mpq_cmp(answer->lower, answer->upper) > 0) {
        KCL_FAIL_CHECK(context, "the lower bound is above the upper bound");
        return;
    }
    leave_line(result, question);
    leave_lengths(context, answer, question->view.exponent);
    result->radius = round_up(context, &answer->radius);
    const size_t digits = question->options->digits;
    mpq_t rounded;
    mpq_init(rounded);
    kcl_round_radius(context, rounded, &answer->radius, digits, MPFR_RNDU);
    kcl_text_add_number(context, &result->radius_text, rounded, digits, MPFR_RNDU);
    mpq_clear(rounded);
    memcpy(result->counters, context->counters, sizeof result->counters);
}
