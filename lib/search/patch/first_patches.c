#include "search/patch/first_patches.h"

enum {
    LEAST_LENGTH = 16, /* of the points, in radii */
    GRID = 8           /* a first patch's ends are rounded to about this share of its size */
};

/* The first and the last point along the chart's x. */
static void find_ends(const kcl_view *view, kcl_chart chart, uint32_t ends[2]) {
    const double *x = chart.swapped ? view->y : view->x;
    ends[0] = ends[1] = 0;
    for (uint32_t i = 1; i < view->count; ++i) {
        ends[0] = x[i] < x[ends[0]] ? i : ends[0];
        ends[1] = x[i] > x[ends[1]] ? i : ends[1];
    }
}

/* Short ends make short lines. The step is a power of two, and wide enough for all this to be
 * exact. */
static void span(kcl_patch *patch, size_t axis, double low, double high) {
    static const double least_share = 0x1p-48;
    const double size = kcl_greater((high - low) / GRID, (fabs(low) + fabs(high)) * least_share);
    const double step = ldexp(1, ilogb(size));
    low = floor(low / step) * step;
    high = ceil(high / step) * step;
    patch->middle[axis] = kcl_dd_exact((low + high) / 2);
    patch->half[axis] = (high - low) / 2;
}

/* A line within the radius of a point passes it within `reach`, twice that, along y. False if no
 * line of the chart does so at both ends. */
static bool span_slopes(kcl_patch *patch, const kcl_ball d[2], double reach) {
    const double run = kcl_ball_upper(kcl_ball_abs(d[0]));
    const kcl_ball climb = kcl_ball_bound(d[1].value, d[1].error + 2 * reach);
    if (kcl_ball_lower(kcl_ball_abs(climb)) > run) {
        return false;
    }
    const kcl_ball slope = kcl_ball_div(climb, d[0]);
    const double low = kcl_greater(kcl_ball_lower(slope), 0);
    const double high = kcl_lesser(kcl_ball_upper(slope), 1);
    if (low >= high) { /* the ball's bounds are strict */
        return false;
    }
    span(patch, KCL_SLOPE_AXIS, low, high);
    return true;
}

static void span_heights(kcl_patch *patch, const kcl_ball middle[2], double reach) {
    patch->pivot = middle[0].value;
    const kcl_ball height =
        kcl_ball_bound(middle[1].value, middle[1].error + middle[0].error + reach);
    span(patch, KCL_HEIGHT_AXIS, kcl_ball_lower(height), kcl_ball_upper(height));
}

bool kcl_first_patches(const kcl_setting *setting, const kcl_chart_line *admissible, double radius,
                       kcl_patch patches[KCL_CHARTS], size_t *count) {
    const bool is_free = kcl_line_is_free(setting);
    uint32_t ends[2];
    find_ends(setting->view, admissible->chart, ends);
    *count = 0;
    for (unsigned turn = 0; turn < (is_free ? KCL_CHARTS : 1); ++turn) {
        kcl_patch patch = {.chart = kcl_turned_chart(admissible->chart, turn),
                           .middle = {kcl_dd_around(admissible->slope)}};
        kcl_ball xy[2][2];
        kcl_ball d[2];
        kcl_ball middle[2];
        kcl_chart_balls(setting->view, patch.chart, ends[0], xy[0]);
        kcl_chart_balls(setting->view, patch.chart, ends[1], xy[1]);
        for (size_t axis = 0; axis < 2; ++axis) {
            d[axis] = kcl_ball_sub(xy[1][axis], xy[0][axis]);
            middle[axis] = kcl_ball_scale(kcl_ball_add(xy[0][axis], xy[1][axis]), 0.5);
        }
        if (turn == 0 && !(d[0].value > LEAST_LENGTH * radius)) {
            return false;
        }
        if (!is_free || span_slopes(&patch, d, 2 * radius)) {
            span_heights(&patch, middle, 2 * radius);
            kcl_patch_make_rectangle(&patch);
            patches[(*count)++] = patch;
        }
    }
    return true;
}
