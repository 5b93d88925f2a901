#include "search/propose/vicinity.h"

#include <string.h>

#include "sort/bucket_sort.h"

enum {
    AXIS_BITS = 26, /* so that a key is exact in a double */
    WORTHWHILE_SHARE = 8
};

/* Moves bit i to bit 2i. */
static uint64_t spread(uint64_t bits) {
    bits = (bits | bits << 16) & 0x0000ffff0000ffff;
    bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
}

static void fill_keys(const kcl_view *view, kcl_entry *entries) {
    const double side = fmax(view->high[0] - view->low[0], view->high[1] - view->low[1]);
    const double scale = side > 0 ? ((1 << AXIS_BITS) - 1) / side : 0;
    for (size_t i = 0; i < view->count; ++i) {
        const uint64_t column = (uint64_t)((view->x[i] - view->low[0]) * scale);
        const uint64_t row = (uint64_t)((view->y[i] - view->low[1]) * scale);
        entries[i] =
            (kcl_entry){.key = (double)(spread(column) | spread(row) << 1), .index = (uint32_t)i};
    }
}

static void fill_order(kcl_vicinity *vicinity, const kcl_entry *entries) {
    const kcl_view *view = vicinity->view;
    size_t count = 0;
    for (size_t i = 0; i < view->count; ++i) {
        const uint32_t point = entries[i].index;
        const uint32_t last = count > 0 ? vicinity->order[count - 1] : point;
        if (count == 0 || entries[i].key != entries[i - 1].key || view->x[point] != view->x[last] ||
            view->y[point] != view->y[last]) {
            vicinity->order[count++] = point;
        }
        vicinity->place[point] = (uint32_t)(count - 1);
    }
    vicinity->place_count = count;
}

void kcl_vicinity_open(kcl_vicinity *vicinity, size_t most_foci) {
    kcl_context *context = vicinity->context;
    const size_t count = vicinity->view->count;
    kcl_entry *entries = kcl_allocate(context, 2 * count, sizeof *entries);
    vicinity->order = kcl_allocate(context, count, sizeof *vicinity->order);
    vicinity->place = kcl_allocate(context, count, sizeof *vicinity->place);
    if (!kcl_halted(context)) {
        fill_keys(vicinity->view, entries);
        kcl_bucket_sort(entries, entries + count, count);
    }
    if (!kcl_halted(context)) {
        fill_order(vicinity, entries);
        vicinity->most_foci = most_foci;
    }
    kcl_release(entries);
}

void kcl_vicinity_clear(kcl_vicinity *vicinity) {
    kcl_release(vicinity->order);
    kcl_release(vicinity->place);
    kcl_release(vicinity->points);
}

void kcl_vicinity_focus(kcl_vicinity *vicinity, uint32_t point) {
    if (!kcl_vicinity_is_open(vicinity)) {
        return;
    }
    const uint32_t place = vicinity->place[point];
    uint32_t *foci = vicinity->foci;
    size_t replaced = 0;
    while (replaced < vicinity->focus_count &&
           (foci[replaced] > place ? foci[replaced] - place : place - foci[replaced]) >
               KCL_LEAST_REACH / 2) {
        ++replaced;
    }
    if (replaced == vicinity->most_foci) {
        --replaced;
    } else if (replaced == vicinity->focus_count) {
        ++vicinity->focus_count;
    }
    memmove(foci + 1, foci, replaced * sizeof *foci);
    foci[0] = place;
}

static void sort_foci(const kcl_vicinity *vicinity, uint32_t *sorted) {
    for (size_t i = 0; i < vicinity->focus_count; ++i) {
        size_t at = i;
        for (; at > 0 && sorted[at - 1] > vicinity->foci[i]; --at) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = vicinity->foci[i];
    }
}

bool kcl_vicinity_gather(kcl_vicinity *vicinity, size_t reach) {
    const size_t most = vicinity->focus_count * (2 * reach + 1);
    if (most == 0 || most > vicinity->place_count / WORTHWHILE_SHARE) {
        return false;
    }
    uint32_t *points =
        kcl_reserve(vicinity->context, vicinity->points, &vicinity->capacity, most, sizeof *points);
    if (!points) {
        return false;
    }
    uint32_t sorted[KCL_MOST_FOCI];
    sort_foci(vicinity, sorted);
    vicinity->points = points;
    vicinity->count = 0;
    size_t next = 0;
    for (size_t i = 0; i < vicinity->focus_count; ++i) {
        next = sorted[i] > next + reach ? sorted[i] - reach : next;
        for (; next <= sorted[i] + reach && next < vicinity->place_count; ++next) {
            points[vicinity->count++] = vicinity->order[next];
        }
    }
    return true;
}
