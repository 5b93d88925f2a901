#include "search/descent.h"

#include <string.h>

#include "number/rational.h"
#include "search/line.h"
#include "search/probe.h"
#include "sort/merge_sort.h"

void kcl_descent_init(kcl_descent *descent, kcl_search *search, const uint32_t seeds[3]) {
    *descent = (kcl_descent){.relaxation = {.search = search}};
    memcpy(descent->seeds, seeds, sizeof descent->seeds);
    mpq_inits(descent->low, descent->high, NULL);
    kcl_descent_restart(descent);
}

void kcl_descent_clear(kcl_descent *descent) {
    mpq_clears(descent->low, descent->high, NULL);
    kcl_relaxation_clear(&descent->relaxation);
}

void kcl_descent_restart(kcl_descent *descent) {
    enum {
        FIRST_JUMPS = 6
    };
    descent->relaxation.most_jumps = FIRST_JUMPS;
    descent->relaxation.count = 0;
    for (size_t i = 0; i < 3; ++i) {
        kcl_relaxation_add(&descent->relaxation, (kcl_link){descent->seeds[i], descent->seeds[i]});
    }
    mpq_set_ui(descent->low, 0, 1);
    mpq_set(descent->high, descent->relaxation.search->best.level);
}

void kcl_descent_reassess(kcl_descent *descent) {
    kcl_search *search = descent->relaxation.search;
    mpq_t level;
    mpq_init(level);
    kcl_solve_line(search, &search->best.line, level);
    if (!search->metric.module->exact) {
        kcl_nudge(level, level, 1, kcl_level_bits(search) - 2);
    }
    if (!kcl_halted(search->context)) {
        mpq_swap(level, search->best.level);
    }
    mpq_clear(level);
    kcl_descent_restart(descent);
}

typedef struct reordering {
    const kcl_search *search;
    const kcl_section *section;
} reordering;

/* Compares two places in the chain by their points' feet on the section's line. */
static int by_foot(void *data, uint32_t a, uint32_t b) {
    const reordering *r = data;
    const kcl_section *section = r->section;
    const size_t mark = kcl_arena_mark(section->disk.arena);
    kcl_real xy[2][2];
    kcl_chart_reals(section->view, section->chart, section->disk.arena, r->search->chain.points[a],
                    xy[0]);
    kcl_chart_reals(section->view, section->chart, section->disk.arena, r->search->chain.points[b],
                    xy[1]);
    const kcl_real d[2] = {kcl_sub(xy[0][0], xy[1][0]), kcl_sub(xy[0][1], xy[1][1])};
    const kcl_slope_test test = section->disk.metric->module->order(&section->disk, d);
    const int sign = kcl_real_sign(kcl_add(test.constant, kcl_mul(test.linear, section->slope)));
    kcl_arena_rollback(section->disk.arena, mark);
    return sign;
}

/* The two points of search->chain whose chords meet on the best line at the lowest level. They are
 * neighbours in the order of that line, which without `reorder` is taken to be the chain's. */
static kcl_link easiest_link(kcl_search *search, mpfr_prec_t precision, bool reorder,
                             mpq_ptr least) {
    const kcl_chain *chain = &search->chain;
    const size_t mark = kcl_arena_mark(search->arena);
    const kcl_disk disk = kcl_search_disk(search, search->best.level, precision, KCL_OUTWARD);
    const kcl_section section = kcl_section_of(search->view, &disk, &search->best.line);
    uint32_t *order = kcl_allocate(search->context, chain->count + 1, sizeof *order);
    for (uint32_t i = 0; order && i < chain->count; ++i) {
        order[i] = i;
    }
    if (order && reorder) {
        kcl_sort_indices(search->context, order, chain->count, by_foot,
                         &(reordering){search, &section});
    }
    kcl_link easiest = {0, 0};
    kcl_real lowest = NULL;
    for (size_t i = 0; order && i < kcl_chain_links(chain); ++i) {
        const size_t before = kcl_arena_mark(search->arena);
        const uint32_t a = order[i];
        const uint32_t b = order[i + (chain->count > 1)];
        const kcl_link link = {chain->points[a < b ? a : b], chain->points[a < b ? b : a]};
        kcl_real level = kcl_section_pair_level(&section, link.first, link.second);
        if (i == 0 || kcl_real_compare(level, lowest) < 0) {
            lowest = level;
            easiest = link;
        } else {
            kcl_arena_rollback(search->arena, before);
        }
        if (i % KCL_BLOCK == KCL_BLOCK - 1 && kcl_halted(search->context)) {
            break;
        }
    }
    kcl_real_rational(least, lowest);
    kcl_release(order);
    kcl_arena_rollback(search->arena, mark);
    return easiest;
}

bool kcl_descent_learn(kcl_descent *descent) {
    kcl_search *search = descent->relaxation.search;
    mpq_t level;
    mpq_init(level);
    kcl_link link = easiest_link(search, KCL_COARSE_PRECISION, false, level);
    kcl_nudge(level, level, 1, KCL_ROUGH_BITS);
    if (mpq_cmp(level, search->best.level) > 0) {
        link = easiest_link(search, search->precision, true, level);
    }
    bool learnt = true;
    if (mpq_cmp(level, search->best.level) > 0) {
        kcl_descent_reassess(descent);
    } else if (!kcl_halted(search->context)) {
        learnt = kcl_relaxation_add(&descent->relaxation, link);
        if (learnt) {
            mpq_set(descent->high, search->best.level);
        }
    }
    mpq_clear(level);
    return learnt;
}

static void round_real(mpq_ptr out, kcl_real value, mpq_srcptr width, bool keep) {
    if (keep && kcl_real_rational(out, value)) {
        return;
    }
    mpq_t high;
    mpq_init(high);
    kcl_real_bounds(out, high, value, width);
    mpq_sub(out, out, width);
    mpq_add(high, high, width);
    kcl_rational_short_decimal(out, out, high);
    mpq_clear(high);
}

void kcl_round_line(const kcl_search *search, kcl_chart_line *line, const kcl_section *section,
                    mpq_srcptr distance, bool keep) {
    /* Rounding moves a number by two widths at most. A center is within the radius of a point, and
     * no least radius of a movable line exceeds three times their magnitude. */
    mpq_t width;
    mpq_t lever;
    mpq_inits(width, lever, NULL);
    mpq_div_2exp(width, distance, 2);
    line->chart = section->chart;
    round_real(line->intercept, section->intercept, width, keep);
    kcl_rational_set_double(lever, 16 * kcl_view_magnitude(search->view) + KCL_BALL_FLOOR);
    mpq_div(width, width, lever);
    round_real(line->slope, section->slope, width,
               keep || search->problem->constraint != KCL_FREE_LINE);
    if (mpq_sgn(line->slope) < 0 || mpq_cmp_ui(line->slope, 1, 1) > 0) {
        mpq_set_ui(line->slope, mpq_sgn(line->slope) > 0, 1);
    }
    mpq_clears(width, lever, NULL);
}

/* One descent's scratch. */
typedef struct steps {
    kcl_descent *descent;
    kcl_search *search;
    mpfr_prec_t bits;
    kcl_chart_line line;
    mpq_t level, work;
} steps;

static bool within_bits(steps *s, mpfr_prec_t bits) {
    kcl_nudge(s->work, s->descent->high, -1, bits);
    return mpq_cmp(s->work, s->descent->low) <= 0;
}

static mpfr_prec_t precision_now(steps *s) {
    const bool coarse = s->search->metric.module->exact || s->bits <= KCL_ROUGH_BITS ||
                        !within_bits(s, KCL_ROUGH_BITS);
    return coarse ? KCL_COARSE_PRECISION : s->search->precision;
}

/* With `take_line`, a fit leaves its line in s->line. */
static bool relaxation_fits(steps *s, mpq_srcptr level, bool take_line) {
    kcl_search *search = s->search;
    kcl_relaxation *relaxation = &s->descent->relaxation;
    const size_t mark = kcl_arena_mark(search->arena);
    const kcl_disk disk = kcl_search_disk(search, level, precision_now(s), KCL_OUTWARD);
    const bool fits = kcl_relaxation_fit(relaxation, &disk, search->best.line.slope);
    if (fits && take_line) {
        const kcl_section section = kcl_relaxation_section(relaxation, false);
        kcl_radius_bound(search, s->work, level, KCL_COARSE_PRECISION, MPFR_RNDD);
        mpq_div_2exp(s->work, s->work, (mp_bitcnt_t)s->bits + 4);
        kcl_round_line(search, &s->line, &section, s->work, false);
    }
    kcl_arena_rollback(search->arena, mark);
    return fits;
}

/* Whether the bracket is small beside what the relaxation's line could gain. */
static bool good_for_a_try(steps *s) {
    mpq_sub(s->level, s->descent->high, s->descent->low);
    mpq_mul_2exp(s->level, s->level, 3);
    mpq_add(s->level, s->level, s->descent->low);
    return mpq_sgn(s->descent->low) > 0 && mpq_cmp(s->level, s->search->best.level) <= 0;
}

static void narrow(steps *s, bool fully) {
    kcl_descent *descent = s->descent;
    mp_bitcnt_t leap = 1;
    while (!within_bits(s, s->bits) && (fully || !good_for_a_try(s)) &&
           !kcl_halted(s->search->context)) {
        if (mpq_sgn(descent->low) == 0) {
            mpq_div_2exp(s->level, descent->high, leap);
            leap *= 2;
        } else {
            kcl_level_between(s->level, descent->low, descent->high);
        }
        mpq_swap(relaxation_fits(s, s->level, false) ? descent->high : descent->low, s->level);
    }
}

/* Whether s->line works at s->level, which this sets a little above the relaxation's. If not, there
 * is a chain. Only the `final` try of a line goes beyond the working set in doubles. */
static bool line_works(steps *s, bool final) {
    kcl_search *search = s->search;
    kcl_nudge(s->level, s->descent->high, 1, s->bits - 1);
    const double radius = kcl_rough_radius(search, s->level) + search->noise;
    if (kcl_resolves(search, radius)) {
        if (!kcl_probe_subset(search, &s->line, radius)) {
            return false;
        }
        if (!final) {
            return true;
        }
        if (s->bits <= KCL_ROUGH_BITS) {
            const double least = kcl_probe_all(search, &s->line, radius);
            kcl_set_level(search, s->level, least + search->noise);
            return least <= radius;
        }
        /* The working set then lacks the points that decide this line. A pass finds just those,
         * where the exact check would add all that it misses. */
        if (kcl_vicinity_is_open(&search->vicinity) &&
            kcl_probe_all(search, &s->line, radius) > radius) {
            return false;
        }
    }
    return kcl_line_fits(search, &s->line, s->level, !search->metric.module->exact);
}

void kcl_descend(kcl_descent *descent, mpfr_prec_t bits) {
    kcl_search *search = descent->relaxation.search;
    steps s = {.descent = descent, .search = search, .bits = bits};
    kcl_chart_line_init(&s.line);
    mpq_inits(s.level, s.work, NULL);
    bool fully = false;
    while (!kcl_halted(search->context)) {
        narrow(&s, fully);
        const bool final = within_bits(&s, bits);
        if (!relaxation_fits(&s, descent->high, true)) {
            if (mpq_equal(descent->high, search->best.level)) {
                kcl_descent_reassess(descent);
            } else {
                /* It did fit at a coarser precision, which errs outward. */
                mpq_set(descent->low, descent->high);
                kcl_nudge(descent->high, descent->low, 1, KCL_ROUGH_BITS + 1);
                if (mpq_cmp(descent->high, search->best.level) > 0) {
                    mpq_set(descent->high, search->best.level);
                }
            }
            continue;
        }
        const bool works = line_works(&s, final);
        if (kcl_halted(search->context)) {
            break;
        }
        fully = works || !kcl_descent_learn(descent);
        if (fully && final) {
            if (works && mpq_cmp(s.level, search->best.level) < 0) {
                kcl_set_best(search, &s.line, s.level);
            }
            break;
        }
    }
    mpq_clears(s.level, s.work, NULL);
    kcl_chart_line_clear(&s.line);
}
