/* The four reflections that bring any line to a slope in [0, 1], where the metrics work. */
#ifndef KCL_PROBLEM_CHART_H
#define KCL_PROBLEM_CHART_H

#include "metric/metric.h"
#include "problem/problem.h"

/* From the view: first x and y change places if `swapped`, then y changes sign if `mirrored`. */
typedef struct kcl_chart {
    bool swapped, mirrored;
} kcl_chart;

enum {
    KCL_CHARTS = 4
};

static inline bool kcl_same_chart(kcl_chart a, kcl_chart b) {
    return a.swapped == b.swapped && a.mirrored == b.mirrored;
}

/* Each chart once, for turns below KCL_CHARTS; turn 0 is `first`. */
static inline kcl_chart kcl_turned_chart(kcl_chart first, unsigned turn) {
    return (kcl_chart){first.swapped != (turn / 2 == 1), first.mirrored != (turn % 2 == 1)};
}

/* The line y = slope * x + intercept of a chart. */
typedef struct kcl_chart_line {
    kcl_chart chart;
    mpq_t slope, intercept;
} kcl_chart_line;

/* To the x-axis. */
void kcl_chart_line_init(kcl_chart_line *line);
void kcl_chart_line_clear(kcl_chart_line *line);
void kcl_chart_line_set(kcl_chart_line *out, const kcl_chart_line *line);
void kcl_chart_line_enter(kcl_chart_line *out, const kcl_line *line);
/* The result's point has the chart's x = 0, and its direction the chart's x = 1. */
void kcl_chart_line_leave(kcl_line *out, const kcl_chart_line *line);

/* Moves a slope to the nearest in [0, 1]. */
void kcl_keep_to_chart(mpq_ptr slope);

kcl_metric kcl_metric_of(kcl_context *context, const kcl_problem *problem);

static inline void kcl_chart_balls(const kcl_view *view, kcl_chart chart, size_t index,
                                   kcl_ball xy[2]) {
    kcl_ball plain[2];
    kcl_view_balls(view, index, plain);
    const double y = chart.swapped ? plain[0].value : plain[1].value;
    xy[0] = (kcl_ball){chart.swapped ? plain[1].value : plain[0].value, plain[0].error};
    xy[1] = (kcl_ball){chart.mirrored ? -y : y, plain[0].error};
}

void kcl_chart_reals(const kcl_view *view, kcl_chart chart, kcl_arena *arena, size_t index,
                     kcl_real xy[2]);
/* The slopes at which the first point's foot comes no later than the second's. */
kcl_slope_test kcl_chart_order(const kcl_view *view, kcl_chart chart, const kcl_disk *disk,
                               size_t first, size_t second);

#endif
