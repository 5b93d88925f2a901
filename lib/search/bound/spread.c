#include "search/bound/spread.h"

double kcl_bound_by_spread(const kcl_setting *setting, kcl_chart chart, const kcl_chain *spread) {
    double least = spread->count > setting->problem->k ? INFINITY : 0;
    for (size_t j = 1; j < spread->count; ++j) {
        kcl_ball xy[2][2];
        kcl_chart_balls(setting->view, chart, spread->points[j - 1], xy[0]);
        kcl_chart_balls(setting->view, chart, spread->points[j], xy[1]);
        const double step = kcl_ball_lower(kcl_ball_sub(xy[1][0], xy[0][0]));
        least = step > KCL_BALL_FLOOR ? kcl_lesser(step, least) : 0;
    }
    return least / 2;
}
