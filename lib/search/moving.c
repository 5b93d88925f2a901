/* Sweeps find better lines, and descents take each to a local optimum. The last sweep, at the level
 * of a certified cover, finds none. Cheap sweeps come first: what they prove need not be proven
 * again. */
#include "search/moving.h"

#include "number/rational.h"
#include "search/certify.h"
#include "search/line.h"
#include "search/optimum.h"
#include "search/probe.h"
#include "search/stall.h"
#include "search/sweep.h"

#define FIRST_TOLERANCE 0x1p-5 /* for an early lower bound and a fair line */
#define ROUGH_MARGIN 0x1p-30   /* lines this close to the best are left to the exact sweep */

enum {
    EXACT_BITS = 44,
    FIRST_BREADTH = 4,
    MOST_BITS = 1 << 24
};

typedef struct mover {
    kcl_search *search;
    kcl_sweep sweep;
    kcl_descent descent;
    mpq_t level;
    mpq_t swept; /* the sweep's proofs hold up to this level; zero before the first */
} mover;

static double best_radius(const mover *m) {
    return kcl_rough_radius(m->search, m->search->best.level);
}

/* A sweep at m->level. A line is better if it is below `better`, or for NULL clearly below the
 * best. */
static kcl_finding sweep_at(mover *m, mpq_srcptr better, mpfr_prec_t precision) {
    kcl_search *search = m->search;
    if (mpq_sgn(m->swept) > 0 && mpq_cmp(m->level, m->swept) > 0) {
        kcl_sweep_restart(&m->sweep);
    }
    mpq_set(m->swept, m->level);
    const size_t mark = kcl_arena_mark(search->arena);
    const kcl_disk disk = kcl_search_disk(search, m->level, precision, KCL_OUTWARD);
    const kcl_policy policy = {.rough = !better,
                               .rough_better = best_radius(m) * (1 - ROUGH_MARGIN),
                               .better = better ? kcl_real_q(search->arena, better) : NULL};
    const kcl_finding finding = kcl_sweep_run(&m->sweep, &disk, &policy);
    kcl_arena_rollback(search->arena, mark);
    if (finding == KCL_BLOCKED) {
        kcl_raise_lower(search, m->level);
    } else if (finding == KCL_BETTER) {
        kcl_descent_restart(&m->descent);
    }
    return finding;
}

/* Leaves only the gaps with lines that doubles cannot tell from the best. */
static void sweep_roughly(mover *m) {
    kcl_search *search = m->search;
    kcl_finding finding = KCL_BETTER;
    while (finding == KCL_BETTER && kcl_resolves(search, best_radius(m))) {
        kcl_descend(&m->descent, KCL_ROUGH_BITS);
        kcl_set_level(search, m->level, best_radius(m) * (1 + ROUGH_MARGIN) + 4 * search->noise);
        finding = sweep_at(m, NULL, KCL_COARSE_PRECISION);
    }
}

/* ---- Within a tolerance ---- */

/* out = the best level, for a radius smaller by the factor 1 + tolerance * eighths / 8. */
static void level_below_best(const mover *m, mpq_ptr out, mpq_srcptr tolerance,
                             unsigned long eighths) {
    mpq_set_ui(out, eighths, 1);
    mpq_mul(out, out, tolerance);
    mpq_div_2exp(out, out, 3);
    mpz_add(mpq_numref(out), mpq_numref(out), mpq_denref(out));
    kcl_level_of_radius(&m->search->metric, out, out);
    mpq_div(out, m->search->best.level, out);
    /* Rounding up shortens it, by much less than an eighth of the tolerance. */
    const long scale = kcl_rational_log10(tolerance);
    kcl_rational_round(out, out, (size_t)(scale < 0 ? -scale : 0) + 4, MPFR_RNDU);
}

/* Until no line is below the best one by more than three quarters of the tolerance. */
static void sweep_within(mover *m, mpq_srcptr tolerance, mpfr_prec_t descent_bits) {
    kcl_search *search = m->search;
    mpfr_prec_t precision =
        descent_bits > KCL_ROUGH_BITS ? search->precision : KCL_COARSE_PRECISION;
    mpq_t better;
    mpq_init(better);
    for (kcl_finding finding = KCL_BETTER;
         finding != KCL_BLOCKED && finding != KCL_STALLED && !kcl_halted(search->context);) {
        if (finding == KCL_TOO_CLOSE && (search->metric.module->exact || precision > MOST_BITS)) {
            kcl_fail(search->context, KCL_ERROR_INTERNAL);
        } else if (finding == KCL_TOO_CLOSE) {
            precision *= 2;
        } else if (descent_bits > 0 || !kcl_resolves(search, best_radius(m))) {
            kcl_descend(&m->descent, descent_bits > 0 ? descent_bits : KCL_ROUGH_BITS);
        }
        level_below_best(m, m->level, tolerance, 6);
        level_below_best(m, better, tolerance, 3);
        finding = sweep_at(m, better, precision);
    }
    mpq_clear(better);
}

static bool close_enough(mover *m, mpq_srcptr tolerance) {
    const kcl_search *search = m->search;
    mpq_mul(m->level, search->lower, tolerance);
    mpq_add(m->level, m->level, search->lower);
    return search->answer->has_line && mpq_cmp(search->answer->upper, m->level) <= 0;
}

static void cover_best_line(mover *m) {
    kcl_search *search = m->search;
    kcl_rounds rounds = {0};
    for (bool covered = false; !covered && !kcl_halted(search->context);) {
        search->scope = kcl_next_round(search, &rounds);
        covered = kcl_certify_line(search, &search->best.line, m->level);
        search->scope = KCL_SCOPE_SUBSET;
    }
}

static void enclose(mover *m, mpq_srcptr tolerance) {
    enum {
        WORTH_DESCENDING = 13,
        SPARE_BITS = 8
    };
    kcl_search *search = m->search;
    const mpfr_prec_t bits = (1 - kcl_rational_log10(tolerance)) * 10 / 3;
    if (bits + SPARE_BITS > KCL_ROUGH_BITS) {
        sweep_roughly(m);
    }
    while (!kcl_halted(search->context)) {
        sweep_within(m, tolerance, bits > WORTH_DESCENDING ? bits + SPARE_BITS : 0);
        cover_best_line(m);
        if (close_enough(m, tolerance)) {
            return;
        }
        kcl_descent_reassess(&m->descent);
    }
}

/* ---- Exactly ---- */

/* Where the level leaves the slope some play, a short one makes short centers. */
static bool pierce_at_optimum(mover *m, kcl_optimum *optimum, kcl_section *section) {
    static const size_t digits[] = {1, 2, 4, 8, 0};
    kcl_search *search = m->search;
    kcl_relaxation *relaxation = &m->descent.relaxation;
    const bool rational = kcl_algebraic_is_point(&optimum->level);
    const bool has_play = search->problem->constraint == KCL_FREE_LINE && rational &&
                          mpq_sgn(search->best.line.slope) > 0;
    for (size_t i = 0; has_play; ++i) {
        mpq_set(m->level, search->best.line.slope);
        if (digits[i] > 0) {
            kcl_rational_round(m->level, m->level, digits[i], MPFR_RNDN);
        }
        const bool fits = kcl_relaxation_fit(relaxation, &optimum->disk, m->level);
        if (digits[i] == 0) {
            break;
        }
        if (fits && relaxation->slope.origin.kind == KCL_SLOPE_FIXED) {
            *section = kcl_relaxation_section(relaxation, !rational);
            if (kcl_pierce_subset(search, section, false)) {
                return true;
            }
        }
    }
    if (kcl_halted(search->context)) {
        return false;
    }
    *section = kcl_relaxation_section(relaxation, !rational);
    return kcl_pierce_subset(search, section, false);
}

/* From the best line to a certified cover at one of the finitely many levels that can be least. */
static void descend_exactly(mover *m, kcl_optimum *optimum) {
    kcl_search *search = m->search;
    mpfr_prec_t bits = EXACT_BITS;
    size_t breadth = FIRST_BREADTH;
    kcl_rounds rounds = {0};
    while (!kcl_halted(search->context)) {
        kcl_descend(&m->descent, bits);
        kcl_section section;
        bool stuck =
            kcl_halted(search->context) || !kcl_optimum_find(optimum, &m->descent, breadth);
        search->scope = kcl_next_round(search, &rounds);
        const bool pierced = !stuck && pierce_at_optimum(m, optimum, &section);
        search->scope = KCL_SCOPE_SUBSET;
        if (!stuck && !pierced) {
            stuck = !kcl_halted(search->context) && !kcl_descent_learn(&m->descent);
        } else if (!stuck && kcl_certify_exactly(search, &section, &optimum->level, optimum->links,
                                                 optimum->link_count)) {
            return;
        }
        if (stuck) {
            bits *= 2;
            breadth *= 2;
            m->descent.relaxation.most_jumps *= 4;
            mpq_set_ui(m->descent.low, 0, 1);
        }
        if (bits > MOST_BITS) {
            kcl_fail(search->context, KCL_ERROR_INTERNAL);
        }
    }
}

static void solve_exactly(mover *m) {
    kcl_search *search = m->search;
    kcl_context *context = search->context;
    kcl_optimum optima[2];
    kcl_optimum_init(&optima[0]);
    kcl_optimum_init(&optima[1]);
    kcl_optimum *least = NULL;
    kcl_algebraic bound; /* on the radius, from the fallback */
    kcl_algebraic_init(&bound);
    sweep_roughly(m);
    for (kcl_finding finding = KCL_BETTER; finding == KCL_BETTER || finding == KCL_STALLED;) {
        if (kcl_stalled(search) && kcl_fall_back(search, &bound)) {
            kcl_descent_restart(&m->descent);
        }
        kcl_optimum *found = &optima[least == optima];
        descend_exactly(m, found);
        if (kcl_halted(context)) {
            break;
        }
        if (!least && kcl_algebraic_compare_q(context, &found->level, m->swept) > 0) {
            kcl_sweep_restart(&m->sweep);
        }
        if (!least || kcl_algebraic_compare(context, &found->level, &least->level) < 0) {
            least = found;
        }
        finding = kcl_algebraic_compare(context, &search->answer->radius, &bound) == 0
                      ? KCL_BLOCKED
                      : kcl_sweep_run(&m->sweep, &least->disk,
                                      &(kcl_policy){.better = least->disk.level});
        kcl_descent_restart(&m->descent);
        if (finding == KCL_BLOCKED) {
            search->finished = true;
        } else if (finding == KCL_TOO_CLOSE && !kcl_halted(context)) {
            kcl_fail(context, KCL_ERROR_INTERNAL);
        }
    }
    kcl_algebraic_clear(&bound);
    kcl_optimum_clear(&optima[0]);
    kcl_optimum_clear(&optima[1]);
}

void kcl_search_lines(kcl_search *search, const uint32_t seeds[3], mpq_srcptr tolerance) {
    mover m = {.search = search};
    mpq_t first;
    mpq_inits(m.level, m.swept, first, NULL);
    kcl_sweep_init(&m.sweep, search);
    kcl_descent_init(&m.descent, search, seeds);
    kcl_rational_set_double(first, FIRST_TOLERANCE);
    if (!kcl_resolves(search, best_radius(&m))) {
        kcl_descent_reassess(&m.descent);
    } else if (!tolerance || mpq_cmp(tolerance, first) < 0) {
        sweep_within(&m, first, 0);
    }
    if (tolerance) {
        enclose(&m, tolerance);
        search->finished = !kcl_failed(search->context) && close_enough(&m, tolerance);
    } else {
        solve_exactly(&m);
    }
    kcl_descent_clear(&m.descent);
    kcl_sweep_clear(&m.sweep);
    mpq_clears(m.level, m.swept, first, NULL);
}
