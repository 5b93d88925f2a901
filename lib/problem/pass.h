/* What the passes over all the points share: their division among threads, and each point's place
 * relative to a line. */
#ifndef KCL_PROBLEM_PASS_H
#define KCL_PROBLEM_PASS_H

#include "base/splitmix.h"
#include "problem/chart.h"

enum {
    KCL_BLOCK = 256, /* points in one call of a kernel; a multiple of 64 */
    KCL_MOST_TASKS = 8
};

/* How many tasks share a pass. No result may depend on it. */
size_t kcl_pass_tasks(kcl_context *context, size_t points);
/* Where a task's points begin, at a multiple of KCL_BLOCK; `points` for task = tasks. */
size_t kcl_pass_start(size_t points, size_t tasks, size_t task);

static inline size_t kcl_block_size(size_t at, size_t end) {
    return end - at < KCL_BLOCK ? end - at : KCL_BLOCK;
}

/* One point of each stride, at an offset that does not fall into step with a lattice. */
static inline size_t kcl_sample_point(size_t sample, size_t stride) {
    return sample * stride +
           (size_t)((uint64_t)(uint32_t)(sample * (KCL_GOLDEN_GAMMA >> 32)) * stride >> 32);
}

/* For a loop that is at item i of a list of scattered points. */
static inline void kcl_prefetch_listed(const double *x, const double *y, const uint32_t *points,
                                       size_t i, size_t count) {
    enum {
        AHEAD = 24
    };
    if (count - i > AHEAD) {
        __builtin_prefetch(x + points[i + AHEAD]);
        __builtin_prefetch(y + points[i + AHEAD]);
    }
}

/* A line in doubles, as affine maps of the view's coordinates: to the rise, and to the foot, which
 * is the chart's x of the line's nearest point. It proposes, and proves nothing. */
typedef struct kcl_projection {
    kcl_slant slant;
    double rise[3], foot[3];
} kcl_projection;

/* A line absurdly far from the points is brought nearer, so that all results are finite. */
kcl_projection kcl_projection_of(const kcl_metric *metric, const kcl_view *view, kcl_chart chart,
                                 double slope, double intercept);

static inline double kcl_affine(const double map[3], double x, double y) {
    return map[0] * x + map[1] * y + map[2];
}

/* Equal cells of a range of feet. The outer two also take whatever lies beyond. */
typedef struct kcl_cells {
    size_t count;
    double low, width;
    double map[3]; /* from the view's coordinates */
} kcl_cells;

kcl_cells kcl_cells_of(const kcl_projection *projection, double low, double high, size_t count);
/* The range of the feet of the view's bounding box. */
void kcl_foot_range(const kcl_projection *projection, const kcl_view *view, double range[2]);

/* A zero that the compiler cannot see becomes a vector maximum, and not a chain of masks. */
static inline int32_t kcl_clamp_index(double index, double last) {
    return (int32_t)kcl_lesser(kcl_greater(index, last * 0), last);
}

/* The largest magnitude of a coordinate. */
double kcl_view_magnitude(const kcl_view *view);
/* Of a point's doubles. */
uint32_t kcl_view_hash(const kcl_view *view, size_t point);

#endif
