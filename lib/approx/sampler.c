#include "approx/sampler.h"

#include "geometry/cover.h"
#include "number/rational.h"
#include "paper/given_line.h"

enum {
    GUARD_DIGITS = 3,
    MOST_UNDECIDED = 8
};

void kcl_sampler_init(kcl_context *context, kcl_sampler *sampler, const kcl_problem *problem,
                      kcl_answer *best) {
    *sampler = (kcl_sampler){.context = context, .problem = *problem, .best = best};
    kcl_line_init(&sampler->line);
    sampler->problem.line = &sampler->line;
    const long needed = GUARD_DIGITS - kcl_rational_log10(problem->epsilon);
    if (needed > (long)problem->digits) {
        sampler->problem.digits = (size_t)needed;
    }
}

void kcl_sampler_clear(kcl_sampler *sampler) {
    kcl_line_clear(&sampler->line);
}

static void report(const kcl_sampler *sampler) {
    sampler->context->upper = kcl_rational_double(sampler->best->upper, MPFR_RNDU);
}

/* The greedy decision under Lp. A cover that beats the best one replaces it. */
static kcl_fit place(kcl_sampler *sampler, mpq_srcptr radius) {
    kcl_answer *best = sampler->best;
    kcl_answer trial;
    kcl_answer_init(&trial);
    kcl_line_set(&trial.line, &sampler->line);
    sampler->context->counters[KCL_COUNTER_DECISIONS]++;
    const kcl_fit fit = kcl_place_centers(sampler->context, &sampler->problem, radius, &trial);
    if (fit == KCL_FIT_YES && mpq_cmp(radius, best->upper) < 0) {
        trial.has_line = true;
        mpq_set(trial.lower, best->lower);
        mpq_set(trial.upper, radius);
        kcl_answer_swap(best, &trial);
        report(sampler);
    }
    kcl_answer_clear(&trial);
    return fit;
}

bool kcl_sampler_may_fit(kcl_sampler *sampler, mpq_srcptr radius) {
    if (kcl_halted(sampler->context)) {
        return false;
    }
    if (sampler->problem.norm == KCL_NORM_LP) {
        return place(sampler, radius) != KCL_FIT_NO && !kcl_halted(sampler->context);
    }
    const size_t count = kcl_paper_count_line(sampler->context, &sampler->problem, radius);
    return count > 0 && count <= sampler->problem.k;
}

/* Raises `low`, a lower bound for the line, and lowers the best upper bound until they are within
 * the tolerance. A radius too close to call gives way to one nearer to `low`. */
static void bisect(kcl_sampler *sampler, mpq_ptr low, mpq_srcptr tolerance) {
    mpq_t gap, radius;
    mpq_inits(gap, radius, NULL);
    for (unsigned undecided = 0; !kcl_halted(sampler->context);) {
        mpq_sub(gap, sampler->best->upper, low);
        if (mpq_cmp(gap, tolerance) <= 0) {
            break;
        }
        mpq_div_2exp(gap, gap, 1 + undecided);
        kcl_rational_round(gap, gap, 2, MPFR_RNDD);
        mpq_add(radius, low, gap);
        const kcl_fit fit = place(sampler, radius);
        if (fit == KCL_FIT_NO && !kcl_failed(sampler->context)) {
            mpq_set(low, radius);
        }
        undecided = fit == KCL_FIT_UNKNOWN ? undecided + 1 : 0;
        if (undecided == MOST_UNDECIDED) {
            kcl_fail(sampler->context, KCL_ERROR_UNDECIDED);
        }
    }
    mpq_clears(gap, radius, NULL);
}

/* Theorem 1 or 2. Returns whether `upper` holds a radius that suffices. */
static bool solve(kcl_sampler *sampler, kcl_norm norm, mpq_ptr lower, mpq_ptr upper) {
    kcl_problem problem = sampler->problem;
    problem.norm = norm;
    if (norm != sampler->problem.norm) {
        problem.constraint = KCL_FREE_LINE; /* another norm's bounds are not for the callback */
    }
    kcl_answer found;
    kcl_answer_init(&found);
    kcl_paper_solve_line(sampler->context, &problem, &found);
    const bool attained =
        found.outcome == KCL_OUTCOME_OPTIMAL && mpq_equal(found.radius.high, found.lower);
    mpq_set(lower, found.lower);
    mpq_set(upper, attained ? found.lower : found.upper);
    const bool has_line = found.has_line && !kcl_failed(sampler->context);
    kcl_answer_clear(&found);
    return has_line;
}

/* Under Lp, the Euclidean radius gives the first bracket: the norms differ by less than 10 / 7. */
static void start_enclosed(kcl_sampler *sampler, mpq_ptr lower) {
    kcl_answer *best = sampler->best;
    best->has_line = solve(sampler, KCL_NORM_L2, lower, best->upper);
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(factor, 7, 10);
    mpq_mul(lower, lower, factor);
    mpq_div(best->upper, best->upper, factor);
    kcl_rational_round(lower, lower, GUARD_DIGITS, MPFR_RNDD);
    kcl_rational_round(best->upper, best->upper, GUARD_DIGITS, MPFR_RNDU);
    mpq_mul(factor, lower, sampler->problem.epsilon);
    bisect(sampler, lower, factor);
    mpq_clear(factor);
}

void kcl_sampler_start(kcl_sampler *sampler, mpq_ptr lower) {
    kcl_answer *best = sampler->best;
    kcl_line_set(&best->line, &sampler->line);
    if (sampler->problem.norm == KCL_NORM_LP) {
        start_enclosed(sampler, lower);
    } else {
        best->has_line = solve(sampler, sampler->problem.norm, lower, best->upper);
    }
}

void kcl_sampler_improve(kcl_sampler *sampler, mpq_srcptr tolerance) {
    kcl_answer *best = sampler->best;
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    mpq_sub(upper, best->upper, tolerance);
    if (kcl_sampler_may_fit(sampler, upper)) {
        if (sampler->problem.norm == KCL_NORM_LP) {
            sampler->context->counters[KCL_COUNTER_LINES]++;
            mpq_set(lower, best->lower);
            bisect(sampler, lower, tolerance);
        } else if (solve(sampler, sampler->problem.norm, lower, upper) &&
                   mpq_cmp(upper, best->upper) < 0) {
            mpq_set(best->upper, upper);
            kcl_line_set(&best->line, &sampler->line);
            report(sampler);
        }
    }
    mpq_clears(lower, upper, NULL);
}
