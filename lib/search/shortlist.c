#include "search/shortlist.h"

#include <string.h>

#include "base/bitset.h"

enum {
    SHARE = 8
};

void kcl_shortlist_clear(kcl_shortlist *shortlist) {
    kcl_release(shortlist->points);
    kcl_release(shortlist->listed);
}

void kcl_shortlist_add(kcl_shortlist *shortlist, const kcl_sieve *sieve, const kcl_scout *scout) {
    kcl_context *context = scout->metric->context;
    const size_t most = scout->view->count / SHARE;
    if (!(sieve->width > 0) || sieve->point_count > most || !(scout->high < INFINITY)) {
        return;
    }
    if (!shortlist->listed) {
        shortlist->listed =
            kcl_allocate(context, scout->view->count / 64 + 1, sizeof *shortlist->listed);
    } else if (shortlist->count > most) {
        memset(shortlist->listed, 0, (scout->view->count / 64 + 1) * sizeof *shortlist->listed);
        shortlist->count = shortlist->line_count = 0;
    }
    uint32_t *points = kcl_reserve(context, shortlist->points, &shortlist->capacity,
                                   shortlist->count + sieve->point_count, sizeof *points);
    shortlist->points = points ? points : shortlist->points;
    if (kcl_failed(context)) {
        return;
    }
    for (size_t i = 0; i < sieve->point_count; ++i) {
        if (!kcl_bit(shortlist->listed, sieve->points[i])) {
            kcl_set_bit(shortlist->listed, sieve->points[i]);
            shortlist->points[shortlist->count++] = sieve->points[i];
        }
    }
    /* The sieve's margin is a few buckets along the line. A shift across it moves the ends of
     * chords the less, the nearer all points are to the line. */
    double *line = shortlist->lines[shortlist->line_count++ % KCL_REMEMBERED_LINES];
    memcpy(line, scout->projection.rise, sizeof scout->projection.rise);
    line[3] = sieve->width *
              kcl_lesser(2 * (scout->high - scout->floor) / (scout->floor + sieve->width), 16);
}

static bool near_a_sieved_line(const kcl_shortlist *shortlist, const kcl_scout *scout) {
    const kcl_view *view = scout->view;
    for (size_t i = 0; i < shortlist->line_count && i < KCL_REMEMBERED_LINES; ++i) {
        const double *line = shortlist->lines[i];
        double shift = 0;
        for (size_t corner = 0; corner < 4; ++corner) {
            const double x = corner % 2 ? view->high[0] : view->low[0];
            const double y = corner / 2 ? view->high[1] : view->low[1];
            shift = kcl_greater(
                shift, fabs(kcl_affine(line, x, y) - kcl_affine(scout->projection.rise, x, y)));
        }
        if (shift <= line[3]) {
            return true;
        }
    }
    return false;
}

bool kcl_shortlist_search(kcl_shortlist *shortlist, kcl_scout *scout, const kcl_goal *goal) {
    kcl_scout_load(scout, shortlist->points, shortlist->count);
    if (scout->count == 0) {
        return false;
    }
    memcpy(shortlist->points, scout->point, scout->count * sizeof *scout->point);
    const bool near = near_a_sieved_line(shortlist, scout);
    if (!near && scout->floor <= goal->anchor &&
        kcl_scout_scan(scout, goal->anchor, 0, &scout->trial)) {
        return false;
    }
    kcl_goal fine = *goal;
    fine.thin = true;
    kcl_scout_search(scout, &fine);
    return near || scout->low > goal->anchor;
}
