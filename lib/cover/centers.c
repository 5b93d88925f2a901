#include "cover/centers.h"

#include "cover/memo.h"
#include "number/rational.h"

kcl_abscissas kcl_abscissas_of(const kcl_section *section, const kcl_answer *answer,
                               const uint32_t *anchors) {
    const bool along = section->chart.swapped;
    return (kcl_abscissas){section,
                           answer,
                           anchors,
                           kcl_real_q(section->disk.arena, answer->line.point[along]),
                           kcl_real_q(section->disk.arena, answer->line.direction[along]),
                           kcl_positions_fall(answer, section->chart)};
}

static bool is_anchored(const kcl_abscissas *xs, size_t center) {
    return xs->anchors && xs->anchors[center] != KCL_NO_ANCHOR;
}

static mpq_ptr position_of(const kcl_abscissas *xs, size_t center) {
    return xs->answer->positions[kcl_abscissa_index(xs, center)];
}

static kcl_dd packed_position(const kcl_abscissas *xs, size_t center) {
    const double *halves = xs->answer->packed[kcl_abscissa_index(xs, center)];
    return kcl_dd_add(kcl_dd_exact(halves[0]), kcl_dd_exact(halves[1]));
}

kcl_real kcl_abscissa(const kcl_abscissas *xs, size_t center) {
    if (is_anchored(xs, center)) {
        kcl_real chord[2];
        kcl_section_chord(xs->section, xs->anchors[center], chord);
        return chord[0];
    }
    mpq_t spare;
    mpq_init(spare);
    kcl_real position =
        kcl_real_q(xs->section->disk.arena,
                   kcl_answer_position(xs->answer, kcl_abscissa_index(xs, center), spare));
    mpq_clear(spare);
    return kcl_add(xs->origin, kcl_mul(position, xs->step));
}

kcl_ball kcl_abscissa_ball(const kcl_abscissas *xs, size_t center) {
    if (is_anchored(xs, center)) {
        const size_t mark = kcl_arena_mark(xs->section->disk.arena);
        const kcl_ball x = kcl_real_ball(kcl_abscissa(xs, center));
        kcl_arena_rollback(xs->section->disk.arena, mark);
        return x;
    }
    const kcl_ball position = xs->answer->packed ? kcl_dd_ball(packed_position(xs, center))
                                                 : kcl_rational_ball(position_of(xs, center));
    return kcl_ball_add(kcl_real_ball(xs->origin), kcl_ball_mul(position, kcl_real_ball(xs->step)));
}

kcl_dd kcl_abscissa_dd(const kcl_abscissas *xs, size_t center) {
    if (is_anchored(xs, center)) {
        return kcl_dd_unbounded();
    }
    const kcl_dd position =
        xs->answer->packed ? packed_position(xs, center) : kcl_rational_dd(position_of(xs, center));
    return kcl_dd_add(kcl_fine_of(xs->origin), kcl_dd_mul(position, kcl_fine_of(xs->step)));
}

/* What kcl_rational_near may round off a number of so many units, in at most eight steps of a few
 * u^2 each. */
static const double near_error = 0x1p-98;
/* The middle, its quotient by the unit, the unit itself and their product round by u or 2u each. */
static const double middle_error = 8 * KCL_ROUNDOFF;
/* Widths within this of 1 leave every step below far from underflow and overflow. */
static const double width_range = 0x1p300;

/* Whether the errors in a range are far below its width. */
static bool is_resolved(double width, double noise) {
    return width > 64 * noise && width > 1 / width_range && width < width_range;
}

/* The next two are for a range that they resolve. They choose a decimal within a sixteenth of the
 * width from its middle, and their roundings are far below that margin. */

/* The middle itself, if that is a short decimal. */
static bool choose_in_doubles(mpq_ptr position, const kcl_abscissas *xs,
                              const kcl_cluster *cluster) {
    kcl_ball range[2];
    for (size_t end = 0; end < 2; ++end) {
        range[end != xs->falling] = kcl_ball_div(
            kcl_ball_sub(cluster->ends[end], kcl_real_ball(xs->origin)), kcl_real_ball(xs->step));
    }
    const double width = range[1].value - range[0].value;
    const double middle = range[0].value + width / 2;
    const double noise = range[0].error + range[1].error + fabs(middle) * middle_error;
    if (!is_resolved(width, noise)) {
        return false;
    }
    const int exponent = (int)floor(log10(width / 8));
    const double unit = pow(10, exponent - 2);
    const bool is_short = unit > 64 * noise && fabs(round(middle / unit) * unit - middle) <= noise;
    kcl_rational_near(position, kcl_dd_exact(middle), is_short ? exponent - 2 : exponent);
    return true;
}

static bool choose_finely(mpq_ptr position, const kcl_abscissas *xs, kcl_fine *fine,
                          const kcl_cluster *cluster) {
    kcl_dd range[2];
    for (size_t end = 0; end < 2; ++end) {
        kcl_dd chord[2];
        if (kcl_fine_chord(fine, cluster->points[end], chord) != KCL_FILTERED_POSITIVE) {
            return false;
        }
        range[end != xs->falling] =
            kcl_dd_div(kcl_dd_sub(chord[end], kcl_fine_of(xs->origin)), kcl_fine_of(xs->step));
    }
    const kcl_ball width = kcl_dd_difference(range[1], range[0]);
    const kcl_dd middle = kcl_dd_add(range[0], kcl_dd_exact(width.value / 2));
    if (!is_resolved(width.value,
                     width.error + middle.tail.error + fabs(middle.head) * near_error)) {
        return false;
    }
    kcl_rational_near(position, middle, (int)floor(log10(width.value / 8)));
    return true;
}

/* A short decimal in the middle half of [low, high], for low < high. */
static void choose_between(mpq_ptr position, kcl_real low, kcl_real high) {
    kcl_arena *arena = kcl_real_arena(low);
    mpq_t bounds[2];
    mpq_inits(bounds[0], bounds[1], NULL);
    kcl_real_between(position, low, high);
    kcl_real middle = kcl_real_q(arena, position);
    kcl_real_between(bounds[0], low, middle);
    kcl_real_between(bounds[1], middle, high);
    if (mpq_cmp(bounds[0], bounds[1]) <= 0) {
        kcl_rational_short_decimal(position, bounds[0], bounds[1]);
    }
    mpq_clears(bounds[0], bounds[1], NULL);
}

static void exact_range(const kcl_abscissas *xs, kcl_memo *memo, const kcl_cluster *cluster,
                        kcl_real ends[2], kcl_real positions[2]) {
    for (size_t end = 0; end < 2; ++end) {
        kcl_real chord[2];
        kcl_memo_chord(memo, xs->section, cluster->points[end], chord);
        ends[end] = chord[end];
        positions[end] = kcl_div(kcl_sub(chord[end], xs->origin), xs->step);
    }
}

/* Returns whether the center is inside the range. */
static bool choose_exactly(mpq_ptr position, const kcl_abscissas *xs, kcl_memo *memo,
                           const kcl_cluster *cluster, mpq_srcptr slack) {
    kcl_arena *arena = xs->section->disk.arena;
    const size_t mark = kcl_arena_mark(arena);
    kcl_real ends[2];
    kcl_real positions[2];
    exact_range(xs, memo, cluster, ends, positions);
    const bool inside =
        (!xs->section->shortcut && kcl_real_rational(position, positions[0])) || !slack;
    if (!inside) {
        kcl_real margin = kcl_div(kcl_real_q(arena, slack), kcl_abs(xs->step));
        choose_between(position, kcl_sub(positions[0], margin), kcl_add(positions[0], margin));
    } else if (kcl_real_compare(ends[0], ends[1]) < 0) {
        choose_between(position, positions[xs->falling], positions[!xs->falling]);
    }
    kcl_arena_rollback(arena, mark);
    return inside;
}

bool kcl_choose_centers(kcl_answer *answer, const kcl_section *section,
                        const kcl_piercing *piercing, mpq_srcptr slack, uint32_t *anchors) {
    kcl_context *context = section->disk.metric->context;
    if (!kcl_answer_reset_centers(context, answer, piercing->count)) {
        return false;
    }
    const kcl_abscissas xs = kcl_abscissas_of(section, answer, NULL);
    kcl_fine fine = {.section = section};
    kcl_memo memo = {0};
    size_t i = 0;
    for (; i < piercing->count && !kcl_failed(context); ++i) {
        const kcl_cluster *cluster = &piercing->clusters[i];
        mpq_ptr position = position_of(&xs, i);
        const bool chosen = choose_in_doubles(position, &xs, cluster) ||
                            choose_finely(position, &xs, &fine, cluster);
        if (anchors && (chosen ? kcl_halted_at(context, i) : kcl_halted(context))) {
            break;
        }
        const bool inside = chosen || choose_exactly(position, &xs, &memo, cluster, slack);
        if (anchors) {
            anchors[i] = inside ? KCL_NO_ANCHOR : cluster->points[0];
        }
    }
    kcl_memo_clear(&memo);
    return i == piercing->count && !kcl_failed(context);
}

void kcl_choose_simplest_centers(kcl_answer *answer, const kcl_section *section,
                                 const kcl_piercing *piercing) {
    kcl_arena *arena = section->disk.arena;
    if (!kcl_answer_reset_centers(section->disk.metric->context, answer, piercing->count)) {
        return;
    }
    const kcl_abscissas xs = kcl_abscissas_of(section, answer, NULL);
    const size_t mark = kcl_arena_mark(arena);
    kcl_memo memo = {0};
    mpq_t low;
    mpq_init(low);
    for (size_t i = 0; i < piercing->count; ++i) {
        mpq_ptr position = position_of(&xs, i);
        kcl_real ends[2];
        kcl_real positions[2];
        exact_range(&xs, &memo, &piercing->clusters[i], ends, positions);
        kcl_real_rational(low, positions[xs.falling]);
        kcl_real_rational(position, positions[!xs.falling]);
        if (mpq_cmp(low, position) < 0) {
            kcl_rational_simplest(position, low, position);
        }
        kcl_arena_rollback(arena, mark);
    }
    mpq_clear(low);
    kcl_memo_clear(&memo);
}
