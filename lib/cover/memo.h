/* The last few chords of an inexact metric. Each takes root finding, and depends only on its
 * point's rise, which the points of a row share. */
#ifndef KCL_COVER_MEMO_H
#define KCL_COVER_MEMO_H

#include "cover/section.h"

enum {
    KCL_MEMO_SLOTS = 8
};

/* For one section. {0} is empty. */
typedef struct kcl_memo {
    size_t misses;
    struct kcl_memo_slot {
        int sign;
        mpq_t rise, ends[2];
    } slots[KCL_MEMO_SLOTS];
} kcl_memo;

void kcl_memo_clear(kcl_memo *memo);
/* As kcl_section_chord. */
int kcl_memo_chord(kcl_memo *memo, const kcl_section *section, size_t point, kcl_real ends[2]);

#endif
