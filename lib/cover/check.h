/* The proof that centers cover every point. */
#ifndef KCL_COVER_CHECK_H
#define KCL_COVER_CHECK_H

#include "cover/section.h"

typedef struct kcl_check_task {
    const kcl_real *centers; /* their x on the section's line, rising */
    size_t center_count;
    uint32_t *labels; /* gets each point's center, unless NULL */
    bool labels_fall; /* count the centers from the right */
    bool stoppable;   /* a stop ends the check, which then fails */

    /* Optional: a bit for each point, set for those that are known to be covered. */
    const uint64_t *known;
    /* Optional: room for points not proven covered. The check goes on until that is full. */
    uint32_t *misses;
    size_t miss_limit, miss_count;
} kcl_check_task;

/* One vector pass clears the points that are well inside a disk, and exact signs the others. The
 * section's disk is biased outward. A section with a shortcut, whose exact signs are dear, counts
 * as missed the points on a rim or within a relative 2^-90 of it. */
bool kcl_check_points(const kcl_section *section, kcl_check_task *task);

#endif
