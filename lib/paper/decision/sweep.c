/* A family's lines are ordered by a key: the height of a parallel, or the t for which a pencil's
 * line has the direction (1 - t, t). Its stops cut it into ranges. Each stop is pierced greedily;
 * in a range whose lines meet all the disks, the events are the lines through crossings. */
#include "paper/decision/family.h"
#include "predicate/signs.h"

static const uint32_t no_tangents[2] = {KCL_NO_SITE, KCL_NO_SITE};

/* ---- Keys ---- */

static kcl_real_line line_at(const kcl_family *self, kcl_real key) {
    if (self->pivot) {
        const kcl_real *point = self->center.point;
        return (kcl_real_line){.point = {point[0], point[1]},
                               .direction = {kcl_sub(self->sweeper->one, key), key}};
    }
    const kcl_real *d = self->heading->direction;
    kcl_real scale = kcl_div(key, kcl_real_dot(d, d));
    return (kcl_real_line){.point = {kcl_neg(kcl_mul(scale, d[1])), kcl_mul(scale, d[0])},
                           .direction = {d[0], d[1]}};
}

kcl_real kcl_slope_key(const kcl_real direction[2]) {
    return kcl_div(direction[1], kcl_add(direction[0], direction[1]));
}

bool kcl_rises(const kcl_real direction[2]) {
    const int sign = kcl_real_sign(direction[0]);
    return sign != 0 && sign == kcl_real_sign(direction[1]);
}

/* The way from a pencil's pivot to a crossing. */
static void event_way(kcl_real out[2], const kcl_family *self, const kcl_crossing *crossing) {
    const kcl_real_contact at = kcl_arrangement_crossing(self->arrangement, crossing);
    kcl_real_vector(out, self->center.point, at.point);
}

static kcl_real event_key(const kcl_family *self, uint32_t index) {
    const kcl_crossing *crossing = &self->arrangement->crossings[index];
    if (!self->pivot) {
        return kcl_heading_height(self->heading,
                                  kcl_arrangement_crossing(self->arrangement, crossing));
    }
    kcl_real direction[2];
    event_way(direction, self, crossing);
    return kcl_slope_key(direction);
}

static kcl_ball event_ball(const kcl_family *self, const kcl_crossing *crossing) {
    kcl_ball d[2];
    if (!self->pivot) {
        d[0] = kcl_real_ball(self->heading->direction[0]);
        d[1] = kcl_real_ball(self->heading->direction[1]);
        return kcl_ball_cross(d, crossing->near);
    }
    kcl_ball_vector(d, self->pivot->near, crossing->near);
    return kcl_ball_div(d[1], kcl_ball_add(d[0], d[1]));
}

/* A pencil's key grows with the angle. */
static int compare_around(const kcl_family *self, uint32_t a, uint32_t b) {
    kcl_real ways[2][2];
    event_way(ways[0], self, &self->arrangement->crossings[a]);
    event_way(ways[1], self, &self->arrangement->crossings[b]);
    return kcl_sign_around(ways[0], ways[1], KCL_HALF_TURN);
}

static int compare_events(void *data, uint32_t a, uint32_t b) {
    const kcl_family *self = data;
    const size_t mark = kcl_arena_mark(self->arrangement->arena);
    const int sign = self->pivot ? compare_around(self, a, b)
                                 : kcl_real_compare(event_key(self, a), event_key(self, b));
    kcl_arena_rollback(self->arrangement->arena, mark);
    return sign;
}

/* A rational key strictly between two others. */
static kcl_real key_between(const kcl_family *self, kcl_real low, kcl_real high) {
    const double above = kcl_ball_upper(kcl_real_ball(low));
    const double below = kcl_ball_lower(kcl_real_ball(high));
    const double middle = above + (below - above) / 2;
    if (above < middle && middle < below) {
        return kcl_real_d(self->arrangement->arena, middle);
    }
    return kcl_between(low, high);
}

/* ---- Events ---- */

/* The sign of an event's key minus a stop's. */
static int against_stop(const kcl_family *self, const kcl_keyed *event, size_t stop) {
    kcl_real key = self->sweeper->stops[stop].key;
    const kcl_filtered filtered = kcl_ball_compare(event->key, kcl_real_ball(key));
    if (kcl_settled(self->arrangement->context, filtered)) {
        return filtered;
    }
    const size_t mark = kcl_arena_mark(self->arrangement->arena);
    const int sign = kcl_real_compare(event_key(self, event->a), key);
    kcl_arena_rollback(self->arrangement->arena, mark);
    return sign;
}

/* Whether the event lies strictly inside an open range, all of which are between these stops. */
static bool in_open_range(const kcl_family *self, const kcl_keyed *event, size_t first,
                          size_t last) {
    if (against_stop(self, event, first) <= 0 || against_stop(self, event, last) >= 0) {
        return false;
    }
    while (last - first > 1) {
        const size_t middle = first + (last - first) / 2;
        const int sign = against_stop(self, event, middle);
        if (sign == 0) {
            return false;
        }
        *(sign > 0 ? &first : &last) = middle;
    }
    return self->sweeper->stops[first].opens;
}

/* A pencil has no line through a crossing that falls from the pivot, or coincides with it. */
static bool has_key(const kcl_family *self, const kcl_crossing *crossing, const kcl_keyed *event) {
    if (!self->pivot || (kcl_ball_lower(event->key) > 0 && kcl_ball_upper(event->key) < 1)) {
        return true;
    }
    if (crossing == self->pivot) {
        return false;
    }
    const size_t mark = kcl_arena_mark(self->arrangement->arena);
    kcl_real direction[2];
    event_way(direction, self, crossing);
    const bool rising = kcl_rises(direction);
    kcl_arena_rollback(self->arrangement->arena, mark);
    return rising;
}

static bool find_events(kcl_family *self, size_t first, size_t last) {
    kcl_arrangement *arrangement = self->arrangement;
    const double low = kcl_ball_lower(kcl_real_ball(self->sweeper->stops[first].key));
    const double high = kcl_ball_upper(kcl_real_ball(self->sweeper->stops[last].key));
    kcl_ranking *events = &self->sweeper->events;
    for (uint32_t i = 0; i < arrangement->crossing_count; i++) {
        if (i % 64 == 63 && kcl_halted(arrangement->context)) {
            return false;
        }
        const kcl_crossing *crossing = &arrangement->crossings[i];
        const kcl_ball key = event_ball(self, crossing);
        const kcl_keyed event = {key, i, 0};
        if (!(kcl_ball_upper(key) < low) && !(kcl_ball_lower(key) > high) &&
            has_key(self, crossing, &event) && in_open_range(self, &event, first, last)) {
            kcl_ranking_add(arrangement->context, events, key, i);
        }
    }
    return kcl_ranking_sort(arrangement->context, events, compare_events, self);
}

/* Which end of the site's chord the crossing is, on the event's line. Inside a range no chord is a
 * point, unless it is the pivot. */
static uint32_t end_at_event(const kcl_family *self, uint32_t index, uint32_t site) {
    const kcl_arrangement *arrangement = self->arrangement;
    const kcl_crossing *crossing = &arrangement->crossings[index];
    const kcl_placed_disk *disk = &arrangement->disks[site];
    const kcl_shape *shape = arrangement->sites->shape;
    kcl_ball forward[2] = {kcl_ball_exact(1), kcl_ball_exact(1)};
    if (!shape->flat) {
        forward[1] =
            self->pivot ? event_ball(self, crossing) : kcl_real_ball(self->heading->direction[1]);
        forward[0] = kcl_ball_sub(forward[0], forward[1]);
    }
    const kcl_filtered filtered = shape->normal
                                      ? KCL_FILTERED_UNCERTAIN
                                      : kcl_filter_along(crossing->near, disk->near, forward);
    int sign = filtered;
    if (!kcl_settled(arrangement->context, filtered)) {
        const size_t mark = kcl_arena_mark(arrangement->arena);
        const kcl_real diagonal[2] = {self->sweeper->one, self->sweeper->one};
        const kcl_real_line line = line_at(self, event_key(self, index));
        const kcl_real_contact at = kcl_arrangement_crossing(arrangement, crossing);
        if (shape->normal) {
            kcl_real normal[2];
            shape->normal(normal, at.point, disk->center, arrangement->size);
            sign = kcl_real_sign(kcl_real_dot(line.direction, normal));
        } else {
            sign = kcl_sign_along(at.point, disk->center, shape->flat ? diagonal : line.direction);
        }
        kcl_arena_rollback(arrangement->arena, mark);
    }
    return sign < 0 ? site : site + arrangement->sites->count;
}

/* Passes the simultaneous events from `start` to `end`, and returns the number at that instant. */
static size_t pass_events(const kcl_family *self, size_t start, size_t end) {
    kcl_sweeper *sweeper = self->sweeper;
    kcl_context *context = self->arrangement->context;
    kcl_meeting *meetings = kcl_reserve(context, sweeper->meetings, &sweeper->meeting_capacity,
                                        end - start, sizeof *meetings);
    if (!meetings) {
        return SIZE_MAX;
    }
    sweeper->meetings = meetings;
    for (size_t i = start; i < end; i++) {
        const uint32_t index = sweeper->events.items[i].a;
        const kcl_crossing *crossing = &self->arrangement->crossings[index];
        meetings[i - start] = (kcl_meeting){{end_at_event(self, index, crossing->contact.sites[0]),
                                             end_at_event(self, index, crossing->contact.sites[1])},
                                            crossing->overlap == KCL_OVERLAP_TOUCHING};
    }
    context->counters[KCL_COUNTER_EVENTS] += end - start;
    return kcl_failed(context) ? SIZE_MAX
                               : kcl_piercer_pass(&sweeper->piercing, meetings, end - start);
}

/* ---- Ranges ---- */

static bool is_before(const kcl_family *self, size_t event, size_t stop) {
    const kcl_ranking *events = &self->sweeper->events;
    return event < events->count && against_stop(self, &events->items[event], stop) < 0;
}

/* A line after this key, and before the next event or else the stop. */
static kcl_real_line line_after(const kcl_family *self, kcl_real key, size_t event, size_t stop) {
    const kcl_sweeper *sweeper = self->sweeper;
    kcl_real next = is_before(self, event, stop) ? event_key(self, sweeper->events.items[event].a)
                                                 : sweeper->stops[stop].key;
    return line_at(self, key_between(self, key, next));
}

/* Sweeps from a stop to the next, starting at this event; returns the first event beyond. */
static size_t sweep_range(const kcl_family *self, size_t stop, size_t event) {
    kcl_sweeper *sweeper = self->sweeper;
    kcl_arena *arena = self->arrangement->arena;
    const size_t mark = kcl_arena_mark(arena);
    const kcl_real_line first = line_after(self, sweeper->stops[stop].key, event, stop + 1);
    kcl_sweep_line(sweeper, &first, no_tangents);
    kcl_arena_rollback(arena, mark);
    while (kcl_sweeper_goes_on(sweeper) && is_before(self, event, stop + 1)) {
        const uint32_t index = sweeper->events.items[event].a;
        const size_t next = kcl_ranking_run_end(&sweeper->events, event);
        const size_t number = pass_events(self, event, next);
        event = next;
        if (number > sweeper->visitor->limit || kcl_failed(self->arrangement->context)) {
            continue;
        }
        /* The line just after the events is shown first, because it is more often rational. */
        kcl_real key = event_key(self, index);
        const kcl_real_line after = line_after(self, key, event, stop + 1);
        kcl_sweeper_show(sweeper, &after, kcl_piercer_number(&sweeper->piercing));
        const kcl_real_line at = line_at(self, key);
        kcl_sweeper_show(sweeper, &at, number);
        kcl_arena_rollback(arena, mark);
    }
    return event;
}

/* At a generous radius the middle line is enough, and no event need be listed. */
static bool range_is_open(const kcl_family *self, size_t stop) {
    kcl_sweeper *sweeper = self->sweeper;
    const size_t mark = kcl_arena_mark(self->arrangement->arena);
    const kcl_real_line line =
        line_at(self, key_between(self, sweeper->stops[stop].key, sweeper->stops[stop + 1].key));
    const bool open = kcl_sweep_line(sweeper, &line, no_tangents);
    kcl_arena_rollback(self->arrangement->arena, mark);
    return open;
}

void kcl_sweep_family(kcl_family *self) {
    kcl_sweeper *sweeper = self->sweeper;
    kcl_stop *stops = sweeper->stops;
    size_t first = SIZE_MAX;
    size_t last = 0;
    for (size_t i = 0; i + 1 < sweeper->stop_count && kcl_sweeper_goes_on(sweeper); i++) {
        stops[i].opens = range_is_open(self, i);
        if (stops[i].opens) {
            first = first < i ? first : i;
            last = i + 1;
        }
    }
    sweeper->events.count = 0;
    if (first < last && kcl_sweeper_goes_on(sweeper) &&
        (self->arrangement->crossing_count > 0 ||
         kcl_arrangement_find_crossings(self->arrangement, false)) &&
        find_events(self, first, last)) {
        size_t event = 0;
        for (size_t i = first; i < last && kcl_sweeper_goes_on(sweeper); i++) {
            event = stops[i].opens ? sweep_range(self, i, event) : event;
        }
    }
    for (size_t i = 0; i < sweeper->stop_count && kcl_sweeper_goes_on(sweeper); i++) {
        if (stops[i].site != KCL_NO_SITE) {
            const kcl_real_line line = line_at(self, stops[i].key);
            kcl_sweep_line(sweeper, &line, (const uint32_t[]){stops[i].site, KCL_NO_SITE});
        }
    }
}
