/* The proof that centers cover every point. */
#ifndef KCL_COVER_CHECK_H
#define KCL_COVER_CHECK_H

#include "cover/section.h"
#include "problem/answer.h"

typedef struct kcl_check_task {
    /* The centers are on the section's line, at the x that kcl_abscissas gives for these. */
    const kcl_answer *answer;
    const uint32_t *anchors;
    bool on_own_line; /* the section has the answer's line and a rational level, and no anchors */
    uint32_t *labels; /* gets each point's center, unless NULL */
    bool stoppable;   /* a stop ends the check, which then fails */

    /* Optional, and at most one: `labels` are then the clearance's. The first is empty but for
     * those, and gets what the pass finds. The second takes the pass's place if it can. */
    kcl_clearance *record;
    const kcl_clearance *recorded;

    /* Optional: a bit for each point, set for those that are known to be covered. */
    const uint64_t *known;
    /* Optional: room for points not proven covered. The check goes on until that is full. */
    uint32_t *misses;
    size_t miss_limit, miss_count;
} kcl_check_task;

/* One vector pass clears the points that are well inside a disk, and exact signs the others. The
 * disk's bias plays no part. A section with a shortcut, whose exact signs are dear, counts
 * as missed the points on a rim or within a relative 2^-90 of it. */
bool kcl_check_points(const kcl_section *section, kcl_check_task *task);

#endif
