/* With the segment's vector D, the offset P of the point from its start, and the squared radius R,
 * the rim is at t = (D.P -+ sqrt(|D|^2 R - (D x P)^2)) / |D|^2. Each sign is tried in balls first.
 */
#include "route/crossings.h"

#include "predicate/signs.h"

static const double into_gap = 0.25;

typedef struct cutting {
    const kcl_scene *scene;
    const kcl_disks *disks;
    kcl_crossings *list;
    uint32_t point;
    kcl_ball xy[2], squared_radius;
    kcl_extent box;
    kcl_reach reach;
    bool inside;  /* at the last vertex that was reached */
    size_t limit; /* on the list's count */
} cutting;

/* |D|^2, D.P and the radicand. */
typedef struct ball_terms {
    kcl_ball length, along, radicand;
} ball_terms;

static kcl_real exact_squared_radius(const kcl_scene *scene, const kcl_disks *disks, size_t point) {
    kcl_real weight = kcl_squared_weight(&scene->demand, disks->arena, point);
    return scene->demand.weights ? kcl_div(disks->level, weight) : disks->level;
}

static ball_terms rough_terms(const cutting *c, size_t vertex) {
    kcl_ball from[2];
    kcl_ball to[2];
    kcl_vertex_balls(&c->scene->track, vertex, from);
    kcl_vertex_balls(&c->scene->track, vertex + 1, to);
    kcl_ball d[2];
    kcl_ball p[2];
    kcl_ball_vector(d, from, to);
    kcl_ball_vector(p, from, c->xy);
    const kcl_ball length = kcl_ball_dot(d, d);
    return (ball_terms){length, kcl_ball_dot(d, p),
                        kcl_ball_half_chord2_at(kcl_ball_cross(d, p), c->squared_radius, length)};
}

kcl_real kcl_crossing_share(const kcl_scene *scene, const kcl_disks *disks,
                            const kcl_track_crossing *crossing, bool leaves) {
    const kcl_segment_terms on =
        kcl_terms_of(scene, disks->arena, crossing->point, crossing->vertex);
    kcl_real r2 = exact_squared_radius(scene, disks, crossing->point);
    return kcl_div(kcl_real_chord_end(on.point, leaves ? 1 : -1, r2, on.origin, on.direction),
                   kcl_real_dot(on.direction, on.direction));
}

kcl_real kcl_crossing_position(const kcl_scene *scene, const kcl_disks *disks,
                               const kcl_track_crossing *crossing, bool leaves) {
    if (!crossing->on_rim) {
        return kcl_real_d(disks->arena, crossing->position.value);
    }
    return kcl_add(kcl_real_d(disks->arena, crossing->vertex),
                   kcl_crossing_share(scene, disks, crossing, leaves));
}

static void cross(cutting *c, size_t vertex, kcl_ball offset, bool on_rim) {
    kcl_crossings *list = c->list;
    if (list->count == list->capacity) {
        kcl_track_crossing *grown = kcl_reserve(c->disks->context, list->items, &list->capacity,
                                                list->count + 1, sizeof *grown);
        if (!grown) {
            c->limit = 0;
            return;
        }
        list->items = grown;
    }
    const kcl_ball position = on_rim ? kcl_ball_add(kcl_ball_exact((double)vertex), offset)
                                     : kcl_ball_exact((double)vertex + offset.value);
    list->items[list->count++] = (kcl_track_crossing){position, c->point, (uint32_t)vertex, on_rim};
    c->inside = !c->inside;
}

/* Arrives at a vertex, on this side of the rim. The side can only change across a gap. */
static void arrive(cutting *c, size_t vertex, bool inside) {
    if (inside != c->inside) {
        cross(c, inside ? vertex : vertex - 1, kcl_ball_exact(inside ? -into_gap : into_gap),
              false);
    }
}

static void cross_rim(cutting *c, size_t vertex, const ball_terms *terms) {
    const kcl_ball root = kcl_ball_sqrt(terms->radicand);
    const kcl_ball t = kcl_ball_div(c->inside ? kcl_ball_add(terms->along, root)
                                              : kcl_ball_sub(terms->along, root),
                                    terms->length);
    cross(c, vertex, t.error < 0.5 ? t : (kcl_ball){0.5, 0.5}, true);
}

static bool holds_vertex(const cutting *c, size_t vertex, const kcl_extent *box) {
    if (kcl_greatest_square(&c->box, box) < c->reach.inner) {
        return true;
    }
    if (kcl_least_square(&c->box, box) > c->reach.outer) {
        return false;
    }
    const size_t mark = kcl_arena_mark(c->disks->arena);
    kcl_real xy[2];
    kcl_vertex_reals(&c->scene->track, c->disks->arena, vertex, xy);
    const bool holds = kcl_disk_holds(&c->scene->demand, c->disks, c->point, xy);
    kcl_arena_rollback(c->disks->arena, mark);
    return holds;
}

/* Whether a segment with both ends outside passes through the disk. */
static bool passes_through(const cutting *c, size_t vertex, const ball_terms *terms) {
    const kcl_filtered signs[] = {kcl_ball_sign(terms->radicand), kcl_ball_sign(terms->along),
                                  kcl_ball_compare(terms->length, terms->along)};
    bool certain = true;
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        if (signs[i] == KCL_FILTERED_NEGATIVE) {
            return false;
        }
        certain = certain && signs[i] == KCL_FILTERED_POSITIVE;
    }
    if (certain) {
        return true;
    }
    const size_t mark = kcl_arena_mark(c->disks->arena);
    const kcl_segment_terms on = kcl_terms_of(c->scene, c->disks->arena, c->point, vertex);
    kcl_real foot = kcl_real_along(on.point, on.origin, on.direction);
    kcl_real r2 = exact_squared_radius(c->scene, c->disks, c->point);
    const bool passes =
        kcl_real_sign(foot) > 0 &&
        kcl_real_compare(foot, kcl_real_dot(on.direction, on.direction)) < 0 &&
        kcl_sign_disk_line(on.point, r2, on.origin, on.direction, NULL) >= c->disks->open;
    kcl_arena_rollback(c->disks->arena, mark);
    return passes;
}

/* A disk is convex, so it holds a segment whose ends it holds. */
static void follow_segment(cutting *c, size_t vertex, const kcl_extent *box, bool ends_inside) {
    if (c->inside != ends_inside) {
        const ball_terms terms = rough_terms(c, vertex);
        cross_rim(c, vertex, &terms);
    } else if (!ends_inside && !(kcl_least_square(&c->box, box) > c->reach.outer)) {
        const ball_terms terms = rough_terms(c, vertex);
        if (passes_through(c, vertex, &terms)) {
            cross_rim(c, vertex, &terms);
            cross_rim(c, vertex, &terms);
        }
    }
}

static void follow_leaf(cutting *c, size_t first) {
    const kcl_track *track = &c->scene->track;
    kcl_extent box = kcl_vertex_box(track, first);
    for (size_t vertex = first; vertex < first + KCL_LEAF_VERTICES && vertex < track->count;
         vertex++) {
        if (vertex == 0 || !kcl_is_linked(track, vertex - 1)) {
            box = kcl_vertex_box(track, vertex);
            arrive(c, vertex, holds_vertex(c, vertex, &box));
        }
        if (kcl_is_linked(track, vertex)) {
            const kcl_extent next = kcl_vertex_box(track, vertex + 1);
            kcl_extend(&box, &next);
            follow_segment(c, vertex, &box, holds_vertex(c, vertex + 1, &next));
            box = next;
        }
    }
}

void kcl_cross_disk(const kcl_scene *scene, const kcl_disks *disks, const kcl_witness *witness,
                    bool any, kcl_crossings *list) {
    const kcl_track *track = &scene->track;
    const uint32_t point = witness->point;
    cutting c = {scene, disks, list, point, .limit = any ? list->count + 1 : SIZE_MAX};
    kcl_view_balls(scene->demand.view, point, c.xy);
    c.box = kcl_extent_of(c.xy, 0);
    c.squared_radius = kcl_squared_radius(&scene->demand, kcl_real_ball(disks->level),
                                          kcl_rough_weight(&scene->demand, point));
    c.reach = kcl_reach_of(c.squared_radius);
    const bool confined = kcl_ball_upper(kcl_real_ball(disks->level)) < witness->ceiling;
    const size_t end = confined ? (size_t)witness->last + 1 : track->count;
    size_t node = confined ? track->leaves + witness->first / KCL_LEAF_VERTICES : 1;
    size_t span = (confined ? 1 : track->leaves) * KCL_LEAF_VERTICES;
    size_t first = confined ? witness->first - witness->first % KCL_LEAF_VERTICES : 0;
    while (first < end && list->count < c.limit) {
        if (kcl_least_square(&c.box, &track->boxes[node]) > c.reach.outer) {
            arrive(&c, first, false);
        } else if (kcl_greatest_square(&c.box, &track->boxes[node]) < c.reach.inner) {
            arrive(&c, first, true);
        } else if (span > KCL_LEAF_VERTICES) {
            node *= 2;
            span /= 2;
            continue;
        } else {
            follow_leaf(&c, first);
        }
        for (first += span; node % 2 == 1 && node > 1; node /= 2) {
            span *= 2;
        }
        node++;
    }
    if (list->count < c.limit) {
        arrive(&c, first < track->count ? first : track->count, false);
    }
}
