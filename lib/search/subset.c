#include "search/subset.h"

#include "base/bitset.h"
#include "problem/pass.h"

/* Returns false if a member equals the point. Leaving out repeats only saves time, so the search is
 * short: points that differ beyond their doubles all share one hash. */
static bool claim_slot(kcl_subset *subset, uint32_t point) {
    enum {
        TRIES = 4
    };
    const size_t hash = kcl_view_hash(subset->view, point);
    for (size_t i = 0; i < TRIES; ++i) {
        uint32_t *slot = &subset->slots[(hash + i) & (subset->slot_count - 1)];
        if (*slot == 0) {
            *slot = point + 1;
            break;
        }
        if (kcl_view_equal(subset->view, *slot - 1, point)) {
            return false;
        }
    }
    return true;
}

static bool make_room(kcl_subset *subset) {
    if (!subset->known) {
        subset->known =
            kcl_allocate(subset->context, subset->view->count / 64 + 1, sizeof *subset->known);
    }
    uint32_t *points = kcl_reserve(subset->context, subset->points, &subset->capacity,
                                   subset->count + 1, sizeof *points);
    subset->points = points ? points : subset->points;
    if (4 * subset->count >= subset->slot_count) {
        kcl_release(subset->slots);
        subset->slot_count = subset->slot_count ? 4 * subset->slot_count : 256;
        subset->slots = kcl_allocate(subset->context, subset->slot_count, sizeof *subset->slots);
        for (size_t i = 0; subset->slots && i < subset->count; ++i) {
            claim_slot(subset, subset->points[i]);
        }
    }
    return !kcl_failed(subset->context);
}

void kcl_subset_add(kcl_subset *subset, uint32_t point) {
    if ((subset->known && kcl_bit(subset->known, point)) || kcl_failed(subset->context) ||
        !make_room(subset)) {
        return;
    }
    kcl_set_bit(subset->known, point);
    ++subset->known_count;
    if (claim_slot(subset, point)) {
        subset->points[subset->count++] = point;
    }
}

void kcl_subset_clear(kcl_subset *subset) {
    kcl_release(subset->points);
    kcl_release(subset->known);
    kcl_release(subset->slots);
}
