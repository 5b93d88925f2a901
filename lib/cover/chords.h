/* The chords that some points' disks cut from a line, with exact comparison of their ends. Only
 * balls are stored; double-doubles and then exact ends are made when those do not decide. */
#ifndef KCL_COVER_CHORDS_H
#define KCL_COVER_CHORDS_H

#include "cover/fine.h"
#include "cover/memo.h"

typedef enum kcl_end {
    KCL_LEFT_END,
    KCL_RIGHT_END
} kcl_end;

typedef struct kcl_chords {
    const kcl_section *section;
    const uint32_t *points; /* NULL for all of the view's */
    size_t count;
    kcl_ball (*ends)[2];
    kcl_fine fine;
    struct kcl_fine_ends *recent; /* the last item of each slot */
    kcl_memo memo;
    kcl_real (*exact)[2];
    uint32_t *kept; /* the items that have exact ends */
    size_t kept_count, kept_capacity, mark;
    bool sorting; /* each item is compared many times, so more are worth keeping */
} kcl_chords;

static inline uint32_t kcl_chords_point(const kcl_chords *chords, size_t item) {
    return chords->points ? chords->points[item] : (uint32_t)item;
}

/* Returns an item that has no chord (the farthest, as doubles see it), or SIZE_MAX if all have one.
 * With `open`, touching the line gives none. Clear the chords in every case; numbers made in the
 * section's arena between the two calls are dropped. */
size_t kcl_chords_init(kcl_chords *chords, const kcl_section *section, const uint32_t *points,
                       size_t count, bool open, bool stoppable);
void kcl_chords_clear(kcl_chords *chords);

int kcl_chords_compare_exactly(kcl_chords *chords, size_t a, kcl_end a_end, size_t b,
                               kcl_end b_end);

static inline int kcl_chords_compare(kcl_chords *chords, size_t a, kcl_end a_end, size_t b,
                                     kcl_end b_end) {
    const kcl_filtered sign = kcl_ball_compare(chords->ends[a][a_end], chords->ends[b][b_end]);
    if (kcl_settled(chords->section->disk.metric->context, sign)) {
        return sign;
    }
    return kcl_chords_compare_exactly(chords, a, a_end, b, b_end);
}

#endif
