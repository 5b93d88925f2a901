#include "search/common/working_set.h"

#include "base/bitset.h"
#include "problem/pass.h"

/* Returns false if a member equals the point. Leaving out repeats only saves time, so the search is
 * short: points that differ beyond their doubles all share one hash. */
static bool claim_slot(kcl_working_set *set, uint32_t point) {
    enum {
        TRIES = 4
    };
    const size_t hash = kcl_view_hash(set->view, point);
    for (size_t i = 0; i < TRIES; ++i) {
        uint32_t *slot = &set->slots[(hash + i) & (set->slot_count - 1)];
        if (*slot == 0) {
            *slot = point + 1;
            break;
        }
        if (kcl_view_equal(set->view, *slot - 1, point)) {
            return false;
        }
    }
    return true;
}

static bool make_room(kcl_working_set *set) {
    if (!set->known) {
        set->known = kcl_allocate(set->context, set->view->count / 64 + 1, sizeof *set->known);
    }
    uint32_t *points =
        kcl_reserve(set->context, set->points, &set->capacity, set->count + 1, sizeof *points);
    set->points = points ? points : set->points;
    if (4 * set->count >= set->slot_count) {
        kcl_release(set->slots);
        set->slot_count = set->slot_count ? 4 * set->slot_count : 256;
        set->slots = kcl_allocate(set->context, set->slot_count, sizeof *set->slots);
        for (size_t i = 0; set->slots && i < set->count; ++i) {
            claim_slot(set, set->points[i]);
        }
    }
    return !kcl_failed(set->context);
}

void kcl_working_set_add(kcl_working_set *set, uint32_t point) {
    if ((set->known && kcl_bit(set->known, point)) || kcl_failed(set->context) || !make_room(set)) {
        return;
    }
    kcl_set_bit(set->known, point);
    ++set->known_count;
    if (claim_slot(set, point)) {
        set->points[set->count++] = point;
    }
}

void kcl_working_set_clear(kcl_working_set *set) {
    kcl_release(set->points);
    kcl_release(set->known);
    kcl_release(set->slots);
}
