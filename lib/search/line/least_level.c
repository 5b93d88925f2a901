/* The least level is that of a link. A level that fails yields a chain, whose tightest link has a
 * higher one; a level that fits yields clusters, whose tightest has a lower one. The doubles
 * usually propose the right link at once, or else after zooming in. Bisection alternates with these
 * steps, and bounds their number. */
#include "search/line/least_level.h"

#include "cover/fine.h"
#include "number/rational.h"
#include "search/line/zoom.h"

typedef struct bracket {
    const kcl_setting *setting;
    const kcl_chart_line *line;
    kcl_scope scope;
    kcl_piercing piercing; /* the last */
    mpq_t pierced;         /* its level */
    kcl_chain *chain;      /* of the last that failed */
    kcl_piercing *closed;  /* unless NULL, gets the piercing that fits at the least level */
    size_t piercings;
    mpq_t low, high; /* the first fails, and the second (once known) fits */
    bool has_high;
    bool high_has_room; /* its open disks fit too */
    /* How far the last step went, and whether from `high`: the least level is likely as near. */
    mpq_t stride;
    bool stride_down;
} bracket;

typedef enum outcome {
    TOO_LOW,
    LEAST,
    TOO_HIGH
} outcome;

void kcl_link_level(const kcl_setting *setting, const kcl_chart_line *line, kcl_link link,
                    mpfr_prec_t precision, mpq_ptr level) {
    const size_t mark = kcl_arena_mark(setting->arena);
    const kcl_disk disk = {&setting->metric, setting->arena, NULL, NULL, precision, KCL_OUTWARD};
    const kcl_section section = kcl_section_of(setting->view, &disk, line);
    kcl_real_rational(level, kcl_section_pair_level(&section, link.first, link.second));
    kcl_arena_rollback(setting->arena, mark);
}

static kcl_real height_of(const kcl_section *section, uint32_t point) {
    kcl_real x = NULL;
    return kcl_abs(kcl_section_rise(section, point, &x));
}

static kcl_dd fine_height(kcl_fine *fine, uint32_t point) {
    kcl_dd x;
    return kcl_dd_abs(kcl_fine_rise(fine, point, &x));
}

/* `farthest` starts as any point of the scope. */
static uint32_t farthest_point(const kcl_setting *setting, const kcl_chart_line *line,
                               kcl_scope scope, uint32_t farthest) {
    const size_t start = kcl_arena_mark(setting->arena);
    const kcl_disk disk = {.metric = &setting->metric, .arena = setting->arena};
    const kcl_section section = kcl_section_of(setting->view, &disk, line);
    kcl_fine fine = {.section = &section};
    kcl_real greatest = height_of(&section, farthest);
    kcl_dd fine_greatest = fine_height(&fine, farthest);
    for (size_t i = 0; i < scope.count; ++i) {
        const uint32_t point = scope.points ? scope.points[i] : (uint32_t)i;
        const kcl_dd fine_point = fine_height(&fine, point);
        if (point != farthest &&
            kcl_fine_compare(fine_point, fine_greatest) != KCL_FILTERED_NEGATIVE) {
            const size_t mark = kcl_arena_mark(setting->arena);
            kcl_real height = height_of(&section, point);
            if (kcl_real_compare(height, greatest) > 0) {
                greatest = height;
                fine_greatest = fine_point;
                farthest = point;
            } else {
                kcl_arena_rollback(setting->arena, mark);
            }
        }
        if (i % KCL_BLOCK == KCL_BLOCK - 1 && kcl_halted(setting->context)) {
            break;
        }
    }
    kcl_arena_rollback(setting->arena, start);
    return farthest;
}

static bool fits_at(bracket *b, mpq_srcptr level, bool open) {
    ++b->piercings;
    mpq_set(b->pierced, level);
    return kcl_line_fits(b->setting, b->line, level, b->scope, open, &b->piercing, b->chain);
}

/* Only the level of a link, `of_link`, is tested for being the least. */
static outcome judge(bracket *b, mpq_srcptr level, bool of_link) {
    if (!fits_at(b, level, false)) {
        mpq_set(b->low, level);
        return TOO_LOW;
    }
    if (of_link && b->closed) {
        const kcl_piercing spare = *b->closed;
        *b->closed = b->piercing;
        b->piercing = spare;
    }
    if (of_link && !fits_at(b, level, true)) {
        return LEAST;
    }
    mpq_set(b->high, level);
    b->has_high = true;
    b->high_has_room = of_link;
    return TOO_HIGH;
}

/* Between the ends of a link's chords, unless a ball shows that to be wider than `narrowest`. */
static kcl_ball link_width(kcl_fine *fine, const kcl_cluster *first, const kcl_cluster *second,
                           double narrowest) {
    const kcl_ball width = kcl_ball_abs(kcl_ball_sub(first->ends[1], second->ends[0]));
    kcl_dd ends[2][2];
    if (kcl_ball_lower(width) > narrowest ||
        kcl_fine_chord(fine, first->points[1], ends[0]) != KCL_FILTERED_POSITIVE ||
        kcl_fine_chord(fine, second->points[0], ends[1]) != KCL_FILTERED_POSITIVE) {
        return width;
    }
    return kcl_ball_abs(kcl_dd_difference(ends[0][1], ends[1][0]));
}

/* From the last piercing: the two nearest pins if it failed, else the narrowest cluster.
 * Where they are few, or their widths cannot rank them, their levels do. */
static kcl_link tightest_link(const bracket *b, mpq_ptr level) {
    const kcl_setting *setting = b->setting;
    const kcl_piercing *piercing = &b->piercing;
    enum {
        FEW = 8
    };
    const size_t mark = kcl_arena_mark(setting->arena);
    const kcl_disk disk = kcl_setting_disk(setting, b->pierced, setting->precision, KCL_OUTWARD);
    const kcl_section section = kcl_section_of(setting->view, &disk, b->line);
    kcl_fine fine = {.section = &section};
    const size_t offset = !piercing->fits && piercing->count > 1;
    const int wanted = piercing->fits ? 1 : -1;
    double narrowest = INFINITY;
    for (size_t j = 0; piercing->count > FEW && j + offset < piercing->count; ++j) {
        const kcl_cluster *first = &piercing->clusters[j];
        narrowest = kcl_lesser(kcl_ball_upper(link_width(&fine, first, first + offset, narrowest)),
                               narrowest);
    }
    kcl_link best = {0, 0};
    bool found = false;
    mpq_t candidate;
    mpq_init(candidate);
    for (size_t j = 0; j + offset < piercing->count; ++j) {
        const kcl_cluster *first = &piercing->clusters[j];
        if (piercing->count > FEW &&
            kcl_ball_lower(link_width(&fine, first, first + offset, narrowest)) > narrowest) {
            continue;
        }
        if (kcl_halted(setting->context)) {
            break;
        }
        const kcl_link link = {first->points[1], first[offset].points[0]};
        kcl_link_level(setting, b->line, link, setting->precision, candidate);
        if (!found || mpq_cmp(candidate, level) * wanted > 0) {
            mpq_swap(candidate, level);
            best = link;
            found = true;
        }
    }
    mpq_clear(candidate);
    kcl_arena_rollback(setting->arena, mark);
    return best;
}

/* Tries a step between the last stride and half the bracket, by their exponents. */
static void split(bracket *b, mpq_ptr level) {
    mpq_t step;
    mpq_t beside;
    mpq_inits(step, beside, NULL);
    if (b->has_high) {
        mpq_sub(step, b->high, b->low);
        mpq_div_2exp(step, step, 1);
    } else {
        mpq_mul_2exp(step, mpq_cmp(b->low, b->stride) > 0 ? b->low : b->stride, 8);
    }
    if (mpq_sgn(b->stride) > 0 && mpq_cmp(b->stride, step) < 0) {
        kcl_level_between(step, b->stride, step);
    }
    (b->stride_down ? mpq_sub : mpq_add)(level, b->stride_down ? b->high : b->low, step);
    /* Any short number near that will do. */
    mpq_div_2exp(beside, step, 4);
    mpq_add(beside, level, beside);
    kcl_rational_middle(level, level, beside);
    if ((judge(b, level, false) == TOO_HIGH) == b->stride_down) {
        mpq_swap(step, b->stride);
    }
    mpq_clears(step, beside, NULL);
}

static bool inside(const bracket *b, mpq_srcptr level) {
    return mpq_cmp(level, b->low) > 0 &&
           (!b->has_high || mpq_cmp(level, b->high) < !b->high_has_room);
}

static void note_stride(bracket *b, mpq_srcptr level, bool down) {
    mpq_t step;
    mpq_init(step);
    mpq_sub(step, level, down ? b->high : b->low);
    mpq_abs(step, step);
    if (mpq_sgn(b->stride) == 0 || (down == b->stride_down && mpq_cmp(step, b->stride) > 0)) {
        mpq_swap(step, b->stride);
        b->stride_down = down;
    }
    mpq_clear(step);
}

/* An inexact metric needs no link to name its level. Sets that, and the chain below it. */
static bool narrow_enough(bracket *b, mpq_ptr level) {
    if (b->setting->metric.module->exact || !b->has_high) {
        return false;
    }
    mpq_t near;
    mpq_init(near);
    kcl_nudge(near, b->high, -1, kcl_level_bits(b->setting) + 1);
    const bool enough = mpq_cmp(near, b->low) <= 0;
    mpq_clear(near);
    if (enough) {
        mpq_set(level, b->high);
        fits_at(b, b->low, false);
    }
    return enough;
}

static kcl_link narrow(bracket *b, mpq_ptr level) {
    const kcl_setting *setting = b->setting;
    for (size_t round = 0; !kcl_halted(setting->context); ++round) {
        const kcl_link link = tightest_link(b, level);
        if (narrow_enough(b, level)) {
            return link;
        }
        const bool useful = inside(b, level);
        if (useful) {
            note_stride(b, level, b->piercing.fits);
            if (judge(b, level, true) == LEAST) {
                return link;
            }
        }
        if (!useful || round > 1) {
            split(b, level);
        }
    }
    return (kcl_link){0, 0};
}

/* For the level of a proposed link, which was not the least. The first look is as wide as the
 * doubles' error, and the second as what is left of that. */
static outcome zoom_in(bracket *b, outcome last, kcl_link *link, mpq_ptr level) {
    enum {
        WORTH_ZOOMING = 64,
        ROUNDS = 2,
        BITS_BELOW_NOISE = 6,
        MORE_BITS = 16
    };
    const kcl_setting *setting = b->setting;
    const double radius = kcl_rough_radius(setting, level);
    if (b->scope.count < WORTH_ZOOMING || !kcl_resolves(setting, radius)) {
        return last;
    }
    mpfr_prec_t bits = ilogb(radius / setting->noise) + BITS_BELOW_NOISE;
    for (size_t round = 0; round < ROUNDS && last != LEAST; ++round, bits += MORE_BITS) {
        if (!kcl_zoom_in(setting, b->line, b->scope, level, bits, link)) {
            break;
        }
        kcl_link_level(setting, b->line, *link, setting->precision, level);
        last = inside(b, level) ? judge(b, level, true) : last;
    }
    return last;
}

kcl_line_report kcl_solve_and_pierce(kcl_proposer *proposer, const kcl_chart_line *line,
                                     kcl_scope scope, double hint, mpq_ptr level, kcl_chain *chain,
                                     kcl_piercing *closed) {
    const kcl_setting *setting = proposer->setting;
    bracket b = {
        .setting = setting, .line = line, .scope = scope, .chain = chain, .closed = closed};
    kcl_link link = {0, 0};
    uint32_t highest = 0;
    mpq_inits(b.pierced, b.low, b.high, b.stride, NULL);
    outcome last = TOO_HIGH;
    if (kcl_propose_link(proposer, line, scope, hint, &link, &highest)) {
        kcl_link_level(setting, line, link, setting->precision, level);
        last = judge(&b, level, true);
        if (last != LEAST && !kcl_halted(setting->context)) {
            last = zoom_in(&b, last, &link, level);
        }
    }
    if (last != LEAST && !kcl_halted(setting->context)) {
        link.first = link.second = farthest_point(setting, line, scope, highest);
        kcl_link_level(setting, line, link, setting->precision, level);
        if (last == TOO_HIGH || inside(&b, level)) {
            last = judge(&b, level, true);
        }
    }
    if (last != LEAST) {
        link = narrow(&b, level);
    }
    mpq_clears(b.pierced, b.low, b.high, b.stride, NULL);
    kcl_piercing_clear(&b.piercing);
    return (kcl_line_report){link, b.piercings};
}

kcl_line_report kcl_solve_line(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                               double hint, mpq_ptr level, kcl_chain *chain) {
    return kcl_solve_and_pierce(proposer, line, scope, hint, level, chain, NULL);
}
