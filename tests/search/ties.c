/* Thousands of points that tie, or nearly: the radius is known, and the work stays near linear. */
#include <kcline/kcline.h>
#include <math.h>

#include "host/heap.h"
#include "tap.h"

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
    static const int64_t legs[6][3] = {{3, 4, 5},    {5, 12, 13},  {8, 15, 17},
                                       {20, 21, 29}, {12, 35, 37}, {9, 40, 41}};
    r->count = 0;
    for (int index = 0; index < ON_CIRCLE; index++) {
        int64_t x = index % 2 ? 0 : 1 - index % 4;
        int64_t y = index % 2 ? 2 - index % 4 : 0;
        for (int i = 0, digits = index / 4; i < 6; i++, digits /= 3) {
            const int64_t turn = digits % 3 - 1;
            const int64_t a = legs[i][turn ? 0 : 2];
            const int64_t b = turn * legs[i][1];
            const int64_t next_x = x * a - y * b;
            y = x * b + y * a;
            x = next_x;
        }
        r->xy[r->count][0] = (double)x;
        r->xy[r->count][1] = (double)y;
        r->count += tap_between(&seed, 0, 2) > 0;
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
    mpq_t squared;
    mpq_init(squared);
    const bool known = result && kcl_result_radius_squared(result, squared) == KCL_OK;
    const bool equal = known && mpq_cmp_si(squared, (long)expected, 4) == 0;
    mpq_clear(squared);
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
    if (failures > 0) {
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
    kcl_options_set_direction(options, -xy[1234][1], xy[1234][0]);
    kcl_solve(&result, points, 2, options);
    tap_ok(result && fabs(kcl_result_radius(result) - 1) < 1e-15 &&
               kcl_result_counter(result, KCL_COUNTER_WORKING_SET) < CORNERS / 4,
           "corners that only doubles cannot tell from the rim stay out of the working set");
    kcl_result_free(result);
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

int main(void) {
    heap_watch();
    test_ring(1, tap_rounds(16));
    for (uint64_t seed = 2; seed <= 6; seed++) {
        test_ring(seed, 0);
    }
    test_polygon();
    test_rows(2);
    test_rows(5);
    return tap_done();
}
