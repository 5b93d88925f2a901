/* The sweep of the strip. Around each crossing, the lines to the other contacts are kept in their
 * cyclic order as the level grows. Every vertex with that crossing makes two neighbours coincide,
 * so only neighbours are examined; those that then change places are the events. */
#include "paper/radius/vertices.h"
#include "paper/structures/weights.h"
#include "predicate/signs.h"

enum {
    /* A lattice has very many vertices at one level, and only the support needs more than one. */
    THINNED_SIZE = 1 << 16
};

/* The line from the pivot to a contact. Directions, times their turns, go round by at most a half
 * turn from the first place to the last, and the first is the last one's neighbour when reversed.
 */
typedef struct spoke {
    uint32_t surface;
    int turn;
    bool through;
    kcl_ball range[2]; /* of its direction, before the turn */
} spoke;

/* The spokes at `place` and after it change places, unless the stamp is out of date. */
typedef struct event {
    size_t vertex, place, stamp;
} event;

typedef struct wheel {
    kcl_context *context;
    const kcl_surfaces *surfaces;
    const kcl_arrangement *arrangement;
    kcl_size bottom;
    kcl_candidates *vertices;
    size_t next_thinning; /* when there are more vertices than this */
    size_t pivot;
    size_t count;
    spoke *spokes, *unsorted;
    /* At the bottom of the strip: the pivot, and for the first `kept` surfaces their contacts and
     * the directions of their spokes. Those of the others are built again when needed. */
    kcl_real_contact hub;
    size_t kept;
    kcl_real_contact *contacts;
    kcl_real (*directions)[2];
    kcl_ranking ranking;
    size_t *stamps;
    size_t now; /* the vertex of the last event; SIZE_MAX at the bottom */
    size_t event_count, event_capacity;
    event *events; /* a binary heap */
} wheel;

static kcl_real_contact locate(const wheel *self, size_t surface, kcl_size size) {
    return kcl_arrangement_locate(self->arrangement, self->surfaces->items[surface].contact, size);
}

/* ---- The order at the bottom ---- */

static kcl_real_contact bottom_contact(const wheel *self, size_t surface) {
    return surface < self->kept ? self->contacts[surface] : locate(self, surface, self->bottom);
}

/* False if there is no such line: the contact is the pivot, or its disk holds the pivot. */
static bool make_spoke(const wheel *self, const kcl_real_contact *hub,
                       const kcl_real_contact *contact, spoke *out, kcl_real direction[2]) {
    const kcl_surfaces *surfaces = self->surfaces;
    const kcl_surface *pivot = &surfaces->items[self->pivot];
    const kcl_surface *surface = &surfaces->items[out->surface];
    if (contact->side != 0) {
        const uint32_t site = surface->contact.sites[0];
        out->through = site == pivot->contact.sites[0] || site == pivot->contact.sites[1];
        if (out->through
                ? contact->side < 0
                : kcl_sign_distance_radius(hub->point, contact->point, self->bottom.level) < 0) {
            return false;
        }
    }
    kcl_direction_to_contact(direction, hub, contact, out->through, self->bottom);
    out->turn = kcl_real_sign(direction[1]);
    out->turn = out->turn != 0 ? out->turn : kcl_real_sign(direction[0]);
    if (out->through) {
        out->range[0] = kcl_ball_sub(surface->range.point[1], pivot->range.point[1]);
        out->range[1] = kcl_ball_sub(pivot->range.point[0], surface->range.point[0]);
    } else {
        kcl_ball_contact_direction(out->range, &pivot->range, &surface->range, surfaces->level,
                                   surfaces->radius);
    }
    return out->turn != 0;
}

static void bottom_direction(const wheel *self, size_t surface, kcl_real out[2]) {
    if (surface < self->kept) {
        out[0] = self->directions[surface][0];
        out[1] = self->directions[surface][1];
        return;
    }
    const kcl_real_contact contact = bottom_contact(self, surface);
    kcl_direction_to_contact(out, &self->hub, &contact, self->unsorted[surface].through,
                             self->bottom);
}

static int compare_spokes(void *data, uint32_t a, uint32_t b) {
    const wheel *self = data;
    const size_t mark = kcl_arena_mark(self->arrangement->arena);
    kcl_real directions[2][2];
    bottom_direction(self, a, directions[0]);
    bottom_direction(self, b, directions[1]);
    const int sign = kcl_sign_around(directions[0], directions[1], KCL_HALF_TURN);
    kcl_arena_rollback(self->arrangement->arena, mark);
    return sign;
}

/* Grows with the angle, for one from 0 to pi. */
static kcl_ball angle_key(const kcl_real direction[2], int turn) {
    const kcl_ball x = kcl_real_ball(direction[0]);
    const kcl_ball length =
        kcl_ball_add(kcl_ball_abs(x), kcl_ball_abs(kcl_real_ball(direction[1])));
    return kcl_ball_div(turn > 0 ? kcl_ball_neg(x) : x, length);
}

static void add_spoke(wheel *self, uint32_t surface) {
    const size_t mark = kcl_arena_mark(self->arrangement->arena);
    const kcl_real_contact contact = bottom_contact(self, surface);
    kcl_real passing[2];
    kcl_real *direction = surface < self->kept ? self->directions[surface] : passing;
    spoke *made = &self->unsorted[surface];
    *made = (spoke){.surface = surface};
    if (make_spoke(self, &self->hub, &contact, made, direction)) {
        kcl_ranking_add(self->context, &self->ranking, angle_key(direction, made->turn), surface);
    }
    if (surface >= self->kept) {
        kcl_arena_rollback(self->arrangement->arena, mark);
    }
}

static bool sort_spokes(wheel *self) {
    self->hub = bottom_contact(self, self->pivot);
    self->ranking.count = 0;
    for (uint32_t i = 0; i < self->surfaces->count; i++) {
        if (i % 64 == 63 && kcl_halted(self->context)) {
            return false;
        }
        if (i != self->pivot) {
            add_spoke(self, i);
        }
    }
    if (!kcl_ranking_sort(self->context, &self->ranking, compare_spokes, self)) {
        return false;
    }
    self->count = self->ranking.count;
    for (size_t place = 0; place < self->count; place++) {
        self->spokes[place] = self->unsorted[self->ranking.items[place].a];
    }
    return true;
}

/* ---- The queue ---- */

static kcl_algebraic *level_of(const wheel *self, size_t vertex) {
    return &self->vertices->items[vertex].level;
}

static bool is_earlier(const wheel *self, size_t a, size_t b) {
    return a != b && kcl_algebraic_compare(self->context, level_of(self, a), level_of(self, b)) < 0;
}

static void push_event(wheel *self, event added) {
    event *heap = kcl_reserve(self->context, self->events, &self->event_capacity,
                              self->event_count + 1, sizeof *heap);
    if (!heap) {
        return;
    }
    self->events = heap;
    size_t at = self->event_count++;
    for (; at > 0 && is_earlier(self, added.vertex, heap[(at - 1) / 2].vertex); at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = added;
}

static event pop_event(wheel *self) {
    event *heap = self->events;
    const event first = heap[0];
    const event moved = heap[--self->event_count];
    size_t at = 0;
    for (size_t child = 1; child < self->event_count; child = 2 * at + 1) {
        child += child + 1 < self->event_count &&
                 is_earlier(self, heap[child + 1].vertex, heap[child].vertex);
        if (!is_earlier(self, heap[child].vertex, moved.vertex)) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = moved;
    return first;
}

/* Leaves at most one event for each place. */
static void drop_stale_events(wheel *self) {
    const size_t count = self->event_count;
    self->event_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (self->events[i].stamp == self->stamps[self->events[i].place]) {
            push_event(self, self->events[i]);
        }
    }
}

/* Events move to vertices of the same level, so the heap stays in order. */
static bool thin_vertices(wheel *self) {
    uint32_t *moved = kcl_allocate(self->context, self->vertices->count, sizeof *moved);
    const bool thinned =
        moved && kcl_candidates_thin(self->context, self->vertices, THINNED_SIZE / 2, moved);
    for (size_t i = 0; thinned && i < self->event_count; i++) {
        self->events[i].vertex = moved[self->events[i].vertex];
    }
    if (thinned && self->now != SIZE_MAX) {
        self->now = moved[self->now];
    }
    kcl_release(moved);
    self->next_thinning = THINNED_SIZE + 2 * self->vertices->count;
    return thinned;
}

/* False if the context halts, or the vertices need more room than thinning can make. */
static bool goes_on(wheel *self) {
    if (self->event_count > 2 * self->count) {
        drop_stale_events(self);
    }
    const bool crowded =
        self->vertices->count > self->next_thinning || kcl_candidates_are_full(self->vertices);
    return !kcl_halted(self->context) && (!crowded || thin_vertices(self));
}

/* ---- Neighbours ---- */

/* Whether two spokes are out of order just above a vertex of theirs, which is below the top. */
static bool is_reversed_after(const wheel *self, const spoke pair[2], size_t vertex) {
    kcl_arena *arena = self->arrangement->arena;
    kcl_algebraic top;
    kcl_algebraic_init(&top);
    kcl_algebraic_set_q(&top, self->surfaces->strip->high);
    mpq_t level;
    mpq_init(level);
    kcl_algebraic_between(self->context, level, level_of(self, vertex),
                          vertex + 1 < self->vertices->count ? level_of(self, vertex + 1) : &top);
    const size_t mark = kcl_arena_mark(arena);
    const kcl_size size = kcl_shape_size(self->arrangement->sites->shape, kcl_real_q(arena, level));
    const kcl_real_contact hub = locate(self, self->pivot, size);
    kcl_real directions[2][2];
    for (size_t i = 0; i < 2; i++) {
        const kcl_real_contact contact = locate(self, pair[i].surface, size);
        kcl_direction_to_contact(directions[i], &hub, &contact, pair[i].through, size);
    }
    const int sign = kcl_real_sign(kcl_real_cross(directions[0], directions[1]));
    kcl_arena_rollback(arena, mark);
    mpq_clear(level);
    kcl_algebraic_clear(&top);
    return sign * pair[0].turn * pair[1].turn < 0;
}

/* Lists the vertices of the spokes at `place` and after it, and queues their next exchange. */
static void examine(wheel *self, size_t place) {
    const bool wraps = place + 1 == self->count;
    spoke pair[2] = {self->spokes[place], self->spokes[wraps ? 0 : place + 1]};
    pair[1].turn *= wraps ? -1 : 1;
    self->stamps[place]++;
    if (kcl_settled(self->context, kcl_ball_sign(kcl_ball_cross(pair[0].range, pair[1].range)))) {
        return;
    }
    const size_t first = self->vertices->count;
    kcl_surfaces_add_vertices(self->surfaces,
                              (const size_t[]){self->pivot, pair[0].surface, pair[1].surface},
                              (const int[]){1, pair[0].turn, pair[1].turn}, self->vertices);
    self->context->counters[KCL_COUNTER_ENUMERATED_VERTICES] += self->vertices->count - first;
    mpq_srcptr top = self->surfaces->strip->high;
    for (size_t vertex = first; vertex < self->vertices->count; vertex++) {
        if (kcl_algebraic_compare_q(self->context, level_of(self, vertex), top) >= 0) {
            return;
        }
        if ((self->now == SIZE_MAX || !is_earlier(self, vertex, self->now)) &&
            is_reversed_after(self, pair, vertex)) {
            push_event(self, (event){vertex, place, self->stamps[place]});
            return;
        }
    }
}

static void exchange(wheel *self, size_t place) {
    const size_t next = place + 1 < self->count ? place + 1 : 0;
    const spoke moved = self->spokes[place];
    self->spokes[place] = self->spokes[next];
    self->spokes[next] = moved;
    if (next == 0) {
        self->spokes[place].turn *= -1;
        self->spokes[next].turn *= -1;
    }
    self->context->counters[KCL_COUNTER_EVENTS]++;
    examine(self, place > 0 ? place - 1 : self->count - 1);
    examine(self, place);
    examine(self, next);
}

/* Returns whether it has reached the top. */
static bool turn_wheel(wheel *self) {
    self->now = SIZE_MAX;
    self->event_count = 0;
    for (size_t place = 0; place < self->count; place++) {
        if (!goes_on(self)) {
            return false;
        }
        examine(self, place);
    }
    while (goes_on(self)) {
        if (self->event_count == 0) {
            return true;
        }
        const event next = pop_event(self);
        if (next.stamp == self->stamps[next.place]) {
            self->now = next.vertex;
            exchange(self, next.place);
        }
    }
    return false;
}

/* The heap has up to two events for each place, in an old block and one half as long again. */
size_t kcl_enumeration_bytes(void) {
    return 2 * sizeof(spoke) + sizeof(kcl_real_contact) + 2 * sizeof(kcl_real) + sizeof(size_t) +
           5 * sizeof(event);
}

size_t kcl_surfaces_enumerate(const kcl_surfaces *surfaces, kcl_candidates *list) {
    kcl_context *context = surfaces->strip->context;
    const kcl_arrangement *arrangement = &surfaces->arrangement;
    const size_t count = surfaces->count;
    const size_t start = kcl_arena_mark(arrangement->arena);
    const size_t kept = kcl_kept_contacts(arrangement->sites->view, surfaces->strip->low);
    wheel self = {.context = context,
                  .surfaces = surfaces,
                  .arrangement = arrangement,
                  .vertices = list,
                  .next_thinning = THINNED_SIZE,
                  .pivot = surfaces->first_pivot,
                  .kept = kept < count ? kept : count};
    self.bottom = kcl_shape_size(arrangement->sites->shape,
                                 kcl_real_q(arrangement->arena, surfaces->strip->low));
    self.spokes = kcl_allocate(context, count, sizeof *self.spokes);
    self.unsorted = kcl_allocate(context, count, sizeof *self.unsorted);
    self.stamps = kcl_allocate(context, count, sizeof *self.stamps);
    self.directions = (kcl_real(*)[2])kcl_allocate(context, self.kept, sizeof *self.directions);
    self.contacts = kcl_allocate(context, self.kept, sizeof *self.contacts);
    for (size_t i = 0; i < self.kept && !kcl_halted(context); i++) {
        self.contacts[i] = locate(&self, i, self.bottom);
    }
    const size_t mark = kcl_arena_mark(arrangement->arena);
    for (; self.pivot < surfaces->crossing_count && !kcl_halted(context); self.pivot++) {
        const bool sorted = sort_spokes(&self);
        kcl_arena_rollback(arrangement->arena, mark);
        if (!sorted || !turn_wheel(&self)) {
            break;
        }
    }
    kcl_arena_rollback(arrangement->arena, start);
    kcl_release(self.contacts);
    kcl_release(self.spokes);
    kcl_release(self.unsorted);
    kcl_release((void *)self.directions);
    kcl_release(self.stamps);
    kcl_release(self.events);
    kcl_ranking_clear(&self.ranking);
    return self.pivot;
}
