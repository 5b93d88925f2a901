/* Doubles on their way in, copied or borrowed. */
#include <string.h>

#include "host/heap.h"
#include "problem/points.h"
#include "tap.h"
#include "wrap.h"

enum {
    FEW = 1000,
    MANY = 3 * (1 << 17) + 77, /* three tasks, and part of a block */
    WIDEST = 3
};

static double source[WIDEST * MANY];
static uint64_t seed;

static void draw(double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] =
            (double)random_between(&seed, -9, 9) * (double)random_between(&seed, 1, 1 << 24);
    }
}

static bool holds(const kcl_points *points, const double *x, const double *y, size_t count,
                  size_t stride) {
    double box[2][2] = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    double least = INFINITY;
    bool right = points->count == count;
    for (size_t slot = 0; right && slot < 2 * count; slot++) {
        const double value = (slot % 2 ? y : x)[slot / 2 * stride];
        right = points->axes[slot % 2][slot / 2] == value;
        box[0][slot % 2] = fmin(box[0][slot % 2], value);
        box[1][slot % 2] = fmax(box[1][slot % 2], value);
        least = value != 0 ? fmin(least, fabs(value)) : least;
    }
    return right && points->least == least && points->low[0] == box[0][0] &&
           points->low[1] == box[0][1] && points->high[0] == box[1][0] &&
           points->high[1] == box[1][1];
}

/* With one coordinate spoilt, and then as they are. */
static bool takes(size_t count, size_t stride, size_t y_offset, size_t variant) {
    static const double bad[] = {NAN, INFINITY, -INFINITY};
    const bool borrows = variant % 2;
    kcl_context context;
    kcl_points points;
    kcl_points_init(&points);
    const size_t place =
        variant % 5 == 0 ? count - 1 : (size_t)random_between(&seed, 0, (int64_t)count - 1);
    double *spoilt = source + place * stride + (random_between(&seed, 0, 1) ? y_offset : 0);
    const double values[2] = {bad[random_between(&seed, 0, 2)], *spoilt};
    bool right = true;
    for (size_t turn = 0; turn < 2; turn++) {
        kcl_context_init(&context);
        context.threads = 3;
        context.vectors = (kcl_vectors)(variant % 3);
        *spoilt = values[turn];
        (borrows ? kcl_points_borrow : kcl_points_append_doubles)(&context, &points, source,
                                                                  source + y_offset, count, stride);
        right = right && context.status == (turn ? KCL_OK : KCL_ERROR_NOT_FINITE) &&
                holds(&points, source, source + y_offset, turn ? count : 0, stride);
    }
    right = right && (points.axes[0] == source) == (borrows && stride == 1);
    kcl_points_clear(&points);
    return right;
}

static void test_layouts(void) {
    static const size_t layouts[][2] = {{1, MANY}, {2, 1}, {2, MANY}, {WIDEST, 2}, {0, 1}};
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        bool right = takes(MANY, layouts[i][0], layouts[i][1], i + 1);
        for (size_t round = 0; round < tap_rounds(60); round++) {
            right = right && takes((size_t)random_between(&seed, 1, FEW), layouts[i][0],
                                   layouts[i][1], round);
        }
        tap_ok(right, "a stride of %zu, y %zu after x: kept and measured, unless one is not finite",
               layouts[i][0], layouts[i][1]);
    }
}

static kcl_points *borrowing(const double *columns, size_t count) {
    kcl_points *points = kcl_points_new();
    kcl_points_borrow_doubles(points, columns, columns + count, count, 1);
    return points;
}

static bool answers_alike(const kcl_points *a, const kcl_points *b, const char *metric) {
    kcl_options *options = kcl_options_new();
    kcl_result *results[2] = {NULL, NULL};
    const bool alike =
        kcl_options_set_metric(options, metric) == KCL_OK &&
        kcl_solve(&results[0], a, 3, options) == KCL_OK &&
        kcl_solve(&results[1], b, 3, options) == KCL_OK &&
        strcmp(kcl_result_radius_text(results[0]), kcl_result_radius_text(results[1])) == 0;
    kcl_result_free(results[0]);
    kcl_result_free(results[1]);
    kcl_options_free(options);
    return alike;
}

static void test_use(void) {
    static double columns[2 * FEW];
    memcpy(columns, source, sizeof columns);
    kcl_points *borrowed = borrowing(columns, FEW);
    kcl_points *copied = kcl_points_new();
    kcl_points_add_doubles(copied, columns, columns + FEW, FEW, 1);
    tap_ok(borrowed->axes[1] == columns + FEW && answers_alike(borrowed, copied, "l2") &&
               answers_alike(borrowed, copied, "l1"),
           "borrowed columns are solved as their copy is");
    tap_ok(kcl_points_add_text(borrowed, "x", 1, "1", 1) == KCL_ERROR_SYNTAX &&
               kcl_points_add_text(borrowed, "1e9", 3, "1/3", 3) == KCL_OK &&
               kcl_points_add_text(copied, "1e9", 3, "1/3", 3) == KCL_OK &&
               kcl_points_borrow_doubles(borrowed, source, source + 7, 5, 1) == KCL_OK &&
               kcl_points_add_doubles(copied, source, source + 7, 5, 1) == KCL_OK &&
               kcl_points_count(borrowed) == FEW + 6 && answers_alike(borrowed, copied, "l2"),
           "more points may follow them");
    kcl_points_free(borrowed);
    kcl_points_free(copied);
    tap_ok(memcmp((const void *)columns, (const void *)source, sizeof columns) == 0,
           "and none of that writes to them");
}

static void test_refusals(void) {
    kcl_points *points = kcl_points_new();
    tap_ok(kcl_points_borrow_doubles(NULL, source, source, 1, 1) == KCL_ERROR_ARGUMENT &&
               kcl_points_borrow_doubles(points, source, NULL, 1, 1) == KCL_ERROR_ARGUMENT &&
               kcl_points_borrow_doubles(points, NULL, NULL, 0, 1) == KCL_OK &&
               kcl_points_borrow_doubles(points, source, source, SIZE_MAX, 1) ==
                   KCL_ERROR_TOO_MANY_POINTS,
           "NULL is refused, except for no points, and so are too many");
    tap_ok(kcl_points_add_text(points, "1/3", 3, "x", 1) == KCL_ERROR_SYNTAX &&
               kcl_points_borrow_doubles(points, source, source + FEW, FEW, 1) == KCL_OK &&
               !points->tags && holds(points, source, source + FEW, FEW, 1),
           "a refused point leaves no trace in a set that then borrows");
    kcl_points_free(points);
}

static void test_failed_allocations(void) {
    const long blocks = heap_live_blocks();
    bool right = true;
    for (size_t doomed = 1; doomed <= 2; doomed++) {
        kcl_points *points = borrowing(source, FEW);
        heap_fail_request(doomed);
        right = right && kcl_points_add_doubles(points, source, source, 1, 1) == KCL_ERROR_MEMORY;
        heap_fail_request(0);
        right = right && holds(points, source, source + FEW, FEW, 1) &&
                kcl_points_add_doubles(points, source + FEW, source + FEW + FEW, 1, 1) == KCL_OK &&
                holds(points, source, source + FEW, FEW + 1, 1);
        kcl_points_free(points);
    }
    tap_ok(right && heap_live_blocks() == blocks,
           "a set that cannot copy what it borrowed still holds it, and leaks nothing");
}

int main(void) {
    heap_watch();
    seed = tap_seed();
    draw(source, sizeof source / sizeof *source);
    test_layouts();
    test_use();
    test_refusals();
    if (!skipped_without_wrap("failed allocations")) {
        test_failed_allocations();
    }
    return tap_done();
}
