/* Hundreds of centers: collinear points, rows that nearly tie, and stops, against the paper's
 * method and the checks from outside. */

#include "api/cases.h"
#include "api/enclosure.h"
#include "tap.h"

enum {
    MANY = 256 /* from here on, collinear points are solved in whole numbers */
};

static const char *const metrics[] = {"l2", "l1", "linf", "l3", "l1.5"};
static test_case c;
static uint64_t seed = 1;

#define PICK(list) (list)[random_between(&seed, 0, sizeof(list) / sizeof *(list)-1)]

/* Even or random steps, with repeats and shuffled or not, and in a quarter of the sets moved along
 * the line by far less than doubles can tell. */
static void draw_collinear(void) {
    static const char *const origins[] = {"0", "-7/3", "4000000.25", "1e18", "1e-30"};
    static const char *const steps[] = {"0", "1", "-3", "12.37", "-1000003/7", "0x1p-40"};
    const bool even = random_between(&seed, 0, 1);
    const bool nudged = random_between(&seed, 0, 3) == 0;
    do {
        for (size_t axis = 0; axis < 2; axis++) {
            set_number(c.through[axis], PICK(origins));
            set_number(c.direction[axis], PICK(steps));
        }
    } while (mpq_sgn(c.direction[0]) == 0 && mpq_sgn(c.direction[1]) == 0);
    mpq_t along;
    mpq_init(along);
    c.n = MAX_CASE_POINTS;
    for (size_t i = 0; i < c.n; i++) {
        mpq_set_si(along, even ? (long)i : (long)random_between(&seed, -500, 500), 1);
        nudge(along, along, nudged ? (int)random_between(&seed, 0, 1) * 2 - 1 : 1, nudged ? 22 : 0);
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_mul(c.points[i][axis], along, c.direction[axis]);
            mpq_add(c.points[i][axis], c.points[i][axis], c.through[axis]);
        }
    }
    mpq_clear(along);
}

/* Under Lp that is too slow on ties, and the cover's own checks must do. */
static bool has_papers_radius(const kcl_result *result) {
    if (kcl_result_outcome(result) != KCL_OUTCOME_OPTIMAL) {
        return kcl_result_outcome(result) == KCL_OUTCOME_ENCLOSED;
    }
    c.kind = GIVEN_LINE;
    c.method = KCL_METHOD_PAPER;
    kcl_result *papers = case_solve(&c);
    c.method = KCL_METHOD_AUTO;
    const bool same = same_radius(result, papers);
    kcl_result_free(papers);
    return same;
}

static void test_collinear(void) {
    bool right = true;
    bool direct = true;
    for (size_t round = 0; right && round < tap_rounds(15); round++) {
        draw_collinear();
        c.k = (size_t)random_between(&seed, MANY, (int64_t)c.n);
        c.metric = metrics[round % 5];
        c.kind = (line_kind)(round % KIND_COUNT);
        kcl_result *result = case_solve(&c);
        right = result && has_papers_radius(result);
        direct = direct && right && kcl_result_counter(result, KCL_COUNTER_DECISIONS) == 0;
        kcl_result_free(result);
    }
    tap_ok(right, "collinear points have the paper's radius");
    tap_ok(direct, "and need no piercing");
}

/* One is off the line, or so near another that the marks would be too long. */
static void test_nearly_collinear(void) {
    bool right = true;
    c.n = MAX_CASE_POINTS;
    c.k = c.n / 2;
    c.metric = "l2";
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_set_ui(c.through[axis], 1, 1);
        mpq_set_ui(c.direction[axis], axis == 0, 1);
    }
    for (size_t axis = 0; right && axis < 2; axis++) {
        for (size_t i = 0; i < c.n; i++) {
            mpq_set_ui(c.points[i][0], i, 1);
            mpq_set_ui(c.points[i][1], 1, 1);
        }
        nudge(c.points[3][axis], c.points[3][axis], 1, 40);
        c.kind = GIVEN_LINE;
        kcl_result *result = case_solve(&c);
        right = result && kcl_result_counter(result, KCL_COUNTER_DECISIONS) > 0 &&
                has_papers_radius(result);
        kcl_result_free(result);
    }
    tap_ok(right, "a point moved by 10^-40 is left to the general solver");
}

/* Rows 9 apart with a point every 25, turned and rounded to doubles, around their middle line. */
static void draw_rows(size_t rows) {
    const double along[2] = {0.6 + random_fraction(&seed) / 4, 0.5 + random_fraction(&seed) / 4};
    const double origin[2] = {300000, 4000000};
    c.n = MAX_CASE_POINTS;
    for (size_t axis = 0; axis < 2; axis++) {
        const double across = axis ? 9 * along[0] : -9 * along[1];
        for (size_t i = 0; i < c.n; i++) {
            const size_t column = i / rows;
            mpq_set_d(c.points[i][axis], origin[axis] + 25 * along[axis] * (double)column +
                                             across * (double)(i % rows));
        }
        mpq_set_d(c.through[axis], origin[axis] + across * (double)(rows - 1) / 2);
        mpq_set_d(c.direction[axis], along[axis]);
    }
    c.kind = GIVEN_LINE;
    c.k = (size_t)random_between(&seed, 40, (int64_t)c.n / 2 - 10);
}

static void test_rows(void) {
    bool right = true;
    uint64_t decisions = 0;
    const size_t rounds = tap_rounds(5);
    for (size_t round = 0; right && round < rounds; round++) {
        draw_rows(1 + round % 2);
        c.metric = metrics[round % 5];
        kcl_result *result = case_solve(&c);
        right = result && has_papers_radius(result);
        decisions += result ? kcl_result_counter(result, KCL_COUNTER_DECISIONS) : 0;
        kcl_result_free(result);
    }
    tap_ok(right, "rounded rows have the paper's radius");
    tap_ok(decisions < 8 * rounds, "and take %llu piercings", (unsigned long long)decisions);
}

static bool stop_at_once(void *data, double lower, double upper) {
    (void)data;
    (void)lower;
    (void)upper;
    return false;
}

static void test_stops(void) {
    bool near = true;
    for (size_t round = 0; near && round < tap_rounds(5); round++) {
        draw_rows(1 + round % 2);
        c.k += 24;
        c.metric = metrics[round % 5];
        if (round % 2) {
            mpq_neg(c.direction[0], c.direction[0]);
            mpq_neg(c.direction[1], c.direction[1]);
        }
        kcl_points *points = case_points(&c);
        kcl_options *options = case_options(&c);
        kcl_result *whole = case_solve(&c);
        kcl_result *stopped = NULL;
        kcl_options_set_progress(options, stop_at_once, NULL);
        near = whole && kcl_solve(&stopped, points, c.k, options) == KCL_OK &&
               kcl_result_outcome(stopped) == KCL_OUTCOME_STOPPED && !solution_fault(&c, stopped) &&
               enclosures_meet(stopped, whole) &&
               kcl_result_radius(stopped) < 1.005 * kcl_result_radius(whole);
        kcl_result_free(stopped);
        kcl_result_free(whole);
        kcl_options_free(options);
        kcl_points_free(points);
    }
    tap_ok(near, "a stop before any line was tried is within half a percent");
}

int main(void) {
    seed += tap_seed();
    case_init(&c);
    c.digits = 15;
    test_collinear();
    test_nearly_collinear();
    test_rows();
    test_stops();
    case_clear(&c);
    return tap_done();
}
