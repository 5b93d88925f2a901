#include "search/propose/sketch.h"

void kcl_sketch_init(kcl_sketch *sketch) {
    *sketch = (kcl_sketch){.radius = INFINITY};
    kcl_chart_line_init(&sketch->line);
}

void kcl_sketch_clear(kcl_sketch *sketch) {
    kcl_chart_line_clear(&sketch->line);
    kcl_release(sketch->centers);
}

/* The first and the last center of a group that one center of the sketch replaces. */
static void group_ends(const kcl_greedy *scan, size_t size, size_t group, double ends[2]) {
    const size_t after = (group + 1) * size;
    ends[0] = scan->clusters[group * size].end;
    ends[1] = scan->clusters[(after < scan->count ? after : scan->count) - 1].end;
}

void kcl_sketch_offer(kcl_sketch *sketch, const kcl_setting *setting,
                      const kcl_bisection *bisection, const kcl_chart_line *line, double radius) {
    if (!(radius < sketch->radius) || bisection->above.count == 0) {
        return;
    }
    const size_t size = (bisection->above.count - 1) / KCL_MOST_STOPPED_CENTERS + 1;
    const size_t count = (bisection->above.count - 1) / size + 1;
    double ends[2];
    double spread = 0;
    for (size_t j = 0; j < count; ++j) {
        group_ends(&bisection->above, size, j, ends);
        spread = kcl_greater(spread, ends[1] - ends[0]);
    }
    radius +=
        setting->metric.module->length(&setting->metric, 1, bisection->projection.slant.slope) *
        spread / 2;
    double *centers = radius < sketch->radius
                          ? kcl_reserve(setting->context, sketch->centers, &sketch->capacity, count,
                                        sizeof *centers)
                          : NULL;
    if (!centers) {
        return;
    }
    for (size_t j = 0; j < count; ++j) {
        group_ends(&bisection->above, size, j, ends);
        centers[j] = (ends[0] + ends[1]) / 2;
    }
    sketch->centers = centers;
    sketch->count = count;
    sketch->radius = radius;
    kcl_chart_line_set(&sketch->line, line);
    setting->context->upper = kcl_lesser(setting->context->upper, radius + setting->noise);
}
