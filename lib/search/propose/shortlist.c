#include "search/propose/shortlist.h"

#include <string.h>

#include "base/bitset.h"

enum {
    SHARE = 8
};

void kcl_shortlist_clear(kcl_shortlist *shortlist) {
    kcl_columns_clear(&shortlist->columns);
    kcl_release(shortlist->points);
    kcl_release(shortlist->listed);
}

void kcl_shortlist_add(kcl_shortlist *shortlist, const kcl_prefilter *prefilter,
                       const kcl_bisection *bisection) {
    kcl_context *context = bisection->metric->context;
    const size_t most = bisection->view->count / SHARE;
    if (!(prefilter->width > 0) || prefilter->point_count > most || !(bisection->high < INFINITY)) {
        return;
    }
    shortlist->columns.count = 0;
    if (!shortlist->listed) {
        shortlist->listed =
            kcl_allocate(context, bisection->view->count / 64 + 1, sizeof *shortlist->listed);
    } else if (shortlist->count > most) {
        memset(shortlist->listed, 0, (bisection->view->count / 64 + 1) * sizeof *shortlist->listed);
        shortlist->count = shortlist->line_count = 0;
    }
    uint32_t *points = kcl_reserve(context, shortlist->points, &shortlist->capacity,
                                   shortlist->count + prefilter->point_count, sizeof *points);
    shortlist->points = points ? points : shortlist->points;
    if (kcl_failed(context)) {
        return;
    }
    for (size_t i = 0; i < prefilter->point_count; ++i) {
        if (!kcl_bit(shortlist->listed, prefilter->points[i])) {
            kcl_set_bit(shortlist->listed, prefilter->points[i]);
            shortlist->points[shortlist->count++] = prefilter->points[i];
        }
    }
    /* The prefilter's margin is a few buckets along the line. A shift across it moves the ends of
     * chords the less, the nearer all points are to the line. */
    double *line = shortlist->lines[shortlist->line_count++ % KCL_REMEMBERED_LINES];
    memcpy(line, bisection->projection.rise, sizeof bisection->projection.rise);
    line[3] = prefilter->width * kcl_lesser(2 * (bisection->high - bisection->farthest) /
                                                (bisection->farthest + prefilter->width),
                                            16);
}

static bool near_a_filtered_line(const kcl_shortlist *shortlist, const kcl_bisection *bisection) {
    const kcl_view *view = bisection->view;
    for (size_t i = 0; i < shortlist->line_count && i < KCL_REMEMBERED_LINES; ++i) {
        const double *line = shortlist->lines[i];
        double shift = 0;
        for (size_t corner = 0; corner < 4; ++corner) {
            const double x = corner % 2 ? view->high[0] : view->low[0];
            const double y = corner / 2 ? view->high[1] : view->low[1];
            shift = kcl_greater(
                shift, fabs(kcl_affine(line, x, y) - kcl_affine(bisection->projection.rise, x, y)));
        }
        if (shift <= line[3]) {
            return true;
        }
    }
    return false;
}

static void load_list(kcl_shortlist *shortlist, kcl_bisection *bisection) {
    if (shortlist->columns.count > 0) {
        kcl_bisection_load_columns(bisection, &shortlist->columns);
        return;
    }
    kcl_bisection_load(bisection, shortlist->points, shortlist->count);
    if (bisection->count > 0) {
        memcpy(shortlist->points, bisection->point, bisection->count * sizeof *bisection->point);
        kcl_columns_fetch(bisection->metric->context, &shortlist->columns, bisection->view,
                          shortlist->points, shortlist->count);
    }
}

bool kcl_shortlist_search(kcl_shortlist *shortlist, kcl_bisection *bisection,
                          const kcl_goal *goal) {
    load_list(shortlist, bisection);
    if (bisection->count == 0) {
        return false;
    }
    const bool near = near_a_filtered_line(shortlist, bisection);
    if (!near && bisection->farthest <= goal->anchor &&
        kcl_bisection_scan(bisection, goal->anchor, 0, &bisection->trial)) {
        return false;
    }
    kcl_goal fine = *goal;
    fine.thin = true;
    kcl_bisection_search(bisection, &fine);
    return near || bisection->low > goal->anchor;
}
