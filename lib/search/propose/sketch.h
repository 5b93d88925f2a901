/* The best cover that the doubles have seen, for a run that is stopped. */
#ifndef KCL_SEARCH_PROPOSE_SKETCH_H
#define KCL_SEARCH_PROPOSE_SKETCH_H

#include "search/common/setting.h"
#include "search/propose/bisection.h"

enum {
    KCL_MOST_STOPPED_CENTERS = 1 << 14 /* more could not be made and checked promptly */
};

typedef struct kcl_sketch {
    kcl_chart_line line;
    double radius; /* infinite while there is none */
    size_t count, capacity;
    double *centers; /* their x in the line's chart, rising */
} kcl_sketch;

void kcl_sketch_init(kcl_sketch *sketch);
void kcl_sketch_clear(kcl_sketch *sketch);

/* Takes the centers of the bisection's fitting scan, made on `line`, if this radius is the best so
 * far. The context's upper bound for progress reports then falls to it. */
void kcl_sketch_offer(kcl_sketch *sketch, const kcl_setting *setting,
                      const kcl_bisection *bisection, const kcl_chart_line *line, double radius);

#endif
