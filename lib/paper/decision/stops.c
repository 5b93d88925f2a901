/* The lines that touch a disk: where each family stops, and the bitangents. */
#include "paper/decision/family.h"
#include "predicate/signs.h"

#include <string.h>

/* The site that lies farthest to the left (sign 1) or right (-1) of the heading. */
static uint32_t extreme_site(const kcl_arrangement *arrangement, const kcl_heading *heading,
                             int sign) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < arrangement->sites->count; i++) {
        const kcl_real *point = arrangement->disks[i].center;
        if (kcl_sign_side(point, arrangement->disks[best].center, heading->direction) == sign) {
            best = i;
        }
    }
    return best;
}

void kcl_sweep_parallels(kcl_sweeper *sweeper, const kcl_heading *heading) {
    kcl_arrangement *arrangement = sweeper->arrangement;
    const size_t mark = kcl_arena_mark(arrangement->arena);
    for (uint32_t branch = 0; branch < 2; branch++) {
        const uint32_t site = extreme_site(arrangement, heading, branch == 0 ? 1 : -1);
        const kcl_real_contact contact = kcl_arrangement_locate(
            arrangement, kcl_tangent_contact(site, branch), arrangement->size);
        sweeper->stops[branch] = (kcl_stop){kcl_heading_height(heading, contact), site, false};
    }
    const int sign = kcl_real_compare(sweeper->stops[0].key, sweeper->stops[1].key);
    if (sign <= 0) {
        sweeper->stop_count = sign < 0 ? 2 : 1;
        kcl_family family = {.sweeper = sweeper, .arrangement = arrangement, .heading = heading};
        kcl_sweep_family(&family);
    }
    kcl_arena_rollback(arrangement->arena, mark);
}

/* Whether doubles show that the line from the pivot to a tangent contact is of no use: there is
 * none, it falls, or it misses a disk. Dropping such a stop only joins two closed ranges. */
static bool is_useless(const kcl_family *self, kcl_real_contact tangent, bool own) {
    kcl_arrangement *arrangement = self->arrangement;
    if (arrangement->size.gauge) {
        return false; /* its tangents have no formula */
    }
    const kcl_ball_contact from = kcl_contact_ball(self->center);
    const kcl_ball_contact to = kcl_contact_ball(tangent);
    const kcl_ball level = kcl_real_ball(arrangement->size.level);
    const kcl_filtered span = kcl_ball_sign(kcl_ball_contact_span2(&from, &to, level));
    if (span != KCL_FILTERED_POSITIVE && !own) {
        return span == KCL_FILTERED_NEGATIVE;
    }
    kcl_ball direction[2];
    kcl_ball_contact_direction(direction, &from, &to, level,
                               kcl_real_ball(arrangement->size.radius));
    return kcl_ball_sign(kcl_ball_mul(direction[0], direction[1])) == KCL_FILTERED_NEGATIVE ||
           kcl_arrangement_rejects(arrangement, from.point, direction);
}

/* Finds the rising tangents from the pivot to one disk, and whether the pivot is on its boundary.
 */
static void add_tangents(const kcl_family *self, uint32_t site) {
    kcl_sweeper *sweeper = self->sweeper;
    kcl_arrangement *arrangement = self->arrangement;
    const kcl_shape *shape = arrangement->sites->shape;
    const uint32_t *pair = self->pivot->contact.sites;
    const bool own = site == pair[0] || site == pair[1];
    for (uint32_t branch = 0; branch < 2; branch++) {
        const kcl_real_contact tangent = kcl_arrangement_locate(
            arrangement, kcl_tangent_contact(site, branch), arrangement->size);
        const bool curved = tangent.side != 0;
        sweeper->through[site] = sweeper->through[site] || (own && curved);
        if (is_useless(self, tangent, own)) {
            continue;
        }
        const int span = !curved ? 1
                         : own
                             ? 0
                             : shape->outside(self->center.point, tangent.point, arrangement->size);
        sweeper->through[site] = span == 0;
        if (span < 0) {
            return;
        }
        kcl_real direction[2];
        shape->aim(direction, &self->center, &tangent, span == 0, arrangement->size);
        if (kcl_rises(direction)) {
            kcl_real key = kcl_slope_key(direction);
            sweeper->tangents[2 * site + branch] = (kcl_stop){key, site, false};
            kcl_ranking_add(arrangement->context, &sweeper->stop_order, kcl_real_ball(key),
                            2 * (size_t)site + branch);
        }
        if (span == 0) {
            return; /* the two tangents are one */
        }
    }
}

static int compare_tangents(void *data, uint32_t a, uint32_t b) {
    const kcl_stop *tangents = data;
    return kcl_real_compare(tangents[a].key, tangents[b].key);
}

void kcl_sweep_pencil(kcl_sweeper *sweeper, const kcl_crossing *pivot) {
    kcl_arrangement *arrangement = sweeper->arrangement;
    const size_t mark = kcl_arena_mark(arrangement->arena);
    kcl_family family = {sweeper, arrangement, NULL, pivot,
                         kcl_arrangement_crossing(arrangement, pivot)};
    kcl_ranking *order = &sweeper->stop_order;
    order->count = 0;
    for (uint32_t site = 0; site < arrangement->sites->count; site++) {
        add_tangents(&family, site);
    }
    if (kcl_ranking_sort(arrangement->context, order, compare_tangents, sweeper->tangents)) {
        size_t count = 0;
        sweeper->stops[count++] = (kcl_stop){sweeper->zero, KCL_NO_SITE, false};
        for (size_t i = 0; i < order->count; i = kcl_ranking_run_end(order, i)) {
            sweeper->stops[count++] = sweeper->tangents[order->items[i].a];
        }
        sweeper->stops[count++] = (kcl_stop){sweeper->one, KCL_NO_SITE, false};
        sweeper->stop_count = count;
        kcl_sweep_family(&family);
    }
    memset(sweeper->through, 0, arrangement->sites->count * sizeof *sweeper->through);
    kcl_arena_rollback(arrangement->arena, mark);
}

static void try_bitangent(kcl_sweeper *sweeper, kcl_contact first, kcl_contact second) {
    const kcl_arrangement *arrangement = sweeper->arrangement;
    const kcl_real_contact a = kcl_arrangement_locate(arrangement, first, arrangement->size);
    const kcl_real_contact b = kcl_arrangement_locate(arrangement, second, arrangement->size);
    kcl_real_line line;
    if (arrangement->sites->shape->bitangent(&line, &a, &b, arrangement->size) &&
        kcl_rises(line.direction)) {
        line.direction[1] = kcl_slope_key(line.direction);
        line.direction[0] = kcl_sub(sweeper->one, line.direction[1]);
        kcl_sweep_line(sweeper, &line, (const uint32_t[]){first.sites[0], second.sites[0]});
    }
}

void kcl_sweep_bitangents(kcl_sweeper *sweeper) {
    kcl_arena *arena = sweeper->arrangement->arena;
    const size_t mark = kcl_arena_mark(arena);
    for (uint32_t j = 1; j < sweeper->arrangement->sites->count; j++) {
        for (uint32_t i = 0; i < j; i++) {
            if (!kcl_sweeper_goes_on(sweeper)) {
                return;
            }
            for (uint32_t branches = 0; branches < 4; branches++) {
                try_bitangent(sweeper, kcl_tangent_contact(i, branches / 2),
                              kcl_tangent_contact(j, branches % 2));
                kcl_arena_rollback(arena, mark);
            }
        }
    }
}
