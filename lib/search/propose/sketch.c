#include "search/propose/sketch.h"

#include "number/rational.h"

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

void kcl_sketch_tighten(kcl_sketch *sketch, const kcl_setting *setting, kcl_prefilter *prefilter,
                        kcl_bisection *bisection) {
    if (sketch->radius <= sketch->floor * (1 + tight_share) + setting->noise) {
        return;
    }
    bisection->projection =
        kcl_projection_of(&setting->metric, setting->view, sketch->line.chart,
                          kcl_rational_double(sketch->line.slope, MPFR_RNDN),
                          kcl_rational_double(sketch->line.intercept, MPFR_RNDN));
    /* Evenly spread points need about this much, and no others need more along the line. */
    const double even = (sketch->centers[sketch->count - 1] - sketch->centers[0]) /
                        (double)(2 * setting->problem->k);
    const double start = kcl_lesser(kcl_greater(even, sketch->floor), sketch->radius);
    const kcl_goal goal = {
        .start = start, .step = start / 4, .tolerance = setting->noise, .fraction = tight_share};
    kcl_prefilter_search(prefilter, bisection, &goal);
    kcl_sketch_offer(sketch, setting, bisection, &sketch->line, bisection->high);
}
