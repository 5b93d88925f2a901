#include "cover/chords.h"

enum {
    POLL_INTERVAL = 1024,
    /* Exact chords that are kept at once. Each takes some 10 kB, which a stop has to free. */
    MOST_KEPT = 1 << 9,
    MOST_KEPT_FOR_SORTING = 1 << 14,
    MOST_RECENT = 1 << 12 /* an item is compared again soon, or never */
};

typedef struct kcl_fine_ends {
    size_t item_plus_one;
    bool known;
    kcl_dd ends[2];
} kcl_fine_ends;

static int exact_chord(kcl_chords *chords, size_t item, kcl_real ends[2]) {
    return kcl_memo_chord(&chords->memo, chords->section, kcl_chords_point(chords, item), ends);
}

static kcl_filtered enclose_finely(kcl_chords *chords, size_t item) {
    kcl_dd ends[2];
    const kcl_filtered sign = kcl_fine_chord(&chords->fine, kcl_chords_point(chords, item), ends);
    for (size_t end = 0; end < 2 && sign == KCL_FILTERED_POSITIVE; ++end) {
        chords->ends[item][end] = kcl_dd_ball(ends[end]);
    }
    return sign;
}

/* Returns the sign of kcl_section_chord, and unless that is positive the point's rise. */
static int enclose_chord(kcl_chords *chords, size_t item, const kcl_ball line[3], double *height) {
    const kcl_section *section = chords->section;
    kcl_context *context = section->disk.metric->context;
    /* One step of Newton's method costs less than the powers of an inexact metric's own filter. */
    const bool finely_first =
        !section->disk.metric->module->exact && kcl_fine_lp_serves(&section->disk);
    if (finely_first && kcl_settled(context, enclose_finely(chords, item))) {
        return 1;
    }
    kcl_ball *ends = chords->ends[item];
    kcl_ball rise;
    kcl_filtered filtered =
        kcl_section_filter_chord(section, kcl_chords_point(chords, item), line, ends, &rise);
    *height = fabs(rise.value);
    if (filtered == KCL_FILTERED_UNCERTAIN && !finely_first) {
        filtered = enclose_finely(chords, item);
    }
    if (kcl_settled(context, filtered)) {
        return filtered;
    }
    kcl_real exact[2];
    const int sign = exact_chord(chords, item, exact);
    if (sign >= 0) {
        ends[0] = kcl_real_ball(exact[0]);
        ends[1] = kcl_real_ball(exact[1]);
    }
    kcl_arena_rollback(section->disk.arena, chords->mark);
    return sign;
}

size_t kcl_chords_init(kcl_chords *chords, const kcl_section *section, const uint32_t *points,
                       size_t count, bool open, bool stoppable) {
    kcl_context *context = section->disk.metric->context;
    *chords = (kcl_chords){.section = section, .points = points, .count = count};
    chords->fine.section = section;
    chords->mark = kcl_arena_mark(section->disk.arena);
    chords->ends = kcl_allocate(context, count, sizeof *chords->ends);
    const kcl_ball line[3] = {kcl_real_ball(section->slope), kcl_real_ball(section->intercept),
                              kcl_real_ball(section->disk.level)};
    size_t missed = SIZE_MAX;
    double greatest = 0;
    for (size_t i = 0; i < count && !kcl_failed(context); ++i) {
        if (stoppable && i % POLL_INTERVAL == POLL_INTERVAL - 1 && kcl_halted(context)) {
            break;
        }
        double height = 0;
        const int sign = enclose_chord(chords, i, line, &height);
        if (sign < (int)open && (missed == SIZE_MAX || height > greatest)) {
            missed = i;
            greatest = height;
        }
    }
    return missed;
}

void kcl_chords_clear(kcl_chords *chords) {
    kcl_arena_rollback(chords->section->disk.arena, chords->mark);
    kcl_memo_clear(&chords->memo);
    kcl_release(chords->ends);
    kcl_release(chords->recent);
    kcl_release(chords->exact);
    kcl_release(chords->kept);
}

/* Without a bound where double-doubles cannot prove that there is a chord. */
static kcl_dd fine_end(kcl_chords *chords, size_t item, kcl_end end) {
    kcl_fine_ends *slot = &chords->recent[item % MOST_RECENT];
    if (slot->item_plus_one != item + 1) {
        slot->item_plus_one = item + 1;
        slot->known = kcl_fine_chord(&chords->fine, kcl_chords_point(chords, item), slot->ends) ==
                      KCL_FILTERED_POSITIVE;
    }
    return slot->known ? slot->ends[end] : kcl_dd_unbounded();
}

static kcl_filtered compare_finely(kcl_chords *chords, size_t a, kcl_end a_end, size_t b,
                                   kcl_end b_end) {
    if (!chords->recent) {
        chords->recent = kcl_allocate(chords->section->disk.metric->context,
                                      chords->count < MOST_RECENT ? chords->count : MOST_RECENT,
                                      sizeof *chords->recent);
    }
    return chords->recent ? kcl_fine_compare(fine_end(chords, a, a_end), fine_end(chords, b, b_end))
                          : KCL_FILTERED_UNCERTAIN;
}

/* For two more exact chords. False on failure. */
static bool make_room(kcl_chords *chords) {
    kcl_context *context = chords->section->disk.metric->context;
    if (!chords->exact) {
        chords->exact = kcl_allocate(context, chords->count, sizeof *chords->exact);
    }
    uint32_t *kept = kcl_reserve(context, chords->kept, &chords->kept_capacity,
                                 chords->kept_count + 2, sizeof *kept);
    chords->kept = kept ? kept : chords->kept;
    if (!chords->exact || !kept) {
        return false;
    }
    if (chords->kept_count > (chords->sorting ? MOST_KEPT_FOR_SORTING : MOST_KEPT)) {
        kcl_arena_rollback(chords->section->disk.arena, chords->mark);
        while (chords->kept_count > 0) {
            chords->exact[chords->kept[--chords->kept_count]][0] = NULL;
        }
    }
    return true;
}

int kcl_chords_compare_exactly(kcl_chords *chords, size_t a, kcl_end a_end, size_t b,
                               kcl_end b_end) {
    const kcl_section *section = chords->section;
    if (kcl_view_equal(section->view, kcl_chords_point(chords, a), kcl_chords_point(chords, b))) {
        if (a_end == b_end) {
            return 0;
        }
        b = a;
    }
    const kcl_filtered filtered = compare_finely(chords, a, a_end, b, b_end);
    if (kcl_settled(section->disk.metric->context, filtered)) {
        return filtered;
    }
    int sign = 0;
    if (section->shortcut && a_end == KCL_LEFT_END && b_end == KCL_RIGHT_END &&
        section->shortcut->overlap(section->shortcut->data, kcl_chords_point(chords, b),
                                   kcl_chords_point(chords, a), &sign)) {
        return -sign;
    }
    if (!make_room(chords)) {
        return 0;
    }
    const size_t items[2] = {a, b};
    for (size_t i = 0; i < 2; ++i) {
        if (!chords->exact[items[i]][0]) {
            exact_chord(chords, items[i], chords->exact[items[i]]);
            chords->kept[chords->kept_count++] = (uint32_t)items[i];
        }
    }
    return kcl_real_compare(chords->exact[a][a_end], chords->exact[b][b_end]);
}
