/* Verdicts on either side of every bound, and the reasons given. */
#include <string.h>

#include "api/cases.h"
#include "tap.h"

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order in which a row reads
typedef struct claim {
    const char *metric;
    line_kind kind;
    const char *radius, *tolerance, *centers;
    kcl_verdict verdict;
    const char *reason;
} claim;

/* Two disks on the x-axis cover these at the radius 5 under L2, 7 under L1 and 4 under Linf. */
static const char *const example = "-3 -4  3 4  97 4  103 -4";

static const claim claims[] = {
    {"l2", FREE_LINE, "5", "0", "0 0 100 0", KCL_VERDICT_OPTIMAL, "cover every point"},
    {"l2", FREE_LINE, "5.000000005", NULL, NULL, KCL_VERDICT_OPTIMAL, "within the tolerance"},
    {"l2", FREE_LINE, "5.0000000050001", NULL, NULL, KCL_VERDICT_SUBOPTIMAL, "of radius 5"},
    {"l2", FREE_LINE, "4", "0.25", "100 0 0 0", KCL_VERDICT_OPTIMAL, "least"},
    {"l2", FREE_LINE, "4", "0.2499999999999999999999", NULL, KCL_VERDICT_INVALID, "below 5"},
    {"l2", FREE_LINE, "0", "1000", NULL, KCL_VERDICT_INVALID, "too small"},
    {"l2", FREE_LINE, "5", "0", "0 0 50 0 100 0", KCL_VERDICT_INVALID, "3 centers, but k is 2"},
    {"l2", FREE_LINE, "5", "0", "", KCL_VERDICT_INVALID, "no centers"},
    {"l2", FREE_LINE, "5", "0", "0 0 106 0", KCL_VERDICT_INVALID,
     "point 2 (97, 4) is not covered: the nearest disk, at center 1 (106, 0), misses it by "
     "4.84886"},
    {"l2", FREE_LINE, "5", "0", "1e-40 0 100 0", KCL_VERDICT_INVALID, "by 6e-41"},
    {"l2", FREE_LINE, "5", "0", "0 0 1e900 0", KCL_VERDICT_INVALID, "center 0 (0, 0)"},
    {"l2", GIVEN_LINE, "5", "0.1", "0 0 100 0.5", KCL_VERDICT_OPTIMAL, "least"},
    {"l2", GIVEN_LINE, "5", "0.1", "0 0 100 0.501", KCL_VERDICT_INVALID,
     "center 1 (100, 0.501) strays at least 0.501 from the given line"},
    {"l2", GIVEN_DIRECTION, "5", "0.1", "0 -0.5 100 0.5", KCL_VERDICT_OPTIMAL, "least"},
    {"l2", GIVEN_DIRECTION, "5", "0.1", "0 -0.5 100 0.502", KCL_VERDICT_INVALID, "least 0.501"},
    {"l1", FREE_LINE, "7", "0", "0 0 100 0", KCL_VERDICT_OPTIMAL, "least"},
    {"l1", GIVEN_LINE, "7", "0", "0.5 0 100 0", KCL_VERDICT_INVALID, "by 0.5"},
    {"linf", FREE_LINE, "4", "0", "1 0 99 0", KCL_VERDICT_OPTIMAL, "least"},
    {"linf", FREE_LINE, "4", "0", "1.25 0 99 0", KCL_VERDICT_INVALID, "by 0.25"},
    {"linf", FREE_LINE, "4.5", "0", "1 0 99 0", KCL_VERDICT_SUBOPTIMAL, "of radius 4"},
    /* The cube root of 91 is 4.49794144527541479639152972... */
    {"l3", FREE_LINE, "4.4979414453", NULL, "0 0 100 0", KCL_VERDICT_OPTIMAL, "least"},
    {"l3", GIVEN_LINE, "4.497941445275414796391", "0", NULL, KCL_VERDICT_INVALID, "too small"},
    {"l3", GIVEN_LINE, "4.497941445275414796392", "0", NULL, KCL_VERDICT_SUBOPTIMAL, "too large"},
    {"l1.5", GIVEN_LINE, "5", "0", "0 0 100 0", KCL_VERDICT_INVALID, "by 0.58425"},
};

static bool is_judged(const test_case *c, const kcl_points *centers, mpq_srcptr radius,
                      const claim *expected) {
    mpq_t tolerance;
    mpq_init(tolerance);
    set_number(tolerance, expected->tolerance ? expected->tolerance : "0");
    kcl_points *points = case_points(c);
    kcl_options *options = case_options(c);
    kcl_result *result = NULL;
    const kcl_status status = kcl_verify(&result, points, c->k, radius, centers,
                                         expected->tolerance ? tolerance : NULL, options);
    kcl_verdict verdict = KCL_VERDICT_OPTIMAL;
    const char *reason = kcl_status_message(status);
    const bool right = kcl_result_verdict(result, &verdict, &reason) == KCL_OK &&
                       verdict == expected->verdict && strstr(reason, expected->reason) &&
                       !solution_fault(c, result);
    if (!right) {
        case_failed(c, reason);
    }
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
    mpq_clear(tolerance);
    return right;
}

static bool is_judged_from_text(test_case *c, const char *points, const claim *expected) {
    case_read_points(c, expected->centers ? expected->centers : "");
    kcl_points *centers = expected->centers ? case_points(c) : NULL;
    case_read_points(c, points);
    c->metric = expected->metric;
    c->kind = expected->kind;
    mpq_t radius;
    mpq_init(radius);
    set_number(radius, expected->radius);
    const bool right = is_judged(c, centers, radius, expected);
    mpq_clear(radius);
    kcl_points_free(centers);
    return right;
}

/* Our own cover passes, in reverse order too, and fails without any one of its centers. */
static bool judges_own_cover(const test_case *c, uint64_t *state) {
    kcl_result *least = case_solve(c);
    if (!least) {
        return false;
    }
    mpq_t radius;
    mpq_t center[2];
    mpq_inits(radius, center[0], center[1], NULL);
    kcl_result_enclosure(least, center[0], radius);
    kcl_result *fewest = case_count(c, radius);
    const size_t count = fewest ? kcl_result_center_count(fewest) : 0;
    const size_t dropped = count > 0 ? kcl_splitmix(state) % count : 0;
    kcl_points *centers = kcl_points_new();
    for (size_t i = count; i-- > 0;) {
        kcl_result_center_mpq(fewest, i, center[0], center[1]);
        if (i != dropped) {
            kcl_points_add_mpq(centers, center[0], center[1]);
        }
    }
    bool right = is_judged(c, centers, radius,
                           &(claim){.tolerance = "0", .verdict = KCL_VERDICT_INVALID, "cover"});
    kcl_result_center_mpq(fewest, dropped, center[0], center[1]);
    kcl_points_add_mpq(centers, center[0], center[1]);
    right =
        right && is_judged(c, centers, radius, &(claim){.tolerance = "1e-14", .reason = "least"});
    kcl_points_free(centers);
    kcl_result_free(fewest);
    kcl_result_free(least);
    mpq_clears(radius, center[0], center[1], NULL);
    return right;
}

int main(void) {
    test_case c;
    case_init(&c);
    c.k = 2;
    c.digits = 15;
    c.epsilon = "0.5";
    for (size_t i = 0; i < sizeof claims / sizeof *claims; i++) {
        tap_ok(is_judged_from_text(&c, example, &claims[i]), "%s, radius %s: %s", claims[i].metric,
               claims[i].radius, claims[i].reason);
    }
    c.k = 3;
    tap_ok(is_judged_from_text(&c, example,
                               &(claim){"l2", FREE_LINE, "5", "0", "0 0  50 1e-30  100 0",
                                        KCL_VERDICT_INVALID, "at least 5e-31 from any one line"}),
           "three centers that are not quite collinear");
    c.k = 1;
    tap_ok(is_judged_from_text(&c, "0 0  2 0",
                               &(claim){"l3", FREE_LINE, "1", "0", "1 0", KCL_VERDICT_OPTIMAL, ""}),
           "an exact tie under l3");
    c.epsilon = NULL;
    uint64_t state = 5;
    bool right = true;
    for (size_t round = 0; round < tap_rounds(18); round++) {
        c.kind = (line_kind)(round % KIND_COUNT);
        c.metric = exact_metrics[round / KIND_COUNT % 3];
        case_generate(&c, round % 2 ? CORRIDOR : LATTICE, 40, &state);
        right = judges_own_cover(&c, &state) && right;
    }
    tap_ok(right, "a least cover passes, and fails without one of its centers");
    case_clear(&c);
    return tap_done();
}
