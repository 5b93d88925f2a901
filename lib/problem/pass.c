#include "problem/pass.h"

#include <string.h>

/* These only keep a projection finite: a line is at most 2^60 times as far off as points within
 * 2^100, and dividing such a length by a cell's width leaves room for squares. */
static const double greatest_magnitude = 0x1p100;
static const double farthest_line = 0x1p60;
static const double narrowest_cell = 0x1p-300;

size_t kcl_pass_tasks(kcl_context *context, size_t points) {
    enum {
        WORTH_A_THREAD = 1 << 17
    };
    const size_t tasks = points / WORTH_A_THREAD;
    return tasks > 0 ? kcl_threads_for(context, tasks < KCL_MOST_TASKS ? tasks : KCL_MOST_TASKS)
                     : 1;
}

size_t kcl_pass_start(size_t points, size_t tasks, size_t task) {
    return task == tasks ? points : points / KCL_BLOCK / tasks * task * KCL_BLOCK;
}

double kcl_view_magnitude(const kcl_view *view) {
    return kcl_greater(kcl_greater(fabs(view->low[0]), fabs(view->high[0])),
                       kcl_greater(fabs(view->low[1]), fabs(view->high[1])));
}

uint32_t kcl_view_hash(const kcl_view *view, size_t point) {
    uint64_t x = 0;
    uint64_t y = 0;
    memcpy(&x, &view->x[point], sizeof x);
    memcpy(&y, &view->y[point], sizeof y);
    x = (x ^ x >> 32) * KCL_GOLDEN_GAMMA + (y ^ y >> 32);
    return (uint32_t)((x ^ x >> 32) * KCL_GOLDEN_GAMMA >> 32);
}

kcl_projection kcl_projection_of(const kcl_metric *metric, const kcl_view *view, kcl_chart chart,
                                 double slope, double intercept) {
    const double far =
        kcl_lesser(kcl_view_magnitude(view), greatest_magnitude) * farthest_line + farthest_line;
    kcl_projection p = {.slant =
                            metric->module->slant(metric, kcl_lesser(kcl_greater(slope, 0), 1))};
    p.rise[chart.swapped] = -p.slant.slope;
    p.rise[!chart.swapped] = chart.mirrored ? -1 : 1;
    p.rise[2] = -kcl_lesser(kcl_greater(intercept, -far), far);
    for (size_t i = 0; i < 3; ++i) {
        p.foot[i] = p.slant.lean * p.rise[i];
    }
    p.foot[chart.swapped] += 1;
    return p;
}

kcl_cells kcl_cells_of(const kcl_projection *projection, double low, double high, size_t count) {
    const double width = kcl_greater((high - low) / (double)count, narrowest_cell);
    return (kcl_cells){count,
                       low,
                       width,
                       {projection->foot[0] / width, projection->foot[1] / width,
                        (projection->foot[2] - low) / width}};
}

void kcl_foot_range(const kcl_projection *projection, const kcl_view *view, double range[2]) {
    range[0] = range[1] = projection->foot[2];
    for (size_t axis = 0; axis < 2; ++axis) {
        const double a = projection->foot[axis] * view->low[axis];
        const double b = projection->foot[axis] * view->high[axis];
        range[0] += kcl_lesser(a, b);
        range[1] += kcl_greater(a, b);
    }
}
