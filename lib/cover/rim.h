/* The exact test of a point against an answer's center, for points on a rim. Where there are many,
 * they lie at the same few vectors from their centers; and in every metric a vector is no longer
 * than one whose coordinates are both as large. So one that was proven inside vouches for most. */
#ifndef KCL_COVER_RIM_H
#define KCL_COVER_RIM_H

#include "cover/section.h"
#include "cover/whole.h"
#include "problem/answer.h"

typedef struct kcl_rim {
    const kcl_section *section;
    const kcl_answer *answer;
    bool ready; /* the rest is filled in when first needed */
    kcl_whole_reader reader;
    kcl_whole_line line;
    kcl_whole_point vector, center, inside;
    mpq_t spare[2];
} kcl_rim;

/* The section's level must be rational by the time of a test. */
void kcl_rim_init(kcl_rim *rim, const kcl_section *section, const kcl_answer *answer);
void kcl_rim_clear(kcl_rim *rim);

/* Whether the disk around the answer's center of this index is proven to hold the point. The first
 * only asks the vector that is known. The second leaves numbers in the section's arena. */
bool kcl_rim_surely_covers(kcl_rim *rim, size_t index, size_t point);
bool kcl_rim_covers(kcl_rim *rim, size_t index, size_t point);

#endif
