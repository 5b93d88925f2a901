#include "problem/chart.h"

#include "number/rational.h"

void kcl_chart_line_init(kcl_chart_line *line) {
    line->chart = (kcl_chart){false, false};
    mpq_inits(line->slope, line->intercept, NULL);
}

void kcl_chart_line_clear(kcl_chart_line *line) {
    mpq_clears(line->slope, line->intercept, NULL);
}

void kcl_chart_line_set(kcl_chart_line *out, const kcl_chart_line *line) {
    out->chart = line->chart;
    mpq_set(out->slope, line->slope);
    mpq_set(out->intercept, line->intercept);
}

void kcl_chart_line_enter(kcl_chart_line *out, const kcl_line *line) {
    mpq_abs(out->slope, line->direction[0]);
    mpq_abs(out->intercept, line->direction[1]);
    const bool swapped = mpq_cmp(out->intercept, out->slope) > 0;
    mpq_div(out->slope, line->direction[!swapped], line->direction[swapped]);
    mpq_mul(out->intercept, out->slope, line->point[swapped]);
    mpq_sub(out->intercept, line->point[!swapped], out->intercept);
    out->chart = (kcl_chart){swapped, mpq_sgn(out->slope) < 0};
    if (out->chart.mirrored) {
        mpq_neg(out->slope, out->slope);
        mpq_neg(out->intercept, out->intercept);
    }
}

void kcl_chart_line_leave(kcl_line *out, const kcl_chart_line *line) {
    const bool swapped = line->chart.swapped;
    mpq_set_ui(out->point[swapped], 0, 1);
    mpq_set(out->point[!swapped], line->intercept);
    mpq_set_ui(out->direction[swapped], 1, 1);
    mpq_set(out->direction[!swapped], line->slope);
    if (line->chart.mirrored) {
        mpq_neg(out->point[!swapped], out->point[!swapped]);
        mpq_neg(out->direction[!swapped], out->direction[!swapped]);
    }
}

void kcl_keep_to_chart(mpq_ptr slope) {
    if (mpq_sgn(slope) < 0 || mpq_cmp_ui(slope, 1, 1) > 0) {
        mpq_set_ui(slope, mpq_sgn(slope) > 0, 1);
    }
}

kcl_metric kcl_metric_of(kcl_context *context, const kcl_problem *problem) {
    if (problem->norm == KCL_NORM_LP) {
        return (kcl_metric){&kcl_metric_lp, context, problem->p,
                            kcl_rational_double(problem->p, MPFR_RNDN)};
    }
    return (kcl_metric){problem->norm == KCL_NORM_L2 ? &kcl_metric_l2 : &kcl_metric_box, context,
                        NULL, 0};
}

void kcl_chart_reals(const kcl_view *view, kcl_chart chart, kcl_arena *arena, size_t index,
                     kcl_real xy[2]) {
    kcl_real plain[2];
    kcl_view_reals(view, arena, index, plain);
    xy[0] = plain[chart.swapped];
    xy[1] = chart.mirrored ? kcl_neg(plain[!chart.swapped]) : plain[!chart.swapped];
}

kcl_slope_test kcl_chart_order(const kcl_view *view, kcl_chart chart, const kcl_disk *disk,
                               size_t first, size_t second) {
    kcl_real from[2];
    kcl_real to[2];
    kcl_chart_reals(view, chart, disk->arena, first, from);
    kcl_chart_reals(view, chart, disk->arena, second, to);
    const kcl_real d[2] = {kcl_sub(to[0], from[0]), kcl_sub(to[1], from[1])};
    return disk->metric->module->order(disk, d);
}
