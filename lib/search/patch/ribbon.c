#include "search/patch/ribbon.h"

#include "number/rational.h"
#include "problem/pass.h"
#include "sort/bucket_sort.h"

/* In magnitudes of the view, a lever is at most 2, and a foot's terms at most 4 beside the line's
 * height. Five roundings, and the view's own error in x and y, are within this many times u. */
static const double place_error = 32;
static const double view_error_share = 12;

static void chart_doubles(const kcl_ribbon *ribbon, uint32_t point, double xy[2]) {
    kcl_ball balls[2];
    kcl_chart_balls(ribbon->setting->view, ribbon->chart, point, balls);
    xy[0] = balls[0].value;
    xy[1] = balls[1].value;
}

/* With levers for keys. Returns the width of the rises. */
static double list_entries(const kcl_ribbon *ribbon, kcl_entry *entries) {
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (uint32_t i = 0; i < ribbon->setting->view->count; ++i) {
        double xy[2];
        chart_doubles(ribbon, i, xy);
        const double lever = xy[0] - ribbon->pivot;
        const double rise =
            xy[1] - ribbon->line[KCL_HEIGHT_AXIS].head - ribbon->slant.slope * lever;
        entries[i] = (kcl_entry){lever, rise, i};
        lowest = kcl_lesser(rise, lowest);
        highest = kcl_greater(rise, highest);
    }
    return highest - lowest;
}

/* A chord's end moves along the disk's tangent there. But chords must come in the order of their
 * feet, and for points that are nearly out of reach only the true feet do. */
static double choose_lean(const kcl_ribbon *ribbon, double width, double radius) {
    const kcl_metric *metric = &ribbon->setting->metric;
    const double slope = ribbon->slant.slope;
    double gradient[2];
    metric->module->rough_tangent(metric, (double[]){1, slope}, gradient);
    const double lean = gradient[1] / (gradient[0] + slope * gradient[1]);
    const bool thin =
        width * metric->module->length(metric, lean, 1 - slope * lean) < 1.75 * radius;
    return thin ? lean : ribbon->slant.lean;
}

static bool is_repeat(const kcl_ribbon *ribbon, const kcl_entry *entry) {
    enum {
        LOOKS = 16
    };
    for (size_t i = ribbon->count;
         i-- > 0 && ribbon->count - i <= LOOKS && ribbon->foot[i] == entry->key;) {
        if (ribbon->rise[i] == entry->value &&
            kcl_view_equal(ribbon->setting->view, ribbon->point[i], entry->index)) {
            return true;
        }
    }
    return false;
}

static void note_outermost(kcl_ribbon *ribbon, uint32_t item) {
    uint32_t *outermost = ribbon->outermost[item / KCL_BLOCK];
    for (size_t side = 0; side < 2; ++side) {
        if (item % KCL_BLOCK == 0 || (ribbon->rise[item] > ribbon->rise[outermost[side]]) == side) {
            outermost[side] = item;
        }
    }
}

static void take_entries(kcl_ribbon *ribbon, const kcl_entry *entries) {
    for (size_t i = 0; i < ribbon->setting->view->count; ++i) {
        const kcl_entry *entry = &entries[i];
        if (!is_repeat(ribbon, entry)) {
            const size_t item = ribbon->count++;
            ribbon->point[item] = entry->index;
            ribbon->foot[item] = entry->key;
            ribbon->rise[item] = entry->value;
            ribbon->lever[item] = entry->key - ribbon->lean * entry->value;
            ribbon->longest_lever = kcl_greater(fabs(ribbon->lever[item]), ribbon->longest_lever);
            ribbon->highest_rise = kcl_greater(fabs(entry->value), ribbon->highest_rise);
            note_outermost(ribbon, (uint32_t)item);
        }
    }
}

void kcl_ribbon_init(kcl_ribbon *ribbon, const kcl_setting *setting, const kcl_patch *patch,
                     double radius) {
    kcl_context *context = setting->context;
    const kcl_view *view = setting->view;
    const double slope = kcl_lesser(kcl_greater(kcl_dd_rough(patch->middle[KCL_SLOPE_AXIS]), 0), 1);
    const double height = kcl_dd_rough(patch->middle[KCL_HEIGHT_AXIS]);
    const double magnitude = kcl_view_magnitude(view);
    *ribbon = (kcl_ribbon){
        .setting = setting,
        .chart = patch->chart,
        .pivot = patch->pivot,
        .line = {kcl_dd_exact(slope), kcl_dd_exact(height)},
        .slant = setting->metric.module->slant(&setting->metric, slope),
        .point = kcl_allocate(context, view->count, sizeof *ribbon->point),
        .lever = kcl_allocate(context, view->count, 3 * sizeof *ribbon->lever),
        .outermost = kcl_allocate(context, view->count / KCL_BLOCK + 1, sizeof *ribbon->outermost),
        .error = place_error * KCL_ROUNDOFF * (magnitude + fabs(height)) +
                 view_error_share * (view->error * magnitude + KCL_BALL_FLOOR)};
    kcl_entry *entries = kcl_allocate(context, view->count, 2 * sizeof *entries);
    if (!kcl_failed(context)) {
        ribbon->rise = ribbon->lever + view->count;
        ribbon->foot = ribbon->rise + view->count;
        ribbon->lean = choose_lean(ribbon, list_entries(ribbon, entries), radius);
        for (size_t i = 0; i < view->count; ++i) {
            entries[i].key += ribbon->lean * entries[i].value;
        }
        kcl_bucket_sort(entries, entries + view->count, view->count);
        take_entries(ribbon, entries);
    }
    kcl_release(entries);
}

void kcl_ribbon_clear(kcl_ribbon *ribbon) {
    kcl_release(ribbon->point);
    kcl_release(ribbon->lever);
    kcl_release(ribbon->outermost);
    kcl_release(ribbon->rests);
}

kcl_sway kcl_ribbon_sway(const kcl_ribbon *ribbon, const kcl_patch *patch, double run) {
    kcl_sway sway = kcl_patch_sway(patch, ribbon->line, ribbon->longest_lever, ribbon->error + run);
    sway.half[KCL_HEIGHT_AXIS] = (sway.half[KCL_HEIGHT_AXIS] + ribbon->error) * KCL_BOUND_SLACK;
    return sway;
}

static void find_rests(const kcl_ribbon *ribbon, uint32_t point, kcl_dd rests[2]) {
    const kcl_view *view = ribbon->setting->view;
    const double doubles[2] = {view->x[point], view->y[point]};
    mpq_t exact[2];
    mpq_t rounded;
    mpq_inits(exact[0], exact[1], rounded, NULL);
    kcl_view_get(view, point, exact[0], exact[1]);
    for (size_t axis = 0; axis < 2; ++axis) {
        kcl_rational_set_double(rounded, doubles[axis]);
        mpq_sub(exact[axis], exact[axis], rounded);
        rests[axis != ribbon->chart.swapped] = kcl_dd_around(exact[axis]);
    }
    rests[1] = ribbon->chart.mirrored ? kcl_dd_neg(rests[1]) : rests[1];
    mpq_clears(exact[0], exact[1], rounded, NULL);
}

void kcl_ribbon_coordinates(kcl_ribbon *ribbon, uint32_t item, bool fine, double doubles[2],
                            kcl_dd rests[2]) {
    const kcl_view *view = ribbon->setting->view;
    kcl_ball balls[2];
    kcl_chart_balls(view, ribbon->chart, ribbon->point[item], balls);
    fine = fine && view->error > 0;
    if (fine && !ribbon->rests) {
        ribbon->rests =
            kcl_allocate(ribbon->setting->context, ribbon->count, sizeof *ribbon->rests);
    }
    kcl_dd *known = fine && ribbon->rests ? ribbon->rests[item] : NULL;
    if (known && known[0].tail.error == 0) {
        find_rests(ribbon, ribbon->point[item], known);
    }
    for (size_t axis = 0; axis < 2; ++axis) {
        doubles[axis] = balls[axis].value;
        rests[axis] = known ? known[axis] : (kcl_dd){0, {0, balls[axis].error}};
    }
}
