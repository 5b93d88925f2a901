#include "search/optimize/main_loop.h"

#include "number/rational.h"
#include "search/optimize/fallback.h"

/* Of the first slope proof, which gives an early lower bound and a fair line. */
static const double first_tolerance = 1.0 / 32;

static bool resolves_incumbent(const kcl_loop *l) {
    return kcl_resolves(l->setting, kcl_incumbent_radius(l->solver));
}

static void restart_descent(kcl_loop *l) {
    kcl_descent_restart(&l->descent, l->incumbent);
    if (l->patches) {
        kcl_patch_search_guide(l->patches, &l->descent);
    }
}

kcl_finding kcl_loop_challenge(kcl_loop *l, const kcl_disk *disk, kcl_real better_below) {
    const kcl_policy policy = {kcl_incumbent_radius(l->solver), better_below};
    kcl_rated_line found;
    kcl_rated_line_init(&found);
    const kcl_finding finding = kcl_prove_slopes(&l->proof, disk, &policy, &l->budget, &found);
    if (finding == KCL_BETTER) {
        kcl_rated_line_set(l->incumbent, &found.line, found.level);
        restart_descent(l);
    }
    kcl_rated_line_clear(&found);
    return finding;
}

/* The same at a rational level, which is a lower bound if every line is blocked. */
static kcl_finding challenge_at(kcl_loop *l, mpq_srcptr level, mpq_srcptr better_below,
                                mpfr_prec_t precision) {
    kcl_arena *arena = l->setting->arena;
    if (mpq_sgn(l->proof_level) > 0 && mpq_cmp(level, l->proof_level) > 0) {
        kcl_slope_proof_restart(&l->proof, &l->incumbent->line);
    }
    mpq_set(l->proof_level, level);
    const size_t mark = kcl_arena_mark(arena);
    const kcl_disk disk = kcl_setting_disk(l->setting, level, precision, KCL_OUTWARD);
    const kcl_finding finding =
        kcl_loop_challenge(l, &disk, better_below ? kcl_real_q(arena, better_below) : NULL);
    kcl_arena_rollback(arena, mark);
    if (finding == KCL_BLOCKED) {
        kcl_raise_lower(l->solver, level);
    }
    return finding;
}

void kcl_loop_prove_roughly(kcl_loop *l) {
    mpq_t level;
    mpq_init(level);
    for (kcl_finding finding = KCL_BETTER; finding == KCL_BETTER && resolves_incumbent(l);) {
        kcl_descend(&l->descent, l->incumbent, KCL_ROUGH_BITS);
        kcl_set_level(l->setting, level,
                      kcl_incumbent_radius(l->solver) * (1 + KCL_PROPOSAL_MARGIN) +
                          4 * l->setting->noise);
        finding = challenge_at(l, level, NULL, KCL_COARSE_PRECISION);
    }
    mpq_clear(level);
}

/* out = the incumbent's level, for a radius smaller by the factor 1 + tolerance * eighths / 8. */
static void level_below(const kcl_loop *l, mpq_ptr out, mpq_srcptr tolerance,
                        unsigned long eighths) {
    mpq_set_ui(out, eighths, 1);
    mpq_mul(out, out, tolerance);
    mpq_div_2exp(out, out, 3);
    mpz_add(mpq_numref(out), mpq_numref(out), mpq_denref(out));
    kcl_level_of_radius(&l->setting->metric, out, out);
    mpq_div(out, l->incumbent->level, out);
    /* Rounding up shortens it, by much less than an eighth of the tolerance. */
    const long scale = kcl_rational_log10(tolerance);
    kcl_rational_round(out, out, (size_t)(scale < 0 ? -scale : 0) + 4, MPFR_RNDU);
}

kcl_finding kcl_loop_prove_within(kcl_loop *l, mpq_srcptr tolerance, mpfr_prec_t descent_bits) {
    const kcl_setting *setting = l->setting;
    mpfr_prec_t precision =
        descent_bits > KCL_ROUGH_BITS ? setting->precision : KCL_COARSE_PRECISION;
    mpq_t level;
    mpq_t better_below;
    mpq_inits(level, better_below, NULL);
    kcl_finding finding = KCL_BETTER;
    while (finding != KCL_BLOCKED && finding != KCL_STALLED && !kcl_loop_halted(l)) {
        if (finding == KCL_TOO_CLOSE &&
            (setting->metric.module->exact || precision > KCL_MOST_BITS)) {
            KCL_FAIL_CHECK(setting->context,
                           "within the tolerance, a line is neither better nor blocked");
        } else if (finding == KCL_TOO_CLOSE) {
            precision *= 2;
        } else if ((descent_bits > 0 || !resolves_incumbent(l)) &&
                   !kcl_slope_proof_is_complete(&l->proof)) {
            kcl_descend(&l->descent, l->incumbent,
                        descent_bits > 0 ? descent_bits : KCL_ROUGH_BITS);
        }
        level_below(l, level, tolerance, 6);
        level_below(l, better_below, tolerance, 3);
        finding = challenge_at(l, level, better_below, precision);
    }
    mpq_clears(level, better_below, NULL);
    return finding;
}

/* For five eighths of the tolerance, which is above the level of the last slope proof. */
static void begin_patches(kcl_loop *l, bool insist) {
    const double part = l->tolerance ? kcl_rational_double(l->tolerance, MPFR_RNDN) * 0.625 : 0;
    const double growth = l->setting->metric.module->squared_level ? part * (2 + part) : part;
    l->patches = kcl_patch_search_begin(l->solver, &l->descent, growth / (1 + growth), insist);
}

/* A patch search scans all points, where slope proofs keep to the few that decide. So it comes
 * first only for a free line with few points to a disk. Otherwise those get about the effort that
 * it would take. */
static void choose_method(kcl_loop *l) {
    enum {
        FEWEST_DISKS = 8, /* with fewer, the points are too short for patches */
        DENSE = 128,      /* points for each disk */
        LEAST_EFFORT = 1 << 15,
        EFFORT_PER_POINT = 16
    };
    const uint64_t count = l->setting->view->count;
    const uint64_t k = l->setting->problem->k;
    if (k >= FEWEST_DISKS && count / DENSE < k && kcl_line_is_free(l->setting)) {
        begin_patches(l, false);
    }
    if (k >= FEWEST_DISKS && !l->patches) {
        l->solver->proposer.most_effort = kcl_effort(&l->solver->proposer) + LEAST_EFFORT +
                                          EFFORT_PER_POINT * count * (1 + count / DENSE / k);
    }
}

bool kcl_loop_turn_to_patches(kcl_loop *l) {
    if (!kcl_effort_is_spent(&l->solver->proposer) || kcl_loop_halted(l)) {
        return false;
    }
    l->solver->proposer.most_effort = 0;
    /* The incumbent's level may be that of the working set alone. */
    if (resolves_incumbent(l)) {
        const kcl_proposal own = kcl_propose_on_all(&l->solver->proposer, &l->incumbent->line,
                                                    INFINITY, &l->solver->working_set, NULL);
        if (!kcl_loop_halted(l)) {
            kcl_set_level(l->setting, l->incumbent->level, own.radius + l->setting->noise);
            begin_patches(l, true);
        }
        kcl_descent_restart(&l->descent, l->incumbent);
    }
    if (l->patches) {
        kcl_slope_proof_restart(&l->proof, &l->incumbent->line);
        mpq_set_ui(l->proof_level, 0, 1);
    }
    return l->patches;
}

void kcl_loop_finish_patches(kcl_loop *l) {
    if (!kcl_loop_halted(l)) {
        kcl_patch_search_finish(l->patches);
    }
    if (!kcl_loop_halted(l)) {
        kcl_dd_middle(l->proof_level, l->patches->target);
        restart_descent(l);
    }
}

void kcl_loop_confine_proof(kcl_loop *l, const kcl_disk *disk) {
    kcl_patch_search_remains(l->patches, disk, &l->regions);
    kcl_slope_proof_confine(&l->proof, &l->regions);
    if (disk) {
        l->proof.trials.slack_bits = kcl_patch_search_bits(l->patches);
    }
}

void kcl_loop_begin(kcl_loop *l, kcl_solver *solver, const uint32_t seeds[3],
                    const kcl_fallback *fallback, mpq_srcptr tolerance) {
    *l = (kcl_loop){.solver = solver,
                    .setting = &solver->setting,
                    .incumbent = &solver->incumbent,
                    .tolerance = tolerance,
                    .budget = {.fallback = fallback}};
    mpq_t first;
    mpq_inits(l->proof_level, first, NULL);
    kcl_slope_proof_init(&l->proof, &solver->proposer, &solver->working_set);
    kcl_slope_proof_restart(&l->proof, &l->incumbent->line);
    kcl_descent_init(&l->descent, &solver->proposer, &solver->working_set, seeds);
    kcl_descent_restart(&l->descent, l->incumbent);
    kcl_rational_set_double(first, first_tolerance);
    choose_method(l);
    if (!resolves_incumbent(l)) {
        kcl_descent_reassess(&l->descent, l->incumbent);
    } else if (!l->patches && (!tolerance || mpq_cmp(tolerance, first) < 0)) {
        kcl_loop_prove_within(l, first, 0);
    }
    mpq_clear(first);
}

void kcl_loop_clear(kcl_loop *l) {
    kcl_descent_clear(&l->descent);
    kcl_slope_proof_clear(&l->proof);
    kcl_regions_clear(&l->regions);
    kcl_patch_search_free(l->patches);
    mpq_clear(l->proof_level);
}

void kcl_loop_fall_back_if_due(kcl_loop *l, kcl_algebraic *exact) {
    kcl_solver *solver = l->solver;
    const kcl_problem *problem = l->setting->problem;
    if (!kcl_budget_is_spent(&l->budget, problem->constraint, solver->working_set.count,
                             solver->proposer.lines_tried)) {
        return;
    }
    l->budget.lines_before = solver->proposer.lines_tried;
    /* Should its line be too far from the optimal one to descend to it, the next will be nearer. */
    l->fallback_digits = 2 * l->fallback_digits + problem->digits + !exact;
    if (kcl_fall_back(solver, l->budget.fallback, l->fallback_digits, exact)) {
        kcl_descent_restart(&l->descent, l->incumbent);
    }
}

void kcl_loop_cover_incumbent(const kcl_loop *l, mpq_ptr level) {
    kcl_working_set *set = &l->solver->working_set;
    kcl_rounds rounds = {0};
    for (bool covered = false; !covered && !kcl_loop_halted(l);) {
        covered =
            kcl_solver_cover(l->solver, &l->incumbent->line, kcl_next_cover(set, &rounds), level);
    }
}
