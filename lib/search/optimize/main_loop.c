/* Slope proofs find better lines, and descents take each to a local optimum. The last proof, at the
 * level of a checked cover, finds none. Cheap proofs come first: what they prove need not be proven
 * again. */
#include "search/optimize/main_loop.h"

#include "number/digits.h"
#include "number/rational.h"
#include "search/bound/slope_proof.h"
#include "search/optimize/critical_level.h"
#include "search/optimize/fallback.h"

/* Of the first slope proof, which gives an early lower bound and a fair line. */
static const double first_tolerance = 1.0 / 32;

enum {
    EXACT_BITS = 44,
    FIRST_BREADTH = 4,
    MOST_BITS = 1 << 24
};

typedef struct loop {
    kcl_solver *solver;
    const kcl_setting *setting;
    kcl_rated_line *incumbent;
    kcl_slope_proof proof;
    mpq_t proof_level; /* what is proven holds up to this level; zero before the first run */
    kcl_descent descent;
    kcl_budget budget;
    size_t fallback_digits;
} loop;

static bool halted(const loop *l) {
    return kcl_halted(l->setting->context);
}

static bool resolves_incumbent(const loop *l) {
    return kcl_resolves(l->setting, kcl_incumbent_radius(l->solver));
}

/* Runs the slope proof. A line below `better_below`, as in kcl_policy, becomes the incumbent. */
static kcl_finding challenge(loop *l, const kcl_disk *disk, kcl_real better_below) {
    const kcl_policy policy = {kcl_incumbent_radius(l->solver), better_below};
    kcl_rated_line found;
    kcl_rated_line_init(&found);
    const kcl_finding finding = kcl_prove_slopes(&l->proof, disk, &policy, &l->budget, &found);
    if (finding == KCL_BETTER) {
        kcl_rated_line_set(l->incumbent, &found.line, found.level);
        kcl_descent_restart(&l->descent, l->incumbent);
    }
    kcl_rated_line_clear(&found);
    return finding;
}

/* The same at a rational level, which is a lower bound if every line is blocked. */
static kcl_finding challenge_at(loop *l, mpq_srcptr level, mpq_srcptr better_below,
                                mpfr_prec_t precision) {
    kcl_arena *arena = l->setting->arena;
    if (mpq_sgn(l->proof_level) > 0 && mpq_cmp(level, l->proof_level) > 0) {
        kcl_slope_proof_restart(&l->proof, &l->incumbent->line);
    }
    mpq_set(l->proof_level, level);
    const size_t mark = kcl_arena_mark(arena);
    const kcl_disk disk = kcl_setting_disk(l->setting, level, precision, KCL_OUTWARD);
    const kcl_finding finding =
        challenge(l, &disk, better_below ? kcl_real_q(arena, better_below) : NULL);
    kcl_arena_rollback(arena, mark);
    if (finding == KCL_BLOCKED) {
        kcl_raise_lower(l->solver, level);
    }
    return finding;
}

/* Leaves only the gaps with lines that doubles cannot tell from the incumbent. */
static void prove_roughly(loop *l) {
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
static void level_below(const loop *l, mpq_ptr out, mpq_srcptr tolerance, unsigned long eighths) {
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

/* Until no line is below the incumbent by more than three quarters of the tolerance. */
static void prove_within(loop *l, mpq_srcptr tolerance, mpfr_prec_t descent_bits) {
    const kcl_setting *setting = l->setting;
    mpfr_prec_t precision =
        descent_bits > KCL_ROUGH_BITS ? setting->precision : KCL_COARSE_PRECISION;
    mpq_t level;
    mpq_t better_below;
    mpq_inits(level, better_below, NULL);
    for (kcl_finding finding = KCL_BETTER;
         finding != KCL_BLOCKED && finding != KCL_STALLED && !halted(l);) {
        if (finding == KCL_TOO_CLOSE && (setting->metric.module->exact || precision > MOST_BITS)) {
            KCL_FAIL_CHECK(setting->context,
                           "within the tolerance, a line is neither better nor blocked");
        } else if (finding == KCL_TOO_CLOSE) {
            precision *= 2;
        } else if (descent_bits > 0 || !resolves_incumbent(l)) {
            kcl_descend(&l->descent, l->incumbent,
                        descent_bits > 0 ? descent_bits : KCL_ROUGH_BITS);
        }
        level_below(l, level, tolerance, 6);
        level_below(l, better_below, tolerance, 3);
        finding = challenge_at(l, level, better_below, precision);
    }
    mpq_clears(level, better_below, NULL);
}

/* With the first, loose proof made, unless `tolerance` (NULL for none) is as loose. */
static void loop_begin(loop *l, kcl_solver *solver, const uint32_t seeds[3],
                       const kcl_fallback *fallback, mpq_srcptr tolerance) {
    *l = (loop){.solver = solver,
                .setting = &solver->setting,
                .incumbent = &solver->incumbent,
                .budget = {.fallback = fallback}};
    mpq_t first;
    mpq_inits(l->proof_level, first, NULL);
    kcl_slope_proof_init(&l->proof, &solver->proposer, &solver->working_set);
    kcl_slope_proof_restart(&l->proof, &l->incumbent->line);
    kcl_descent_init(&l->descent, &solver->proposer, &solver->working_set, seeds);
    kcl_descent_restart(&l->descent, l->incumbent);
    kcl_rational_set_double(first, first_tolerance);
    if (!resolves_incumbent(l)) {
        kcl_descent_reassess(&l->descent, l->incumbent);
    } else if (!tolerance || mpq_cmp(tolerance, first) < 0) {
        prove_within(l, first, 0);
    }
    mpq_clear(first);
}

static void loop_clear(loop *l) {
    kcl_descent_clear(&l->descent);
    kcl_slope_proof_clear(&l->proof);
    mpq_clear(l->proof_level);
}

/* ---- Within a tolerance ---- */

static bool close_enough(const kcl_solver *solver, mpq_srcptr tolerance) {
    mpq_t allowed;
    mpq_init(allowed);
    mpq_mul(allowed, solver->lower, tolerance);
    mpq_add(allowed, allowed, solver->lower);
    const bool close = solver->answer->has_line && mpq_cmp(solver->answer->upper, allowed) <= 0;
    mpq_clear(allowed);
    return close;
}

static void cover_incumbent(const loop *l) {
    kcl_rounds rounds = {0};
    mpq_t level;
    mpq_init(level);
    for (bool covered = false; !covered && !halted(l);) {
        const kcl_scope scope = kcl_next_round(&l->solver->working_set, &rounds);
        covered = kcl_solver_cover(l->solver, &l->incumbent->line, scope, level);
    }
    mpq_clear(level);
}

bool kcl_search_within(kcl_solver *solver, const uint32_t seeds[3], mpq_srcptr tolerance) {
    enum {
        WORTH_DESCENDING = 13,
        SPARE_BITS = 8
    };
    loop l;
    loop_begin(&l, solver, seeds, NULL, tolerance);
    const mpfr_prec_t bits = kcl_bits_beyond(1 - kcl_rational_log10(tolerance));
    if (bits + SPARE_BITS > KCL_ROUGH_BITS) {
        prove_roughly(&l);
    }
    while (!halted(&l)) {
        prove_within(&l, tolerance, bits > WORTH_DESCENDING ? bits + SPARE_BITS : 0);
        cover_incumbent(&l);
        if (close_enough(solver, tolerance)) {
            break;
        }
        kcl_descent_reassess(&l.descent, l.incumbent);
    }
    loop_clear(&l);
    return !kcl_failed(solver->setting.context) && close_enough(solver, tolerance);
}

/* ---- Exactly ---- */

/* A line of the relaxation at a critical level, and the decision on it. */
typedef struct attempt {
    kcl_section section;
    kcl_piercing piercing;
    kcl_chain chain; /* if it does not fit */
} attempt;

static bool relaxed_line_fits(loop *l, bool rational, kcl_scope scope, attempt *out) {
    out->section = kcl_relaxation_section(&l->descent.relaxation, !rational);
    return kcl_section_fits(l->setting, &out->section, scope, false, &out->piercing, &out->chain);
}

/* Where the level leaves the slope some play, a short one makes short centers. */
static bool fits_at_critical(loop *l, const kcl_critical_level *critical, kcl_scope scope,
                             attempt *out) {
    static const size_t digits[] = {1, 2, 4, 8};
    kcl_relaxation *relaxation = &l->descent.relaxation;
    mpq_srcptr slope = l->incumbent->line.slope;
    const bool rational = kcl_algebraic_is_point(&critical->level);
    bool fits = false;
    if (kcl_line_is_free(l->setting) && rational && mpq_sgn(slope) > 0) {
        mpq_t shorter;
        mpq_init(shorter);
        for (size_t i = 0; !fits && i < sizeof digits / sizeof *digits; ++i) {
            kcl_rational_round(shorter, slope, digits[i], MPFR_RNDN);
            fits = kcl_relaxation_fit(relaxation, &critical->disk, shorter) &&
                   relaxation->slope.origin.kind == KCL_SLOPE_FIXED &&
                   relaxed_line_fits(l, rational, scope, out);
        }
        mpq_clear(shorter);
        if (!fits) {
            kcl_relaxation_fit(relaxation, &critical->disk, slope);
        }
    }
    return fits || (!halted(l) && relaxed_line_fits(l, rational, scope, out));
}

/* From the incumbent to a checked cover at a critical level, which becomes the solver's answer
 * unless that is better. */
static void descend_exactly(loop *l, kcl_critical_level *critical) {
    const kcl_coverer coverer = kcl_solver_coverer(l->solver);
    mpfr_prec_t bits = EXACT_BITS;
    size_t breadth = FIRST_BREADTH;
    kcl_rounds rounds = {0};
    attempt tried = {0};
    for (bool covered = false; !covered && !halted(l);) {
        kcl_descend(&l->descent, l->incumbent, bits);
        bool stuck = halted(l) || !kcl_critical_level_find(critical, &l->descent,
                                                           l->incumbent->line.slope, breadth);
        const kcl_scope scope = kcl_next_round(&l->solver->working_set, &rounds);
        if (!stuck && fits_at_critical(l, critical, scope, &tried)) {
            covered = kcl_cover_at_level(&coverer, &tried.section, &tried.piercing,
                                         &critical->level, critical->links, critical->link_count);
        } else if (!stuck) {
            stuck = !halted(l) && !kcl_descent_learn(&l->descent, l->incumbent, &tried.chain);
        }
        if (stuck) {
            bits *= 2;
            breadth *= 2;
            l->descent.relaxation.most_jumps *= 4;
            mpq_set_ui(l->descent.low, 0, 1);
        }
        if (bits > MOST_BITS) {
            KCL_FAIL_CHECK(l->setting->context, "a descent found no critical level");
        }
    }
    kcl_piercing_clear(&tried.piercing);
    kcl_chain_clear(&tried.chain);
}

/* If the budget is spent, `bound` becomes the least radius of the working set. */
static void fall_back_if_due(loop *l, kcl_algebraic *bound) {
    kcl_solver *solver = l->solver;
    const kcl_problem *problem = l->setting->problem;
    if (!kcl_budget_is_spent(&l->budget, problem->constraint, solver->working_set.count,
                             solver->proposer.lines_tried)) {
        return;
    }
    l->budget.lines_before = solver->proposer.lines_tried;
    /* Should its line be too far from the optimal one to descend to it, the next will be nearer. */
    l->fallback_digits = 2 * l->fallback_digits + problem->digits;
    if (kcl_fall_back(solver, l->budget.fallback, l->fallback_digits, bound)) {
        kcl_descent_restart(&l->descent, l->incumbent);
    }
}

bool kcl_search_exactly(kcl_solver *solver, const uint32_t seeds[3], const kcl_fallback *fallback) {
    kcl_context *context = solver->setting.context;
    loop l;
    kcl_critical_level levels[2];
    kcl_critical_level *least = NULL;
    kcl_algebraic bound; /* on the radius, from the fallback */
    kcl_critical_level_init(&levels[0]);
    kcl_critical_level_init(&levels[1]);
    kcl_algebraic_init(&bound);
    loop_begin(&l, solver, seeds, fallback, NULL);
    prove_roughly(&l);
    kcl_finding finding = KCL_BETTER;
    while (finding == KCL_BETTER || finding == KCL_STALLED) {
        fall_back_if_due(&l, &bound);
        kcl_critical_level *found = &levels[least == levels];
        descend_exactly(&l, found);
        if (halted(&l)) {
            break;
        }
        if (!least && kcl_algebraic_compare_q(context, &found->level, l.proof_level) > 0) {
            kcl_slope_proof_restart(&l.proof, &l.incumbent->line);
        }
        if (!least || kcl_algebraic_compare(context, &found->level, &least->level) < 0) {
            least = found;
        }
        const bool meets_bound =
            kcl_algebraic_compare(context, &solver->answer->radius, &bound) == 0;
        finding = meets_bound ? KCL_BLOCKED : challenge(&l, &least->disk, least->disk.level);
        if (finding == KCL_STALLED) {
            kcl_descent_restart(&l.descent, l.incumbent);
        } else if (finding == KCL_TOO_CLOSE && !halted(&l)) {
            KCL_FAIL_CHECK(context, "at the least level, a line is neither better nor blocked");
        }
    }
    loop_clear(&l);
    kcl_algebraic_clear(&bound);
    kcl_critical_level_clear(&levels[0]);
    kcl_critical_level_clear(&levels[1]);
    return finding == KCL_BLOCKED;
}
