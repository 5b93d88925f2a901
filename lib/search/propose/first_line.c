#include "search/propose/first_line.h"

#include "number/rational.h"

enum {
    SAMPLE = 2048
};

/* The principal slope is itself off by a few u, so it may be shortened by as much. */
static const double slope_noise = 8 * KCL_ROUNDOFF;
/* A square's thinness is 0.71. A sample nearly as thick has its principal axis by chance. */
static const double roundness = 0.63;

static size_t sample_stride(const kcl_view *view) {
    return (view->count / SAMPLE) | 1;
}

static void sample_point(const kcl_view *view, kcl_chart chart, size_t index, double xy[2]) {
    kcl_ball balls[2];
    kcl_chart_balls(view, chart, index, balls);
    xy[0] = balls[0].value;
    xy[1] = balls[1].value;
}

static void short_near(mpq_ptr out, double value, double tolerance) {
    mpq_t high;
    mpq_init(high);
    kcl_rational_set_double(out, value - tolerance);
    kcl_rational_set_double(high, value + tolerance);
    kcl_rational_short_decimal(out, out, high);
    mpq_clear(high);
}

/* The least and the greatest intercept of the sample, at this slope. */
static void sample_intercepts(const kcl_view *view, kcl_chart chart, double slope, double ends[2]) {
    ends[0] = INFINITY;
    ends[1] = -INFINITY;
    for (size_t i = 0; i < view->count; i += sample_stride(view)) {
        double xy[2];
        sample_point(view, chart, i, xy);
        ends[0] = kcl_lesser(ends[0], xy[1] - slope * xy[0]);
        ends[1] = kcl_greater(ends[1], xy[1] - slope * xy[0]);
    }
}

static double sample_width(const kcl_view *view, kcl_chart chart, double slope) {
    double ends[2];
    sample_intercepts(view, chart, slope, ends);
    return (ends[1] - ends[0]) / sqrt(1 + slope * slope);
}

static void principal_slope(const kcl_view *view, kcl_chart_line *line) {
    double sums[5] = {0};
    double count = 0;
    for (size_t i = 0; i < view->count; i += sample_stride(view)) {
        const double x = view->x[i] - view->x[0];
        const double y = view->y[i] - view->y[0];
        const double terms[5] = {x, y, x * x, y * y, x * y};
        for (size_t j = 0; j < 5; ++j) {
            sums[j] += terms[j];
        }
        ++count;
    }
    const double xx = sums[2] - sums[0] * sums[0] / count;
    const double yy = sums[3] - sums[1] * sums[1] / count;
    const double xy = sums[4] - sums[0] * sums[1] / count;
    const double half = fabs(xx - yy) / 2;
    const double spread = sqrt(half * half + xy * xy);
    line->chart = (kcl_chart){yy > xx, xy < 0};
    mpq_set_ui(line->slope, 0, 1);
    if (spread > 0 && spread < INFINITY) {
        const double thinness = sqrt(kcl_greater((xx + yy) / 2 - spread, 0) / (xx + yy + spread));
        const double slope = fabs(xy) / (half + spread);
        if (view->count > SAMPLE && thinness > roundness &&
            sample_width(view, line->chart, 0) < sample_width(view, line->chart, slope)) {
            return;
        }
        short_near(line->slope, slope,
                   kcl_lesser(thinness / 1024 + slope_noise, 1 - slope) * (slope < 1));
        kcl_keep_to_chart(line->slope);
    }
}

void kcl_first_line(const kcl_setting *setting, kcl_chart_line *line) {
    const kcl_view *view = setting->view;
    if (kcl_line_is_free(setting)) {
        principal_slope(view, line);
    } else {
        kcl_chart_line_enter(line, setting->problem->line);
    }
    if (setting->problem->constraint == KCL_GIVEN_LINE) {
        return;
    }
    double ends[2];
    sample_intercepts(view, line->chart, kcl_rational_double(line->slope, MPFR_RNDN), ends);
    short_near(line->intercept, ends[0] / 2 + ends[1] / 2, (ends[1] - ends[0]) / 1024);
}
