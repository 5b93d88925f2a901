#include "paper/paper.h"

#include "paper/footprint.h"
#include "paper/line/given_line.h"
#include "paper/radius/enclosure.h"
#include "paper/radius/least_radius.h"
#include "predicate/signs.h"

/* Under the box norm, all lines along an axis that meet every disk have the same chords. */
static bool wants_middle_line(const kcl_problem *problem) {
    return problem->constraint == KCL_GIVEN_DIRECTION && problem->norm == KCL_NORM_BOX &&
           (mpq_sgn(problem->line->direction[0]) == 0 || mpq_sgn(problem->line->direction[1]) == 0);
}

static bool accepts(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius) {
    kcl_problem run = *problem;
    run.constraint = wants_middle_line(problem) ? KCL_GIVEN_LINE : problem->constraint;
    if (!(kcl_footprint_total(kcl_paper_footprint(&run, radius)) <=
          (double)KCL_PAPER_MEMORY_LIMIT)) {
        kcl_fail(context, KCL_ERROR_PAPER_SIZE);
    }
    return !kcl_failed(context);
}

static int compare_coordinates(kcl_context *context, const kcl_view *view, size_t axis, size_t a,
                               size_t b) {
    kcl_ball near[2][2];
    kcl_view_balls(view, a, near[0]);
    kcl_view_balls(view, b, near[1]);
    const kcl_filtered filtered = kcl_ball_compare(near[0][axis], near[1][axis]);
    if (kcl_settled(context, filtered)) {
        return filtered;
    }
    mpq_t p[2];
    mpq_t q[2];
    mpq_inits(p[0], p[1], q[0], q[1], NULL);
    kcl_view_get(view, a, p[0], p[1]);
    kcl_view_get(view, b, q[0], q[1]);
    const int sign = mpq_cmp(p[axis], q[axis]);
    mpq_clears(p[0], p[1], q[0], q[1], NULL);
    context->counters[KCL_COUNTER_SIGNS_EXACT]++;
    return sign;
}

/* The line halfway between the two outermost points, and half of their distance across it. */
typedef struct middle_line {
    kcl_problem problem;
    kcl_line line;
    uint32_t outermost[2];
    mpq_t half_width;
} middle_line;

/* False if the context halts; clear it in either case. */
static bool middle_line_init(kcl_context *context, middle_line *self, const kcl_problem *problem) {
    const kcl_view *view = problem->view;
    const size_t axis = mpq_sgn(problem->line->direction[0]) == 0 ? 0 : 1;
    *self = (middle_line){.problem = *problem};
    for (uint32_t i = 1; i < view->count && (i % 1024 != 0 || !kcl_halted(context)); i++) {
        if (compare_coordinates(context, view, axis, i, self->outermost[0]) < 0) {
            self->outermost[0] = i;
        } else if (compare_coordinates(context, view, axis, i, self->outermost[1]) > 0) {
            self->outermost[1] = i;
        }
    }
    kcl_line_init(&self->line);
    kcl_line_set(&self->line, problem->line);
    mpq_t *point = self->line.point;
    mpq_t top[2];
    mpq_inits(self->half_width, top[0], top[1], NULL);
    kcl_view_get(view, self->outermost[0], point[0], point[1]);
    kcl_view_get(view, self->outermost[1], top[0], top[1]);
    mpq_sub(self->half_width, top[axis], point[axis]);
    mpq_div_2exp(self->half_width, self->half_width, 1);
    mpq_add(point[axis], point[axis], self->half_width);
    mpq_clears(top[0], top[1], NULL);
    self->problem.constraint = KCL_GIVEN_LINE;
    self->problem.line = &self->line;
    return !kcl_halted(context);
}

static void middle_line_clear(middle_line *self) {
    kcl_line_clear(&self->line);
    mpq_clear(self->half_width);
}

static void solve_on_middle_line(kcl_context *context, const kcl_problem *problem,
                                 kcl_answer *answer) {
    middle_line middle;
    if (middle_line_init(context, &middle, problem)) {
        kcl_paper_solve_line(context, &middle.problem, answer);
    }
    /* One outermost point forces that radius on this line, but it takes both to pin the line. */
    if (answer->outcome == KCL_OUTCOME_OPTIMAL && mpq_sgn(middle.half_width) > 0 &&
        kcl_algebraic_compare_q(context, &answer->radius, middle.half_width) == 0) {
        answer->support_count = 0;
        kcl_answer_add_support(answer, middle.outermost[0]);
        kcl_answer_add_support(answer, middle.outermost[1]);
    }
    middle_line_clear(&middle);
}

static void solve_exactly(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    if (problem->constraint == KCL_GIVEN_LINE) {
        kcl_paper_solve_line(context, problem, answer);
    } else if (wants_middle_line(problem)) {
        solve_on_middle_line(context, problem, answer);
    } else {
        kcl_paper_solve_swept(context, problem, answer);
    }
}

/* Under Lp the box norm comes first: its radius is within a factor of 2, and is 0 just as often. */
void kcl_paper_solve_few(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    if (problem->norm != KCL_NORM_LP) {
        solve_exactly(context, problem, answer);
        return;
    }
    const kcl_problem boxed = kcl_problem_with_boxes(problem);
    const bool hid_upper = context->hides_upper;
    const double upper = context->upper;
    context->hides_upper = true;
    solve_exactly(context, &boxed, answer);
    context->hides_upper = hid_upper;
    context->upper = upper;
    kcl_paper_enclose(context, problem, answer);
}

void kcl_paper_solve(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    if (accepts(context, problem, NULL)) {
        kcl_paper_solve_few(context, problem, answer);
    }
}

static size_t count_on_line(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                            kcl_answer *answer) {
    const size_t count = kcl_paper_count_line(context, problem, radius);
    kcl_line_set(&answer->line, problem->line);
    answer->has_line = count > 0;
    return count;
}

static size_t count_exactly(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                            size_t enough, kcl_answer *answer) {
    if (problem->constraint == KCL_GIVEN_LINE) {
        return count_on_line(context, problem, radius, answer);
    }
    if (!wants_middle_line(problem)) {
        return kcl_paper_count_swept(context, problem, radius, enough, answer);
    }
    middle_line middle;
    const size_t count = middle_line_init(context, &middle, problem)
                             ? count_on_line(context, &middle.problem, radius, answer)
                             : 0;
    middle_line_clear(&middle);
    return count;
}

size_t kcl_paper_count(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                       size_t enough, kcl_answer *answer) {
    if (!accepts(context, problem, radius)) {
        return 0;
    }
    if (problem->norm != KCL_NORM_LP) {
        return count_exactly(context, problem, radius, enough, answer);
    }
    if (mpq_sgn(radius) > 0) {
        return kcl_paper_count_lp(context, problem, radius, enough, answer);
    }
    const kcl_problem boxed = kcl_problem_with_boxes(problem);
    return count_exactly(context, &boxed, radius, enough, answer);
}
