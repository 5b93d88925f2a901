#include "search/optimize/relaxation.h"

#include "number/rational.h"

void kcl_relaxation_clear(kcl_relaxation *relaxation) {
    kcl_release(relaxation->links);
    kcl_release(relaxation->barriers[0].items);
    kcl_release(relaxation->barriers[1].items);
    kcl_dual_plane_clear(&relaxation->plane);
}

static bool add_one(kcl_relaxation *relaxation, kcl_link link) {
    for (size_t i = 0; i < relaxation->count; ++i) {
        if (kcl_same_link(relaxation->links[i], link)) {
            return false;
        }
    }
    kcl_link *links = kcl_reserve(relaxation->setting->context, relaxation->links,
                                  &relaxation->capacity, relaxation->count + 1, sizeof *links);
    if (links) {
        relaxation->links = links;
        links[relaxation->count++] = link;
    }
    return links != NULL;
}

bool kcl_relaxation_add(kcl_relaxation *relaxation, kcl_link link) {
    /* One point written in two ways may have two doubles, and so seem to make a link. */
    if (kcl_view_equal(relaxation->setting->view, link.first, link.second)) {
        link.second = link.first;
    }
    const bool added = add_one(relaxation, link);
    add_one(relaxation, (kcl_link){link.first, link.first});
    add_one(relaxation, (kcl_link){link.second, link.second});
    return added;
}

bool kcl_relaxation_stage(kcl_relaxation *relaxation, const kcl_disk *disk, kcl_disk_kind kind) {
    kcl_dual_plane_reset(&relaxation->plane, relaxation->setting->view, relaxation->chart, disk,
                         kind);
    for (size_t i = 0; i < relaxation->count; ++i) {
        uint32_t lens = 0;
        if (!kcl_dual_plane_lens(&relaxation->plane, relaxation->links[i], &lens) ||
            kcl_is_apart(&relaxation->plane, &relaxation->plane.lenses[lens])) {
            return false;
        }
    }
    return relaxation->count > 0;
}

/* A corner counts only strictly inside its tests. At their ends and beyond, the disks of its two
 * points say at least as much. */
static bool fits_at(kcl_relaxation *relaxation, const kcl_slope *slope) {
    kcl_context *context = relaxation->setting->context;
    relaxation->slope = *slope;
    relaxation->barriers[0].count = relaxation->barriers[1].count = 0;
    for (uint32_t lens = 0; lens < relaxation->plane.count; ++lens) {
        bool counts = true;
        for (size_t test = 0; counts && test < relaxation->plane.lenses[lens].test_count; ++test) {
            counts = kcl_test_sign(&relaxation->plane, lens, test, slope) > 0;
        }
        if (counts) {
            kcl_barriers_add(context, &relaxation->barriers[0], lens, KCL_FLOOR);
            kcl_barriers_add(context, &relaxation->barriers[1], lens, KCL_CEILING);
        }
    }
    if (kcl_failed(context)) {
        return false;
    }
    for (size_t i = 0; i < 2; ++i) {
        relaxation->edges[i] =
            kcl_extreme_barrier(&relaxation->plane, relaxation->barriers[i].items,
                                relaxation->barriers[i].count, i ? -1 : 1, &relaxation->slope);
    }
    return kcl_compare_barriers(&relaxation->plane, relaxation->edges[0], relaxation->edges[1],
                                &relaxation->slope) <= 0;
}

/* From a slope that does not fit, jumps past the slopes at which the same floor is above the same
 * ceiling, until one fits or the chart ends. */
static bool walk(kcl_relaxation *relaxation, int heading) {
    const kcl_slope end = kcl_fixed_slope(kcl_real_d(relaxation->plane.disk.arena, heading > 0));
    for (size_t jumps = 0; jumps < relaxation->most_jumps; ++jumps) {
        if (kcl_failed(relaxation->setting->context) || relaxation->slope.value == end.value) {
            return false;
        }
        kcl_slope limit = end;
        kcl_limit_by_pair(&relaxation->plane, relaxation->edges[0], relaxation->edges[1],
                          &relaxation->slope, heading, &limit);
        kcl_limit_by_tests(&relaxation->plane, relaxation->edges[0].lens, &limit);
        kcl_limit_by_tests(&relaxation->plane, relaxation->edges[1].lens, &limit);
        if (fits_at(relaxation, &limit)) {
            return true;
        }
    }
    return false;
}

bool kcl_relaxation_fit(kcl_relaxation *relaxation, const kcl_disk *disk, mpq_srcptr slope) {
    if (!kcl_relaxation_stage(relaxation, disk, KCL_CLOSED_DISKS)) {
        return false;
    }
    const kcl_slope anchor = kcl_fixed_slope(kcl_real_q(disk->arena, slope));
    const bool fits = fits_at(relaxation, &anchor);
    if (fits || !kcl_line_is_free(relaxation->setting)) {
        return fits;
    }
    const kcl_barrier in_the_way[2] = {relaxation->edges[0], relaxation->edges[1]};
    const bool fits_below = walk(relaxation, -1);
    const kcl_slope below = relaxation->slope;
    relaxation->slope = anchor;
    relaxation->edges[0] = in_the_way[0];
    relaxation->edges[1] = in_the_way[1];
    if (walk(relaxation, 1)) {
        const double sum =
            kcl_real_ball(below.value).value + kcl_real_ball(relaxation->slope.value).value;
        if (!fits_below || sum <= 2 * kcl_real_ball(anchor.value).value) {
            return true;
        }
    }
    return fits_below && fits_at(relaxation, &below);
}

/* The least of the line's distances below the lens's ceiling and above its floor, by sign. Inside
 * its tests, that is the sign by which the two chords overlap. */
static bool overlap_by_lens(kcl_relaxation *relaxation, uint32_t index, int *sign) {
    const kcl_dual_plane *plane = &relaxation->plane;
    if (kcl_is_apart(plane, &plane->lenses[index])) {
        return false;
    }
    for (size_t test = 0; test < plane->lenses[index].test_count; ++test) {
        if (kcl_test_sign(plane, index, test, &relaxation->slope) <= 0) {
            return false;
        }
    }
    const int below = kcl_compare_barriers(plane, (kcl_barrier){index, KCL_CEILING},
                                           relaxation->rest, &relaxation->slope);
    const int above = kcl_compare_barriers(plane, relaxation->rest, (kcl_barrier){index, KCL_FLOOR},
                                           &relaxation->slope);
    *sign = below < above ? below : above;
    return true;
}

static bool overlap(void *data, uint32_t first, uint32_t second, int *sign) {
    kcl_relaxation *relaxation = data;
    kcl_dual_plane *plane = &relaxation->plane;
    const size_t mark = kcl_arena_mark(plane->disk.arena);
    const size_t count = plane->count;
    uint32_t index = 0;
    const bool settled = kcl_dual_plane_lens(plane, (kcl_link){first, second}, &index) &&
                         overlap_by_lens(relaxation, index, sign);
    if (plane->count > count) {
        kcl_dual_plane_drop_last(plane);
    }
    kcl_arena_rollback(plane->disk.arena, mark);
    return settled;
}

kcl_section kcl_relaxation_section(kcl_relaxation *relaxation, bool irrational) {
    const kcl_dual_plane *plane = &relaxation->plane;
    kcl_section section = {plane->view, plane->chart, plane->disk, relaxation->slope.value,
                           NULL,        NULL};
    const kcl_ball floor = kcl_barrier_ball(plane, relaxation->edges[0], &relaxation->slope);
    const kcl_ball ceiling = kcl_barrier_ball(plane, relaxation->edges[1], &relaxation->slope);
    const double room = ceiling.value - floor.value;
    /* Sixteen times the ends' errors and the rounding here, so that the middle eighth is inside. */
    if (room > 16 * (floor.error + ceiling.error + fabs(floor.value) * (2 * KCL_ROUNDOFF)) &&
        room < INFINITY) {
        mpq_t bounds[2];
        mpq_inits(bounds[0], bounds[1], NULL);
        kcl_rational_set_double(bounds[0], floor.value + room * 0.4375);
        kcl_rational_set_double(bounds[1], floor.value + room * 0.5625);
        kcl_rational_short_decimal(bounds[0], bounds[0], bounds[1]);
        section.intercept = kcl_real_q(plane->disk.arena, bounds[0]);
        mpq_clears(bounds[0], bounds[1], NULL);
        return section;
    }
    /* A corner's intercept has one square root fewer than a tangent's. The fit has made the slope's
     * reach already, so the shortcut's rollbacks keep it. */
    relaxation->rest =
        relaxation->edges[!kcl_is_single_disk(&plane->lenses[relaxation->edges[1].lens])];
    relaxation->shortcut = (kcl_shortcut){overlap, relaxation};
    section.intercept = kcl_barrier_value(plane, relaxation->rest, &relaxation->slope);
    section.shortcut = irrational ? &relaxation->shortcut : NULL;
    return section;
}
