#include "search/optimize/solver.h"

#include "number/rational.h"

void kcl_solver_init(kcl_solver *solver, kcl_context *context, const kcl_problem *problem,
                     kcl_answer *answer) {
    kcl_setting_init(&solver->setting, context, problem);
    solver->working_set = (kcl_working_set){.context = context, .view = problem->view};
    kcl_proposer_init(&solver->proposer, &solver->setting);
    kcl_rated_line_init(&solver->incumbent);
    mpq_init(solver->lower);
    solver->answer = answer;
}

void kcl_solver_clear(kcl_solver *solver) {
    mpq_clear(solver->lower);
    kcl_rated_line_clear(&solver->incumbent);
    kcl_proposer_clear(&solver->proposer);
    kcl_working_set_clear(&solver->working_set);
    kcl_setting_clear(&solver->setting);
}

void kcl_raise_lower(kcl_solver *solver, mpq_srcptr level) {
    const kcl_setting *setting = &solver->setting;
    mpq_t radius;
    mpq_init(radius);
    kcl_radius_bound(setting, radius, level, setting->precision, MPFR_RNDD);
    if (mpq_cmp(radius, solver->lower) > 0) {
        mpq_swap(radius, solver->lower);
        setting->context->lower = kcl_rational_double(solver->lower, MPFR_RNDD);
    }
    mpq_clear(radius);
}

kcl_proposal kcl_consider_line(kcl_solver *solver, const kcl_chart_line *line) {
    kcl_proposal proposal =
        kcl_propose_on_all(&solver->proposer, line, INFINITY, &solver->working_set, NULL);
    proposal.radius += solver->setting.noise;
    if (mpq_sgn(solver->incumbent.level) == 0 || proposal.radius < kcl_incumbent_radius(solver)) {
        kcl_chart_line_set(&solver->incumbent.line, line);
        kcl_set_level(&solver->setting, solver->incumbent.level, proposal.radius);
    }
    return proposal;
}

bool kcl_solver_cover(kcl_solver *solver, const kcl_chart_line *line, kcl_scope scope,
                      mpq_ptr level) {
    const kcl_coverer coverer = kcl_solver_coverer(solver);
    return kcl_cover_line(&coverer, line, scope, kcl_incumbent_radius(solver), level);
}

bool kcl_settle_line(kcl_solver *solver, const kcl_chart_line *line, kcl_scope scope) {
    const kcl_setting *setting = &solver->setting;
    mpq_t level;
    mpq_init(level);
    const bool covered = kcl_solver_cover(solver, line, scope, level);
    if (covered || !kcl_halted(setting->context)) {
        if (!setting->metric.module->exact) {
            kcl_nudge(level, level, -1, kcl_level_bits(setting));
        }
        kcl_raise_lower(solver, level);
    }
    mpq_clear(level);
    return covered;
}
