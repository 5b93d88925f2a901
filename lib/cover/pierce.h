/* Greedy piercing of chords: the exact decision on one line. */
#ifndef KCL_COVER_PIERCE_H
#define KCL_COVER_PIERCE_H

#include "cover/section.h"

/* The chords of a cluster have in common the range from the left end of one point's chord to the
 * right end of another's. */
typedef struct kcl_cluster {
    uint32_t points[2];
    kcl_ball ends[2];
} kcl_cluster;

/* If `fits`, the fewest clusters that hold all points. Otherwise a proof that there is no cover:
 * the points[1] of limit + 1 clusters have disjoint chords, or that of a single one has none. {0}
 * is empty, and may be used again. */
typedef struct kcl_piercing {
    bool fits;
    bool of_all; /* the view's points */
    size_t count, capacity;
    kcl_cluster *clusters;
} kcl_piercing;

typedef struct kcl_pierce_task {
    const uint32_t *points; /* NULL for all of the view's */
    size_t count, limit;
    bool open;      /* the disks are */
    bool stoppable; /* a stop voids the result, as a failure always does */
} kcl_pierce_task;

/* O(n log n), and linear where doubles decide. Returns piercing->fits. */
bool kcl_pierce(kcl_piercing *piercing, const kcl_section *section, const kcl_pierce_task *task);
void kcl_piercing_clear(kcl_piercing *piercing);

#endif
