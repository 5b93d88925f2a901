/* Points that all lie on one line, as whole numbers along it. */
#ifndef KCL_SEARCH_LINE_MARKS_H
#define KCL_SEARCH_LINE_MARKS_H

#include "problem/chart.h"
#include "sort/bucket_sort.h"

enum {
    KCL_MARK_LOW_BITS = 50 /* a mark has twice as many, so that both halves subtract exactly */
};

/* A point's x in the line's chart is origin + mark * unit. The mark is the entry's key, a multiple
 * of 2^KCL_MARK_LOW_BITS, plus its value, which is smaller than that. */
typedef struct kcl_marks {
    size_t count;
    kcl_entry *entries; /* rising */
    mpq_t origin, unit;
} kcl_marks;

/* False if a point is off the line, if a mark is too long, or on a stop. Clear in every case. */
bool kcl_marks_init(kcl_context *context, kcl_marks *marks, const kcl_view *view,
                    const kcl_chart_line *line);
void kcl_marks_clear(kcl_marks *marks);

#endif
