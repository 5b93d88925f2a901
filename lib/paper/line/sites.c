#include "paper/line/sites.h"

static void set_line(kcl_sites *sites, const kcl_line *given) {
    kcl_line line;
    kcl_line_init(&line);
    kcl_line_set(&line, given);
    kcl_tidy_direction(line.direction[0], line.direction[1]);
    for (size_t axis = 0; axis < 2; axis++) {
        sites->origin[axis] = kcl_real_q(sites->comparer.arena, line.point[axis]);
        sites->direction[axis] = kcl_real_q(sites->comparer.arena, line.direction[axis]);
        sites->signs[axis] = mpq_sgn(line.direction[axis]);
    }
    kcl_line_clear(&line);
}

typedef struct frame {
    kcl_ball origin[2], direction[2];
} frame;

/* A point, keyed by the square of kcl_ball_across. */
static kcl_keyed height_of(const kcl_sites *sites, const frame *on, uint32_t point) {
    kcl_ball xy[2];
    kcl_view_balls(sites->comparer.view, point, xy);
    const kcl_ball height = kcl_ball_across(xy, on->origin, on->direction);
    return (kcl_keyed){kcl_ball_mul(height, height), point, 0};
}

static int compare_heights(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const kcl_sites *sites = data;
    if (kcl_view_equal(sites->comparer.view, x->a, y->a)) {
        return 0;
    }
    const size_t mark = kcl_arena_mark(sites->comparer.arena);
    kcl_real xy[2][2];
    kcl_comparer_reals(&sites->comparer, (uint32_t[]){x->a, y->a}, 2, xy);
    const int sign =
        kcl_real_compare(kcl_square(kcl_real_across(xy[0], sites->origin, sites->direction)),
                         kcl_square(kcl_real_across(xy[1], sites->origin, sites->direction)));
    kcl_arena_rollback(sites->comparer.arena, mark);
    return sign;
}

/* Among equals the first in input order, whatever order the sort left them in. */
static void keep_higher(kcl_sites *sites, kcl_keyed *best, kcl_keyed other) {
    const kcl_order order = {sites->comparer.context, compare_heights, sites};
    const int sign = other.a == best->a ? 0 : kcl_order_compare(&order, &other, best);
    if (sign > 0 || (sign == 0 && other.a < best->a)) {
        *best = other;
    }
}

static void add_site(kcl_sites *sites, const frame *on, kcl_keyed height) {
    kcl_site *site = &sites->items[sites->count++];
    kcl_ball xy[2];
    kcl_view_balls(sites->comparer.view, height.a, xy);
    site->point = height.a;
    if (sites->norm == KCL_NORM_L2) {
        site->terms[0] = kcl_ball_along(xy, on->origin, on->direction);
        site->terms[1] = height.key;
        return;
    }
    for (size_t axis = 0; axis < 2; axis++) {
        site->terms[axis] =
            kcl_ball_div(kcl_ball_sub(xy[axis], on->origin[axis]), on->direction[axis]);
    }
}

/* Where intervals are symmetric about the nearest point, those that share it are nested, and only
 * the farthest point matters. Under the box norm that holds on axis-parallel lines alone. */
static void gather(kcl_sites *sites, const kcl_keyed *sorted, const bool *tied) {
    const kcl_view *view = sites->comparer.view;
    const bool nested = sites->norm == KCL_NORM_L2 || sites->signs[0] * sites->signs[1] == 0;
    const frame on = {{kcl_real_ball(sites->origin[0]), kcl_real_ball(sites->origin[1])},
                      {kcl_real_ball(sites->direction[0]), kcl_real_ball(sites->direction[1])}};
    kcl_keyed farthest = height_of(sites, &on, sorted[0].a);
    for (size_t i = 0; i < view->count && !kcl_halted_at(sites->comparer.context, sites->count);) {
        kcl_keyed highest = height_of(sites, &on, sorted[i].a);
        for (i++;
             i < view->count && tied[i] && (nested || kcl_view_equal(view, highest.a, sorted[i].a));
             i++) {
            keep_higher(sites, &highest, height_of(sites, &on, sorted[i].a));
        }
        add_site(sites, &on, highest);
        keep_higher(sites, &farthest, highest);
    }
    sites->farthest = farthest.a;
}

/* A box first meets the line at a corner, so the nearest point lies along a diagonal. */
static void sort_points(kcl_sites *sites) {
    const size_t count = sites->comparer.view->count;
    const kcl_real diagonal[2] = {kcl_real_d(sites->comparer.arena, sites->signs[0]),
                                  kcl_real_d(sites->comparer.arena, sites->signs[1])};
    const kcl_real *along = sites->norm == KCL_NORM_L2 ? sites->direction : diagonal;
    sites->items = kcl_reallocate(sites->comparer.context, NULL, count, sizeof *sites->items);
    kcl_lineup lineup;
    if (kcl_comparer_rank(&sites->comparer, &lineup, along, NULL, count) && sites->items) {
        gather(sites, lineup.items, lineup.tied);
    }
    kcl_lineup_clear(&lineup);
}

static kcl_real tangent_level(const kcl_sites *sites) {
    kcl_real xy[2];
    kcl_view_reals(sites->comparer.view, sites->comparer.arena, sites->farthest, xy);
    if (sites->norm == KCL_NORM_L2) {
        return kcl_real_tangent_radius2(xy, sites->origin, sites->direction);
    }
    kcl_real height = kcl_real_across(xy, sites->origin, sites->direction);
    return kcl_div(kcl_scale(height, kcl_real_sign(height)),
                   kcl_add(kcl_scale(sites->direction[0], sites->signs[0]),
                           kcl_scale(sites->direction[1], sites->signs[1])));
}

bool kcl_sites_init(kcl_context *context, kcl_sites *sites, const kcl_problem *problem) {
    *sites = (kcl_sites){.norm = problem->norm};
    if (!kcl_comparer_init(context, &sites->comparer, problem->view) || kcl_halted(context)) {
        return false;
    }
    set_line(sites, problem->line);
    sort_points(sites);
    sites->tangent = tangent_level(sites);
    return !kcl_halted(context);
}

void kcl_sites_clear(kcl_sites *sites) {
    kcl_release(sites->items);
    kcl_comparer_clear(&sites->comparer);
}

/* ---- Intervals ---- */

kcl_site_intervals kcl_site_intervals_at(const kcl_sites *sites, mpq_srcptr value) {
    kcl_site_intervals level = {.sites = sites, .value = kcl_real_q(sites->comparer.arena, value)};
    const kcl_ball ball = kcl_real_ball(level.value);
    const kcl_ball d[2] = {kcl_real_ball(sites->direction[0]), kcl_real_ball(sites->direction[1])};
    for (size_t axis = 0; axis < 2; axis++) {
        level.reach[axis] = sites->norm == KCL_NORM_L2 ? kcl_ball_mul(ball, kcl_ball_dot(d, d))
                                                       : kcl_ball_div(ball, kcl_ball_abs(d[axis]));
    }
    return level;
}

/* The maximum moves no more than its arguments do; the sum of their errors keeps a NaN. */
static kcl_ball ball_max(kcl_ball a, kcl_ball b) {
    return kcl_ball_bound(a.value > b.value ? a.value : b.value, a.error + b.error);
}

void kcl_site_intervals_ends(const kcl_site_intervals *level, uint32_t site, kcl_keyed ends[2]) {
    const kcl_sites *sites = level->sites;
    const kcl_ball *terms = sites->items[site].terms;
    const bool box = sites->norm != KCL_NORM_L2;
    const size_t axis = box && sites->signs[0] == 0;
    const kcl_ball half =
        box ? level->reach[axis] : kcl_ball_sqrt(kcl_ball_sub(level->reach[0], terms[1]));
    kcl_ball first = kcl_ball_sub(terms[axis], half);
    kcl_ball last = kcl_ball_add(terms[axis], half);
    if (box && axis == 0 && sites->signs[1] != 0) {
        first = ball_max(first, kcl_ball_sub(terms[1], level->reach[1]));
        last = kcl_ball_neg(
            ball_max(kcl_ball_neg(last), kcl_ball_neg(kcl_ball_add(terms[1], level->reach[1]))));
    }
    ends[0] = (kcl_keyed){first, site, 0};
    ends[1] = (kcl_keyed){last, site, 1};
}

/* Of the ends that the two pairs of a box's sides give, the inner one. */
static kcl_real box_end(const kcl_site_intervals *level, const kcl_real xy[2], int end) {
    const kcl_sites *sites = level->sites;
    kcl_real ends[2] = {NULL, NULL};
    for (size_t axis = 0; axis < 2; axis++) {
        if (sites->signs[axis] != 0) {
            kcl_real side = kcl_add(xy[axis], kcl_scale(level->value, end * sites->signs[axis]));
            ends[axis] = kcl_div(kcl_sub(side, sites->origin[axis]), sites->direction[axis]);
        }
    }
    if (sites->signs[0] == 0 || sites->signs[1] == 0) {
        return ends[sites->signs[0] == 0];
    }
    return ends[kcl_real_compare(ends[0], ends[1]) == end];
}

int kcl_site_intervals_compare(void *level, const kcl_keyed *x, const kcl_keyed *y) {
    const kcl_site_intervals *at = level;
    const kcl_sites *sites = at->sites;
    const int ends[2] = {x->b ? 1 : -1, y->b ? 1 : -1};
    const size_t mark = kcl_arena_mark(sites->comparer.arena);
    kcl_real xy[2][2];
    kcl_comparer_reals(&sites->comparer,
                       (uint32_t[]){sites->items[x->a].point, sites->items[y->a].point}, 2, xy);
    const int sign =
        sites->norm == KCL_NORM_L2
            ? kcl_sign_chord_ends(xy[0], ends[0], xy[1], ends[1], at->value, sites->origin,
                                  sites->direction)
            : kcl_real_compare(box_end(at, xy[0], ends[0]), box_end(at, xy[1], ends[1]));
    kcl_arena_rollback(sites->comparer.arena, mark);
    return sign;
}

/* No interval lies wholly before an earlier one. So the piercing point that is still open moves
 * back to the least last end of its intervals, and is fixed as soon as one starts after it. */
size_t kcl_site_intervals_pierce(kcl_site_intervals *level, size_t most, uint32_t *chain) {
    kcl_context *context = level->sites->comparer.context;
    const kcl_order order = {context, kcl_site_intervals_compare, level};
    context->counters[KCL_COUNTER_DECISIONS]++;
    kcl_keyed fixed = {0};
    kcl_keyed open = {0};
    size_t count = 0;
    for (size_t i = 0; i < level->sites->count && count <= most && !kcl_halted_at(context, i);
         i++) {
        kcl_keyed ends[2];
        kcl_site_intervals_ends(level, (uint32_t)i, ends);
        if (count == 0 || kcl_order_compare(&order, &ends[0], &open) > 0) {
            fixed = open;
            count++;
        } else if (kcl_order_compare(&order, &ends[1], &open) >= 0 ||
                   (count > 1 && kcl_order_compare(&order, &ends[0], &fixed) <= 0)) {
            continue;
        }
        open = ends[1];
        if (chain) {
            chain[count - 1] = open.a;
        }
    }
    return count;
}
