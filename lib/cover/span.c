#include "cover/span.h"

#include "number/rational.h"
#include "problem/chart.h"
#include "problem/norm.h"

/* The positions of the span's ends on a line through them, rising. */
static void find_range(mpq_t range[2], const kcl_line *span, const kcl_line *line) {
    const size_t axis = mpq_sgn(line->direction[0]) == 0;
    mpq_sub(range[0], span->point[axis], line->point[axis]);
    mpq_add(range[1], range[0], span->direction[axis]);
    mpq_div(range[0], range[0], line->direction[axis]);
    mpq_div(range[1], range[1], line->direction[axis]);
    if (mpq_cmp(range[0], range[1]) > 0) {
        mpq_swap(range[0], range[1]);
    }
}

bool kcl_span_holds(const kcl_line *span, const kcl_answer *answer) {
    mpq_t range[2];
    mpq_t spare;
    mpq_inits(range[0], range[1], spare, NULL);
    find_range(range, span, &answer->line);
    bool holds = true;
    for (size_t i = 0; holds && i < answer->center_count; i++) {
        mpq_srcptr position = kcl_answer_position(answer, i, spare);
        holds = mpq_cmp(position, range[0]) >= 0 && mpq_cmp(position, range[1]) <= 0;
    }
    mpq_clears(range[0], range[1], spare, NULL);
    return holds;
}

void kcl_clamp_centers(const kcl_line *span, kcl_answer *answer) {
    mpq_t range[2];
    mpq_inits(range[0], range[1], NULL);
    find_range(range, span, &answer->line);
    size_t kept = 0;
    for (size_t i = 0; i < answer->center_count; i++) {
        mpq_ptr position = answer->positions[i];
        if (mpq_cmp(position, range[0]) < 0) {
            mpq_set(position, range[0]);
        } else if (mpq_cmp(position, range[1]) > 0) {
            mpq_set(position, range[1]);
        }
        if (kept == 0 || !mpq_equal(position, answer->positions[kept - 1])) {
            mpq_swap(answer->positions[kept++], position);
        }
    }
    while (answer->center_count > kept) {
        mpq_clear(answer->positions[--answer->center_count]);
    }
    mpq_clears(range[0], range[1], NULL);
}

/* One end of the span, and the centers beyond it: those from `first` to before `past`. */
typedef struct span_end {
    const kcl_problem *problem;
    kcl_metric metric;
    const uint32_t *labels;
    size_t first, past;
    mpq_t xy[2];
    kcl_ball balls[2];
} span_end;

static void take_in(const span_end *end, uint32_t point, kcl_overhang *overhang) {
    mpq_t dx, dy, low, high;
    mpq_inits(dx, dy, low, high, NULL);
    kcl_view_get(end->problem->view, point, dx, dy);
    mpq_sub(dx, dx, end->xy[0]);
    mpq_sub(dy, dy, end->xy[1]);
    if (end->metric.module->exact) {
        mpq_abs(dx, dx);
        mpq_abs(dy, dy);
        mpq_set(low, mpq_cmp(dx, dy) > 0 ? dx : dy);
        if (end->problem->norm == KCL_NORM_L2) {
            mpq_mul(dx, dx, dx);
            mpq_mul(dy, dy, dy);
            mpq_add(low, dx, dy);
        }
        mpq_set(high, low);
    } else {
        kcl_norm_bound(low, end->problem, dx, dy, MPFR_RNDD);
        kcl_norm_bound(high, end->problem, dx, dy, MPFR_RNDU);
    }
    if (mpq_cmp(low, overhang->low) > 0) {
        mpq_swap(overhang->low, low);
        overhang->point = point;
    }
    if (mpq_cmp(high, overhang->high) > 0) {
        mpq_swap(overhang->high, high);
    }
    mpq_clears(dx, dy, low, high, NULL);
}

/* False if the point's center is not beyond this end. */
static bool get_offset(const span_end *end, size_t point, kcl_ball offset[2]) {
    if (end->labels[point] < end->first || end->labels[point] >= end->past) {
        return false;
    }
    kcl_view_balls(end->problem->view, point, offset);
    offset[0] = kcl_ball_sub(offset[0], end->balls[0]);
    offset[1] = kcl_ball_sub(offset[1], end->balls[1]);
    return true;
}

/* Doubles propose the farthest point, and the filter then clears most of the others. */
static void measure_end(const span_end *end, kcl_overhang *overhang) {
    const kcl_metric *metric = &end->metric;
    const size_t count = end->problem->view->count;
    kcl_ball offset[2];
    size_t farthest = count;
    double greatest = 0;
    for (size_t point = 0; point < count; point++) {
        if (get_offset(end, point, offset)) {
            const double length = metric->module->length(metric, offset[0].value, offset[1].value);
            farthest = length > greatest ? point : farthest;
            greatest = kcl_greater(length, greatest);
        }
    }
    if (farthest < count) {
        take_in(end, (uint32_t)farthest, overhang);
    }
    const kcl_ball level = kcl_rational_ball(overhang->low);
    for (size_t point = 0; point < count; point++) {
        if (get_offset(end, point, offset) &&
            metric->module->within_filter(metric, level, offset) != KCL_FILTERED_POSITIVE) {
            take_in(end, (uint32_t)point, overhang);
        }
    }
}

void kcl_measure_overhang(kcl_context *context, const kcl_problem *problem,
                          const kcl_answer *answer, const uint32_t *labels,
                          kcl_overhang *overhang) {
    span_end end = {problem, kcl_metric_of(context, problem), .labels = labels};
    mpq_t range[2];
    mpq_inits(range[0], range[1], end.xy[0], end.xy[1], NULL);
    find_range(range, problem->span, &answer->line);
    for (size_t side = 0; side < 2; side++) {
        size_t beyond = 0;
        for (size_t i = 0; i < answer->center_count; i++) {
            const int order = mpq_cmp(answer->positions[i], range[side]);
            beyond += side == 0 ? order < 0 : order > 0;
        }
        end.first = side == 0 ? 0 : answer->center_count - beyond;
        end.past = end.first + beyond;
        kcl_line_point(end.xy[0], end.xy[1], &answer->line, range[side]);
        end.balls[0] = kcl_rational_ball(end.xy[0]);
        end.balls[1] = kcl_rational_ball(end.xy[1]);
        if (beyond > 0) {
            measure_end(&end, overhang);
        }
    }
    mpq_clears(range[0], range[1], end.xy[0], end.xy[1], NULL);
}
