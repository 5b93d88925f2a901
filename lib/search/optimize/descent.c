#include "search/optimize/descent.h"

#include <string.h>

#include "cover/fine.h"
#include "number/rational.h"
#include "search/line/least_level.h"
#include "search/line/rounding.h"
#include "sort/merge_sort.h"

void kcl_descent_init(kcl_descent *descent, kcl_proposer *proposer, kcl_working_set *working_set,
                      const uint32_t seeds[3]) {
    *descent = (kcl_descent){.proposer = proposer,
                             .working_set = working_set,
                             .relaxation = {.setting = proposer->setting}};
    memcpy(descent->seeds, seeds, sizeof descent->seeds);
    mpq_inits(descent->low, descent->high, NULL);
}

void kcl_descent_clear(kcl_descent *descent) {
    mpq_clears(descent->low, descent->high, NULL);
    kcl_relaxation_clear(&descent->relaxation);
}

void kcl_descent_restart(kcl_descent *descent, const kcl_rated_line *incumbent) {
    enum {
        FIRST_JUMPS = 6
    };
    descent->relaxation.most_jumps = FIRST_JUMPS;
    descent->relaxation.chart = incumbent->line.chart;
    descent->relaxation.count = 0;
    for (size_t i = 0; i < 3; ++i) {
        kcl_relaxation_add(&descent->relaxation, (kcl_link){descent->seeds[i], descent->seeds[i]});
    }
    mpq_set_ui(descent->low, 0, 1);
    mpq_set(descent->high, incumbent->level);
}

void kcl_descent_reassess(kcl_descent *descent, kcl_rated_line *incumbent) {
    const kcl_setting *setting = descent->proposer->setting;
    mpq_t level;
    mpq_init(level);
    kcl_solve_line(descent->proposer, &incumbent->line, kcl_scope_of(descent->working_set),
                   kcl_rough_radius(setting, incumbent->level), level, NULL);
    if (!setting->metric.module->exact) {
        kcl_nudge(level, level, 1, kcl_level_bits(setting) - 2);
    }
    if (!kcl_halted(setting->context)) {
        mpq_swap(level, incumbent->level);
    }
    mpq_clear(level);
    kcl_descent_restart(descent, incumbent);
}

typedef struct reordering {
    const kcl_chain *chain;
    const kcl_section *section;
} reordering;

/* Compares two places in the chain by their points' feet on the section's line. */
static int by_foot(void *data, uint32_t a, uint32_t b) {
    const reordering *r = data;
    const kcl_section *section = r->section;
    const size_t mark = kcl_arena_mark(section->disk.arena);
    const kcl_slope_test test = kcl_chart_order(section->view, section->chart, &section->disk,
                                                r->chain->points[b], r->chain->points[a]);
    const int sign = kcl_real_sign(kcl_add(test.constant, kcl_mul(test.linear, section->slope)));
    kcl_arena_rollback(section->disk.arena, mark);
    return sign;
}

/* The two points of the chain whose chords meet on the incumbent at the lowest level. They are
 * neighbours in the order of that line, which without `reorder` is taken to be the chain's. */
static kcl_link easiest_link(const kcl_setting *setting, const kcl_rated_line *incumbent,
                             const kcl_chain *chain, mpfr_prec_t precision, bool reorder,
                             mpq_ptr least) {
    const size_t mark = kcl_arena_mark(setting->arena);
    const kcl_disk disk = kcl_setting_disk(setting, incumbent->level, precision, KCL_OUTWARD);
    const kcl_section section = kcl_section_of(setting->view, &disk, &incumbent->line);
    uint32_t *order = kcl_allocate(setting->context, chain->count + 1, sizeof *order);
    for (uint32_t i = 0; order && i < chain->count; ++i) {
        order[i] = i;
    }
    if (order && reorder) {
        kcl_sort_indices(setting->context, order, chain->count, by_foot,
                         &(reordering){chain, &section});
    }
    kcl_link easiest = {0, 0};
    kcl_real lowest = NULL;
    for (size_t i = 0; order && i < kcl_chain_links(chain); ++i) {
        const size_t before = kcl_arena_mark(setting->arena);
        const uint32_t a = order[i];
        const uint32_t b = order[i + (chain->count > 1)];
        const kcl_link link = {chain->points[a < b ? a : b], chain->points[a < b ? b : a]};
        kcl_real level = kcl_section_pair_level(&section, link.first, link.second);
        if (i == 0 || kcl_real_compare(level, lowest) < 0) {
            lowest = level;
            easiest = link;
        } else {
            kcl_arena_rollback(setting->arena, before);
        }
        if (i % KCL_BLOCK == KCL_BLOCK - 1 && kcl_halted(setting->context)) {
            break;
        }
    }
    kcl_real_rational(least, lowest);
    kcl_release(order);
    kcl_arena_rollback(setting->arena, mark);
    return easiest;
}

/* The neighbours in a chain whose chords seem to overlap most on the incumbent, and their level. */
static kcl_link widest_link(const kcl_setting *setting, const kcl_rated_line *incumbent,
                            const kcl_chain *chain, mpq_ptr level) {
    const size_t mark = kcl_arena_mark(setting->arena);
    const kcl_disk disk =
        kcl_setting_disk(setting, incumbent->level, setting->precision, KCL_OUTWARD);
    const kcl_section section = kcl_section_of(setting->view, &disk, &incumbent->line);
    kcl_fine fine = {.section = &section};
    kcl_link widest = kcl_chain_link(chain, 0);
    double most = -INFINITY;
    kcl_dd previous_end = kcl_dd_exact(NAN);
    for (size_t i = 0; i < chain->count && !kcl_halted_at(setting->context, i); ++i) {
        kcl_dd ends[2];
        if (kcl_fine_chord(&fine, chain->points[i], ends) != KCL_FILTERED_POSITIVE) {
            ends[0] = ends[1] = kcl_dd_exact(NAN);
        }
        const double overlap = kcl_dd_difference(previous_end, ends[0]).value;
        if (overlap > most) {
            most = overlap;
            widest = kcl_chain_link(chain, i - 1);
        }
        previous_end = ends[1];
    }
    kcl_arena_rollback(setting->arena, mark);
    kcl_link_level(setting, &incumbent->line, widest, setting->precision, level);
    return widest;
}

bool kcl_descent_learn(kcl_descent *descent, kcl_rated_line *incumbent, const kcl_chain *chain) {
    enum {
        LONG_CHAIN = 32
    };
    const kcl_setting *setting = descent->proposer->setting;
    mpq_t level;
    mpq_init(level);
    kcl_link link;
    if (chain->count > LONG_CHAIN) {
        link = widest_link(setting, incumbent, chain, level);
    } else {
        link = easiest_link(setting, incumbent, chain, KCL_COARSE_PRECISION, false, level);
        kcl_nudge(level, level, 1, KCL_ROUGH_BITS);
    }
    if (mpq_cmp(level, incumbent->level) > 0) {
        link = easiest_link(setting, incumbent, chain, setting->precision, true, level);
    }
    bool learnt = true;
    if (mpq_cmp(level, incumbent->level) > 0) {
        kcl_descent_reassess(descent, incumbent);
    } else if (!kcl_halted(setting->context)) {
        learnt = kcl_relaxation_add(&descent->relaxation, link);
        if (learnt) {
            mpq_set(descent->high, incumbent->level);
        }
    }
    mpq_clear(level);
    return learnt;
}

/* One descent's scratch. */
typedef struct steps {
    kcl_descent *descent;
    const kcl_setting *setting;
    kcl_rated_line *incumbent;
    mpfr_prec_t bits;
    kcl_chart_line line;
    mpq_t level, work;
} steps;

static bool within_bits(steps *s, mpfr_prec_t bits) {
    kcl_nudge(s->work, s->descent->high, -1, bits);
    return mpq_cmp(s->work, s->descent->low) <= 0;
}

static mpfr_prec_t precision_now(steps *s) {
    const bool coarse = s->setting->metric.module->exact || s->bits <= KCL_ROUGH_BITS ||
                        !within_bits(s, KCL_ROUGH_BITS);
    return coarse ? KCL_COARSE_PRECISION : s->setting->precision;
}

/* With `take_line`, a fit leaves its line in s->line. */
static bool relaxation_fits(steps *s, mpq_srcptr level, bool take_line) {
    const kcl_setting *setting = s->setting;
    kcl_relaxation *relaxation = &s->descent->relaxation;
    const size_t mark = kcl_arena_mark(setting->arena);
    const kcl_disk disk = kcl_setting_disk(setting, level, precision_now(s), KCL_OUTWARD);
    const bool fits = kcl_relaxation_fit(relaxation, &disk, s->incumbent->line.slope);
    if (fits && take_line) {
        const kcl_section section = kcl_relaxation_section(relaxation, false);
        kcl_radius_bound(setting, s->work, level, KCL_COARSE_PRECISION, MPFR_RNDD);
        mpq_div_2exp(s->work, s->work, (mp_bitcnt_t)s->bits + 4);
        kcl_round_line(setting, &s->line, &section, s->work, false);
    }
    kcl_arena_rollback(setting->arena, mark);
    return fits;
}

/* Whether the bracket is small beside what the relaxation's line could gain. */
static bool good_for_a_try(steps *s) {
    mpq_sub(s->level, s->descent->high, s->descent->low);
    mpq_mul_2exp(s->level, s->level, 3);
    mpq_add(s->level, s->level, s->descent->low);
    return mpq_sgn(s->descent->low) > 0 && mpq_cmp(s->level, s->incumbent->level) <= 0;
}

static void narrow(steps *s, bool fully) {
    kcl_descent *descent = s->descent;
    mp_bitcnt_t leap = 1;
    while (!within_bits(s, s->bits) && (fully || !good_for_a_try(s)) &&
           !kcl_halted(s->setting->context)) {
        if (mpq_sgn(descent->low) == 0) {
            mpq_div_2exp(s->level, descent->high, leap);
            leap *= 2;
        } else {
            kcl_level_between(s->level, descent->low, descent->high);
        }
        mpq_swap(relaxation_fits(s, s->level, false) ? descent->high : descent->low, s->level);
    }
}

/* Whether s->line works at s->level, which this sets a little above the relaxation's. If not,
 * `chain` says why. Only the `final` try of a line goes beyond the working set in doubles. */
static bool line_works(steps *s, bool final, kcl_chain *chain) {
    const kcl_setting *setting = s->setting;
    kcl_proposer *proposer = s->descent->proposer;
    kcl_working_set *set = s->descent->working_set;
    kcl_nudge(s->level, s->descent->high, 1, s->bits - 1);
    const double radius = kcl_rough_radius(setting, s->level) + setting->noise;
    if (kcl_resolves(setting, radius)) {
        if (!kcl_seems_to_fit(proposer, &s->line, kcl_scope_of(set), radius, chain)) {
            return false;
        }
        if (!final) {
            return true;
        }
        if (s->bits <= KCL_ROUGH_BITS) {
            const double least = kcl_propose_on_all(proposer, &s->line, radius, set, chain).radius;
            kcl_set_level(setting, s->level, least + setting->noise);
            return least <= radius;
        }
        /* The working set then lacks the points that decide this line. A pass finds just those,
         * where the exact check would add all that it misses. */
        if (kcl_vicinity_is_open(&proposer->vicinity) &&
            kcl_propose_on_all(proposer, &s->line, radius, set, chain).radius > radius) {
            return false;
        }
    }
    return kcl_line_fits(setting, &s->line, s->level, kcl_scope_of(set),
                         !setting->metric.module->exact, NULL, chain);
}

void kcl_descend(kcl_descent *descent, kcl_rated_line *incumbent, mpfr_prec_t bits) {
    const kcl_setting *setting = descent->proposer->setting;
    steps s = {.descent = descent, .setting = setting, .incumbent = incumbent, .bits = bits};
    kcl_chain chain = {0};
    kcl_chart_line_init(&s.line);
    mpq_inits(s.level, s.work, NULL);
    bool fully = false;
    while (!kcl_halted(setting->context) && !kcl_effort_is_spent(descent->proposer)) {
        narrow(&s, fully);
        const bool final = within_bits(&s, bits);
        if (!relaxation_fits(&s, descent->high, true)) {
            if (mpq_equal(descent->high, incumbent->level)) {
                kcl_descent_reassess(descent, incumbent);
            } else {
                /* It did fit at a coarser precision, which errs outward. */
                mpq_set(descent->low, descent->high);
                kcl_nudge(descent->high, descent->low, 1, KCL_ROUGH_BITS + 1);
                if (mpq_cmp(descent->high, incumbent->level) > 0) {
                    mpq_set(descent->high, incumbent->level);
                }
            }
            continue;
        }
        const bool works = line_works(&s, final, &chain);
        if (kcl_halted(setting->context)) {
            break;
        }
        fully = works || !kcl_descent_learn(descent, incumbent, &chain);
        if (fully && final) {
            if (works && mpq_cmp(s.level, incumbent->level) < 0) {
                kcl_rated_line_set(incumbent, &s.line, s.level);
            }
            break;
        }
    }
    mpq_clears(s.level, s.work, NULL);
    kcl_chart_line_clear(&s.line);
    kcl_chain_clear(&chain);
}
