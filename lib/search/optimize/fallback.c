#include "search/optimize/fallback.h"

#include "problem/points.h"

/* A view of the working set alone, in the same coordinates. It shares the origin with the whole
 * view, so only `points` and `storage` are released. */
static void view_part(const kcl_working_set *set, kcl_points *points, kcl_view *part) {
    const kcl_view *view = set->view;
    const size_t count = set->count;
    *part = *view;
    part->points = points;
    part->count = count;
    part->storage = kcl_allocate(set->context, 2 * count, sizeof *part->storage);
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    for (size_t i = 0; part->storage && i < count; ++i) {
        const uint32_t point = set->points[i];
        kcl_points_get(view->points, point, xy[0], xy[1]);
        kcl_points_append_mpq(set->context, points, xy[0], xy[1]);
        part->storage[i] = view->x[point];
        part->storage[count + i] = view->y[point];
    }
    mpq_clears(xy[0], xy[1], NULL);
    part->x = part->storage;
    part->y = part->storage ? part->storage + count : NULL;
}

bool kcl_fall_back(kcl_solver *solver, const kcl_fallback *fallback, size_t digits,
                   kcl_algebraic *radius) {
    const kcl_setting *setting = &solver->setting;
    kcl_rated_line *incumbent = &solver->incumbent;
    kcl_context *context = setting->context;
    kcl_points points;
    kcl_view part;
    kcl_answer answer;
    kcl_points_init(&points);
    kcl_answer_init(&answer);
    view_part(&solver->working_set, &points, &part);
    kcl_problem problem = *setting->problem;
    problem.view = &part;
    problem.k = problem.k < part.count ? problem.k : part.count;
    problem.epsilon = NULL;
    problem.digits = digits;
    const double upper = context->upper;
    if (!kcl_failed(context)) {
        fallback->solve(context, &problem, &answer);
    }
    context->upper = upper; /* a cover of the working set is none of all the points */
    const bool solved = !kcl_halted(context) && answer.outcome != KCL_OUTCOME_STOPPED;
    if (solved && radius) {
        kcl_algebraic_set(context, radius, &answer.radius);
    }
    if (solved) {
        kcl_chart_line_enter(&incumbent->line, &answer.line);
        kcl_level_of_radius(&setting->metric, incumbent->level, answer.lower);
        kcl_raise_lower(solver, incumbent->level);
        kcl_level_of_radius(&setting->metric, incumbent->level, answer.upper);
    }
    kcl_answer_clear(&answer);
    kcl_release(part.storage);
    kcl_points_clear(&points);
    return solved;
}
