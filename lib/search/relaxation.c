#include "search/relaxation.h"

#include "number/rational.h"

void kcl_relaxation_clear(kcl_relaxation *relaxation) {
    kcl_release(relaxation->links);
    kcl_release(relaxation->contacts[0].items);
    kcl_release(relaxation->contacts[1].items);
    kcl_scene_clear(&relaxation->scene);
}

static bool add_one(kcl_relaxation *relaxation, kcl_link link) {
    for (size_t i = 0; i < relaxation->count; ++i) {
        if (kcl_same_link(relaxation->links[i], link)) {
            return false;
        }
    }
    kcl_link *links = kcl_reserve(relaxation->search->context, relaxation->links,
                                  &relaxation->capacity, relaxation->count + 1, sizeof *links);
    if (links) {
        relaxation->links = links;
        links[relaxation->count++] = link;
    }
    return links != NULL;
}

bool kcl_relaxation_add(kcl_relaxation *relaxation, kcl_link link) {
    /* One point written in two ways may have two doubles, and so seem to make a link. */
    if (kcl_view_equal(relaxation->search->view, link.first, link.second)) {
        link.second = link.first;
    }
    const bool added = add_one(relaxation, link);
    add_one(relaxation, (kcl_link){link.first, link.first});
    add_one(relaxation, (kcl_link){link.second, link.second});
    return added;
}

bool kcl_relaxation_stage(kcl_relaxation *relaxation, const kcl_disk *disk, kcl_scene_kind kind) {
    const kcl_search *search = relaxation->search;
    kcl_scene_reset(&relaxation->scene, search->view, search->best.line.chart, disk, kind);
    for (size_t i = 0; i < relaxation->count; ++i) {
        uint32_t lens = 0;
        if (!kcl_scene_lens(&relaxation->scene, relaxation->links[i], &lens) ||
            kcl_is_apart(&relaxation->scene, &relaxation->scene.lenses[lens])) {
            return false;
        }
    }
    return relaxation->count > 0;
}

/* A corner counts only strictly inside its tests. At their ends and beyond, the disks of its two
 * points say at least as much. */
static bool fits_at(kcl_relaxation *relaxation, const kcl_slope *slope) {
    kcl_context *context = relaxation->search->context;
    relaxation->slope = *slope;
    relaxation->contacts[0].count = relaxation->contacts[1].count = 0;
    for (uint32_t lens = 0; lens < relaxation->scene.count; ++lens) {
        bool counts = true;
        for (size_t test = 0; counts && test < relaxation->scene.lenses[lens].test_count; ++test) {
            counts = kcl_test_sign(&relaxation->scene, lens, test, slope) > 0;
        }
        if (counts) {
            kcl_contacts_add(context, &relaxation->contacts[0], lens, KCL_FLOOR);
            kcl_contacts_add(context, &relaxation->contacts[1], lens, KCL_CEILING);
        }
    }
    if (kcl_failed(context)) {
        return false;
    }
    for (size_t i = 0; i < 2; ++i) {
        relaxation->edges[i] =
            kcl_extreme_contact(&relaxation->scene, relaxation->contacts[i].items,
                                relaxation->contacts[i].count, i ? -1 : 1, &relaxation->slope);
    }
    return kcl_compare_contacts(&relaxation->scene, relaxation->edges[0], relaxation->edges[1],
                                &relaxation->slope) <= 0;
}

/* From a slope that does not fit, jumps past the slopes at which the same floor is above the same
 * ceiling, until one fits or the chart ends. */
static bool walk(kcl_relaxation *relaxation, int heading) {
    const kcl_slope end = kcl_fixed_slope(kcl_real_d(relaxation->scene.disk.arena, heading > 0));
    for (size_t jumps = 0; jumps < relaxation->most_jumps; ++jumps) {
        if (kcl_failed(relaxation->search->context) || relaxation->slope.value == end.value) {
            return false;
        }
        kcl_slope limit = end;
        kcl_limit_by_pair(&relaxation->scene, relaxation->edges[0], relaxation->edges[1],
                          &relaxation->slope, heading, &limit);
        kcl_limit_by_tests(&relaxation->scene, relaxation->edges[0].lens, &limit);
        kcl_limit_by_tests(&relaxation->scene, relaxation->edges[1].lens, &limit);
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
    if (fits || relaxation->search->problem->constraint != KCL_FREE_LINE) {
        return fits;
    }
    const kcl_contact in_the_way[2] = {relaxation->edges[0], relaxation->edges[1]};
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
    const kcl_scene *scene = &relaxation->scene;
    if (kcl_is_apart(scene, &scene->lenses[index])) {
        return false;
    }
    for (size_t test = 0; test < scene->lenses[index].test_count; ++test) {
        if (kcl_test_sign(scene, index, test, &relaxation->slope) <= 0) {
            return false;
        }
    }
    const int below = kcl_compare_contacts(scene, (kcl_contact){index, KCL_CEILING},
                                           relaxation->rest, &relaxation->slope);
    const int above = kcl_compare_contacts(scene, relaxation->rest, (kcl_contact){index, KCL_FLOOR},
                                           &relaxation->slope);
    *sign = below < above ? below : above;
    return true;
}

static bool overlap(void *data, uint32_t first, uint32_t second, int *sign) {
    kcl_relaxation *relaxation = data;
    kcl_scene *scene = &relaxation->scene;
    const size_t mark = kcl_arena_mark(scene->disk.arena);
    const size_t count = scene->count;
    uint32_t index = 0;
    const bool settled = kcl_scene_lens(scene, (kcl_link){first, second}, &index) &&
                         overlap_by_lens(relaxation, index, sign);
    if (scene->count > count) {
        kcl_scene_drop_last(scene);
    }
    kcl_arena_rollback(scene->disk.arena, mark);
    return settled;
}

kcl_section kcl_relaxation_section(kcl_relaxation *relaxation, bool irrational) {
    const kcl_scene *scene = &relaxation->scene;
    kcl_section section = {scene->view, scene->chart, scene->disk, relaxation->slope.value,
                           NULL,        NULL};
    const kcl_ball floor = kcl_contact_ball(scene, relaxation->edges[0], &relaxation->slope);
    const kcl_ball ceiling = kcl_contact_ball(scene, relaxation->edges[1], &relaxation->slope);
    const double room = ceiling.value - floor.value;
    if (room > 16 * (floor.error + ceiling.error + fabs(floor.value) * 0x1p-52) &&
        room < INFINITY) {
        mpq_t bounds[2];
        mpq_inits(bounds[0], bounds[1], NULL);
        kcl_rational_set_double(bounds[0], floor.value + room * 0.4375);
        kcl_rational_set_double(bounds[1], floor.value + room * 0.5625);
        kcl_rational_short_decimal(bounds[0], bounds[0], bounds[1]);
        section.intercept = kcl_real_q(scene->disk.arena, bounds[0]);
        mpq_clears(bounds[0], bounds[1], NULL);
        return section;
    }
    /* A corner's intercept has one square root fewer than a tangent's. The fit has made the slope's
     * reach already, so the shortcut's rollbacks keep it. */
    relaxation->rest =
        relaxation->edges[!kcl_is_tangent(&scene->lenses[relaxation->edges[1].lens])];
    relaxation->shortcut = (kcl_shortcut){overlap, relaxation};
    section.intercept = kcl_contact_value(scene, relaxation->rest, &relaxation->slope);
    section.shortcut = irrational ? &relaxation->shortcut : NULL;
    return section;
}
