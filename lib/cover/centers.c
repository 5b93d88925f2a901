#include "cover/centers.h"

#include "number/rational.h"

/* x = origin + position * step. */
typedef struct ruler {
    kcl_real origin, step;
    bool falling;
} ruler;

static ruler ruler_of(kcl_arena *arena, const kcl_answer *answer, kcl_chart chart) {
    return (ruler){kcl_real_q(arena, answer->line.point[chart.swapped]),
                   kcl_real_q(arena, answer->line.direction[chart.swapped]),
                   kcl_positions_fall(answer, chart)};
}

static void fetch_position(const void *source, size_t index, mpq_ptr value) {
    const kcl_answer *answer = source;
    mpq_set(value, answer->positions[index]);
}

static kcl_real abscissa(kcl_arena *arena, const ruler *r, const kcl_answer *answer, size_t index) {
    kcl_real position = kcl_real_lazy(arena, kcl_rational_ball(answer->positions[index]),
                                      fetch_position, answer, index);
    return kcl_add(r->origin, kcl_mul(position, r->step));
}

/* The middle, its quotient by the unit, the unit itself and their product round by u or 2u each. */
static const double middle_error = 8 * KCL_ROUNDOFF;
/* Widths within this of 1 leave every step below far from underflow and overflow. */
static const double width_range = 0x1p300;

/* For a range that doubles resolve well: its middle if that is a short decimal, and otherwise one
 * within a sixteenth of the width from it. The roundings here are far below that margin. */
static bool choose_in_doubles(mpq_ptr position, kcl_ball low, kcl_ball high) {
    const double width = high.value - low.value;
    const double middle = low.value + width / 2;
    const double noise = low.error + high.error + fabs(middle) * middle_error;
    if (!(width > 64 * noise && width > 1 / width_range && width < width_range)) {
        return false;
    }
    double exponent = floor(log10(width / 8)) - 2;
    double unit = pow(10, exponent);
    if (!(unit > 64 * noise && fabs(round(middle / unit) * unit - middle) <= noise)) {
        exponent += 2;
        unit *= 100;
    }
    kcl_rational_set_double(position, round(middle / unit));
    kcl_rational_scale10(position, position, (long)exponent);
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

static void exact_range(const kcl_section *section, const ruler *r, const kcl_cluster *cluster,
                        kcl_real xs[2], kcl_real positions[2]) {
    for (size_t end = 0; end < 2; ++end) {
        kcl_real chord[2];
        kcl_section_chord(section, cluster->points[end], chord);
        xs[end] = chord[end];
        positions[end] = kcl_div(kcl_sub(chord[end], r->origin), r->step);
    }
}

/* Returns NULL if the center is inside the range, and otherwise an x that is. */
static kcl_real choose_exactly(mpq_ptr position, const kcl_section *section, const ruler *r,
                               const kcl_cluster *cluster, mpq_srcptr slack) {
    kcl_real xs[2];
    kcl_real positions[2];
    exact_range(section, r, cluster, xs, positions);
    const bool rational = !section->shortcut && kcl_real_rational(position, positions[0]);
    if (!rational && slack) {
        kcl_real margin = kcl_div(kcl_real_q(section->disk.arena, slack), kcl_abs(r->step));
        choose_between(position, kcl_sub(positions[0], margin), kcl_add(positions[0], margin));
        return xs[0];
    }
    if (kcl_real_compare(xs[0], xs[1]) < 0) {
        choose_between(position, positions[r->falling], positions[!r->falling]);
    }
    return NULL;
}

void kcl_choose_centers(kcl_answer *answer, const kcl_section *section,
                        const kcl_piercing *piercing, mpq_srcptr slack, kcl_real *inside) {
    kcl_context *context = section->disk.metric->context;
    kcl_arena *arena = section->disk.arena;
    if (!kcl_answer_reset_centers(context, answer, piercing->count)) {
        return;
    }
    const ruler r = ruler_of(arena, answer, section->chart);
    for (size_t i = 0; i < piercing->count && !kcl_failed(context); ++i) {
        const kcl_cluster *cluster = &piercing->clusters[i];
        const size_t index = r.falling ? piercing->count - 1 - i : i;
        kcl_ball range[2];
        for (size_t end = 0; end < 2; ++end) {
            range[end] = kcl_ball_div(kcl_ball_sub(cluster->ends[end], kcl_real_ball(r.origin)),
                                      kcl_real_ball(r.step));
        }
        kcl_real outside = NULL;
        if (!choose_in_doubles(answer->positions[index], range[r.falling], range[!r.falling])) {
            if (inside && kcl_halted(context)) {
                return;
            }
            const size_t mark = kcl_arena_mark(arena);
            outside = choose_exactly(answer->positions[index], section, &r, cluster, slack);
            if (!outside) {
                kcl_arena_rollback(arena, mark);
            }
        }
        if (inside) {
            inside[i] = outside ? outside : abscissa(arena, &r, answer, index);
        }
    }
}

void kcl_choose_simplest_centers(kcl_answer *answer, const kcl_section *section,
                                 const kcl_piercing *piercing) {
    kcl_arena *arena = section->disk.arena;
    if (!kcl_answer_reset_centers(section->disk.metric->context, answer, piercing->count)) {
        return;
    }
    const ruler r = ruler_of(arena, answer, section->chart);
    const size_t mark = kcl_arena_mark(arena);
    mpq_t low;
    mpq_init(low);
    for (size_t i = 0; i < piercing->count; ++i) {
        mpq_ptr position = answer->positions[r.falling ? piercing->count - 1 - i : i];
        kcl_real xs[2];
        kcl_real positions[2];
        exact_range(section, &r, &piercing->clusters[i], xs, positions);
        kcl_real_rational(low, positions[r.falling]);
        kcl_real_rational(position, positions[!r.falling]);
        if (mpq_cmp(low, position) < 0) {
            kcl_rational_simplest(position, low, position);
        }
        kcl_arena_rollback(arena, mark);
    }
    mpq_clear(low);
}

kcl_real *kcl_center_abscissas(kcl_context *context, kcl_arena *arena, const kcl_answer *answer,
                               kcl_chart chart) {
    kcl_real *xs = kcl_allocate(context, answer->center_count, sizeof(kcl_real));
    const ruler r = ruler_of(arena, answer, chart);
    for (size_t i = 0; xs && i < answer->center_count; ++i) {
        xs[i] = abscissa(arena, &r, answer, r.falling ? answer->center_count - 1 - i : i);
    }
    return xs;
}
