#include "search/optimize/special_cases.h"

#include "geometry/circle.h"
#include "geometry/hull.h"
#include "number/digits.h"
#include "predicate/signs.h"

enum {
    SMALL_HULL = 1024 /* all of it joins the working set */
};

/* Through point `a`, towards point `b` if that differs, and otherwise as line->direction is. */
static void aim_line(const kcl_view *view, kcl_line *line, uint32_t a, uint32_t b) {
    kcl_view_get(view, a, line->point[0], line->point[1]);
    if (a != b) {
        kcl_view_get(view, b, line->direction[0], line->direction[1]);
        mpq_sub(line->direction[0], line->direction[0], line->point[0]);
        mpq_sub(line->direction[1], line->direction[1], line->point[1]);
    }
}

void kcl_line_to_hold_all(const kcl_setting *setting, kcl_chart_line *line) {
    const kcl_view *view = setting->view;
    kcl_line through;
    kcl_line_init(&through);
    uint32_t other = 0;
    if (kcl_line_is_free(setting)) {
        other = (uint32_t)view->count - 1;
        while (other > 0 && kcl_view_equal(view, 0, other)) {
            --other;
        }
    } else {
        kcl_line_set(&through, setting->problem->line);
    }
    if (setting->problem->constraint != KCL_GIVEN_LINE) {
        aim_line(view, &through, 0, other);
    }
    kcl_chart_line_enter(line, &through);
    kcl_line_clear(&through);
}

static bool is_on(const kcl_setting *setting, const kcl_real origin[2], const kcl_real direction[2],
                  uint32_t point) {
    const size_t mark = kcl_arena_mark(setting->arena);
    kcl_real xy[2];
    kcl_view_reals(setting->view, setting->arena, point, xy);
    const bool on = kcl_sign_side(xy, origin, direction) == 0;
    kcl_arena_rollback(setting->arena, mark);
    return on;
}

bool kcl_line_through_all(const kcl_setting *setting, const kcl_working_set *set,
                          kcl_chart_line *line, uint32_t seeds[3]) {
    kcl_line through;
    kcl_line_init(&through);
    seeds[0] = seeds[1] = seeds[2] = set->points[0];
    if (setting->problem->constraint == KCL_GIVEN_DIRECTION) {
        kcl_line_set(&through, setting->problem->line);
    } else {
        for (size_t i = set->count; i-- > 1 && seeds[1] == seeds[0];) {
            if (!kcl_view_equal(setting->view, seeds[0], set->points[i])) {
                seeds[1] = set->points[i];
            }
        }
    }
    aim_line(setting->view, &through, seeds[0], seeds[1]);
    kcl_chart_line_enter(line, &through);

    const size_t mark = kcl_arena_mark(setting->arena);
    kcl_real origin[2];
    kcl_real direction[2];
    for (size_t axis = 0; axis < 2; ++axis) {
        origin[axis] = kcl_real_q(setting->arena, through.point[axis]);
        direction[axis] = kcl_real_q(setting->arena, through.direction[axis]);
    }
    bool all_on = true;
    for (size_t i = 1; all_on && i < set->count; ++i) {
        seeds[2] = set->points[i];
        all_on = is_on(setting, origin, direction, seeds[2]) &&
                 (i % KCL_BLOCK != 0 || !kcl_halted(setting->context));
    }
    kcl_arena_rollback(setting->arena, mark);
    kcl_line_clear(&through);
    return all_on;
}

/* The middle of the narrowest band, and the points that span it, which join the working set. False
 * if the points are collinear, or on a stop. */
static bool find_middle_line(const kcl_setting *setting, kcl_working_set *set, kcl_chart_line *line,
                             uint32_t support[3]) {
    kcl_hull hull;
    kcl_hull_init(setting->context, &hull, setting->view);
    bool found = !kcl_halted(setting->context) && hull.count >= 3;
    if (found) {
        kcl_hull_width(setting->context, &hull, setting->problem, support);
        found = !kcl_halted(setting->context);
    }
    for (size_t i = 0; !kcl_halted(setting->context) && hull.count <= SMALL_HULL && i < hull.count;
         ++i) {
        kcl_working_set_add(set, hull.vertices[i]);
    }
    kcl_hull_clear(&hull);
    if (!found) {
        return false;
    }
    kcl_line middle;
    mpq_t far[2];
    kcl_line_init(&middle);
    mpq_inits(far[0], far[1], NULL);
    aim_line(setting->view, &middle, support[0], support[1]);
    kcl_view_get(setting->view, support[2], far[0], far[1]);
    for (size_t axis = 0; axis < 2; ++axis) {
        mpq_add(middle.point[axis], middle.point[axis], far[axis]);
        mpq_div_2exp(middle.point[axis], middle.point[axis], 1);
    }
    kcl_chart_line_enter(line, &middle);
    for (size_t i = 0; i < 3; ++i) {
        kcl_working_set_add(set, support[i]);
    }
    mpq_clears(far[0], far[1], NULL);
    kcl_line_clear(&middle);
    return true;
}

bool kcl_try_half_width(kcl_solver *solver, kcl_chart_line *line) {
    const kcl_setting *setting = &solver->setting;
    uint32_t support[3];
    if (!find_middle_line(setting, &solver->working_set, line, support)) {
        return false;
    }
    mpq_t bound;
    mpq_t level;
    mpq_inits(bound, level, NULL);
    kcl_link_level(setting, line, (kcl_link){support[2], support[2]}, setting->precision, bound);
    const kcl_proposal proposal = kcl_consider_line(solver, line);
    bool attained =
        proposal.radius <= proposal.farthest * (1 + KCL_PROPOSAL_MARGIN) + 4 * setting->noise;
    /* Under Lp the band is the narrowest to within 10^-(digits + 10), far less than this takes off.
     */
    const mpfr_prec_t bits = kcl_bits_within((long)setting->problem->digits);
    if (!setting->metric.module->exact) {
        kcl_nudge(bound, bound, -1, bits + 16);
    }
    kcl_raise_lower(solver, bound);
    if (!setting->metric.module->exact) {
        kcl_nudge(bound, bound, 1, bits + 12);
    }
    bool finished = false;
    while (attained && !finished && !kcl_halted(setting->context)) {
        const kcl_scope scope = kcl_scope_of(&solver->working_set);
        kcl_solve_line(&solver->proposer, line, scope, kcl_incumbent_radius(solver), level, NULL);
        attained = mpq_cmp(level, bound) <= 0;
        finished = attained && kcl_solver_cover(solver, line, scope, level);
    }
    if (finished) {
        solver->answer->support_count = 0;
        for (size_t i = 0; i < 3; ++i) {
            kcl_answer_add_support(solver->answer, support[i]);
        }
    }
    mpq_clears(bound, level, NULL);
    return finished;
}

bool kcl_answer_smallest_circle(const kcl_setting *setting, kcl_answer *answer) {
    kcl_algebraic level;
    uint32_t support[3];
    kcl_algebraic_init(&level);
    if (setting->problem->line) {
        kcl_line_set(&answer->line, setting->problem->line);
    }
    const size_t count = kcl_smallest_circle(setting->context, setting->view, answer->line.point[0],
                                             answer->line.point[1], level.low, support);
    if (count > 0) {
        mpq_set(level.high, level.low);
        kcl_answer_set_exact(setting->context, answer, setting->problem, &level);
        answer->has_line = kcl_answer_reset_centers(setting->context, answer, 1);
        for (size_t i = 0; i < count; ++i) {
            kcl_answer_add_support(answer, support[i]);
        }
    }
    kcl_algebraic_clear(&level);
    return answer->has_line;
}
