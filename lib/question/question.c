#include "question/question.h"

#include "number/rational.h"
#include "route/scene.h"

enum {
    LONGEST_WHOLE_DIRECTION = 6 /* decades */
};

void kcl_shorten_direction(mpq_t *direction) {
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
    kcl_shorten_direction(line->direction);
    if (options->constraint == KCL_GIVEN_LINE) {
        mpq_set(line->point[0], options->line.point[0]);
        mpq_set(line->point[1], options->line.point[1]);
        kcl_view_enter_point(view, line->point[0], line->point[1]);
        anchor_line(line, view);
    }
}

static void enter_span(kcl_line *span, const kcl_view *view, const kcl_polylines *segment) {
    kcl_view_get_from(view, &segment->vertices, 0, span->point[0], span->point[1]);
    kcl_view_get_from(view, &segment->vertices, 1, span->direction[0], span->direction[1]);
    mpq_sub(span->direction[0], span->direction[0], span->point[0]);
    mpq_sub(span->direction[1], span->direction[1], span->point[1]);
}

/* A power of ten beyond the position of every point's foot. The anchor is within the box's side of
 * its middle's foot, and so is each point; the third side covers all roundings. */
static void bound_positions(mpq_ptr bound, const kcl_line *line, const kcl_view *view) {
    const double side = fmax(view->high[0] - view->low[0], view->high[1] - view->low[1]);
    const double size = fmax(fabs(view->low[0]), fabs(view->low[1]));
    const double length = hypot(kcl_rational_double(line->direction[0], MPFR_RNDN),
                                kcl_rational_double(line->direction[1], MPFR_RNDN));
    kcl_rational_set_double(bound, 3 * (side > 0 ? side : 1 + size) / length);
    const long decades = kcl_rational_log10(bound) + 1;
    mpq_set_ui(bound, 1, 1);
    kcl_rational_scale10(bound, bound, decades);
}

/* No center is better off beyond the last foot. */
static void cut_stretch(kcl_context *context, kcl_question *question) {
    mpq_t position, x[2], y[2];
    mpq_inits(position, x[0], y[0], x[1], y[1], NULL);
    bound_positions(position, &question->line, &question->view);
    for (size_t end = 0; end < 2; end++) {
        mpq_neg(position, position);
        kcl_line_point(x[end], y[end], &question->line, position);
        kcl_view_leave_point(&question->view, x[end], y[end]);
    }
    kcl_polylines_set_segment(context, &question->stretch, x[0], y[0], x[1], y[1]);
    mpq_clears(position, x[0], y[0], x[1], y[1], NULL);
}

static kcl_scene *make_scene(kcl_context *context, kcl_question *question) {
    const kcl_options *options = question->options;
    question->route = &options->route;
    if (options->domain == KCL_WHOLE_LINE) {
        cut_stretch(context, question);
        question->route = &question->stretch;
    }
    const kcl_points *weights = options->weights.count > 0 ? &options->weights : NULL;
    return kcl_failed(context) ? NULL
                               : kcl_scene_new(context, &question->view, question->route, weights,
                                               options->outliers);
}

void kcl_question_init(kcl_context *context, kcl_question *question, const kcl_points *points,
                       size_t k, const kcl_options *options) {
    const bool constrained = options->constraint != KCL_FREE_LINE;
    question->options = options;
    kcl_line_init(&question->line);
    kcl_line_init(&question->span);
    kcl_polylines_init(&question->stretch);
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
    if (!kcl_failed(context) && kcl_needs_scene(options)) {
        question->problem.scene = make_scene(context, question);
    } else if (!kcl_failed(context) && options->domain == KCL_SEGMENT) {
        enter_span(&question->span, &question->view, &options->route);
        question->problem.span = &question->span;
    }
}

void kcl_question_clear(kcl_question *question) {
    kcl_scene_free(question->problem.scene);
    kcl_polylines_clear(&question->stretch);
    kcl_view_clear(&question->view);
    kcl_line_clear(&question->span);
    kcl_line_clear(&question->line);
}
