/* The cheapest pass over all points: which of them lie outside a parallelogram. */
#ifndef KCL_PROBLEM_WINDOW_H
#define KCL_PROBLEM_WINDOW_H

#include "problem/view.h"

/* A point is inside if each map[0] * x + map[1] * y, as computed in doubles, is strictly between
 * its `low` and `high`. */
typedef struct kcl_window {
    double maps[2][2];
    double low[2], high[2];
} kcl_window;

static inline bool kcl_in_window(const kcl_window *window, double x, double y) {
    const double u = window->maps[0][0] * x + window->maps[0][1] * y;
    const double v = window->maps[1][0] * x + window->maps[1][1] * y;
    return (u > window->low[0]) & (u < window->high[0]) & (v > window->low[1]) &
           (v < window->high[1]);
}

/* The other points, rising. For kcl_release; NULL on failure. */
uint32_t *kcl_list_outside(kcl_context *context, const kcl_view *view, const kcl_window *window,
                           size_t *count);

#endif
