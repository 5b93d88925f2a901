#include "route/contact.h"

#include "predicate/formulas.h"

enum {
    SAMPLE_STRIDE = 32
};

/* The points beyond this share of the level are kept at hand while the center moves. */
static const double rim_share = 0.97;

/* A contact, and the numbers that follow from it. */
typedef struct fixing {
    kcl_track_contact contact;
    kcl_real place[2], level;
} fixing;

static kcl_real along(const kcl_segment_terms *terms) {
    return kcl_real_along(terms->point, terms->origin, terms->direction);
}

static kcl_real nearest_share(const kcl_scene *scene, kcl_arena *arena, size_t point,
                              size_t vertex) {
    const kcl_segment_terms terms = kcl_terms_of(scene, arena, point, vertex);
    kcl_real foot = along(&terms);
    if (kcl_real_sign(foot) <= 0) {
        return kcl_real_d(arena, 0);
    }
    kcl_real length = kcl_real_dot(terms.direction, terms.direction);
    return kcl_real_compare(foot, length) >= 0 ? kcl_real_d(arena, 1) : kcl_div(foot, length);
}

/* The first level less the second is a t^2 - 2 b t + c, which rises through zero. Of the two forms
 * of that root, the one taken has no cancellation and a divisor other than zero. */
static kcl_real equal_share(const kcl_scene *scene, kcl_arena *arena,
                            const kcl_track_contact *contact) {
    const kcl_demand *demand = &scene->demand;
    const kcl_segment_terms first = kcl_terms_of(scene, arena, contact->points[0], contact->vertex);
    kcl_segment_terms second = first;
    kcl_view_reals(demand->view, arena, contact->points[1], second.point);
    if (!demand->weights) {
        return kcl_real_bisector(first.point, second.point, first.origin, first.direction);
    }
    kcl_real u = kcl_squared_weight(demand, arena, contact->points[0]);
    kcl_real v = kcl_squared_weight(demand, arena, contact->points[1]);
    kcl_real a = kcl_mul(kcl_sub(u, v), kcl_real_dot(first.direction, first.direction));
    kcl_real b = kcl_sub(kcl_mul(u, along(&first)), kcl_mul(v, along(&second)));
    kcl_real c = kcl_sub(kcl_level_at(demand, arena, contact->points[0], first.origin),
                         kcl_level_at(demand, arena, contact->points[1], first.origin));
    kcl_real root = kcl_sqrt(kcl_sub(kcl_square(b), kcl_mul(a, c)));
    return kcl_real_sign(b) <= 0 ? kcl_div(c, kcl_sub(b, root)) : kcl_div(kcl_add(b, root), a);
}

kcl_real kcl_contact_share(const kcl_scene *scene, kcl_arena *arena,
                           const kcl_track_contact *contact) {
    if (contact->point_count == 0 || !kcl_is_linked(&scene->track, contact->vertex)) {
        return kcl_real_d(arena, contact->share);
    }
    return contact->point_count == 1
               ? nearest_share(scene, arena, contact->points[0], contact->vertex)
               : equal_share(scene, arena, contact);
}

static fixing fix_at(const kcl_scene *scene, kcl_arena *arena, kcl_track_contact contact,
                     kcl_real t) {
    fixing fixed = {.contact = contact};
    kcl_place_reals(&scene->track, arena, contact.vertex, t, fixed.place);
    fixed.level = contact.point_count > 0
                      ? kcl_level_at(&scene->demand, arena, contact.points[0], fixed.place)
                      : kcl_real_d(arena, 0);
    return fixed;
}

static fixing fix(const kcl_scene *scene, kcl_arena *arena, kcl_track_contact contact) {
    return fix_at(scene, arena, contact, kcl_contact_share(scene, arena, &contact));
}

kcl_real kcl_contact_level(const kcl_scene *scene, kcl_arena *arena,
                           const kcl_track_contact *contact) {
    return fix(scene, arena, *contact).level;
}

static bool exceeds(const kcl_scene *scene, kcl_arena *arena, uint32_t point, const fixing *fixed) {
    for (size_t i = 0; i < fixed->contact.point_count; i++) {
        if (point == fixed->contact.points[i]) {
            return false;
        }
    }
    const kcl_disks disks = {.arena = arena, .level = fixed->level};
    return !kcl_disk_holds(&scene->demand, &disks, point, fixed->place);
}

static fixing fix_pair(const kcl_scene *scene, kcl_arena *arena, uint32_t vertex,
                       const uint32_t points[2]) {
    kcl_real shares[2];
    for (size_t i = 0; i < 2; i++) {
        const kcl_track_contact alone = {vertex, 1, .points = {points[i]}};
        shares[i] = kcl_contact_share(scene, arena, &alone);
        const fixing fixed = fix_at(scene, arena, alone, shares[i]);
        if (!exceeds(scene, arena, points[1 - i], &fixed)) {
            return fixed;
        }
    }
    const size_t first = kcl_real_compare(shares[0], shares[1]) > 0;
    return fix(scene, arena,
               (kcl_track_contact){vertex, 2, .points = {points[first], points[1 - first]}});
}

/* The search for one contact. `fixed` is all that the arena holds beyond the mark. */
typedef struct settling {
    const kcl_scene *scene;
    kcl_arena *arena;
    size_t mark;
    fixing fixed;
    kcl_extent box; /* of its place, with the points' margin */
    kcl_ball level;
} settling;

static void move_to(settling *s, kcl_track_contact contact) {
    kcl_arena_rollback(s->arena, s->mark);
    s->fixed = fix(s->scene, s->arena, contact);
    const kcl_ball place[2] = {kcl_real_ball(s->fixed.place[0]), kcl_real_ball(s->fixed.place[1])};
    s->box = kcl_extent_of(place, s->scene->demand.margin);
    s->level = kcl_real_ball(s->fixed.level);
}

/* If the point is not covered, moves to the best place for it and the contact's points. By Helly's
 * theorem that is the best place for it and one of them, whichever has the greater level. */
static bool take_in(settling *s, uint32_t point) {
    const kcl_track_contact old = s->fixed.contact;
    if (!exceeds(s->scene, s->arena, point, &s->fixed)) {
        return false;
    }
    fixing best = {.contact = {old.vertex, 1, .points = {point}}};
    for (size_t i = 0; i < old.point_count; i++) {
        const fixing pair =
            fix_pair(s->scene, s->arena, old.vertex, (const uint32_t[]){point, old.points[i]});
        if (i == 0 || exceeds(s->scene, s->arena, old.points[i], &best)) {
            best = pair;
        }
    }
    move_to(s, best.contact);
    return true;
}

static double greatest_square(const settling *s, const kcl_slot *slot) {
    const kcl_extent point = kcl_extent_at(slot->xy[0], slot->xy[1]);
    return kcl_greatest_square(&point, &s->box);
}

static uint32_t roughly_farthest(const settling *s, const uint32_t *slots, size_t count) {
    const kcl_slot *farthest = &s->scene->tree.slots[slots[0]];
    double greatest = 0;
    for (size_t i = 0; i < count; i++) {
        const kcl_slot *slot = &s->scene->tree.slots[slots[i]];
        const double weight = kcl_rough_weight(&s->scene->demand, slot->point);
        const double level = weight * weight * greatest_square(s, slot);
        if (level > greatest) {
            greatest = level;
            farthest = slot;
        }
    }
    return farthest->point;
}

static bool is_surely_within(const settling *s, const kcl_slot *slot, kcl_ball level) {
    const kcl_demand *demand = &s->scene->demand;
    const kcl_ball radius =
        kcl_squared_radius(demand, level, kcl_rough_weight(demand, slot->point));
    return greatest_square(s, slot) < kcl_ball_lower(radius);
}

static bool take_in_any(settling *s, const uint32_t *slots, size_t count) {
    bool moved = false;
    for (size_t i = 0; i < count; i++) {
        const kcl_slot *slot = &s->scene->tree.slots[slots[i]];
        if (!is_surely_within(s, slot, s->level)) {
            moved = take_in(s, slot->point) || moved;
        }
    }
    return moved;
}

static void swap_slots(uint32_t *slots, size_t a, size_t b) {
    const uint32_t first = slots[a];
    slots[a] = slots[b];
    slots[b] = first;
}

/* Brings forward the points that may be outside or nearly so, and returns the new front's size. */
static size_t widen_front(const settling *s, uint32_t *slots, size_t front, size_t count) {
    const kcl_ball level = kcl_ball_scale(s->level, rim_share);
    for (size_t i = front; i < count; i++) {
        if (!is_surely_within(s, &s->scene->tree.slots[slots[i]], level)) {
            swap_slots(slots, front++, i);
        }
    }
    return front;
}

/* Each move raises the level, so the loop ends; and it does when no point is outside. */
kcl_track_contact kcl_find_contact(kcl_context *context, const kcl_scene *scene, kcl_arena *arena,
                                   uint32_t vertex, uint32_t *slots, size_t count) {
    const bool ends_part = !kcl_is_linked(&scene->track, vertex) && vertex > 0 &&
                           kcl_is_linked(&scene->track, vertex - 1);
    if (count == 0) {
        return (kcl_track_contact){.vertex = vertex};
    }
    settling s = {scene, arena, .mark = kcl_arena_mark(arena)};
    move_to(&s, (kcl_track_contact){vertex - ends_part, 1,
                                    .points = {scene->tree.slots[slots[0]].point}});
    size_t front = 0;
    for (size_t i = 0; i < count; i += SAMPLE_STRIDE) {
        swap_slots(slots, front++, i);
    }
    for (bool moved = true; moved && !kcl_failed(context);) {
        if (!take_in(&s, roughly_farthest(&s, slots, front))) {
            const size_t old_front = front;
            front = widen_front(&s, slots, front, count);
            moved = (front > old_front && take_in(&s, roughly_farthest(&s, slots, front))) ||
                    take_in_any(&s, slots, front);
        }
    }
    kcl_arena_rollback(arena, s.mark);
    return s.fixed.contact;
}
