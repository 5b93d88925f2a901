#include "search/propose/fringe.h"

#include "problem/window.h"

enum {
    LEAST_POINTS = 1 << 16,
    SAMPLE = 4096,
    /* The sampled points beyond each long side of the core. */
    LEAST_OUTER = SAMPLE / 64,
    MOST_OUTER = SAMPLE / 12,
    SLICES = 8,
    END_SHARE = 256, /* of the band's length, left beyond each end of the core */
    LARGEST_SHARE = 4,
    PIECES = 32 /* of a side */
};

/* A notch that holds so many points on average is empty once in e^7 = 1,100 times. Half a point
 * more for each doubling of the disks keeps the chance of any empty one about as small. */
static const double safe_crowd = 7;

void kcl_fringe_clear(kcl_fringe *fringe) {
    kcl_columns_clear(&fringe->columns);
    kcl_release(fringe->points);
    fringe->points = NULL;
}

/* ---- Choosing the core ---- */

typedef struct sample {
    const kcl_bisection *bisection;
    const kcl_entry *entries; /* feet, keyed and sorted by rise */
    double feet[2];
    double radius; /* about the least one */
} sample;

static sample draw_sample(const kcl_bisection *bisection, kcl_entry *entries) {
    const kcl_view *view = bisection->view;
    const kcl_projection *projection = &bisection->projection;
    sample drawn = {bisection, entries, {INFINITY, -INFINITY}, 0};
    for (size_t i = 0; i < SAMPLE; ++i) {
        const size_t point = kcl_sample_point(i, view->count / SAMPLE);
        const double foot = kcl_affine(projection->foot, view->x[point], view->y[point]);
        entries[i] = (kcl_entry){
            .key = kcl_affine(projection->rise, view->x[point], view->y[point]), .value = foot};
        drawn.feet[0] = kcl_lesser(drawn.feet[0], foot);
        drawn.feet[1] = kcl_greater(drawn.feet[1], foot);
    }
    kcl_bucket_sort(entries, entries + SAMPLE, SAMPLE);
    const kcl_metric *metric = bisection->metric;
    const double along = metric->module->length(metric, 1, projection->slant.slope) *
                         (drawn.feet[1] - drawn.feet[0]) / (2 * (double)bisection->k);
    const double across = kcl_greater(-entries[0].key, entries[SAMPLE - 1].key);
    drawn.radius = metric->module->length(metric, along, across / projection->slant.dual);
    return drawn;
}

static double chord_length(const sample *drawn, size_t rank) {
    double ends[2];
    kcl_bisection_chords(drawn->bisection, drawn->radius, 1, &drawn->entries[rank].key, ends,
                         ends + 1);
    return ends[1] - ends[0];
}

/* Two disks that just fail to cover the core leave a notch between them. Whether the fringe seems
 * dense enough, all along the band, that no such notch is empty. */
static bool fills_notches(const sample *drawn, size_t outer) {
    const double length = drawn->feet[1] - drawn->feet[0];
    const double gap =
        kcl_lesser(chord_length(drawn, outer), chord_length(drawn, SAMPLE - 1 - outer));
    if (!(gap > 0 && length > 0)) {
        return false;
    }
    double widths[SLICES] = {0};
    for (size_t i = 0; i < 2 * outer; ++i) {
        const size_t rank = i < outer ? i : SAMPLE - 1 - (i - outer);
        const double place = (drawn->entries[rank].value - drawn->feet[0]) / length;
        widths[kcl_clamp_index(place * SLICES, SLICES - 1)] +=
            kcl_greater(gap - chord_length(drawn, rank), 0);
    }
    double least = INFINITY;
    for (size_t slice = 0; slice < SLICES; ++slice) {
        least = kcl_lesser(least, widths[slice]);
    }
    const double crowd = least * SLICES / length * (double)drawn->bisection->view->count / SAMPLE;
    return crowd > safe_crowd + ilogb(1 + length / gap) / 2.0;
}

static bool choose_core(const kcl_bisection *bisection, kcl_window *core) {
    kcl_entry *entries =
        kcl_reallocate(bisection->metric->context, NULL, SAMPLE, 2 * sizeof *entries);
    if (!entries) {
        return false;
    }
    const sample drawn = draw_sample(bisection, entries);
    size_t outer = LEAST_OUTER;
    while (outer <= MOST_OUTER && !fills_notches(&drawn, outer)) {
        outer += outer / 2;
    }
    const double margin = (drawn.feet[1] - drawn.feet[0]) / END_SHARE;
    const double *foot = bisection->projection.foot;
    const double *rise = bisection->projection.rise;
    *core =
        (kcl_window){{{foot[0], foot[1]}, {rise[0], rise[1]}},
                     {drawn.feet[0] + margin - foot[2], entries[outer].key - rise[2]},
                     {drawn.feet[1] - margin - foot[2], entries[SAMPLE - 1 - outer].key - rise[2]}};
    kcl_release(entries);
    return outer <= MOST_OUTER;
}

static void find_corners(const kcl_window *core, double corners[4][2]) {
    const double(*map)[2] = core->maps;
    const double determinant = map[0][0] * map[1][1] - map[0][1] * map[1][0];
    for (size_t i = 0; i < 4; ++i) {
        const double u = i == 1 || i == 2 ? core->high[0] : core->low[0];
        const double v = i >= 2 ? core->high[1] : core->low[1];
        corners[i][0] = (u * map[1][1] - v * map[0][1]) / determinant;
        corners[i][1] = (v * map[0][0] - u * map[1][0]) / determinant;
    }
}

void kcl_fringe_gather(kcl_fringe *fringe, const kcl_bisection *bisection) {
    kcl_context *context = bisection->metric->context;
    const kcl_view *view = bisection->view;
    kcl_window core;
    if (view->count < LEAST_POINTS || !choose_core(bisection, &core)) {
        return;
    }
    find_corners(&core, fringe->corners);
    kcl_fringe_clear(fringe);
    size_t count = 0;
    fringe->points = kcl_list_outside(context, view, &core, &count);
    ++context->counters[KCL_COUNTER_PASSES];
    if (fringe->points && count <= view->count / LARGEST_SHARE) {
        kcl_columns_fetch(context, &fringe->columns, view, fringe->points, count);
    }
}

/* ---- Testing a cover ---- */

/* Whether the chord [left, right], with its foot anywhere from `from` to `to`, holds a center. Each
 * center is at the end of its range, but the last may be anywhere in it. */
static bool always_pierced(const kcl_greedy *scan, double from, double to, double left,
                           double right) {
    double before = -INFINITY;
    for (size_t j = 0; j < scan->count && before - left < to; ++j) {
        const kcl_rough_cluster *cluster = &scan->clusters[j];
        if (kcl_greater(from, before - left) <= kcl_lesser(to, cluster->end - right)) {
            return false;
        }
        before = j + 1 < scan->count ? cluster->end : cluster->start;
    }
    return before - left >= to;
}

/* A chord's ends are concave in the rise, so those at the ends of a piece bound all its chords. */
static bool covers_side(const kcl_bisection *bisection, const double a[2], const double b[2]) {
    double foot[PIECES + 1];
    double rise[PIECES + 1];
    double left[PIECES + 1];
    double right[PIECES + 1];
    bool covered = true;
    for (size_t i = 0; i <= PIECES; ++i) {
        const double x = a[0] + (b[0] - a[0]) * (double)i / PIECES;
        const double y = a[1] + (b[1] - a[1]) * (double)i / PIECES;
        foot[i] = kcl_affine(bisection->projection.foot, x, y);
        rise[i] = kcl_affine(bisection->projection.rise, x, y);
        covered = covered && fabs(rise[i]) / bisection->projection.slant.dual < bisection->high;
    }
    kcl_bisection_chords(bisection, bisection->high, PIECES + 1, rise, left, right);
    for (size_t i = 0; covered && i < PIECES; ++i) {
        covered = always_pierced(
            &bisection->above, kcl_lesser(foot[i], foot[i + 1]), kcl_greater(foot[i], foot[i + 1]),
            kcl_greater(left[i], left[i + 1]), kcl_lesser(right[i], right[i + 1]));
    }
    return covered;
}

/* A disk that holds a point holds all from there to its foot, so covering the sides is enough. */
bool kcl_fringe_suffices(const kcl_fringe *fringe, const kcl_bisection *bisection) {
    bool covered = bisection->above.count > 0;
    for (size_t i = 0; covered && i < 4; ++i) {
        covered = covers_side(bisection, fringe->corners[i], fringe->corners[(i + 1) % 4]);
    }
    return covered;
}
