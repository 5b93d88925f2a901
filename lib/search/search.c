#include "search/search.h"

#include "number/rational.h"
#include "search/optimize/collinear.h"
#include "search/optimize/exact_search.h"
#include "search/optimize/special_cases.h"
#include "search/optimize/stopped.h"
#include "search/optimize/within_tolerance.h"
#include "search/propose/first_line.h"

enum {
    SMALL_SET = 64,     /* all of it is the working set */
    MANY_CENTERS = 256, /* for fewer, the ties of collinear points cost less than reading all */
    FEW_ROUNDS = 3,
    SPARE_DIGITS = 2
};

/* The farthest point has a say if it is this far from the line, as a share of the radius. */
static const double wide_share = 0.75;

/* The next three return whether the solver's answer is proven to be as good as was asked. */

static bool solve_given_line(kcl_solver *solver, const kcl_chart_line *line) {
    kcl_consider_line(solver, line);
    kcl_working_set *set = &solver->working_set;
    bool finished = false;
    for (kcl_rounds rounds = {0}; !finished && !kcl_halted(solver->setting.context);) {
        finished = kcl_settle_line(solver, line, kcl_next_cover(set, &rounds));
    }
    return finished;
}

/* `line` is the first to try, and then scratch. */
static bool solve_movable_line(kcl_solver *solver, kcl_chart_line *line, mpq_srcptr tolerance,
                               const kcl_fallback *fallback) {
    const kcl_setting *setting = &solver->setting;
    const kcl_working_set *set = &solver->working_set;
    bool width_may_decide =
        kcl_line_is_free(setting) && setting->problem->k == setting->view->count;
    if (!width_may_decide) {
        const kcl_proposal first = kcl_consider_line(solver, line);
        width_may_decide = kcl_line_is_free(setting) && first.radius * wide_share <= first.farthest;
    }
    bool finished = width_may_decide && kcl_try_half_width(solver, line);
    if (mpq_sgn(solver->incumbent.level) == 0) {
        kcl_consider_line(solver, line);
    }
    uint32_t seeds[3];
    for (size_t round = 0; !finished && !kcl_halted(setting->context); ++round) {
        if (!kcl_line_through_all(setting, set, line, seeds)) {
            return !kcl_halted(setting->context) &&
                   (tolerance ? kcl_search_within(solver, seeds, tolerance, fallback)
                              : kcl_search_exactly(solver, seeds, fallback));
        }
        /* Where points tie, each miss shifts all later centers, and rounds would go on and on. */
        if (round == FEW_ROUNDS && setting->problem->k < MANY_CENTERS &&
            kcl_solve_collinear(solver)) {
            return true;
        }
        kcl_consider_line(solver, line);
        finished = !kcl_halted(setting->context) &&
                   kcl_line_through_all(setting, set, line, seeds) &&
                   kcl_settle_line(solver, line, kcl_scope_of(set));
    }
    return finished;
}

static bool solve(kcl_solver *solver, mpq_srcptr tolerance, const kcl_fallback *fallback) {
    const kcl_setting *setting = &solver->setting;
    const kcl_problem *problem = setting->problem;
    if (problem->norm == KCL_NORM_L2 && problem->k == 1 && problem->constraint != KCL_GIVEN_LINE) {
        return kcl_answer_smallest_circle(setting, solver->answer);
    }
    if (problem->k >= MANY_CENTERS && kcl_solve_collinear(solver)) {
        return true;
    }
    for (uint32_t i = 0; i < (setting->view->count <= SMALL_SET ? setting->view->count : 1); ++i) {
        kcl_working_set_add(&solver->working_set, i);
    }
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    kcl_first_line(setting, &line);
    const bool finished = problem->constraint == KCL_GIVEN_LINE
                              ? solve_given_line(solver, &line)
                              : solve_movable_line(solver, &line, tolerance, fallback);
    kcl_chart_line_clear(&line);
    return finished;
}

/* Sets the relative tolerance, and returns false if there is none. Enough digits to express it
 * are asked of the problem. */
static bool choose_tolerance(kcl_problem *problem, mpq_ptr tolerance) {
    enum {
        CHEAPER_THAN_EXACT = 20
    };
    if (problem->epsilon) {
        const long scale = kcl_rational_log10(problem->epsilon);
        const size_t digits = (size_t)(scale < 0 ? -scale : 0) + SPARE_DIGITS;
        problem->digits = digits > problem->digits ? digits : problem->digits;
        mpq_set_ui(tolerance, 1, 1);
        if (scale < 0) {
            mpq_set(tolerance, problem->epsilon);
        }
        return problem->norm == KCL_NORM_LP || -scale <= CHEAPER_THAN_EXACT;
    }
    mpq_set_ui(tolerance, 1, 2);
    kcl_rational_scale10(tolerance, tolerance, -(long)problem->digits);
    return problem->norm == KCL_NORM_LP;
}

/* The lower bound as a decimal; rounding it costs a hundredth of the last digit asked for. */
static void report_lower(const kcl_solver *solver) {
    kcl_answer *answer = solver->answer;
    mpq_set(answer->lower, solver->lower);
    if (mpq_sgn(answer->lower) > 0) {
        kcl_rational_round(answer->lower, answer->lower,
                           solver->setting.problem->digits + SPARE_DIGITS + 1, MPFR_RNDD);
    }
    answer->has_squared = false;
}

void kcl_search_solve(kcl_context *context, const kcl_problem *problem,
                      const kcl_fallback *fallback, kcl_answer *answer) {
    kcl_problem asked = *problem;
    kcl_solver solver;
    mpq_t tolerance;
    mpq_init(tolerance);
    const bool tolerant = choose_tolerance(&asked, tolerance);
    kcl_solver_init(&solver, context, &asked, answer);
    context->upper = INFINITY;
    const bool finished =
        !kcl_halted(context) && solve(&solver, tolerant ? tolerance : NULL, fallback);
    if (!finished && !kcl_failed(context)) {
        kcl_answer_stopped(&solver);
        report_lower(&solver);
    } else if (problem->norm == KCL_NORM_LP || (tolerant && mpq_sgn(solver.lower) > 0)) {
        report_lower(&solver);
        answer->outcome = KCL_OUTCOME_ENCLOSED;
    }
    if (finished && problem->epsilon) {
        answer->outcome = KCL_OUTCOME_APPROXIMATE;
        answer->has_squared = false;
    }
    context->counters[KCL_COUNTER_WORKING_SET] = solver.working_set.count;
    answer->decider_count = solver.working_set.count;
    answer->deciders = solver.working_set.points;
    solver.working_set.points = NULL;
    kcl_solver_clear(&solver);
    mpq_clear(tolerance);
}
