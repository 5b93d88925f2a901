/* The short ways to a line's radius in doubles, against a plain sort and scan of all points. The
 * exact solver would make up for their faults, at a cost that no other test sees. */
#include "search/propose/prefilter.h"

#include "problem/points.h"
#include "tap.h"

enum {
    COUNT = 270000, /* two tasks */
    LENGTH = 27000
};

static const double slope = 0.75;

typedef enum band {
    EVEN,
    PINCHED, /* it has no fringe along a stretch that is too short to show in a sample */
    THIN,
    LOPSIDED /* half of it is in one spot, and many of those points are equal */
} band;

/* It must stay where it is. */
typedef struct trial {
    kcl_context context;
    kcl_points points;
    kcl_view view;
    kcl_problem problem;
    kcl_metric metric;
    kcl_bisection bisection;
    kcl_prefilter prefilter;
    kcl_entry *sorted;
} trial;

static void draw_band(trial *t, band kind, uint64_t seed) {
    for (size_t i = 0; i < COUNT; i++) {
        double along = random_fraction(&seed) * LENGTH;
        double across = random_fraction(&seed);
        across = (across - random_fraction(&seed)) * (kind == THIN ? 1 : 200);
        if (kind == PINCHED && fabs(along - LENGTH / 2.0) < 500) {
            across /= 100;
        } else if (kind == LOPSIDED && i % 2) {
            along = floor(along / 100) / 100;
            across = floor(across / 50);
        }
        const double xy[2] = {0.8 * along - 0.6 * across, 0.6 * along + 0.8 * across};
        kcl_points_append_doubles(&t->context, &t->points, xy, xy + 1, 1, 1);
    }
}

static int by_foot(const void *first, const void *second) {
    const kcl_entry *a = first;
    const kcl_entry *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->index > b->index) - (a->index < b->index);
}

static void trial_init(trial *t, band kind, kcl_norm norm, size_t k) {
    kcl_context_init(&t->context);
    t->context.threads = 2;
    kcl_points_init(&t->points);
    draw_band(t, kind, tap_seed() + kind);
    kcl_view_init(&t->context, &t->view, &t->points, false);
    t->problem = (kcl_problem){.view = &t->view, .k = k, .norm = norm};
    t->metric = kcl_metric_of(&t->context, &t->problem);
    const kcl_projection onto = kcl_projection_of(&t->metric, &t->view, (kcl_chart){0}, slope, 0);
    t->bisection =
        (kcl_bisection){.metric = &t->metric, .view = &t->view, .k = k, .projection = onto};
    t->prefilter = (kcl_prefilter){0};
    t->sorted = kcl_allocate(&t->context, COUNT, sizeof *t->sorted);
    for (uint32_t i = 0; i < COUNT; i++) {
        t->sorted[i] = (kcl_entry){kcl_affine(onto.foot, t->view.x[i], t->view.y[i]),
                                   kcl_affine(onto.rise, t->view.x[i], t->view.y[i]), i};
    }
    qsort(t->sorted, COUNT, sizeof *t->sorted, by_foot);
}

static void trial_clear(trial *t) {
    kcl_release(t->sorted);
    kcl_prefilter_clear(&t->prefilter);
    kcl_bisection_clear(&t->bisection);
    kcl_view_clear(&t->view);
    kcl_points_clear(&t->points);
}

/* Whether a greedy scan of all points, one at a time, ends its clusters where `scan` does; and with
 * `starts`, whether it starts them there too. */
static bool is_greedy(const trial *t, double radius, const kcl_greedy *scan, bool starts) {
    const size_t k = t->problem.k;
    kcl_rough_cluster open = {.end = -INFINITY};
    double previous_end = -INFINITY;
    size_t count = 0;
    bool same = true;
    for (size_t i = 0; i <= COUNT && count <= k; i++) {
        double ends[2] = {INFINITY, INFINITY};
        if (i < COUNT) {
            kcl_bisection_chords(&t->bisection, radius, 1, &t->sorted[i].value, ends, ends + 1);
            ends[0] += t->sorted[i].key;
            ends[1] += t->sorted[i].key;
        }
        if (ends[0] > open.end) {
            same = same && (count == 0 ||
                            (count <= scan->count && scan->clusters[count - 1].end == open.end &&
                             (!starts || scan->clusters[count - 1].start == open.start)));
            count += i < COUNT;
            previous_end = open.end;
            open = (kcl_rough_cluster){.start = ends[0], .end = ends[1]};
        }
        open.start = fmax(open.start, ends[0]);
        open.end = ends[0] > previous_end ? fmin(open.end, ends[1]) : open.end;
    }
    return same && count == scan->count;
}

static bool finds_least_radius(trial *t) {
    const kcl_bisection *found = &t->bisection;
    const double start = LENGTH / (2 * (double)t->problem.k);
    kcl_prefilter_search(
        &t->prefilter, &t->bisection,
        &(kcl_goal){.anchor = INFINITY, .start = start, .step = start / 16, .tolerance = 1e-9});
    return !kcl_failed(&t->context) && found->high - found->low <= 1e-9 &&
           found->above.count <= t->problem.k && is_greedy(t, found->high, &found->above, false) &&
           found->below.count == t->problem.k + 1 && is_greedy(t, found->low, &found->below, false);
}

static bool loads_and_scans(trial *t) {
    const double radius = t->bisection.high;
    kcl_bisection_load(&t->bisection, NULL, COUNT);
    bool right = t->bisection.count == COUNT;
    for (size_t i = 0; right && i < COUNT; i++) {
        right = t->bisection.point[i] == t->sorted[i].index;
    }
    kcl_bisection_scan(&t->bisection, radius * 1.1, 0, &t->bisection.trial);
    return right && is_greedy(t, radius * 1.1, &t->bisection.trial, true);
}

int main(void) {
    static const struct {
        band kind;
        kcl_norm norm;
        size_t k;
        uint64_t passes;
        const char *title;
    } cases[] = {{EVEN, KCL_NORM_L2, 60, 1, "a fringe stands in for an even band"},
                 {EVEN, KCL_NORM_BOX, 60, 1, "and does so under Linf"},
                 {PINCHED, KCL_NORM_L2, 60, 3, "a fringe with a gap is found out"},
                 {THIN, KCL_NORM_L2, 5400, 1, "buckets wider than the disks sift nothing"},
                 {LOPSIDED, KCL_NORM_L2, 3, 2, "large disks need all points"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        trial t;
        trial_init(&t, cases[i].kind, cases[i].norm, cases[i].k);
        tap_ok(finds_least_radius(&t) && t.context.counters[KCL_COUNTER_PASSES] == cases[i].passes,
               "%s", cases[i].title);
        tap_ok(loads_and_scans(&t), "there, dealing and leaping give the plain order and clusters");
        trial_clear(&t);
    }
    return tap_done();
}
