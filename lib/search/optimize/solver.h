/* The state of one search: its two bounds, and the line that it believes to be best. */
#ifndef KCL_SEARCH_OPTIMIZE_SOLVER_H
#define KCL_SEARCH_OPTIMIZE_SOLVER_H

#include "search/line/full_cover.h"

/* Its parts refer to each other, so it is not moved. */
typedef struct kcl_solver {
    kcl_setting setting;
    kcl_working_set working_set;
    kcl_proposer proposer;
    kcl_rated_line incumbent; /* its level is zero until a line has been considered */
    mpq_t lower;              /* a proven bound on the radius */
    kcl_answer *answer;       /* the best checked cover, if it has a line */
} kcl_solver;

void kcl_solver_init(kcl_solver *solver, kcl_context *context, const kcl_problem *problem,
                     kcl_answer *answer);
void kcl_solver_clear(kcl_solver *solver);

static inline kcl_coverer kcl_solver_coverer(kcl_solver *solver) {
    return (kcl_coverer){&solver->proposer, &solver->working_set, solver->answer};
}

/* Roughly. */
static inline double kcl_incumbent_radius(const kcl_solver *solver) {
    return kcl_rough_radius(&solver->setting, solver->incumbent.level);
}

/* Records that no level below this one has a cover. */
void kcl_raise_lower(kcl_solver *solver, mpq_srcptr level);

/* Tries the line on all points, in doubles, and makes it the incumbent if it seems better. The
 * proposal's radius includes the noise. */
kcl_proposal kcl_consider_line(kcl_solver *solver, const kcl_chart_line *line);

/* kcl_cover_line, into the solver's answer. */
bool kcl_solver_cover(kcl_solver *solver, const kcl_chart_line *line, kcl_scope scope,
                      mpq_ptr level);

/* For a line that is the best one for the scope, so that its level there is a lower bound. Returns
 * whether it covers all points at that level, which finishes the search. */
bool kcl_settle_line(kcl_solver *solver, const kcl_chart_line *line, kcl_scope scope);

#endif
