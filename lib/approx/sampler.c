#include "approx/sampler.h"

#include "cover/pierce.h"
#include "number/rational.h"
#include "paper/line/given_line.h"

enum {
    GUARD_DIGITS = 3,
    WITNESSES_PER_DISK = 16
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
    if (problem->k + 1 < problem->view->count / WITNESSES_PER_DISK / 2) {
        sampler->witness_room = WITNESSES_PER_DISK * (problem->k + 1);
        sampler->witnesses = kcl_allocate(context, sampler->witness_room, sizeof(uint32_t));
    }
}

void kcl_sampler_clear(kcl_sampler *sampler) {
    kcl_line_clear(&sampler->line);
    kcl_release(sampler->witnesses);
}

/* A line near the last one mostly fails for the same reason, so the witnesses go first. */
static bool pierce(kcl_sampler *sampler, const kcl_section *section) {
    const size_t room = sampler->witness_room;
    kcl_pierce_task task = {.points = sampler->witnesses,
                            .count =
                                sampler->witnesses_seen < room ? sampler->witnesses_seen : room,
                            .limit = sampler->problem.k,
                            .stoppable = true};
    kcl_piercing piercing = {0};
    bool fits = task.count == 0 || kcl_pierce(&piercing, section, &task);
    if (fits) {
        task.points = NULL;
        task.count = section->view->count;
        fits = kcl_pierce(&piercing, section, &task);
        for (size_t i = 0; !fits && room > 0 && i < piercing.count; i++) {
            sampler->witnesses[sampler->witnesses_seen++ % room] = piercing.clusters[i].points[1];
        }
    }
    kcl_piercing_clear(&piercing);
    return fits;
}

bool kcl_sampler_may_fit(kcl_sampler *sampler, mpq_srcptr radius) {
    kcl_context *context = sampler->context;
    kcl_arena *arena = kcl_halted(context) ? NULL : kcl_arena_new(context, NULL);
    if (!arena) {
        return false;
    }
    context->counters[KCL_COUNTER_DECISIONS]++;
    const kcl_metric metric = kcl_metric_of(context, &sampler->problem);
    kcl_real exact = kcl_real_q(arena, radius);
    const kcl_disk disk =
        kcl_disk_at(&metric, arena, metric.module->squared_level ? kcl_square(exact) : exact,
                    kcl_fine_precision(sampler->problem.digits), KCL_OUTWARD);
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    kcl_chart_line_enter(&line, &sampler->line);
    const kcl_section section = kcl_section_of(sampler->problem.view, &disk, &line);
    const bool fits = pierce(sampler, &section);
    kcl_chart_line_clear(&line);
    kcl_arena_free(arena);
    return fits && !kcl_halted(context);
}

static void take_line(const kcl_sampler *sampler, mpq_srcptr radius) {
    mpq_set(sampler->best->upper, radius);
    kcl_line_set(&sampler->best->line, &sampler->line);
    sampler->context->upper = kcl_rational_double(radius, MPFR_RNDU);
}

/* Under Lp: raises `low`, a lower bound for the line, and lowers the best upper bound until they
 * are within the tolerance. A radius that may fit surely does with an eighth of the gap added,
 * which is far more than the decision's bias. */
static void bisect(kcl_sampler *sampler, mpq_ptr low, mpq_srcptr tolerance) {
    mpq_t half, radius;
    mpq_inits(half, radius, NULL);
    mpq_sub(half, sampler->best->upper, low);
    while (mpq_cmp(half, tolerance) > 0 && !kcl_halted(sampler->context)) {
        mpq_div_2exp(half, half, 1);
        kcl_rational_round(half, half, 2, MPFR_RNDD);
        mpq_add(radius, low, half);
        if (kcl_sampler_may_fit(sampler, radius)) {
            mpq_div_2exp(half, half, 2);
            mpq_add(radius, radius, half);
            take_line(sampler, radius);
        } else if (!kcl_halted(sampler->context)) {
            mpq_set(low, radius);
        }
        mpq_sub(half, sampler->best->upper, low);
    }
    mpq_clears(half, radius, NULL);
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
            take_line(sampler, upper);
        }
    }
    mpq_clears(lower, upper, NULL);
}
