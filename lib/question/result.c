#include "question/result.h"

#include <float.h>
#include <string.h>

#include "base/bitset.h"
#include "cover/beyond.h"
#include "cover/cover.h"
#include "cover/span.h"
#include "number/rational.h"
#include "route/coverage.h"

kcl_result *kcl_result_new(kcl_context *context) {
    kcl_result *result = kcl_allocate(context, 1, sizeof *result);
    if (result) {
        kcl_answer_init(&result->answer);
        kcl_line_init(&result->shown);
        kcl_whole_line_init(&result->whole);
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

bool kcl_is_admissible(const kcl_problem *problem, const kcl_line *line) {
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
    if (mpq_sgn(answer->line.direction[0]) != mpq_sgn(given->direction[0]) ||
        mpq_sgn(answer->line.direction[1]) != mpq_sgn(given->direction[1])) {
        kcl_answer_reverse(answer);
    }
}

static bool reserve_labels(kcl_context *context, kcl_result *result, const kcl_view *view) {
    if (!result->labels) {
        result->labels = kcl_allocate(context, view->count, sizeof *result->labels);
    }
    return result->labels != NULL;
}

static bool check_on_line(kcl_context *context, kcl_result *result, const kcl_problem *problem,
                          mpq_srcptr radius) {
    kcl_answer *answer = &result->answer;
    if (!answer->has_line || answer->center_count == 0 ||
        !kcl_is_admissible(problem, &answer->line) ||
        (problem->span && !kcl_span_holds(problem->span, answer))) {
        return false;
    }
    if (problem->line) {
        orient(answer, problem->line);
    }
    if (answer->clearance.view == problem->view) {
        return kcl_check_cleared_cover(context, problem, radius, answer, &result->labels);
    }
    return reserve_labels(context, result, problem->view) &&
           kcl_check_cover(context, problem, radius, answer, result->labels);
}

static bool check_on_track(kcl_context *context, const kcl_answer *answer, kcl_scene *scene,
                           mpq_srcptr radius, uint32_t *labels) {
    for (size_t i = 0; i < answer->center_count; i++) {
        const bool linked = kcl_is_linked(&scene->track, answer->vertices[i]);
        const int sign = mpq_sgn(answer->positions[i]);
        if (sign < 0 || (sign > 0 && (!linked || mpq_cmp_ui(answer->positions[i], 1, 1) >= 0))) {
            return false;
        }
    }
    return kcl_count_missed(context, scene, radius, answer, labels) <= scene->outliers &&
           !kcl_failed(context);
}

bool kcl_result_check_cover(kcl_context *context, kcl_result *result, const kcl_problem *problem,
                            mpq_srcptr radius) {
    kcl_answer *answer = &result->answer;
    result->label_count = 0;
    if (kcl_failed(context) || answer->center_count > problem->k) {
        return false;
    }
    if (problem->scene ? reserve_labels(context, result, problem->view) &&
                             check_on_track(context, answer, problem->scene, radius, result->labels)
                       : check_on_line(context, result, problem, radius)) {
        result->label_count = problem->view->count;
    }
    return result->label_count > 0;
}

void kcl_result_list_unreachable(kcl_context *context, kcl_result *result,
                                 const kcl_problem *problem, mpq_srcptr radius) {
    uint64_t *marks = kcl_allocate(context, problem->view->count / 64 + 1, sizeof *marks);
    if (marks && problem->scene) {
        kcl_mark_beyond_track(context, problem->scene, radius, marks);
    } else if (marks && problem->constraint == KCL_GIVEN_LINE) {
        kcl_mark_beyond_line(context, problem, radius, marks);
    }
    if (marks) {
        result->uncovered =
            kcl_list_bits(context, marks, problem->view->count, &result->uncovered_count);
    }
    kcl_release(marks);
}

static void list_outliers(kcl_context *context, kcl_result *result) {
    uint64_t *marks = kcl_allocate(context, result->label_count / 64 + 1, sizeof *marks);
    for (size_t point = 0; marks && point < result->label_count; point++) {
        if (result->labels[point] == KCL_NO_CENTER) {
            kcl_set_bit(marks, point);
        }
    }
    if (marks) {
        result->uncovered =
            kcl_list_bits(context, marks, result->label_count, &result->uncovered_count);
    }
    kcl_release(marks);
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
    if (options->constraint == KCL_FREE_LINE && result->answer.packed) {
        kcl_shorten_direction(result->shown.direction);
    }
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

static void write_radius(kcl_context *context, kcl_result *result, size_t digits) {
    kcl_answer *answer = &result->answer;
    result->radius = round_up(context, &answer->radius);
    mpq_t rounded;
    mpq_init(rounded);
    kcl_round_radius(context, rounded, &answer->radius, digits, MPFR_RNDU);
    kcl_text_add_number(context, &result->radius_text, rounded, digits, MPFR_RNDU);
    mpq_clear(rounded);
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
    const kcl_problem *problem = &question->problem;
    if (result->label_count > 0 && (problem->span || problem->scene)) {
        result->places = kcl_find_places(context, question, answer);
        answer->has_line = problem->constraint == KCL_GIVEN_LINE;
    }
    if (result->label_count > 0 && question->options->outliers > 0) {
        list_outliers(context, result);
    }
    leave_line(result, question);
    leave_lengths(context, answer, question->view.exponent);
    kcl_whole_line_set(&result->whole, &answer->line);
    result->line_bits = 4 * kcl_line_bits(&answer->line);
    write_radius(context, result, question->options->digits);
    memcpy(result->counters, context->counters, sizeof result->counters);
}

void kcl_result_mark_stopped(kcl_context *context, kcl_result *result, size_t digits) {
    kcl_answer *answer = &result->answer;
    answer->outcome = KCL_OUTCOME_STOPPED;
    answer->has_squared = false;
    kcl_algebraic_set_q(&answer->radius, answer->upper);
    kcl_release(result->radius_text.bytes);
    result->radius_text = (kcl_text){0};
    write_radius(context, result, digits);
}
