#include "search/optimize/exact_search.h"

#include "number/rational.h"
#include "search/optimize/critical_level.h"
#include "search/optimize/main_loop.h"

enum {
    EXACT_BITS = 44,
    FIRST_BREADTH = 4
};

/* A line of the relaxation at a critical level, and the decision on it. */
typedef struct attempt {
    kcl_section section;
    kcl_piercing piercing;
    kcl_chain chain; /* if it does not fit */
} attempt;

static bool relaxed_line_fits(kcl_loop *l, bool rational, kcl_scope scope, attempt *out) {
    out->section = kcl_relaxation_section(&l->descent.relaxation, !rational);
    return kcl_section_fits(l->setting, &out->section, scope, false, &out->piercing, &out->chain);
}

/* Where the level leaves the slope some play, a short one makes short centers. */
static bool fits_at_critical(kcl_loop *l, const kcl_critical_level *critical, kcl_scope scope,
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
    return fits || (!kcl_loop_halted(l) && relaxed_line_fits(l, rational, scope, out));
}

/* From the incumbent to a checked cover at a critical level, which becomes the solver's answer
 * unless that is better. False if the search halts first, or its effort is spent. */
static bool descend_exactly(kcl_loop *l, kcl_critical_level *critical) {
    const kcl_coverer coverer = kcl_solver_coverer(l->solver);
    const mpfr_prec_t known = l->patches ? kcl_patch_search_bits(l->patches) : 0;
    mpfr_prec_t bits = known > EXACT_BITS ? known : EXACT_BITS;
    size_t breadth = FIRST_BREADTH;
    kcl_rounds rounds = {0};
    attempt tried = {0};
    bool covered = false;
    while (!covered && !kcl_loop_halted(l)) {
        kcl_descend(&l->descent, l->incumbent, bits);
        if (kcl_effort_is_spent(&l->solver->proposer)) {
            break;
        }
        bool stuck =
            kcl_loop_halted(l) ||
            !kcl_critical_level_find(critical, &l->descent, l->incumbent->line.slope, breadth);
        const kcl_scope scope = kcl_next_round(&l->solver->working_set, &rounds);
        if (!stuck && fits_at_critical(l, critical, scope, &tried)) {
            covered = kcl_cover_at_level(&coverer, &tried.section, &tried.piercing,
                                         &critical->level, critical->links, critical->link_count);
        } else if (!stuck) {
            stuck =
                !kcl_loop_halted(l) && !kcl_descent_learn(&l->descent, l->incumbent, &tried.chain);
        }
        if (stuck) {
            bits *= 2;
            breadth *= 2;
            l->descent.relaxation.most_jumps *= 4;
            mpq_set_ui(l->descent.low, 0, 1);
        }
        if (bits > KCL_MOST_BITS) {
            KCL_FAIL_CHECK(l->setting->context, "a descent found no critical level");
        }
    }
    kcl_piercing_clear(&tried.piercing);
    kcl_chain_clear(&tried.chain);
    return covered && !kcl_loop_halted(l);
}

/* On points that tie exactly, and under a box norm, the incumbent is often one of the best lines.
 * That is tried if the patches know the least level to so many bits. */
static bool settle_on_incumbent(kcl_loop *l) {
    enum {
        TIED_BITS = 72,
        TIED_BOX_BITS = 48
    };
    const kcl_setting *setting = l->setting;
    if (kcl_loop_halted(l) ||
        kcl_patch_search_bits(l->patches) <
            (setting->problem->norm == KCL_NORM_BOX ? TIED_BOX_BITS : TIED_BITS)) {
        return false;
    }
    const size_t mark = kcl_arena_mark(setting->arena);
    mpq_t level;
    mpq_t target;
    mpq_inits(level, target, NULL);
    kcl_loop_cover_incumbent(l, level);
    kcl_dd_middle(target, l->patches->target);
    bool settled = !kcl_loop_halted(l) && mpq_cmp(level, target) <= 0;
    if (settled) {
        const kcl_disk disk = kcl_setting_disk(setting, level, setting->precision, KCL_OUTWARD);
        kcl_patch_search_remains(l->patches, &disk, &l->regions);
        settled = l->regions.count == 0 && !kcl_loop_halted(l);
    }
    kcl_regions_clear(&l->regions);
    kcl_arena_rollback(setting->arena, mark);
    mpq_clears(level, target, NULL);
    return settled;
}

/* Returns whether that has finished the search. */
static bool search_patches_exactly(kcl_loop *l) {
    if (settle_on_incumbent(l)) {
        return true;
    }
    kcl_loop_finish_patches(l);
    return l->setting->problem->norm == KCL_NORM_BOX && settle_on_incumbent(l);
}

bool kcl_search_exactly(kcl_solver *solver, const uint32_t seeds[3], const kcl_fallback *fallback) {
    kcl_context *context = solver->setting.context;
    kcl_loop l;
    kcl_critical_level levels[2];
    kcl_critical_level *least = NULL;
    kcl_algebraic bound; /* on the radius, from the fallback */
    kcl_critical_level_init(&levels[0]);
    kcl_critical_level_init(&levels[1]);
    kcl_algebraic_init(&bound);
    kcl_loop_begin(&l, solver, seeds, fallback, NULL);
    if (!l.patches) {
        kcl_loop_prove_roughly(&l);
    }
    const bool settled = l.patches && search_patches_exactly(&l);
    kcl_finding finding = settled ? KCL_BLOCKED : KCL_BETTER;
    while ((finding == KCL_BETTER || finding == KCL_STALLED) && !kcl_loop_halted(&l)) {
        if (kcl_loop_turn_to_patches(&l)) {
            least = NULL;
            finding = search_patches_exactly(&l) ? KCL_BLOCKED : KCL_BETTER;
            continue;
        }
        kcl_loop_fall_back_if_due(&l, &bound);
        kcl_critical_level *found = &levels[least == levels];
        if (!descend_exactly(&l, found)) {
            continue;
        }
        if (!least && kcl_algebraic_compare_q(context, &found->level, l.proof_level) > 0) {
            kcl_slope_proof_restart(&l.proof, &l.incumbent->line);
        } else if (!least && l.patches) {
            kcl_loop_confine_proof(&l, &found->disk);
        }
        if (!least || kcl_algebraic_compare(context, &found->level, &least->level) < 0) {
            least = found;
        }
        const bool meets_bound =
            kcl_algebraic_compare(context, &solver->answer->radius, &bound) == 0;
        finding =
            meets_bound ? KCL_BLOCKED : kcl_loop_challenge(&l, &least->disk, least->disk.level);
        if (finding == KCL_STALLED) {
            kcl_descent_restart(&l.descent, l.incumbent);
        } else if (finding == KCL_TOO_CLOSE && !kcl_loop_halted(&l)) {
            KCL_FAIL_CHECK(context, "at the least level, a line is neither better nor blocked");
        }
    }
    kcl_loop_clear(&l);
    kcl_algebraic_clear(&bound);
    kcl_critical_level_clear(&levels[0]);
    kcl_critical_level_clear(&levels[1]);
    return finding == KCL_BLOCKED;
}
