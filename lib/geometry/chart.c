#include "geometry/chart.h"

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

kcl_metric kcl_metric_of(kcl_context *context, const kcl_problem *problem) {
    if (problem->norm == KCL_NORM_LP) {
        return (kcl_metric){&kcl_metric_lp, context, problem->p,
                            kcl_rational_double(problem->p, MPFR_RNDN)};
    }
    return (kcl_metric){problem->norm == KCL_NORM_L2 ? &kcl_metric_l2 : &kcl_metric_box, context,
                        NULL, 0};
}

void kcl_chart_reals(const kcl_view *view, kcl_chart chart, kcl_field *field, size_t index,
                     kcl_real xy[2]) {
    kcl_real plain[2];
    kcl_view_reals(view, field, index, plain);
    xy[0] = plain[chart.swapped];
    xy[1] = chart.mirrored ? kcl_neg(plain[!chart.swapped]) : plain[!chart.swapped];
}

kcl_section kcl_section_of(const kcl_view *view, const kcl_disk *disk, const kcl_chart_line *line) {
    return (kcl_section){view,
                         line->chart,
                         *disk,
                         kcl_real_q(disk->field, line->slope),
                         kcl_real_q(disk->field, line->intercept),
                         NULL};
}

static kcl_real rise_of(const kcl_section *section, size_t point, kcl_real *x) {
    kcl_real xy[2];
    kcl_chart_reals(section->view, section->chart, section->disk.field, point, xy);
    *x = xy[0];
    return kcl_sub(kcl_sub(xy[1], kcl_mul(section->slope, xy[0])), section->intercept);
}

int kcl_section_chord(const kcl_section *section, size_t point, kcl_real ends[2]) {
    kcl_real x = NULL;
    kcl_real rise = rise_of(section, point, &x);
    ends[0] = ends[1] = NULL;
    const kcl_metric_module *module = section->disk.metric->module;
    const kcl_shortcut *shortcut = section->shortcut;
    int sign = 1;
    if (shortcut && shortcut->overlap(shortcut->data, (uint32_t)point, (uint32_t)point, &sign) &&
        sign == 0) {
        ends[0] = ends[1] = module->foot(&section->disk, section->slope, rise);
    } else {
        sign = module->chord(&section->disk, section->slope, rise, ends);
    }
    if (sign >= 0) {
        const bool one_point = ends[0] == ends[1];
        ends[0] = kcl_add(x, ends[0]);
        ends[1] = one_point ? ends[0] : kcl_add(x, ends[1]);
    }
    return sign;
}

kcl_real kcl_section_pair_level(const kcl_section *section, size_t first, size_t second) {
    kcl_real x[2];
    kcl_real rises[2];
    rises[0] = rises[1] = rise_of(section, first, &x[0]);
    kcl_real dx = kcl_real_d(section->disk.field, 0);
    if (first != second) {
        rises[1] = rise_of(section, second, &x[1]);
        dx = kcl_sub(x[1], x[0]);
    }
    return section->disk.metric->module->pair_level(&section->disk, section->slope, dx, rises);
}
