/* The paper's exact algorithms: their times, and how those grow beside the theorems' bounds. */
#include <math.h>

#include "sections.h"
#include "table.h"
#include "workload.h"

enum {
    FITTED_SIZES = 4
};

/* For caches and a noisy clock. A hidden factor of n, or of its root, is still twice as much. */
static const double margin = 0.25;

/* The slope of the least-squares line through (log n, log cost). */
static double fitted_exponent(const size_t *sizes, const double *costs) {
    double mean = 0;
    for (size_t i = 0; i < FITTED_SIZES; i++) {
        mean += log((double)sizes[i]) / FITTED_SIZES;
    }
    double covariance = 0;
    double variance = 0;
    for (size_t i = 0; i < FITTED_SIZES; i++) {
        const double offset = log((double)sizes[i]) - mean;
        covariance += offset * log(costs[i]);
        variance += offset * offset;
    }
    return covariance / variance;
}

/* The run on the most points, or one in trouble. */
typedef struct growth {
    measurement largest;
    double exponent;
} growth;

/* With `points_per_disk` zero, k stays as it is. Other work on the machine would bend the fit, so
 * the sizes take turns, and each counts with its least processor time. */
static growth measure_growth(workload work, const size_t *sizes, size_t points_per_disk) {
    measurement largest[RUNS];
    double least[FITTED_SIZES] = {0};
    work.method = KCL_METHOD_PAPER;
    work.once = true;
    for (size_t run = 0; run < run_count; run++) {
        for (size_t i = 0; i < FITTED_SIZES; i++) {
            work.n = sizes[i];
            work.k = points_per_disk > 0 ? (work.n - 1) / points_per_disk + 1 : work.k;
            const measurement taken = time_library(work);
            if (taken.trouble[0]) {
                return (growth){taken, 0};
            }
            least[i] = run == 0 ? taken.cpu_seconds : fmin(least[i], taken.cpu_seconds);
            largest[run] = taken;
        }
    }
    return (growth){median_of(largest), fitted_exponent(sizes, least)};
}

static void meet_targets(void) {
    static const struct {
        size_t sizes[FITTED_SIZES];
        double seconds, exponent;
    } targets[LINE_KINDS] = {{{125000, 250000, 500000, 1000000}, 30, 1.4},
                             {{62, 125, 250, 500}, 30, 2.7},
                             {{12, 16, 20, 24}, 60, 5}};
    for (line_kind kind = 0; kind < LINE_KINDS; kind++) {
        const size_t *sizes = targets[kind].sizes;
        const size_t most = sizes[FITTED_SIZES - 1];
        const workload work = {
            .family = "corridor", .k = 5, .kind = kind, .limit = 2 * targets[kind].seconds};
        const growth found = measure_growth(work, sizes, 0);
        row_within(found.largest, targets[kind].seconds, "%s, n = %zu, k = 5", kind_titles[kind],
                   most);
        row_figure(found.largest, found.exponent, "", targets[kind].exponent,
                   "%s, exponent fitted from n = %zu to %zu", kind_titles[kind], sizes[0], most);
    }
}

typedef struct theorem {
    int number;
    line_kind kind;
    const char *bound;
    double power, logarithms;
    size_t sizes[FITTED_SIZES];
} theorem;

static const theorem theorems[] = {{1, GIVEN_LINE, "n log^2 n", 1, 2, {5000, 10000, 20000, 40000}},
                                   {2, GIVEN_LINE, "n log n", 1, 1, {5000, 10000, 20000, 40000}},
                                   {3, GIVEN_DIRECTION, "n^2 log^2 n", 2, 2, {40, 80, 160, 320}},
                                   {4, FREE_LINE, "n^4 log^2 n", 4, 2, {12, 16, 24, 32}}};

/* The logarithms count: the bound is fitted over the same sizes as the times. */
static double exponent_of_bound(const theorem *claim) {
    double costs[FITTED_SIZES];
    for (size_t i = 0; i < FITTED_SIZES; i++) {
        const double n = (double)claim->sizes[i];
        costs[i] = pow(n, claim->power) * pow(log(n), claim->logarithms);
    }
    return fitted_exponent(claim->sizes, costs);
}

/* An exponent says nothing of a search that the input does not reach. */
static const char *search_note(measurement run) {
    if (run.sampled || run.trouble[0]) {
        return "";
    }
    return run.listed ? ", few vertices" : ", no vertices";
}

typedef struct input {
    const char *family, *disks;
    size_t k, points_per_disk;
} input;

static void fit(const theorem *claim, const char *metric, input on) {
    const workload work = {.family = on.family, .k = on.k, .kind = claim->kind, .metric = metric};
    const growth found = measure_growth(work, claim->sizes, on.points_per_disk);
    row_exponent(found.largest, found.exponent, claim->bound, exponent_of_bound(claim), margin,
                 "Theorem %d, %s, %s, k = %s, n = %zu to %zu%s", claim->number, metric, on.family,
                 on.disks, claim->sizes[0], claim->sizes[FITTED_SIZES - 1],
                 search_note(found.largest));
}

static void fit_families(const theorem *claim, const char *metric) {
    static const input inputs[] = {{"corridor", "5", 5, 0}, {"corridor", "n", 0, 1},
                                   {"wire", "n/2", 0, 2},   {"lattice", "5", 5, 0},
                                   {"lattice", "n", 0, 1},  {"rows", "n/16", 0, 16},
                                   {"ladder", "n", 0, 1}};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        fit(claim, metric, inputs[i]);
    }
    /* On the corridor, the radii of pairs leave Theorem 3 next to no crossing. */
    if (claim->kind == GIVEN_DIRECTION) {
        fit(claim, metric, (input){"disk", "2", 2, 0});
    }
}

/* The x-axis is parallel to a side of the boxes of Linf, and slanted against those of L1. */
void section_paper(void) {
    meet_targets();
    fit_families(&theorems[0], "l2");
    fit_families(&theorems[1], "linf");
    fit_families(&theorems[1], "l1");
    fit_families(&theorems[2], "l2");
    fit_families(&theorems[2], "l1");
    fit_families(&theorems[3], "l2");
    fit_families(&theorems[3], "l1");
}
