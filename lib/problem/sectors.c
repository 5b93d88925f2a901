#include "problem/sectors.h"

static bool make_room(kcl_context *context, kcl_sectors *sectors) {
    kcl_sector *items =
        kcl_reserve(context, sectors->items, &sectors->capacity, sectors->count + 1, sizeof *items);
    sectors->items = items ? items : sectors->items;
    return items != NULL;
}

kcl_sector *kcl_sectors_add(kcl_context *context, kcl_sectors *sectors, kcl_chart chart,
                            size_t band_count) {
    kcl_sector_band *bands =
        make_room(context, sectors) ? kcl_allocate(context, band_count, sizeof *bands) : NULL;
    if (!bands) {
        return NULL;
    }
    kcl_sector *sector = &sectors->items[sectors->count++];
    *sector = (kcl_sector){.chart = chart, .band_count = band_count, .bands = bands};
    mpq_inits(sector->slopes[0], sector->slopes[1], NULL);
    for (size_t i = 0; i < band_count; i++) {
        mpq_inits(bands[i].top[0], bands[i].top[1], NULL);
    }
    return sector;
}

void kcl_sectors_pass(kcl_context *context, kcl_sectors *from, kcl_sectors *to) {
    if (make_room(context, to)) {
        to->items[to->count++] = from->items[--from->count];
    }
}

void kcl_sectors_drop_last(kcl_sectors *sectors) {
    kcl_sector *sector = &sectors->items[--sectors->count];
    for (size_t i = 0; i < sector->band_count; i++) {
        mpq_clears(sector->bands[i].top[0], sector->bands[i].top[1], NULL);
        kcl_release(sector->bands[i].chain);
    }
    kcl_release(sector->bands);
    mpq_clears(sector->slopes[0], sector->slopes[1], NULL);
}

void kcl_sectors_reverse(kcl_sectors *sectors, size_t first) {
    for (size_t low = first, high = sectors->count; low + 1 < high; low++, high--) {
        const kcl_sector lower = sectors->items[low];
        sectors->items[low] = sectors->items[high - 1];
        sectors->items[high - 1] = lower;
    }
    for (size_t i = first; i < sectors->count; i++) {
        kcl_sector *sector = &sectors->items[i];
        mpq_swap(sector->slopes[0], sector->slopes[1]);
        for (size_t j = 0; j < sector->band_count; j++) {
            mpq_swap(sector->bands[j].top[0], sector->bands[j].top[1]);
        }
    }
}

void kcl_sectors_clear(kcl_sectors *sectors) {
    while (sectors->count > 0) {
        kcl_sectors_drop_last(sectors);
    }
    kcl_release(sectors->items);
    *sectors = (kcl_sectors){0};
}

bool kcl_sector_make_chain(kcl_context *context, kcl_sector_band *band, size_t length) {
    band->chain = kcl_allocate(context, length, sizeof *band->chain);
    band->length = band->chain ? length : 0;
    return band->chain != NULL;
}
