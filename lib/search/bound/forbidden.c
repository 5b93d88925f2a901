#include "search/bound/forbidden.h"

#include "problem/pass.h"

static kcl_context *context_of(const kcl_parallels *parallels) {
    return parallels->plane->disk.metric->context;
}

void kcl_parallels_reset(kcl_parallels *parallels, mpq_srcptr slope) {
    parallels->bounding[KCL_BELOW].count = parallels->bounding[KCL_ABOVE].count = 0;
    parallels->lens_count = 0;
    parallels->slope = kcl_fixed_slope(kcl_real_q(parallels->plane->disk.arena, slope));
}

void kcl_parallels_clear(kcl_parallels *parallels) {
    kcl_release(parallels->bounding[KCL_BELOW].items);
    kcl_release(parallels->bounding[KCL_ABOVE].items);
    kcl_release(parallels->lenses);
}

static kcl_forbidden begin_interval(const kcl_parallels *parallels) {
    return (kcl_forbidden){
        .first = {parallels->bounding[KCL_BELOW].count, parallels->bounding[KCL_ABOVE].count},
        .first_lens = parallels->lens_count,
        .found_at = NAN};
}

static void add_barrier(kcl_parallels *parallels, uint32_t lens, kcl_side side) {
    kcl_barriers_add(context_of(parallels),
                     &parallels->bounding[side == KCL_FLOOR ? KCL_ABOVE : KCL_BELOW], lens, side);
}

static void add_lens(kcl_parallels *parallels, uint32_t index) {
    uint32_t *lenses =
        kcl_reserve(context_of(parallels), parallels->lenses, &parallels->lens_capacity,
                    parallels->lens_count + 1, sizeof *lenses);
    if (lenses) {
        parallels->lenses = lenses;
        lenses[parallels->lens_count++] = index;
    }
}

kcl_barrier kcl_forbidden_end(const kcl_parallels *parallels, const kcl_forbidden *forbidden,
                              size_t which, kcl_slope *slope) {
    return kcl_extreme_barrier(parallels->plane,
                               parallels->bounding[which].items + forbidden->first[which],
                               forbidden->count[which], which == KCL_BELOW ? 1 : -1, slope);
}

static void finish_interval(kcl_parallels *parallels, kcl_forbidden *forbidden) {
    forbidden->lens_count = parallels->lens_count - forbidden->first_lens;
    for (size_t which = KCL_BELOW; which <= KCL_ABOVE; ++which) {
        forbidden->count[which] = parallels->bounding[which].count - forbidden->first[which];
        if (forbidden->count[which] > 0) {
            forbidden->ends[which] =
                kcl_forbidden_end(parallels, forbidden, which, &parallels->slope);
        }
    }
}

kcl_forbidden kcl_forbid_beyond(kcl_parallels *parallels, kcl_link link, kcl_side side) {
    kcl_forbidden forbidden = begin_interval(parallels);
    uint32_t lens = 0;
    if (kcl_dual_plane_lens(parallels->plane, link, &lens)) {
        add_barrier(parallels, lens, side);
        add_lens(parallels, lens);
    }
    finish_interval(parallels, &forbidden);
    return forbidden;
}

static bool is_beyond(kcl_parallels *parallels, uint32_t lens, kcl_side side, kcl_real intercept) {
    const kcl_barrier barrier = {lens, side};
    int sign = kcl_ball_compare(kcl_real_ball(intercept),
                                kcl_barrier_ball(parallels->plane, barrier, &parallels->slope));
    if (sign == KCL_FILTERED_UNCERTAIN) {
        sign = kcl_real_compare(intercept,
                                kcl_barrier_value(parallels->plane, barrier, &parallels->slope));
    }
    return sign * side >= 0;
}

/* Adds the link to the interval begun, if it is proven to part the line's chords or to leave one
 * empty.
 */
static bool add_link(kcl_parallels *parallels, kcl_link link, kcl_real intercept) {
    uint32_t index = 0;
    if (!kcl_dual_plane_lens(parallels->plane, link, &index)) {
        return false;
    }
    const kcl_lens *lens = &parallels->plane->lenses[index];
    for (size_t test = 0; test < lens->test_count; ++test) {
        if (kcl_test_sign(parallels->plane, index, test, &parallels->slope) < 0) {
            return false;
        }
    }
    if (!kcl_is_apart(parallels->plane, lens)) {
        const kcl_side side =
            is_beyond(parallels, index, KCL_CEILING, intercept) ? KCL_CEILING : KCL_FLOOR;
        if (side == KCL_FLOOR && !is_beyond(parallels, index, KCL_FLOOR, intercept)) {
            return false;
        }
        add_barrier(parallels, index, side);
    }
    add_lens(parallels, index);
    return true;
}

/* The exact numbers of very many lenses would take gigabytes. An exact metric can make them again.
 */
static bool add_link_briefly(kcl_parallels *parallels, kcl_link link, kcl_real intercept) {
    enum {
        KEPT_LENSES = 1024
    };
    kcl_dual_plane *plane = parallels->plane;
    const size_t mark = kcl_arena_mark(plane->disk.arena);
    const size_t count = plane->count;
    const bool added = add_link(parallels, link, intercept);
    if (plane->count > count && count > KEPT_LENSES && plane->disk.metric->module->exact) {
        plane->lenses[count].has_numbers = false;
        kcl_arena_rollback(plane->disk.arena, mark);
    }
    return added;
}

bool kcl_forbid_by_chain(kcl_parallels *parallels, const kcl_chain *chain, size_t k,
                         kcl_real intercept, kcl_forbidden *forbidden) {
    if (chain->count != 1 && chain->count <= k) {
        return false;
    }
    *forbidden = begin_interval(parallels);
    bool proven = true;
    for (size_t i = 0; proven && i < kcl_chain_links(chain); ++i) {
        const kcl_link link = kcl_chain_link(chain, i);
        if (i % KCL_BLOCK == KCL_BLOCK - 1 && kcl_halted(context_of(parallels))) {
            return false;
        }
        if ((chain->count > 1 && kcl_view_equal(parallels->plane->view, link.first, link.second)) ||
            !add_link_briefly(parallels, link, intercept)) {
            /* The link has no say on a line that misses one of its disks, but that disk has. */
            *forbidden = begin_interval(parallels);
            proven = add_link(parallels, (kcl_link){link.first, link.first}, intercept) ||
                     add_link(parallels, (kcl_link){link.second, link.second}, intercept);
            break;
        }
    }
    finish_interval(parallels, forbidden);
    forbidden->found_at = kcl_real_ball(intercept).value;
    return proven;
}
