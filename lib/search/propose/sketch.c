#include "search/propose/sketch.h"

enum {
    CELLS_PER_CENTER = 32
};

static const double tight_share = 1.0 / 256;

void kcl_sketch_init(kcl_sketch *sketch) {
    *sketch = (kcl_sketch){.radius = INFINITY};
    kcl_chart_line_init(&sketch->line);
}

void kcl_sketch_clear(kcl_sketch *sketch) {
    kcl_chart_line_clear(&sketch->line);
    kcl_release(sketch->centers);
}

void kcl_sketch_offer(kcl_sketch *sketch, const kcl_setting *setting,
                      const kcl_bisection *bisection, const kcl_chart_line *line, double radius) {
    const size_t count = bisection->above.count;
    double *centers = radius < sketch->radius && count > 0
                          ? kcl_reserve(setting->context, sketch->centers, &sketch->capacity, count,
                                        sizeof *centers)
                          : NULL;
    if (!centers) {
        return;
    }
    for (size_t j = 0; j < count; ++j) {
        centers[j] = bisection->above.clusters[j].end;
    }
    sketch->centers = centers;
    sketch->count = count;
    sketch->radius = radius;
    sketch->floor = bisection->low;
    kcl_chart_line_set(&sketch->line, line);
    setting->context->upper = kcl_lesser(setting->context->upper, radius + setting->noise);
}

/* The items become the lowest and the highest point in each of so many cells along the line, moved
 * to its middle. Returns the length of the longest such move. */
static double load_extremes(kcl_bisection *bisection, size_t count) {
    if (!kcl_bisection_reserve(bisection, 2 * count)) {
        return 0;
    }
    const kcl_view *view = bisection->view;
    const kcl_projection projection = bisection->projection;
    double range[2];
    kcl_foot_range(&projection, view, range);
    const kcl_cells cells = kcl_cells_of(&projection, range[0], range[1], count);
    double *rises = bisection->rise;
    for (size_t i = 0; i < 2 * count; ++i) {
        rises[i] = i % 2 ? -INFINITY : INFINITY;
    }
    for (size_t i = 0; i < view->count; ++i) {
        const double place = kcl_affine(cells.map, view->x[i], view->y[i]);
        const double rise = kcl_affine(projection.rise, view->x[i], view->y[i]);
        double *pair = rises + 2 * (size_t)kcl_clamp_index(place, (double)(count - 1));
        pair[0] = kcl_lesser(pair[0], rise);
        pair[1] = kcl_greater(pair[1], rise);
    }
    ++bisection->metric->context->counters[KCL_COUNTER_PASSES];
    double highest = 0;
    for (size_t i = 0; i < 2 * count; ++i) {
        const size_t cell = i / 2;
        if (isfinite(rises[i])) {
            highest = kcl_greater(highest, fabs(rises[i]));
            bisection->foot[bisection->count] = cells.low + ((double)cell + 0.5) * cells.width;
            rises[bisection->count++] = rises[i];
        }
    }
    bisection->farthest = highest / projection.slant.dual;
    return bisection->metric->module->length(bisection->metric, 1, projection.slant.slope) *
           cells.width / 2;
}

void kcl_sketch_tighten(kcl_sketch *sketch, const kcl_setting *setting, kcl_bisection *bisection) {
    const size_t k = setting->problem->k;
    if (sketch->radius <= sketch->floor * (1 + tight_share) + setting->noise) {
        return;
    }
    bisection->projection = kcl_projection_on(setting, &sketch->line);
    double moved = 0;
    if (setting->view->count / (2 * (size_t)CELLS_PER_CENTER) > k) {
        moved = load_extremes(bisection, CELLS_PER_CENTER * k);
    } else {
        kcl_bisection_load(bisection, NULL, setting->view->count);
    }
    /* What evenly spread points would need along the line. */
    const double even = (sketch->centers[sketch->count - 1] - sketch->centers[0]) / (double)(2 * k);
    const double start = kcl_lesser(kcl_greater(even, sketch->floor), sketch->radius);
    kcl_bisection_search(bisection, &(kcl_goal){.start = start,
                                                .step = start / 8,
                                                .tolerance = setting->noise + moved / 4,
                                                .fraction = tight_share});
    kcl_sketch_offer(sketch, setting, bisection, &sketch->line, bisection->high + moved);
}
