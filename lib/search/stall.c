#include "search/stall.h"

#include "problem/points.h"

enum {
    /* The fallback's time grows with the fourth or the second power of these. */
    MOST_FOR_FREE_LINE = 48,
    MOST_FOR_DIRECTION = 1024
};

bool kcl_stalled(const kcl_search *search) {
    const bool is_free = search->problem->constraint == KCL_FREE_LINE;
    const uint64_t count = search->subset.count;
    if (!search->fallback || count > (is_free ? MOST_FOR_FREE_LINE : MOST_FOR_DIRECTION)) {
        return false;
    }
    const uint64_t steps = is_free ? count * count * count * count : count * count;
    const uint64_t lines = search->context->counters[KCL_COUNTER_LINES] - search->lines_at_fallback;
    return lines > search->fallback->spare_lines + steps * search->fallback->lines_per_step;
}

/* A view of the working set alone, in the same coordinates. It shares the origin with the whole
 * view, so only `points` and `storage` are released. */
static void view_subset(const kcl_search *search, kcl_points *points, kcl_view *part) {
    const kcl_view *view = search->view;
    const size_t count = search->subset.count;
    *part = *view;
    part->points = points;
    part->count = count;
    part->storage = kcl_allocate(search->context, 2 * count, sizeof *part->storage);
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    for (size_t i = 0; part->storage && i < count; ++i) {
        const uint32_t point = search->subset.points[i];
        kcl_points_exact(view->points, point, 0, xy[0]);
        kcl_points_exact(view->points, point, 1, xy[1]);
        kcl_points_append_mpq(search->context, points, xy[0], xy[1]);
        part->storage[i] = view->x[point];
        part->storage[count + i] = view->y[point];
    }
    mpq_clears(xy[0], xy[1], NULL);
    part->x = part->storage;
    part->y = part->storage ? part->storage + count : NULL;
}

bool kcl_fall_back(kcl_search *search, kcl_algebraic *radius) {
    kcl_context *context = search->context;
    kcl_points points;
    kcl_view part;
    kcl_answer answer;
    kcl_points_init(&points);
    kcl_answer_init(&answer);
    view_subset(search, &points, &part);
    kcl_problem problem = *search->problem;
    problem.view = &part;
    problem.k = problem.k < part.count ? problem.k : part.count;
    problem.epsilon = NULL;
    /* Should the line be too far from the optimal one to descend to it, the next will be nearer. */
    search->fallback_digits = 2 * search->fallback_digits + problem.digits;
    problem.digits = search->fallback_digits;
    const double upper = context->upper;
    if (!kcl_failed(context)) {
        search->fallback->solve(context, &problem, &answer);
    }
    context->upper = upper; /* a cover of the working set is none of all the points */
    const bool solved = !kcl_halted(context) && answer.outcome == KCL_OUTCOME_OPTIMAL;
    if (solved) {
        kcl_algebraic_set(context, radius, &answer.radius);
        kcl_chart_line_enter(&search->best.line, &answer.line);
        kcl_level_of_radius(&search->metric, search->best.level, answer.lower);
        kcl_raise_lower(search, search->best.level);
        kcl_level_of_radius(&search->metric, search->best.level, answer.upper);
    }
    search->lines_at_fallback = context->counters[KCL_COUNTER_LINES];
    kcl_answer_clear(&answer);
    kcl_release(part.storage);
    kcl_points_clear(&points);
    return solved;
}
