/* The solvers' times after reading. */
#include <stdio.h>

#include "sections.h"
#include "table.h"
#include "workload.h"

enum {
    MILLION = 1000000
};

static void beside_baseline(workload work, double factor) {
    const measurement peer = time_baseline(work);
    measurement ours = time_library(work);
    if (work.kind == GIVEN_LINE) {
        ours = agreeing(ours, peer);
    }
    row_beside(ours, "baseline", peer, factor, "%s, %s, n = %zu, k = %zu", kind_titles[work.kind],
               work.family, work.n, work.k);
}

void section_baseline(void) {
    static const size_t ks[] = {3, 10, 100};
    beside_baseline((workload){.family = "corridor", .n = MILLION, .k = 10}, 1);
    beside_baseline((workload){.family = "corridor", .n = 10 * MILLION, .k = 10}, 0.1);
    beside_baseline((workload){.family = "thin", .n = MILLION, .k = 10000}, 1);
    for (line_kind kind = GIVEN_DIRECTION; kind <= FREE_LINE; kind++) {
        for (size_t i = 0; i < sizeof ks / sizeof *ks; i++) {
            const workload work = {.family = "corridor", .n = MILLION, .k = ks[i], .kind = kind};
            beside_baseline(work, kind == FREE_LINE ? 2 : 1);
        }
    }
    beside_baseline((workload){.family = "disk", .n = MILLION, .k = 10, .kind = FREE_LINE}, 20);
    beside_baseline((workload){.family = "lattice", .n = MILLION, .k = 10, .kind = FREE_LINE}, 20);
}

void section_metrics(void) {
    static const char *const metrics[] = {"l1", "linf"};
    workload work = {.family = "corridor", .n = MILLION, .k = 10};
    for (work.kind = 0; work.kind < LINE_KINDS; work.kind++) {
        work.metric = "l2";
        const measurement euclidean = time_library(work);
        for (size_t i = 0; i < sizeof metrics / sizeof *metrics; i++) {
            work.metric = metrics[i];
            row_beside(time_library(work), "l2", euclidean, 2, "%s, %s, n = %zu, k = 10",
                       kind_titles[work.kind], work.metric, work.n);
        }
    }
    work = (workload){.family = "corridor", .n = MILLION, .k = 10, .kind = FREE_LINE};
    work.method = KCL_METHOD_QUICK;
    row_within(time_library(work), 1, "Free line, quick, n = %zu, k = 10", work.n);
    work = (workload){.family = "corridor", .n = 100000, .k = 10, .kind = FREE_LINE};
    work.metric = "l3";
    row_within(time_library(work), 10, "Free line, l3, n = %zu, k = 10", work.n);
}

static void beside_solving(workload work) {
    const measurement alone = time_library(work);
    work.certify = true;
    const measurement both = time_library(work);
    row_beside(both, "solving", alone, 2, "%s, %s, %s, n = %zu, k = %zu", kind_titles[work.kind],
               work.family, work.metric, work.n, work.k);
    row_figure(both, both.value / 1000, " kB", 1000, "The certificate's size");
}

void section_certificates(void) {
    static const char *const shapes[] = {"corridor", "thin", "disk", "lattice", "clusters"};
    static const char *const metrics[] = {"l2", "l1", "linf"};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        for (size_t j = 0; j < (i == 0 ? sizeof metrics / sizeof *metrics : 1); j++) {
            for (line_kind kind = 0; kind < LINE_KINDS; kind++) {
                beside_solving((workload){.family = shapes[i],
                                          .n = MILLION,
                                          .k = 10,
                                          .kind = kind,
                                          .metric = metrics[j]});
            }
        }
    }
}

void section_scaling(void) {
    for (line_kind kind = 0; kind < LINE_KINDS; kind++) {
        workload work = {.family = "corridor", .n = MILLION, .k = 10, .kind = kind};
        const measurement small = time_library(work);
        work.n *= 10;
        const measurement large = time_library(work);
        row_beside(large, "a million", small, 12, "%s, time for 10 million", kind_titles[kind]);
        row_figure(small.trouble[0] ? small : large, large.peak_bytes / small.peak_bytes, " times",
                   12, "%s, memory for 10 million", kind_titles[kind]);
    }
}

static void tenfold_route(workload work, measurement usual, const char *what) {
    const measurement large = time_library(work);
    row_beside(large, "a tenth", usual, 12, "Route, k = %zu, time for %s", work.k, what);
    row_figure(usual.trouble[0] ? usual : large, large.peak_bytes / usual.peak_bytes, " times", 12,
               "Route, k = %zu, memory for %s", work.k, what);
}

void section_routes(void) {
    static const size_t ks[] = {10, 100, 1000};
    enum {
        KS = sizeof ks / sizeof *ks
    };
    const measurement peer = time_baseline((workload){.family = "corridor", .n = MILLION, .k = 10});
    workload work = {.family = "roadside", .n = MILLION, .vertices = USUAL_VERTICES};
    measurement usual[KS];
    for (size_t i = 0; i < KS; i++) {
        work.k = ks[i];
        usual[i] = time_library(work);
        row_beside(usual[i], "baseline", peer, 4, "Route of %zu vertices, n = %zu, k = %zu",
                   work.vertices, work.n, work.k);
    }
    for (size_t i = 0; i < KS; i++) {
        work.k = ks[i];
        workload larger = work;
        larger.n *= 10;
        tenfold_route(larger, usual[i], "10 million points");
        larger = work;
        larger.vertices *= 10;
        tenfold_route(larger, usual[i], "100,000 vertices");
    }
}

/* One row, for the slowest kind of line and number of disks. The list ends with zero. */
static void bad_case(const char *name, size_t n, const size_t *ks) {
    workload work = {.family = name, .n = n, .limit = 60};
    workload slowest = work;
    measurement longest = {0};
    for (; *ks && !longest.trouble[0]; ks++) {
        work.k = *ks;
        for (work.kind = 0; work.kind < LINE_KINDS && !longest.trouble[0]; work.kind++) {
            const measurement taken = time_library(work);
            if (taken.trouble[0] || taken.seconds > longest.seconds) {
                longest = taken;
                slowest = work;
            }
        }
    }
    row_within(longest, 10, "%s, %s, n = %zu, k = %zu", kind_titles[slowest.kind], name, n,
               slowest.k);
}

void section_bad_cases(void) {
    static const char *const shapes[] = {"circle", "cocircular",  "rows",
                                         "rails",  "polygon",     "clusters",
                                         "equal",  "exponential", "digits"};
    static const char *const crowds[] = {"corridor", "wire", "rows", "rails"};
    for (size_t n = 100; n <= 100000; n *= 1000) {
        for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
            bad_case(shapes[i], n, (const size_t[]){2, 3, 10, 0});
        }
        for (size_t i = 0; i < sizeof crowds / sizeof *crowds; i++) {
            bad_case(crowds[i], n, (const size_t[]){n * 49 / 100, n / 2, 0});
        }
    }
    bad_case("rails", 1000, (const size_t[]){120, 0});
    bad_case("rails", 3000, (const size_t[]){352, 0});
}
