#include "search/probe.h"

#include <string.h>

#include "number/rational.h"
#include "sort/order.h"

/* A chain that holds for most of the line's slack blocks most of what the best one would. */
#define SLACK_FRACTION 0.25

void kcl_aim_scout(kcl_search *search, const kcl_chart_line *line) {
    search->scout.projection = kcl_projection_of(&search->metric, search->view, line->chart,
                                                 kcl_rational_ball(line->slope).value,
                                                 kcl_rational_double(line->intercept, MPFR_RNDN));
}

void kcl_load_subset(kcl_search *search, const kcl_chart_line *line) {
    const kcl_point_list set = kcl_working_set(search);
    kcl_aim_scout(search, line);
    kcl_scout_load(&search->scout, set.points, set.count);
    if (set.points && search->scout.count > 0) {
        /* The next line is likely to order them in the same way. */
        memcpy(set.points, search->scout.point, search->scout.count * sizeof *search->scout.point);
    }
}

static void take_chain(kcl_search *search, double radius) {
    const kcl_scout *scout = &search->scout;
    if (scout->below.count > 0 && scout->floor < radius) {
        kcl_reset_chain(search, scout->below.count);
        for (size_t i = 0; i < search->chain.count; ++i) {
            search->chain.points[i] = scout->below.clusters[i].pin;
        }
        search->last_slack = fabs(scout->low - radius);
    } else if (kcl_reset_chain(search, 1)) {
        const uint32_t top = scout->extremes[1];
        const double rise =
            kcl_affine(scout->projection.rise, search->view->x[top], search->view->y[top]);
        search->chain.points[0] =
            scout->extremes[rise / scout->projection.slant.dual >= scout->floor];
    }
}

static kcl_goal goal_around(const kcl_search *search, double radius) {
    return (kcl_goal){.anchor = radius,
                      .start = radius,
                      .step = kcl_greater(search->last_slack, radius * 0x1p-20),
                      .tolerance = search->noise * 0x1p-8,
                      .fraction = SLACK_FRACTION,
                      .stoppable = true};
}

bool kcl_probe_subset(kcl_search *search, const kcl_chart_line *line, double radius) {
    kcl_scout *scout = &search->scout;
    ++search->context->counters[KCL_COUNTER_LINES];
    kcl_load_subset(search, line);
    if (scout->floor < radius) {
        kcl_goal goal = goal_around(search, radius);
        goal.stop_if_fits = true;
        kcl_scout_search(scout, &goal);
        if (scout->below.count == 0) {
            return true;
        }
    }
    take_chain(search, radius);
    return false;
}

/* The first and the last center of a group that one center of the sketch replaces. */
static void group_ends(const kcl_greedy *scan, size_t size, size_t group, double ends[2]) {
    const size_t after = (group + 1) * size;
    ends[0] = scan->clusters[group * size].end;
    ends[1] = scan->clusters[(after < scan->count ? after : scan->count) - 1].end;
}

void kcl_keep_sketch(kcl_search *search, const kcl_chart_line *line, double radius) {
    const kcl_scout *scout = &search->scout;
    kcl_sketch *sketch = &search->sketch;
    if (!(radius < sketch->radius) || scout->above.count == 0) {
        return;
    }
    const size_t size = (scout->above.count - 1) / KCL_MOST_STOPPED_CENTERS + 1;
    const size_t count = (scout->above.count - 1) / size + 1;
    double ends[2];
    double spread = 0;
    for (size_t j = 0; j < count; ++j) {
        group_ends(&scout->above, size, j, ends);
        spread = kcl_greater(spread, ends[1] - ends[0]);
    }
    radius += search->metric.module->length(&search->metric, 1, scout->projection.slant.slope) *
              spread / 2;
    double *centers = radius < sketch->radius
                          ? kcl_reserve(search->context, sketch->centers, &sketch->capacity, count,
                                        sizeof *centers)
                          : NULL;
    if (!centers) {
        return;
    }
    for (size_t j = 0; j < count; ++j) {
        group_ends(&scout->above, size, j, ends);
        centers[j] = (ends[0] + ends[1]) / 2;
    }
    sketch->centers = centers;
    sketch->count = count;
    sketch->radius = radius;
    kcl_chart_line_set(&sketch->line, line);
    search->context->upper = kcl_lesser(search->context->upper, radius + search->noise);
}

double kcl_probe_all(kcl_search *search, const kcl_chart_line *line, double radius) {
    kcl_scout *scout = &search->scout;
    kcl_goal goal = goal_around(search, radius);
    if (!(radius < INFINITY)) {
        const kcl_view *view = search->view;
        const double extent = view->high[0] - view->low[0] + view->high[1] - view->low[1];
        goal.start = isfinite(search->sketch.radius) ? search->sketch.radius
                                                     : extent / (double)(2 * search->problem->k);
        goal.step = goal.start / 16;
    }
    ++search->context->counters[KCL_COUNTER_LINES];
    kcl_aim_scout(search, line);
    if (!(radius < INFINITY && kcl_shortlist_search(&search->shortlist, scout, &goal))) {
        kcl_sieve_search(&search->sieve, scout, &goal);
        if (search->problem->constraint != KCL_GIVEN_LINE) {
            kcl_shortlist_add(&search->shortlist, &search->sieve, scout);
        }
    }
    if (scout->count == 0) {
        search->chain.count = 0;
        return INFINITY;
    }
    kcl_keep_sketch(search, line, scout->high);
    kcl_subset_add(&search->subset, scout->extremes[0]);
    kcl_subset_add(&search->subset, scout->extremes[1]);
    for (size_t j = 0; j < scout->below.count && !kcl_halted_at(search->context, j); ++j) {
        kcl_subset_add(&search->subset, scout->below.clusters[j].pin);
    }
    /* These give the centers their ranges, should this line be the last. */
    for (size_t j = 0;
         scout->low <= radius && j < scout->above.count && !kcl_halted_at(search->context, j);
         ++j) {
        kcl_subset_add(&search->subset, scout->above.clusters[j].pin);
        kcl_subset_add(&search->subset, scout->above.clusters[j].starter);
    }
    take_chain(search, radius);
    return scout->low > radius ? scout->low : scout->high;
}
