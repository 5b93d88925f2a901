#include "search/trial.h"

#include "search/line.h"
#include "search/probe.h"
#include "search/wall.h"

enum {
    MOST_SLACK_BITS = 400
};

/* A short rational above the level, by a relative 2^-bits or a few times that. */
static void just_above(mpq_ptr out, kcl_real level, mpfr_prec_t bits) {
    kcl_interval bounds;
    kcl_interval_init(&bounds, bits);
    kcl_real_enclose(&bounds, level);
    mpfr_nextabove(bounds.high);
    mpfr_get_q(out, bounds.high);
    kcl_interval_clear(&bounds);
}

/* Where many links nearly tie, solving a line takes dozens of piercings. A chain that holds for
 * part of the line's slack serves nearly as well, and that slack is likely to be near the last
 * line's. */
static bool find_chain_above(kcl_stack *stack, const kcl_chart_line *line, kcl_real level) {
    enum {
        BOLDER = 2
    };
    kcl_search *search = stack->search;
    mpq_t above;
    mpq_init(above);
    bool found = false;
    mpfr_prec_t bits = stack->slack_bits - (stack->slack_bits > 2L * BOLDER ? BOLDER : 0);
    for (mpfr_prec_t step = BOLDER;
         !found && bits <= MOST_SLACK_BITS && !kcl_halted(search->context);
         bits += step, step *= 2) {
        just_above(above, level, bits);
        found = !kcl_line_fits(search, line, above, false);
        stack->slack_bits = bits;
    }
    mpq_clear(above);
    return found && !kcl_halted(search->context);
}

/* As stack->slack_bits, for a line of level `own`; 0 if it is too close to tell. */
static mpfr_prec_t slack_bits_of(kcl_real own, kcl_real level) {
    kcl_interval slack;
    kcl_interval_init(&slack, MOST_SLACK_BITS);
    kcl_real_enclose(&slack, kcl_div(kcl_sub(own, level), own));
    const bool positive = mpfr_regular_p(slack.low) && mpfr_sgn(slack.low) > 0;
    const mpfr_prec_t bits = positive ? 4 - mpfr_get_exp(slack.low) : 0;
    kcl_interval_clear(&slack);
    return bits;
}

static kcl_finding settle_exactly(kcl_stack *stack, const kcl_chart_line *line, kcl_real intercept,
                                  const kcl_policy *policy, kcl_wall *wall) {
    enum {
        FEW_PIERCINGS = 6
    };
    kcl_search *search = stack->search;
    if (stack->slack_bits > 0 && find_chain_above(stack, line, policy->better) &&
        kcl_prove_wall(stack, intercept, wall)) {
        return KCL_BLOCKED;
    }
    stack->slack_bits = 0;
    const uint64_t *piercings = &search->context->counters[KCL_COUNTER_DECISIONS];
    const uint64_t before = *piercings;
    kcl_finding finding = KCL_TOO_CLOSE;
    mpq_t level;
    mpq_init(level);
    kcl_solve_line(search, line, level);
    kcl_real own = kcl_real_q(stack->scene->disk.arena, level);
    if (kcl_halted(search->context)) {
        finding = KCL_TOO_CLOSE;
    } else if (kcl_real_compare(own, policy->better) < 0) {
        if (search->scope != KCL_SCOPE_VICINITY) {
            kcl_set_best(search, line, level);
        }
        finding = KCL_BETTER;
    } else if (kcl_prove_wall(stack, intercept, wall)) {
        finding = KCL_BLOCKED;
        if (search->metric.module->exact && *piercings - before > FEW_PIERCINGS) {
            stack->slack_bits = slack_bits_of(own, policy->better);
        }
    }
    mpq_clear(level);
    return finding;
}

/* Here KCL_BETTER only says that the line is better for the vicinity. */
static kcl_finding try_nearby(kcl_stack *stack, const kcl_chart_line *line, kcl_real intercept,
                              const kcl_policy *policy, kcl_wall *wall) {
    kcl_search *search = stack->search;
    if (kcl_probe_subset(search, line,
                         policy->rough ? policy->rough_better
                                       : kcl_scene_radius(stack->scene) - search->noise)) {
        return KCL_BETTER;
    }
    if (kcl_prove_wall(stack, intercept, wall)) {
        return KCL_BLOCKED;
    }
    return policy->rough ? KCL_TOO_CLOSE : settle_exactly(stack, line, intercept, policy, wall);
}

static kcl_finding try_on_all(kcl_stack *stack, const kcl_chart_line *line, kcl_real intercept,
                              const kcl_policy *policy, kcl_wall *wall) {
    kcl_search *search = stack->search;
    const double radius = kcl_scene_radius(stack->scene);
    stack->points_scanned += search->subset.count;
    if (kcl_resolves(search, radius)) {
        if (kcl_probe_subset(search, line, radius - search->noise)) {
            stack->points_scanned += search->view->count;
            const double least = kcl_probe_all(search, line, radius) + search->noise;
            if (least < (policy->rough ? policy->rough_better : radius * (1 - 0x1p-30))) {
                kcl_chart_line_set(&search->best.line, line);
                kcl_set_level(search, search->best.level, least);
                return KCL_BETTER;
            }
        }
        if (kcl_prove_wall(stack, intercept, wall)) {
            return KCL_BLOCKED;
        }
    }
    return policy->rough ? KCL_TOO_CLOSE : settle_exactly(stack, line, intercept, policy, wall);
}

void kcl_look_nearby(kcl_stack *stack, size_t reach) {
    kcl_search *search = stack->search;
    const bool gathered = kcl_resolves(search, kcl_scene_radius(stack->scene)) &&
                          kcl_vicinity_gather(&search->vicinity, reach);
    search->scope = gathered ? KCL_SCOPE_VICINITY : KCL_SCOPE_SUBSET;
}

kcl_finding kcl_try_line(kcl_stack *stack, const kcl_chart_line *line, const kcl_policy *policy,
                         kcl_wall *wall) {
    enum {
        GROWTH = 4
    };
    kcl_search *search = stack->search;
    kcl_real intercept = kcl_real_q(stack->scene->disk.arena, line->intercept);
    kcl_finding finding = KCL_BETTER;
    for (size_t reach = KCL_LEAST_REACH;
         finding == KCL_BETTER && search->scope == KCL_SCOPE_VICINITY;) {
        finding = try_nearby(stack, line, intercept, policy, wall);
        if (finding == KCL_BETTER) {
            reach *= GROWTH;
            kcl_look_nearby(stack, reach);
        }
    }
    if (finding == KCL_BETTER) {
        finding = try_on_all(stack, line, intercept, policy, wall);
    }
    for (size_t i = 0; i < search->chain.count; ++i) {
        kcl_vicinity_focus(&search->vicinity, search->chain.points[i]);
    }
    kcl_look_nearby(stack, KCL_LEAST_REACH);
    return finding;
}
