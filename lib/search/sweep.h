/* The proof that no admissible line has a cover below a level: stacks of walls, until the intervals
 * of slopes that they serve leave no gap. The level may fall between runs, and what is proven
 * stays. */
#ifndef KCL_SEARCH_SWEEP_H
#define KCL_SEARCH_SWEEP_H

#include "search/stack.h"

/* An end of a gap: outside it lies `outer`, and at the level of `run` exactly `origin`. */
typedef struct kcl_gap_end {
    mpq_t outer;
    kcl_slope_origin origin;
    size_t run;
} kcl_gap_end;

/* An open interval of slopes that no stack serves yet; one slope for a given direction. */
typedef struct kcl_gap {
    kcl_chart chart;
    kcl_gap_end ends[2];
} kcl_gap;

/* A queue, from `first` to `count`. */
typedef struct kcl_gaps {
    size_t first, count, capacity;
    kcl_gap *items;
} kcl_gaps;

typedef struct kcl_sweep {
    kcl_search *search;
    kcl_scene scene;
    kcl_stack stack;
    size_t run;
    kcl_gaps gaps;
} kcl_sweep;

/* The sweep is not moved afterwards. */
void kcl_sweep_init(kcl_sweep *sweep, kcl_search *search);
void kcl_sweep_clear(kcl_sweep *sweep);
/* Forgets what was proven, so that the level may rise. */
void kcl_sweep_restart(kcl_sweep *sweep);

/* KCL_BLOCKED says that the open disks have no cover. KCL_TOO_CLOSE says that some gaps remain, and
 * is also the finding of a stop. */
kcl_finding kcl_sweep_run(kcl_sweep *sweep, const kcl_disk *disk, const kcl_policy *policy);

#endif
