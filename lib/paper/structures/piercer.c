#include "paper/structures/piercer.h"

#include "paper/structures/fenwick.h"

#include <string.h>

enum {
    ARRAYS = 7
};

void kcl_piercer_init(kcl_context *context, kcl_piercer *piercing, size_t count) {
    const size_t ends = 2 * count;
    uint32_t *block = kcl_allocate(context, ends, ARRAYS * sizeof *block);
    *piercing = (kcl_piercer){.count = (uint32_t)count, .end_at = block};
    piercing->nodes = kcl_allocate(context, ends + 1, sizeof *piercing->nodes);
    if (block) {
        piercing->place_of = block + ends;
        piercing->held = piercing->place_of + ends;
        piercing->target = piercing->held + ends;
        piercing->partner = piercing->target + ends;
        piercing->pending = piercing->partner + ends;
        piercing->is_pending = piercing->pending + ends;
    }
}

void kcl_piercer_clear(kcl_piercer *piercing) {
    kcl_release(piercing->end_at);
    kcl_release(piercing->nodes);
}

static bool is_first(const kcl_piercer *self, uint32_t end) {
    return end < self->count;
}

static uint32_t interval_of(const kcl_piercer *self, uint32_t end) {
    return is_first(self, end) ? end : end - self->count;
}

static kcl_tree_node edge_from(const kcl_piercer *self, uint32_t place) {
    const uint32_t end = self->end_at[place];
    if (is_first(self, end) && self->held[end] == 0) {
        return kcl_tree_leaf(self->place_of[end + self->count] + 1, 1);
    }
    return kcl_tree_leaf(place + 1 < 2 * self->count ? place + 2 : 0, 0);
}

void kcl_piercer_start(kcl_piercer *piercing) {
    const uint32_t ends = 2 * piercing->count;
    for (uint32_t place = 0; place < ends; place++) {
        const uint32_t end = piercing->end_at[place];
        piercing->place_of[end] = place;
        piercing->target[end] = place;
        piercing->partner[end] = end;
    }
    uint32_t *later_last_ends = piercing->pending;
    memset(later_last_ends, 0, ends * sizeof *later_last_ends);
    for (uint32_t place = ends; place-- > 0;) {
        const uint32_t end = piercing->end_at[place];
        if (is_first(piercing, end)) {
            const uint32_t last = piercing->place_of[end + piercing->count];
            piercing->held[end] = kcl_fenwick_rank(later_last_ends, last);
            kcl_fenwick_insert(later_last_ends, ends, last);
        }
        piercing->nodes[place + 1] = edge_from(piercing, place);
    }
    piercing->number = 0;
}

/* Every edge leads to a later place, so no order of repairs makes a cycle. */
static void repair_edge(kcl_piercer *self, uint32_t place) {
    const kcl_tree_node edge = edge_from(self, place);
    const kcl_tree_node *node = &self->nodes[place + 1];
    if (edge.parent != node->parent || edge.weight != node->weight) {
        kcl_tree_relink(self->nodes, place + 1, edge.parent, edge.weight);
        self->number = 0;
    }
}

static uint32_t holds(const kcl_piercer *self, uint32_t outer, uint32_t inner) {
    const uint32_t *first = self->place_of;
    const uint32_t *last = first + self->count;
    return first[outer] < first[inner] && last[inner] < last[outer];
}

void kcl_piercer_swap(kcl_piercer *piercing, uint32_t place) {
    const uint32_t earlier = piercing->end_at[place];
    const uint32_t later = piercing->end_at[place + 1];
    const uint32_t i = interval_of(piercing, earlier);
    const uint32_t j = interval_of(piercing, later);
    piercing->held[i] -= holds(piercing, i, j);
    piercing->held[j] -= holds(piercing, j, i);
    piercing->end_at[place] = later;
    piercing->end_at[place + 1] = earlier;
    piercing->place_of[later] = place;
    piercing->place_of[earlier] = place + 1;
    piercing->held[i] += holds(piercing, i, j);
    piercing->held[j] += holds(piercing, j, i);
    repair_edge(piercing, place);
    repair_edge(piercing, place + 1);
    repair_edge(piercing, piercing->place_of[i]);
    repair_edge(piercing, piercing->place_of[j]);
}

size_t kcl_piercer_number(kcl_piercer *piercing) {
    if (piercing->number == 0) {
        piercing->number = kcl_tree_path_weight(piercing->nodes, 1);
    }
    return piercing->number;
}

typedef bool (*swap_rule)(const kcl_piercer *self, uint32_t earlier, uint32_t later);

static bool off_target(const kcl_piercer *self, uint32_t earlier, uint32_t later) {
    return self->target[earlier] > self->target[later];
}

static bool makes_overlap(const kcl_piercer *self, uint32_t earlier, uint32_t later) {
    return !is_first(self, earlier) && is_first(self, later) &&
           (off_target(self, earlier, later) || self->partner[earlier] == later);
}

static size_t look_at(kcl_piercer *self, size_t pending, uint32_t place) {
    if (place < 2 * self->count - 1 && !self->is_pending[place]) {
        self->is_pending[place] = true;
        self->pending[pending++] = place;
    }
    return pending;
}

/* A bubble sort that spreads from the ends that meet, so its work is the number of its swaps. */
static void settle(kcl_piercer *self, const kcl_meeting *meetings, size_t count, swap_rule swaps) {
    size_t pending = 0;
    for (size_t i = 0; i < count; i++) {
        pending = look_at(self, pending, self->place_of[meetings[i].ends[0]]);
        pending = look_at(self, pending, self->place_of[meetings[i].ends[1]]);
    }
    while (pending > 0) {
        const uint32_t place = self->pending[--pending];
        self->is_pending[place] = false;
        if (swaps(self, self->end_at[place], self->end_at[place + 1])) {
            kcl_piercer_swap(self, place);
            pending = look_at(self, pending, place - 1); /* wraps out of range at 0 */
            pending = look_at(self, pending, place + 1);
        }
    }
}

size_t kcl_piercer_pass(kcl_piercer *piercing, const kcl_meeting *meetings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t *ends = meetings[i].ends;
        const bool reversed = piercing->place_of[ends[0]] > piercing->place_of[ends[1]];
        const uint32_t earlier = ends[reversed];
        const uint32_t later = ends[!reversed];
        if (meetings[i].touching) {
            piercing->partner[earlier] = later;
        } else {
            piercing->target[earlier]++;
            piercing->target[later]--;
        }
    }
    settle(piercing, meetings, count, makes_overlap);
    const size_t number = kcl_piercer_number(piercing);
    settle(piercing, meetings, count, off_target);
    for (size_t i = 0; i < count; i++) {
        piercing->partner[meetings[i].ends[0]] = meetings[i].ends[0];
        piercing->partner[meetings[i].ends[1]] = meetings[i].ends[1];
    }
    return number;
}
