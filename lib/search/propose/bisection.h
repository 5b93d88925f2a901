/* The least radius on one line, in plain doubles. It only proposes: a radius, and the points that
 * seem to force it. */
#ifndef KCL_SEARCH_PROPOSE_BISECTION_H
#define KCL_SEARCH_PROPOSE_BISECTION_H

#include "problem/pass.h"
#include "search/propose/columns.h"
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

typedef struct kcl_bisection {
    const kcl_metric *metric;
    const kcl_view *view;
    size_t k;
    kcl_projection projection;

    /* The items: points by rising foot. */
    size_t count, capacity;
    double *foot, *rise;
    uint32_t *point;
    kcl_entry *entries;
    kcl_entry *recent;    /* a cache of points' doubles; an index there is the point's plus one */
    uint32_t extremes[2]; /* the points of least and greatest rise */
    double farthest;      /* the radius that reaches both */

    /* The least radius is in (low, high], with the scans at both. If `farthest` is enough, both are
     * it, and `below` is empty. `high` is infinite until a radius fits. */
    double low, high;
    kcl_greedy below, above, trial;
} kcl_bisection;

/* The search ends once the bracket is within `tolerance`, or within `fraction` of its distance
 * above `anchor`. It begins at `start`, in steps of `step`. */
typedef struct kcl_goal {
    double anchor, start, step, tolerance, fraction;
    bool stop_if_fits; /* at the start */
    /* Drop items that cannot matter inside the bracket, and name the points of `above`. */
    bool thin;
    bool stoppable;
} kcl_goal;

/* To be filled with the metric, the view and k, and otherwise zero. */
void kcl_bisection_clear(kcl_bisection *bisection);

/* Makes room for `count` items; false on failure. */
bool kcl_bisection_reserve(kcl_bisection *bisection, size_t count);
/* The items become these points (all, for NULL), on bisection->projection.  */
void kcl_bisection_load(kcl_bisection *bisection, const uint32_t *points, size_t count);
/* The same for all of these columns, or for some places in them. */
void kcl_bisection_load_columns(kcl_bisection *bisection, const kcl_columns *columns);
void kcl_bisection_pick(kcl_bisection *bisection, const kcl_columns *columns,
                        const uint32_t *places, size_t count);
void kcl_bisection_search(kcl_bisection *bisection, const kcl_goal *goal);
/* A scan with every chord lengthened by `pad` at both ends. Returns whether k centers suffice. */
bool kcl_bisection_scan(kcl_bisection *bisection, double radius, double pad, kcl_greedy *greedy);

static inline void kcl_bisection_chords(const kcl_bisection *bisection, double radius, size_t count,
                                        const double *rise, double *left, double *right) {
    bisection->metric->module->chords(bisection->metric, &bisection->projection.slant, radius,
                                      count, rise, left, right);
}

/* Center j of every scan between those of `below` and `above` can be anywhere in this range, and
 * chords that span it have no say in where. For j below the count of `above`. */
static inline void kcl_bisection_range(const kcl_bisection *bisection, size_t j, double range[2]) {
    const kcl_rough_cluster *upper = &bisection->above.clusters[j];
    const kcl_rough_cluster *lower =
        j < bisection->below.count ? &bisection->below.clusters[j] : upper;
    range[0] = kcl_lesser(kcl_lesser(lower->start, lower->end), upper->start);
    range[1] = upper->end;
}

#endif
