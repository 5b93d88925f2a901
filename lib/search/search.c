#include "search/search.h"

#include "number/rational.h"
#include "search/certify.h"
#include "search/line.h"
#include "search/moving.h"
#include "search/probe.h"
#include "search/start.h"
#include "search/stopped.h"

enum {
    SMALL_SET = 64, /* all of it is the working set */
    SPARE_DIGITS = 2
};

/* The farthest point has a say if it is this far from the line, as a share of the radius. */
#define WIDE_SHARE 0.75

/* Records that no line has a lower level than `level`, which is exact or right to kcl_level_bits.
 */
static void bound_by_level(kcl_search *search, mpq_ptr level) {
    if (!search->metric.module->exact) {
        kcl_nudge(level, level, -1, kcl_level_bits(search));
    }
    kcl_raise_lower(search, level);
}

/* For a line that is the best one for the working set. */
static bool settle_line(kcl_search *search, const kcl_chart_line *line) {
    mpq_t level;
    mpq_init(level);
    search->finished = kcl_certify_line(search, line, level);
    if (search->finished || !kcl_halted(search->context)) {
        bound_by_level(search, level);
    }
    mpq_clear(level);
    return search->finished;
}

/* Returns the line's rough radius, and makes it the best line if that is the lowest. */
static double consider(kcl_search *search, const kcl_chart_line *line) {
    const double radius = kcl_probe_all(search, line, INFINITY) + search->noise;
    if (mpq_sgn(search->best.level) == 0 || radius < kcl_rough_radius(search, search->best.level)) {
        kcl_chart_line_set(&search->best.line, line);
        kcl_set_level(search, search->best.level, radius);
    }
    return radius;
}

/* Half the width is a lower bound, and enough disks attain it. */
static void try_narrowest_strip(kcl_search *search, kcl_chart_line *line) {
    uint32_t support[3];
    if (!kcl_narrowest_strip(search, line, support)) {
        return;
    }
    mpq_t bound;
    mpq_t level;
    mpq_inits(bound, level, NULL);
    kcl_link_level(search, line, (kcl_link){support[2], support[2]}, search->precision, bound);
    bool attained =
        consider(search, line) <= search->scout.floor * (1 + 0x1p-30) + 4 * search->noise;
    /* Under Lp the strip is the narrowest to within 10^-(digits + 10), far less than this takes
     * off. */
    const mpfr_prec_t bits = (mpfr_prec_t)(search->problem->digits * 33219 / 10000);
    if (!search->metric.module->exact) {
        kcl_nudge(bound, bound, -1, bits + 16);
    }
    kcl_raise_lower(search, bound);
    if (!search->metric.module->exact) {
        kcl_nudge(bound, bound, 1, bits + 12);
    }
    while (attained && !search->finished && !kcl_halted(search->context)) {
        kcl_solve_line(search, line, level);
        attained = mpq_cmp(level, bound) <= 0;
        search->finished = attained && kcl_certify_line(search, line, level);
    }
    if (search->finished) {
        search->answer->support_count = 0;
        for (size_t i = 0; i < 3; ++i) {
            kcl_answer_add_support(search->answer, support[i]);
        }
    }
    mpq_clears(bound, level, NULL);
}

static void solve_moving(kcl_search *search, kcl_chart_line *line, mpq_srcptr tolerance) {
    const bool is_free = search->problem->constraint == KCL_FREE_LINE;
    const bool plenty = is_free && search->problem->k == search->view->count;
    if (plenty || (consider(search, line) * WIDE_SHARE <= search->scout.floor && is_free)) {
        try_narrowest_strip(search, line);
    }
    if (mpq_sgn(search->best.level) == 0) {
        consider(search, line);
    }
    uint32_t seeds[3];
    while (!search->finished && !kcl_halted(search->context)) {
        if (!kcl_line_through_subset(search, line, seeds)) {
            if (!kcl_halted(search->context)) {
                kcl_search_lines(search, seeds, tolerance);
            }
            return;
        }
        consider(search, line);
        if (!kcl_halted(search->context) && kcl_line_through_subset(search, line, seeds)) {
            settle_line(search, line);
        }
    }
}

static void solve(kcl_search *search, mpq_srcptr tolerance) {
    const kcl_problem *problem = search->problem;
    if (problem->norm == KCL_NORM_L2 && problem->k == 1 && problem->constraint != KCL_GIVEN_LINE) {
        kcl_answer_smallest_circle(search);
        search->finished = search->answer->has_line;
        return;
    }
    for (uint32_t i = 0; i < (search->view->count <= SMALL_SET ? search->view->count : 1); ++i) {
        kcl_subset_add(&search->subset, i);
    }
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    kcl_first_line(search, &line);
    if (problem->constraint == KCL_GIVEN_LINE) {
        consider(search, &line);
        for (kcl_rounds rounds = {0}; !search->finished && !kcl_halted(search->context);) {
            search->scope = kcl_next_round(search, &rounds);
            settle_line(search, &line);
            search->scope = KCL_SCOPE_SUBSET;
        }
    } else {
        solve_moving(search, &line, tolerance);
    }
    kcl_chart_line_clear(&line);
}

/* Sets the relative gap that may remain, and returns false if none may. Enough digits to express it
 * are asked of the problem. */
static bool choose_tolerance(kcl_problem *problem, mpq_ptr tolerance) {
    enum {
        CHEAPER_THAN_EXACT = 7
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
static void report_lower(const kcl_search *search) {
    kcl_answer *answer = search->answer;
    mpq_set(answer->lower, search->lower);
    if (mpq_sgn(answer->lower) > 0) {
        kcl_rational_round(answer->lower, answer->lower, search->problem->digits + SPARE_DIGITS + 1,
                           MPFR_RNDD);
    }
    answer->has_squared = false;
}

void kcl_search_solve(kcl_context *context, const kcl_problem *problem,
                      const kcl_fallback *fallback, kcl_answer *answer) {
    kcl_problem asked = *problem;
    kcl_search search;
    mpq_t tolerance;
    mpq_init(tolerance);
    const bool tolerant = choose_tolerance(&asked, tolerance);
    kcl_search_init(&search, context, &asked, answer);
    search.fallback = tolerant ? NULL : fallback;
    search.lines_at_fallback = context->counters[KCL_COUNTER_LINES];
    context->upper = INFINITY;
    if (!kcl_halted(context)) {
        solve(&search, tolerant ? tolerance : NULL);
    }
    if (!search.finished && !kcl_failed(context)) {
        kcl_answer_stopped(&search);
        report_lower(&search);
    } else if (problem->norm == KCL_NORM_LP || (tolerant && mpq_sgn(search.lower) > 0)) {
        report_lower(&search);
        answer->outcome = KCL_OUTCOME_ENCLOSED;
    }
    if (search.finished && problem->epsilon) {
        answer->outcome = KCL_OUTCOME_APPROXIMATE;
        answer->has_squared = false;
    }
    context->counters[KCL_COUNTER_WORKING_SET] = search.subset.count;
    kcl_search_clear(&search);
    mpq_clear(tolerance);
}
