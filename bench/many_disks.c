/* Things along a road, with many disks on a free line. */
#include <stdio.h>
#include <string.h>

#include "sections.h"
#include "table.h"
#include "text_file.h"

static const double stop_seconds = 0.5;
static const double allowed_percent = 1;

/* The value is how far the upper bound is above the lower one, in percent. */
static measurement stopped_gap(const void *data) {
    const workload *work = data;
    kcl_points *points = workload_points(work);
    kcl_options *options = workload_options(work);
    kcl_result *result = NULL;
    require(kcl_options_set_time_limit(options, stop_seconds));
    require(kcl_solve(&result, points, work->k, options));
    mpq_t lower;
    mpq_t upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    const double ratio = mpq_equal(lower, upper) ? 1 : mpq_get_d(upper) / mpq_get_d(lower);
    mpq_clears(lower, upper, NULL);
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
    return (measurement){.value = 100 * (ratio - 1)};
}

static measurement widest_gap(const workload *work) {
    measurement widest = {0};
    for (size_t run = 0; run < run_count && !widest.trouble[0]; run++) {
        const measurement gap = isolated(stopped_gap, work, 60);
        widest = gap.trouble[0] || gap.value > widest.value ? gap : widest;
    }
    return widest;
}

static void rows_for(workload work, double seconds, double megabytes) {
    const bool rounded = strcmp(work.family, "road") == 0 || strcmp(work.family, "verge") == 0;
    work.kind = FREE_LINE;
    const text_file text = text_file_of(work, rounded);
    const measurement whole = time_tool(&text);
    remove(text.path);
    row_within(whole, seconds, "%s, n = %zu, k = %zu, %s%s", work.family, work.n, work.k,
               work.metric ? work.metric : "l2", work.epsilon > 0 ? " with epsilon" : "");
    row_figure(whole, whole.peak_bytes / 1e6, " MB", megabytes, "Its peak memory");
    const measurement gap = widest_gap(&work);
    row_figure(gap, gap.value, "%", allowed_percent, "Its bounds after %g s, at worst",
               stop_seconds);
}

void section_many_disks(void) {
    static const char *const even[] = {"lamps", "poles"};
    static const char *const scattered[] = {"road", "verge"};
    for (size_t i = 0; i < 2; i++) {
        rows_for((workload){.family = even[i], .n = 3000, .k = 352}, 2, 200);
        rows_for((workload){.family = even[i], .n = 100000, .k = 11000, .epsilon = 1e-9}, 2, 200);
        rows_for((workload){.family = even[i], .n = 100000, .k = 49000}, 60, 1000);
    }
    rows_for((workload){.family = "lamps", .n = 3000, .k = 352, .metric = "l3"}, 10, 200);
    for (size_t i = 0; i < 2; i++) {
        rows_for((workload){.family = scattered[i], .n = 200000, .k = 5000}, 2, 200);
        rows_for((workload){.family = scattered[i], .n = 200000, .k = 20000}, 2, 200);
    }
    rows_for((workload){.family = "stakes", .n = 1000000, .k = 1000000}, 1, 200);
}
