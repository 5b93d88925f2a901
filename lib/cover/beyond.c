#include "cover/beyond.h"

#include "base/bitset.h"
#include "cover/section.h"

typedef struct reaching {
    kcl_section section;
    kcl_ball line[3]; /* its slope, intercept and level */
    size_t digits;
    kcl_real range[2]; /* the chart's x of the span's ends, rising; NULL for a whole line */
} reaching;

static kcl_fit filter_reach(const reaching *r, size_t point) {
    kcl_ball ends[2];
    kcl_ball rise;
    kcl_filtered signs[3] = {kcl_section_filter_chord(&r->section, point, r->line, ends, &rise),
                             KCL_FILTERED_POSITIVE, KCL_FILTERED_POSITIVE};
    if (signs[0] == KCL_FILTERED_POSITIVE && r->range[0]) {
        signs[1] = kcl_ball_compare(ends[1], kcl_real_ball(r->range[0]));
        signs[2] = kcl_ball_compare(kcl_real_ball(r->range[1]), ends[0]);
    }
    kcl_fit fit = KCL_FIT_YES;
    for (size_t i = 0; i < 3 && fit != KCL_FIT_NO; i++) {
        if (signs[i] != KCL_FILTERED_POSITIVE) {
            fit = signs[i] == KCL_FILTERED_NEGATIVE ? KCL_FIT_NO : KCL_FIT_UNKNOWN;
        }
    }
    return fit;
}

static bool has_chord(reaching *r, size_t point, size_t digits, kcl_bias bias) {
    kcl_disk *disk = &r->section.disk;
    disk->precision = kcl_fine_precision(digits);
    disk->bias = bias;
    const size_t mark = kcl_arena_mark(disk->arena);
    kcl_real ends[2];
    const bool reached = kcl_section_chord(&r->section, point, ends) >= 0 &&
                         (!r->range[0] || (kcl_real_compare(ends[1], r->range[0]) >= 0 &&
                                           kcl_real_compare(ends[0], r->range[1]) <= 0));
    kcl_arena_rollback(disk->arena, mark);
    return reached;
}

static bool is_beyond(reaching *r, size_t point) {
    const kcl_fit fit = filter_reach(r, point);
    if (fit != KCL_FIT_UNKNOWN) {
        return fit == KCL_FIT_NO;
    }
    kcl_fail_if_stopped(r->section.disk.metric->context);
    return !has_chord(r, point, r->digits, KCL_OUTWARD) ||
           (!r->section.disk.metric->module->exact && !has_chord(r, point, r->digits, KCL_INWARD) &&
            !has_chord(r, point, KCL_LP_DECISION_DIGITS, KCL_OUTWARD));
}

void kcl_mark_beyond_line(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                          uint64_t *marks) {
    const kcl_metric metric = kcl_metric_of(context, problem);
    kcl_arena *arena = kcl_arena_new(context, NULL);
    const kcl_disk disk = kcl_disk_of_radius(&metric, arena, radius, problem->digits);
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    kcl_chart_line_enter(&line, problem->line);
    reaching r = {kcl_section_of(problem->view, &disk, &line), .digits = problem->digits};
    r.line[0] = kcl_real_ball(r.section.slope);
    r.line[1] = kcl_real_ball(r.section.intercept);
    r.line[2] = kcl_real_ball(disk.level);
    if (problem->span) {
        mpq_srcptr step = problem->span->direction[line.chart.swapped];
        kcl_real start = kcl_real_q(arena, problem->span->point[line.chart.swapped]);
        r.range[mpq_sgn(step) < 0] = start;
        r.range[mpq_sgn(step) >= 0] = kcl_add(start, kcl_real_q(arena, step));
    }
    for (size_t point = 0; point < problem->view->count && !kcl_failed(context); point++) {
        if (kcl_halted_at(context, point)) {
            kcl_fail_if_stopped(context);
        } else if (is_beyond(&r, point)) {
            kcl_set_bit(marks, point);
        }
    }
    kcl_chart_line_clear(&line);
    kcl_arena_free(arena);
}
