#include "search/bound/trial.h"

#include "search/line/least_level.h"

enum {
    MOST_SLACK_BITS = 400
};

/* The arguments of kcl_try_line. */
typedef struct trial {
    kcl_trials *shared;
    const kcl_setting *setting;
    kcl_parallels *parallels;
    const kcl_chart_line *line;
    kcl_real intercept;
    const kcl_policy *policy;
    const kcl_evidence *evidence;
} trial;

static bool chain_forbids(const trial *t) {
    return kcl_forbid_by_chain(t->parallels, t->evidence->chain, t->setting->problem->k,
                               t->intercept, t->evidence->forbidden);
}

static bool seems_to_fit(const trial *t, kcl_scope scope, double radius) {
    return kcl_seems_to_fit(t->shared->proposer, t->line, scope, radius, t->evidence->chain);
}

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
static bool find_chain_above(const trial *t, kcl_scope scope, kcl_real level) {
    enum {
        BOLDER = 2
    };
    kcl_context *context = t->setting->context;
    mpfr_prec_t *slack_bits = &t->shared->slack_bits;
    mpq_t above;
    mpq_init(above);
    bool found = false;
    mpfr_prec_t bits = *slack_bits - (*slack_bits > 2L * BOLDER ? BOLDER : 0);
    for (mpfr_prec_t step = BOLDER; !found && bits <= MOST_SLACK_BITS && !kcl_halted(context);
         bits += step, step *= 2) {
        just_above(above, level, bits);
        found = !kcl_line_fits(t->setting, t->line, above, scope, false, NULL, t->evidence->chain);
        *slack_bits = bits;
    }
    mpq_clear(above);
    return found && !kcl_halted(context);
}

/* As kcl_trials.slack_bits, for a line of level `own`; 0 if it is too close to tell. */
static mpfr_prec_t slack_bits_of(kcl_real own, kcl_real level) {
    kcl_interval slack;
    kcl_interval_init(&slack, MOST_SLACK_BITS);
    kcl_real_enclose(&slack, kcl_div(kcl_sub(own, level), own));
    const bool positive = mpfr_regular_p(slack.low) && mpfr_sgn(slack.low) > 0;
    const mpfr_prec_t bits = positive ? 4 - mpfr_get_exp(slack.low) : 0;
    kcl_interval_clear(&slack);
    return bits;
}

static kcl_finding settle_exactly(const trial *t, kcl_scope scope) {
    enum {
        FEW_PIERCINGS = 6
    };
    const kcl_policy *policy = t->policy;
    if (!policy->better_below) {
        return KCL_TOO_CLOSE;
    }
    if (t->shared->slack_bits > 0 && find_chain_above(t, scope, policy->better_below) &&
        chain_forbids(t)) {
        return KCL_BLOCKED;
    }
    t->shared->slack_bits = 0;
    kcl_finding finding = KCL_TOO_CLOSE;
    mpq_t level;
    mpq_init(level);
    const kcl_line_report report = kcl_solve_line(
        t->shared->proposer, t->line, scope, policy->incumbent_radius, level, t->evidence->chain);
    kcl_real own = kcl_real_q(t->parallels->plane->disk.arena, level);
    if (kcl_halted(t->setting->context)) {
        finding = KCL_TOO_CLOSE;
    } else if (kcl_real_compare(own, policy->better_below) < 0) {
        kcl_rated_line_set(t->evidence->better, t->line, level);
        finding = KCL_BETTER;
    } else if (chain_forbids(t)) {
        finding = KCL_BLOCKED;
        if (t->setting->metric.module->exact && report.piercings > FEW_PIERCINGS) {
            t->shared->slack_bits = slack_bits_of(own, policy->better_below);
        }
    }
    mpq_clear(level);
    return finding;
}

static double clearly_below(double radius) {
    return radius * (1 - KCL_PROPOSAL_MARGIN);
}

/* Here KCL_BETTER only says that the line is better for the scope. */
static kcl_finding try_on_some(const trial *t, kcl_scope scope) {
    const double radius = t->policy->better_below
                              ? kcl_dual_plane_radius(t->parallels->plane) - t->setting->noise
                              : clearly_below(t->policy->incumbent_radius);
    if (seems_to_fit(t, scope, radius)) {
        return KCL_BETTER;
    }
    return chain_forbids(t) ? KCL_BLOCKED : settle_exactly(t, scope);
}

static kcl_finding try_on_all(const trial *t) {
    const kcl_setting *setting = t->setting;
    kcl_working_set *working_set = t->shared->working_set;
    const double radius = kcl_dual_plane_radius(t->parallels->plane);
    t->shared->points_scanned += working_set->count;
    if (kcl_resolves(setting, radius)) {
        if (seems_to_fit(t, kcl_scope_of(working_set), radius - setting->noise)) {
            t->shared->points_scanned += setting->view->count;
            const kcl_proposal proposal = kcl_propose_on_all(t->shared->proposer, t->line, radius,
                                                             working_set, t->evidence->chain);
            const double least = proposal.radius + setting->noise;
            if (least <
                clearly_below(t->policy->better_below ? radius : t->policy->incumbent_radius)) {
                kcl_chart_line_set(&t->evidence->better->line, t->line);
                kcl_set_level(setting, t->evidence->better->level, least);
                return KCL_BETTER;
            }
        }
        if (chain_forbids(t)) {
            return KCL_BLOCKED;
        }
    }
    return settle_exactly(t, kcl_scope_of(working_set));
}

void kcl_consider_vicinity(const kcl_trials *trials) {
    enum {
        PASSES_PER_SORT = 48,
        FOCI_PER_CHAIN_POINT = 4,
        LEAST_WORKING_SET = 48 /* a stall on fewer points is left to the fallback */
    };
    const kcl_setting *setting = trials->proposer->setting;
    kcl_vicinity *vicinity = &trials->proposer->vicinity;
    const size_t k = setting->problem->k;
    if (kcl_line_is_free(setting) && !kcl_vicinity_was_opened(vicinity) &&
        k < KCL_MOST_FOCI / FOCI_PER_CHAIN_POINT &&
        trials->working_set->count > LEAST_WORKING_SET &&
        trials->points_scanned / PASSES_PER_SORT > setting->view->count) {
        kcl_vicinity_open(vicinity, FOCI_PER_CHAIN_POINT * (k + 1));
    }
}

static kcl_scope scope_within(const kcl_trials *trials, const kcl_dual_plane *plane, size_t reach) {
    kcl_vicinity *vicinity = &trials->proposer->vicinity;
    if (kcl_resolves(trials->proposer->setting, kcl_dual_plane_radius(plane)) &&
        kcl_vicinity_gather(vicinity, reach)) {
        return (kcl_scope){KCL_SCOPE_VICINITY, vicinity->count, vicinity->points, NULL};
    }
    return kcl_scope_of(trials->working_set);
}

kcl_scope kcl_nearest_scope(const kcl_trials *trials, const kcl_dual_plane *plane) {
    return scope_within(trials, plane, KCL_LEAST_REACH);
}

/* Around a circle, the working set knows nothing of a new direction. Along a bent band it blocks
 * most lines, whose chains lie far apart, so the vicinity only adds to the cost, and is closed. */
static kcl_finding try_nearby(const trial *t, kcl_scope scope) {
    enum {
        GROWTH = 4,
        LEAST_RESCUED = 32,
        RESCUED_SHARE = 4
    };
    kcl_trials *trials = t->shared;
    kcl_finding finding = KCL_BETTER;
    bool had_turn = false;
    ++trials->nearby_lines;
    for (size_t reach = KCL_LEAST_REACH; scope.kind == KCL_SCOPE_VICINITY;) {
        finding = try_on_some(t, scope);
        if (finding != KCL_BETTER) {
            break;
        }
        reach *= GROWTH;
        scope = scope_within(trials, t->parallels->plane, reach);
        if (!had_turn && scope.count > trials->working_set->count) {
            had_turn = true;
            finding = try_on_some(t, kcl_scope_of(trials->working_set));
            if (finding != KCL_BETTER) {
                ++trials->rescued_lines;
                break;
            }
        }
    }
    if (trials->rescued_lines >= LEAST_RESCUED &&
        trials->rescued_lines > trials->nearby_lines / RESCUED_SHARE) {
        kcl_vicinity_close(&trials->proposer->vicinity);
    }
    return finding;
}

kcl_finding kcl_try_line(kcl_trials *trials, kcl_parallels *parallels, const kcl_chart_line *line,
                         kcl_scope nearest, const kcl_policy *policy,
                         const kcl_evidence *evidence) {
    if (kcl_effort_is_spent(trials->proposer)) {
        return KCL_STALLED;
    }
    const trial t = {.shared = trials,
                     .setting = trials->proposer->setting,
                     .parallels = parallels,
                     .line = line,
                     .intercept = kcl_real_q(parallels->plane->disk.arena, line->intercept),
                     .policy = policy,
                     .evidence = evidence};
    kcl_finding finding = nearest.kind == KCL_SCOPE_VICINITY ? try_nearby(&t, nearest) : KCL_BETTER;
    if (finding == KCL_BETTER) {
        finding = try_on_all(&t);
    }
    for (size_t i = 0; i < evidence->chain->count; ++i) {
        kcl_vicinity_focus(&trials->proposer->vicinity, evidence->chain->points[i]);
    }
    return finding;
}
