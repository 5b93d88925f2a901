/* The least radius on one line, in plain doubles. It only proposes: a radius, and the points that
 * seem to force it. */
#ifndef KCL_SEARCH_SCOUT_H
#define KCL_SEARCH_SCOUT_H

#include "problem/pass.h"
#include "sort/bucket_sort.h"

/* The points of a cluster can share a center from `start`, where the chord of `starter` begins, to
 * `end`, where that of `pin` ends. */
typedef struct kcl_rough_cluster {
    double start, end;
    uint32_t starter, pin;
} kcl_rough_cluster;

/* One greedy scan. It stops at k + 1 clusters, whose pins then have disjoint chords. */
typedef struct kcl_greedy {
    size_t count, capacity;
    kcl_rough_cluster *clusters;
} kcl_greedy;

typedef struct kcl_scout {
    const kcl_metric *metric;
    const kcl_view *view;
    size_t k;
    kcl_projection projection;

    /* The strip: items by rising foot. */
    size_t count, capacity;
    double *foot, *rise;
    uint32_t *point;
    kcl_entry *entries;
    uint32_t extremes[2]; /* the points of least and greatest rise */
    double floor;         /* the radius that reaches both */

    /* The least radius is in (low, high], with the scans at both. If `floor` is enough, both are
     * it, and `below` is empty. `high` is infinite until a radius fits. */
    double low, high;
    kcl_greedy below, above, trial;
} kcl_scout;

/* The search ends once the bracket is within `tolerance`, or within `fraction` of its distance
 * above `anchor`. It begins at `start`, in steps of `step`. */
typedef struct kcl_goal {
    double anchor, start, step, tolerance, fraction;
    bool stop_if_fits; /* at the start */
    bool
        thin; /* drop items that cannot matter inside the bracket, and name the points of `above` */
    bool stoppable;
} kcl_goal;

/* To be filled with the metric, the view and k, and otherwise zero. */
void kcl_scout_clear(kcl_scout *scout);

/* Makes room for a strip of `count` items; false on failure. */
bool kcl_scout_reserve(kcl_scout *scout, size_t count);
/* The strip becomes these points (all, for NULL), on scout->projection.  */
void kcl_scout_load(kcl_scout *scout, const uint32_t *points, size_t count);
void kcl_scout_search(kcl_scout *scout, const kcl_goal *goal);
/* A scan with every chord lengthened by `pad` at both ends. Returns whether k centers suffice. */
bool kcl_scout_scan(kcl_scout *scout, double radius, double pad, kcl_greedy *greedy);

static inline void kcl_scout_chords(const kcl_scout *scout, double radius, size_t count,
                                    const double *rise, double *left, double *right) {
    scout->metric->module->chords(scout->metric, &scout->projection.slant, radius, count, rise,
                                  left, right);
}

/* Center j of every scan between those of `below` and `above` can be anywhere in this range, and
 * chords that span it have no say in where. For j below the count of `above`. */
static inline void kcl_scout_range(const kcl_scout *scout, size_t j, double range[2]) {
    const kcl_rough_cluster *upper = &scout->above.clusters[j];
    const kcl_rough_cluster *lower = j < scout->below.count ? &scout->below.clusters[j] : upper;
    range[0] = kcl_lesser(kcl_lesser(lower->start, lower->end), upper->start);
    range[1] = upper->end;
}

#endif
