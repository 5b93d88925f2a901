/* The best cover that the doubles have seen, for a run that is stopped. */
#ifndef KCL_SEARCH_PROPOSE_SKETCH_H
#define KCL_SEARCH_PROPOSE_SKETCH_H

#include "search/common/setting.h"
#include "search/propose/bisection.h"

typedef struct kcl_sketch {
    kcl_chart_line line;
    double radius; /* infinite while there is none */
    double floor;  /* no smaller radius seems to do on this line */
    size_t count, capacity;
    double *centers; /* their x in the line's chart, rising */
} kcl_sketch;

void kcl_sketch_init(kcl_sketch *sketch);
void kcl_sketch_clear(kcl_sketch *sketch);

/* Takes the centers of the bisection's fitting scan, made on `line`, if this radius is the best so
 * far. The context's upper bound for progress reports then falls to it. */
void kcl_sketch_offer(kcl_sketch *sketch, const kcl_setting *setting,
                      const kcl_bisection *bisection, const kcl_chart_line *line, double radius);

/* For a stopped run: brings the radius near the least on the sketch's line, if it is not yet. That
 * is within half a percent for up to 64 points a center, and else about 3% on evenly spread points.
 * It takes one pass, and work in proportion to k, which no stop interrupts. */
void kcl_sketch_tighten(kcl_sketch *sketch, const kcl_setting *setting, kcl_bisection *bisection);

#endif
