#include "cover/fine.h"

#include <stdlib.h>

#include "number/arena.h"
#include "number/rational.h"
#include "problem/points.h"

kcl_dd kcl_fine_of(kcl_real value) {
    return value && !kcl_node_is_opaque(value) ? kcl_node_dd(value) : kcl_dd_unbounded();
}

static void prepare_view(kcl_fine *fine) {
    const kcl_view *view = fine->section->view;
    fine->moved = view->exponent != 0 || mpq_sgn(view->origin[0]) || mpq_sgn(view->origin[1]);
    if (fine->moved) {
        fine->origin[0] = kcl_rational_dd(view->origin[0]);
        fine->origin[1] = kcl_rational_dd(view->origin[1]);
        fine->scale = kcl_dd_scale10(kcl_dd_exact(1), -view->exponent);
    }
}

static void prepare(kcl_fine *fine) {
    const kcl_section *section = fine->section;
    const kcl_metric_module *module = section->disk.metric->module;
    const kcl_dd one = kcl_dd_exact(1);
    prepare_view(fine);
    fine->slope = kcl_fine_of(section->slope);
    fine->intercept = kcl_fine_of(section->intercept);
    fine->level = kcl_fine_of(section->disk.level);
    if (module == &kcl_metric_l2) {
        const kcl_dd stretch = kcl_dd_add(one, kcl_dd_mul(fine->slope, fine->slope));
        fine->round.reach2 = kcl_dd_mul(fine->level, stretch);
        fine->round.lean = kcl_dd_div(fine->slope, stretch);
        fine->round.shrink = kcl_dd_div(one, stretch);
    } else if (module == &kcl_metric_box) {
        fine->box.climb = kcl_dd_mul(fine->level, fine->slope);
        fine->box.run = kcl_dd_div(one, fine->slope);
    } else {
        fine->lp = kcl_fine_lp_of(&section->disk, fine->slope, fine->level);
    }
    fine->ready = true;
}

static kcl_dd input_coordinate(const kcl_points *points, size_t point, size_t axis) {
    const int code = kcl_points_code(points, point, axis);
    if (code == KCL_CODE_DOUBLE) {
        return kcl_dd_exact(points->axes[axis][point]);
    }
    if (code == KCL_CODE_RATIONAL) {
        mpq_t exact;
        mpq_init(exact);
        kcl_points_exact(points, point, axis, exact);
        const kcl_dd value = kcl_rational_dd(exact);
        mpq_clear(exact);
        return value;
    }
    /* Both parts are doubles, and the first is the larger or zero: so the rest is exact. */
    const kcl_decimal decimal = kcl_points_decimal(points, point, axis);
    const double high = (double)(int64_t)decimal.high * (KCL_DECIMAL_LOW_MASK + 1.0);
    const double head = high + decimal.low;
    const kcl_dd mantissa = {head, kcl_ball_exact(decimal.low - (head - high))};
    return kcl_dd_scale10(decimal.negative ? kcl_dd_neg(mantissa) : mantissa, decimal.exponent);
}

static void view_point(const kcl_fine *fine, size_t point, kcl_dd xy[2]) {
    const kcl_view *view = fine->section->view;
    if (view->error == 0) {
        xy[0] = kcl_dd_exact(view->x[point]);
        xy[1] = kcl_dd_exact(view->y[point]);
        return;
    }
    for (size_t axis = 0; axis < 2; ++axis) {
        xy[axis] = input_coordinate(view->points, point, axis);
        if (fine->moved) {
            xy[axis] = kcl_dd_mul(kcl_dd_sub(xy[axis], fine->origin[axis]), fine->scale);
        }
    }
    if (view->turned) {
        const kcl_dd sum = kcl_dd_add(xy[0], xy[1]);
        xy[1] = kcl_dd_sub(xy[0], xy[1]);
        xy[0] = sum;
    }
}

/* Sets the point's x in the chart, and returns its y less the intercept. */
static kcl_dd chart_point(kcl_fine *fine, size_t point, kcl_dd *x) {
    if (!fine->ready) {
        prepare(fine);
    }
    const kcl_chart chart = fine->section->chart;
    kcl_dd xy[2];
    view_point(fine, point, xy);
    *x = xy[chart.swapped];
    return kcl_dd_sub(chart.mirrored ? kcl_dd_neg(xy[!chart.swapped]) : xy[!chart.swapped],
                      fine->intercept);
}

kcl_dd kcl_fine_rise(kcl_fine *fine, size_t point, kcl_dd *x) {
    const kcl_dd y = chart_point(fine, point, x);
    return kcl_dd_sub(y, kcl_dd_mul(fine->slope, *x));
}

/* The next two give a chord relative to its point's x, as the metrics do. */

static kcl_filtered round_chord(const kcl_fine *fine, kcl_dd rise, kcl_dd ends[2]) {
    const kcl_dd room = kcl_dd_sub(fine->round.reach2, kcl_dd_mul(rise, rise));
    const kcl_filtered sign = kcl_ball_sign(kcl_dd_ball(room));
    if (sign == KCL_FILTERED_POSITIVE) {
        const kcl_dd half = kcl_dd_mul(kcl_dd_sqrt(room), fine->round.shrink);
        const kcl_dd middle = kcl_dd_mul(fine->round.lean, rise);
        ends[0] = kcl_dd_sub(middle, half);
        ends[1] = kcl_dd_add(middle, half);
    }
    return sign;
}

/* The right end is the lesser of the level and (level + rise) / slope. Where it is not known which,
 * that is within their difference of the level. */
static kcl_dd box_end(const kcl_fine *fine, kcl_dd rise) {
    const kcl_dd top = kcl_dd_add(fine->level, rise);
    const kcl_filtered sign = kcl_fine_compare(top, fine->box.climb);
    if (sign == KCL_FILTERED_POSITIVE) {
        return fine->level;
    }
    const kcl_dd end = kcl_dd_mul(top, fine->box.run);
    if (sign == KCL_FILTERED_NEGATIVE) {
        return end;
    }
    const double apart = kcl_ball_upper(kcl_ball_abs(kcl_dd_difference(end, fine->level)));
    return kcl_dd_add(fine->level, (kcl_dd){0, {0, apart}});
}

static kcl_filtered box_chord(const kcl_fine *fine, kcl_dd rise, kcl_dd ends[2]) {
    ends[0] = kcl_dd_neg(box_end(fine, kcl_dd_neg(rise)));
    ends[1] = box_end(fine, rise);
    return kcl_fine_compare(kcl_dd_add(fine->level, fine->box.climb), kcl_dd_abs(rise));
}

kcl_filtered kcl_fine_chord(kcl_fine *fine, size_t point, kcl_dd ends[2]) {
    const kcl_metric_module *module = fine->section->disk.metric->module;
    kcl_dd x;
    const kcl_dd rise = kcl_fine_rise(fine, point, &x);
    const kcl_filtered sign = module == &kcl_metric_l2 ? round_chord(fine, rise, ends)
                              : module == &kcl_metric_box
                                  ? box_chord(fine, rise, ends)
                                  : kcl_fine_lp_chord(&fine->lp, rise, ends);
    if (sign == KCL_FILTERED_POSITIVE) {
        ends[0] = kcl_dd_add(x, ends[0]);
        ends[1] = kcl_dd_add(x, ends[1]);
    }
    return sign;
}

kcl_filtered kcl_fine_covers(kcl_fine *fine, kcl_dd center, size_t point) {
    const kcl_metric_module *module = fine->section->disk.metric->module;
    kcl_dd x;
    const kcl_dd y = chart_point(fine, point, &x);
    const kcl_dd dx = kcl_dd_sub(x, center);
    const kcl_dd dy = kcl_dd_sub(y, kcl_dd_mul(fine->slope, center));
    if (module == &kcl_metric_l2) {
        return kcl_fine_compare(fine->level, kcl_dd_add(kcl_dd_mul(dx, dx), kcl_dd_mul(dy, dy)));
    }
    if (module != &kcl_metric_box) {
        return kcl_fine_lp_within(&fine->lp, dx, dy);
    }
    const kcl_filtered along = kcl_fine_compare(fine->level, kcl_dd_abs(dx));
    const kcl_filtered across = kcl_fine_compare(fine->level, kcl_dd_abs(dy));
    return along == KCL_FILTERED_POSITIVE || across == KCL_FILTERED_NEGATIVE ? across : along;
}
