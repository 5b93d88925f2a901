/* Thousands of points that tie, or nearly: the radius is known, and the work stays near linear. */
#include <kcline/kcline.h>
#include <math.h>

#include "generator/whole_shapes.h"
#include "host/heap.h"
#include "tap.h"
#include "wrap.h"

enum {
    ON_CIRCLE = 4 * 729
};

static const int64_t circle_radius = INT64_C(5) * 13 * 17 * 29 * 37 * 41;

typedef struct ring {
    size_t count;
    double xy[ON_CIRCLE][2];
} ring;

static int by_angle(const void *a, const void *b) {
    const double *p = a;
    const double *q = b;
    return atan2(p[1], p[0]) < atan2(q[1], q[0]) ? -1 : 1;
}

/* Two thirds of the circle's integer points, by angle. Products of two coordinates are exact. */
static void fill_ring(ring *r, uint64_t seed) {
    r->count = 0;
    for (int index = 0; index < ON_CIRCLE; index++) {
        int64_t xy[2] = {index % 2 ? 0 : 1 - index % 4, index % 2 ? 2 - index % 4 : 0};
        for (int factor = 0, digits = index / 4; factor < 6; factor++, digits /= 3) {
            turn_on_circle(xy, (unsigned)factor, digits % 3 - 1);
        }
        r->xy[r->count][0] = (double)xy[0];
        r->xy[r->count][1] = (double)xy[1];
        r->count += random_between(&seed, 0, 2) > 0;
    }
    qsort(r->xy, r->count, sizeof *r->xy, by_angle);
}

/* The squared diameter of the smallest disk around the arc from one point to another. */
static int64_t arc_diameter2(const ring *r, size_t from, size_t to) {
    const double *p = r->xy[from % r->count];
    const double *q = r->xy[to % r->count];
    const int64_t dx = (int64_t)(p[0] - q[0]);
    const int64_t dy = (int64_t)(p[1] - q[1]);
    return p[0] * q[1] >= p[1] * q[0] ? dx * dx + dy * dy : 4 * circle_radius * circle_radius;
}

/* Two centers are always on a line, and their bisector cuts the ring into two arcs. */
static int64_t two_arcs_diameter2(const ring *r) {
    int64_t least = INT64_MAX;
    for (size_t i = 0; i < r->count; i++) {
        for (size_t j = i + 1; j < r->count; j++) {
            const int64_t one = arc_diameter2(r, i, j - 1);
            const int64_t other = arc_diameter2(r, j, i + r->count - 1);
            const int64_t greater = one > other ? one : other;
            least = greater < least ? greater : least;
        }
    }
    return least;
}

static kcl_points *points_of(const double *xy, size_t count) {
    kcl_points *points = kcl_points_new();
    kcl_points_add_doubles(points, xy, xy + 1, count, 2);
    return points;
}

static bool has_diameter2(const kcl_result *result, int64_t expected) {
    mpq_t squared, quarter;
    mpq_inits(squared, quarter, NULL);
    /* GMP's setters take a long, which may be too narrow. */
    mpz_import(mpq_numref(quarter), 1, 1, sizeof expected, 0, 0, &expected);
    mpq_div_2exp(quarter, quarter, 2);
    const bool known = result && kcl_result_radius_squared(result, squared) == KCL_OK;
    const bool equal = known && mpq_equal(squared, quarter);
    mpq_clears(squared, quarter, NULL);
    return equal;
}

static bool fails_cleanly(const kcl_points *points, size_t doomed, int64_t expected) {
    const long blocks = heap_live_blocks();
    kcl_result *result = NULL;
    heap_fail_request(doomed);
    const kcl_status status = kcl_solve(&result, points, 2, NULL);
    heap_fail_request(0);
    const bool right = status == KCL_ERROR_MEMORY || has_diameter2(result, expected);
    kcl_result_free(result);
    return right && heap_live_blocks() == blocks;
}

static void test_ring(uint64_t seed, size_t failures) {
    static ring r;
    fill_ring(&r, seed);
    const int64_t expected = two_arcs_diameter2(&r);
    kcl_points *points = points_of(r.xy[0], r.count);
    kcl_result *result = NULL;
    heap_fail_request(0);
    kcl_solve(&result, points, 2, NULL);
    const size_t requests = heap_requests();
    tap_ok(has_diameter2(result, expected), "%zu points on a circle: the best two arcs", r.count);
    kcl_result_free(result);
    if (failures > 0 && !skipped_without_wrap("failed allocations")) {
        bool clean = true;
        for (size_t doomed = 1; clean && doomed <= requests; doomed += 1 + requests / failures) {
            clean = fails_cleanly(points, doomed, expected);
        }
        tap_ok(clean, "a failed allocation there gives a status and leaks nothing");
    }
    kcl_points_free(points);
}

static void test_polygon(void) {
    enum {
        CORNERS = 4000
    };
    static double xy[CORNERS][2];
    for (size_t i = 0; i < CORNERS; i++) {
        xy[i][0] = cos(2 * M_PI * (double)i / CORNERS);
        xy[i][1] = sin(2 * M_PI * (double)i / CORNERS);
    }
    kcl_points *points = points_of(xy[0], CORNERS);
    kcl_result *result = NULL;
    kcl_solve(&result, points, 2, NULL);
    tap_ok(result && fabs(kcl_result_radius(result) - cos(M_PI / CORNERS)) < 1e-15,
           "two disks over a regular polygon take half of its corners each");
    tap_ok(result && kcl_result_counter(result, KCL_COUNTER_PASSES) < CORNERS / 4,
           "most of its 2,000 nearly optimal directions cost no pass");
    kcl_result_free(result);

    /* Across two opposite corners, so that every corner is within rounding of the rim. */
    kcl_options *options = kcl_options_new();
    bool few = true;
    for (size_t i = 100; few && i < CORNERS / 2; i += 189) {
        kcl_options_set_direction(options, -xy[i][1], xy[i][0]);
        kcl_solve(&result, points, 2, options);
        few = result && fabs(kcl_result_radius(result) - 1) < 1e-15 &&
              kcl_result_counter(result, KCL_COUNTER_WORKING_SET) < CORNERS / 4;
        kcl_result_free(result);
    }
    tap_ok(few, "corners that only doubles cannot tell from the rim stay out of the working set");
    kcl_options_free(options);
    kcl_points_free(points);
}

/* Every wall has many links with one vector. The rows run along (4, 3), 30 apart, with points 5
 * apart; a disk that takes c columns has the diameter 5 * hypot(6, c - 1). */
static void test_rows(int columns_per_disk) {
    enum {
        COLUMNS = 60
    };
    double xy[COLUMNS][2][2];
    for (int i = 0; i < COLUMNS; i++) {
        for (int row = 0; row < 2; row++) {
            xy[i][row][0] = 4 * i - 18 * row;
            xy[i][row][1] = 3 * i + 24 * row;
        }
    }
    kcl_points *points = points_of(xy[0][0], (size_t)2 * COLUMNS);
    kcl_result *result = NULL;
    const int64_t span = columns_per_disk - 1;
    kcl_solve(&result, points, (size_t)(COLUMNS / columns_per_disk), NULL);
    tap_ok(has_diameter2(result, 25 * (36 + span * span)), "two rows, %d columns to a disk",
           columns_per_disk);
    kcl_result_free(result);
    kcl_points_free(points);
}

static kcl_points *rows_along(double dx, double dy, int columns) {
    kcl_points *points = kcl_points_new();
    for (int i = 0; i < columns; i++) {
        const double xy[4] = {dx * i - dy * 3, dy * i + dx * 3, dx * i + dy * 3, dy * i - dx * 3};
        kcl_points_add_doubles(points, xy, xy + 1, 2, 2);
    }
    return points;
}

/* 220 disks take 46 columns each, with a few to spare, so a miss moves every later center. */
static void test_long_rows(void) {
    kcl_points *points = rows_along(1, 0, 10000);
    kcl_options *options = kcl_options_new();
    kcl_result *result = NULL;
    kcl_options_set_line(options, 0, 0, 1, 0);
    kcl_solve(&result, points, 220, options);
    tap_ok(has_diameter2(result, 36 + 45 * 45) &&
               kcl_result_counter(result, KCL_COUNTER_PASSES) < 16,
           "two long rows take few rounds");
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
}

/* Rounding decides which of the equal links are the tightest. */
static void test_rounded_rows(void) {
    kcl_points *points = rows_along(0.8, 0.6, 34);
    kcl_options *options = kcl_options_new();
    kcl_options_set_direction(options, 4, 3);
    bool agree = true;
    for (size_t k = 7; agree && k <= 13; k += 6) {
        kcl_result *results[2] = {NULL, NULL};
        for (size_t i = 0; i < 2; i++) {
            kcl_options_set_method(options, i ? KCL_METHOD_PAPER : KCL_METHOD_AUTO);
            kcl_solve(&results[i], points, k, options);
        }
        int order = 1;
        agree = kcl_result_compare(results[0], results[1], &order) == KCL_OK && order == 0;
        kcl_result_free(results[0]);
        kcl_result_free(results[1]);
    }
    tap_ok(agree, "two rows, turned and rounded: the paper's radius");
    kcl_options_free(options);
    kcl_points_free(points);
}

/* Only the clusters at the ends and in the middle are tight, so many lines nearly tie. */
static void test_bent_band(void) {
    enum {
        COUNT = 100000,
        MOST_LINES = 15000
    };
    uint64_t lines = 0;
    for (uint64_t round = 1; round <= 3; round++) {
        uint64_t seed = round;
        kcl_points *points = kcl_points_new();
        for (size_t i = 0; i < COUNT; i++) {
            const double along = 2 * random_fraction(&seed) - 1;
            const double xy[2] = {450 * along, 40 * along * along + 30 * random_fraction(&seed)};
            kcl_points_add_doubles(points, xy, xy + 1, 1, 2);
        }
        kcl_result *result = NULL;
        kcl_solve(&result, points, 10, NULL);
        lines += result ? kcl_result_counter(result, KCL_COUNTER_LINES) : MOST_LINES;
        kcl_result_free(result);
        kcl_points_free(points);
    }
    tap_ok(lines < MOST_LINES, "three bent bands take %llu lines", (unsigned long long)lines);
}

/* On a line that is not optimal, most centers have play. */
static void test_epsilon(void) {
    enum {
        COUNT = 50000
    };
    bool few = true;
    for (uint64_t seed = 1; few && seed <= 4; seed++) {
        generator source = start_shape(SHAPE_CORRIDOR, COUNT, seed);
        kcl_points *points = kcl_points_new();
        for (size_t i = 0; i < COUNT; i++) {
            int64_t xy[2];
            next_whole_point(&source, xy);
            kcl_points_add_decimals(points, xy, (const int16_t[]){0, 0}, 1);
        }
        kcl_options *options = kcl_options_new();
        kcl_result *result = NULL;
        kcl_options_set_epsilon(options, 1.0 / 64);
        kcl_solve(&result, points, 100, options);
        few = result && kcl_result_counter(result, KCL_COUNTER_WORKING_SET) < COUNT / 10;
        kcl_result_free(result);
        kcl_options_free(options);
        kcl_points_free(points);
    }
    tap_ok(few, "an approximate cover by 100 disks needs a small working set");
}

/* Fails each of the first allocations in turn, and some of the later ones. Frees the points. */
static bool survives_failures(kcl_points *points, size_t k, const kcl_options *options) {
    kcl_result *whole = NULL;
    heap_fail_request(0);
    bool clean = kcl_solve(&whole, points, k, options) == KCL_OK;
    for (size_t doomed = heap_requests(); clean && doomed > 0; doomed -= 1 + doomed / 128) {
        const long blocks = heap_live_blocks();
        kcl_result *result = NULL;
        heap_fail_request(doomed);
        const kcl_status status = kcl_solve(&result, points, k, options);
        heap_fail_request(0);
        clean = status == KCL_ERROR_MEMORY ||
                (status == KCL_OK && kcl_result_radius(result) == kcl_result_radius(whole));
        kcl_result_free(result);
        clean = clean && heap_live_blocks() == blocks;
    }
    kcl_result_free(whole);
    kcl_points_free(points);
    return clean;
}

static void test_failures_in_bulk(void) {
    if (skipped_without_wrap("failed allocations with many centers or points")) {
        return;
    }
    kcl_points *collinear = kcl_points_new();
    kcl_points *scattered = kcl_points_new();
    uint64_t seed = 1;
    for (int i = 0; i < 33000; i++) {
        const double xy[2] = {1000 * random_fraction(&seed), random_fraction(&seed)};
        kcl_points_add_doubles(scattered, xy, xy + 1, 1, 2);
        kcl_points_add_doubles(collinear, xy, xy, i < 400, 1);
    }
    kcl_options *options = kcl_options_new();
    kcl_options_set_threads(options, 1);
    kcl_options_set_segment(options, 0, 0, 900, 900);
    bool clean = survives_failures(collinear, 256, options);
    kcl_options_set_line(options, 0, 0, 4, 3);
    clean &= survives_failures(rows_along(0.8, 0.6, 100), 23, options);
    kcl_options_set_line(options, 0, 0, 1, 0);
    clean &= survives_failures(scattered, 3, options);
    tap_ok(clean, "failed allocations with many centers or points give a status and leak nothing");
    kcl_options_free(options);
}

int main(void) {
    heap_watch();
    test_ring(1, tap_rounds(16));
    for (uint64_t seed = 2; seed <= 6; seed++) {
        test_ring(seed, 0);
    }
    test_polygon();
    test_rows(2);
    test_rows(5);
    test_long_rows();
    test_rounded_rows();
    test_bent_band();
    test_epsilon();
    test_failures_in_bulk();
    return tap_done();
}
