#include "question/question.h"

#include "number/rational.h"

enum {
    LONGEST_WHOLE_DIRECTION = 6 /* decades */
};

/* Coprime whole numbers, so that decimal positions give decimal centers; then near 1 if long. */
static void shorten_direction(mpq_t direction[2]) {
    mpq_t unit;
    mpq_init(unit);
    mpz_gcd(mpq_numref(unit), mpq_numref(direction[0]), mpq_numref(direction[1]));
    mpz_lcm(mpq_denref(unit), mpq_denref(direction[0]), mpq_denref(direction[1]));
    mpq_div(direction[0], direction[0], unit);
    mpq_div(direction[1], direction[1], unit);
    const bool steep = mpz_cmpabs(mpq_numref(direction[0]), mpq_numref(direction[1])) < 0;
    const long decades = kcl_rational_log10(direction[steep]);
    if (decades > LONGEST_WHOLE_DIRECTION) {
        kcl_rational_scale10(direction[0], direction[0], -decades);
        kcl_rational_scale10(direction[1], direction[1], -decades);
    }
    mpq_clear(unit);
}

/* Slides the line's point, by a short decimal step, to where the line passes the view's box. */
static void anchor_line(kcl_line *line, const kcl_view *view) {
    mpq_t foot;
    mpq_t square;
    mpq_t term;
    mpq_t reach;
    mpq_inits(foot, square, term, reach, NULL);
    for (size_t axis = 0; axis < 2; axis++) {
        kcl_rational_set_double(term, (view->low[axis] + view->high[axis]) / 2);
        mpq_sub(term, term, line->point[axis]);
        mpq_mul(term, term, line->direction[axis]);
        mpq_add(foot, foot, term);
        mpq_mul(term, line->direction[axis], line->direction[axis]);
        mpq_add(square, square, term);
    }
    mpq_div(foot, foot, square);
    const double side = fmax(view->high[0] - view->low[0], view->high[1] - view->low[1]);
    const double length = sqrt(kcl_rational_double(square, MPFR_RNDN));
    kcl_rational_set_double(reach, (side > 0 ? side : 1) / length);
    mpq_sub(term, foot, reach);
    mpq_add(reach, foot, reach);
    kcl_rational_short_decimal(foot, term, reach);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_mul(term, foot, line->direction[axis]);
        mpq_add(line->point[axis], line->point[axis], term);
    }
    mpq_clears(foot, square, term, reach, NULL);
}

static void enter_line(kcl_line *line, const kcl_view *view, const kcl_options *options) {
    mpq_set(line->direction[0], options->line.direction[0]);
    mpq_set(line->direction[1], options->line.direction[1]);
    kcl_view_enter_direction(view, line->direction[0], line->direction[1]);
    shorten_direction(line->direction);
    if (options->constraint == KCL_GIVEN_LINE) {
        mpq_set(line->point[0], options->line.point[0]);
        mpq_set(line->point[1], options->line.point[1]);
        kcl_view_enter_point(view, line->point[0], line->point[1]);
        anchor_line(line, view);
    }
}

void kcl_question_init(kcl_context *context, kcl_question *question, const kcl_points *points,
                       size_t k, const kcl_options *options) {
    const bool constrained = options->constraint != KCL_FREE_LINE;
    question->options = options;
    kcl_line_init(&question->line);
    kcl_view_init(context, &question->view, points, options->turned);
    if (constrained && !kcl_failed(context)) {
        enter_line(&question->line, &question->view, options);
    }
    question->problem = (kcl_problem){.view = &question->view,
                                      .k = k < question->view.count ? k : question->view.count,
                                      .norm = options->norm,
                                      .p = options->norm == KCL_NORM_LP ? options->p : NULL,
                                      .constraint = options->constraint,
                                      .line = constrained ? &question->line : NULL,
                                      .digits = options->digits};
}

void kcl_question_clear(kcl_question *question) {
    kcl_view_clear(&question->view);
    kcl_line_clear(&question->line);
}
