/* Slope proofs for a free line. */
#include "search/bound/slope_proof.h"

#include "search/example.h"

typedef struct run {
    example e;
    kcl_slope_proof proof;
    kcl_budget budget;
    kcl_rated_line better;
} run;

static void begin(run *r, const double xy[6], size_t k) {
    example_init(&r->e, xy, 3, k, KCL_FREE_LINE);
    r->budget = (kcl_budget){0};
    kcl_rated_line_init(&r->better);
    kcl_slope_proof_init(&r->proof, &r->e.solver.proposer, &r->e.solver.working_set);
    kcl_slope_proof_restart(&r->proof, &r->better.line);
}

static kcl_finding prove(run *r, double level, bool rough) {
    const kcl_disk disk = example_disk(&r->e, level);
    const kcl_policy policy = {sqrt(level), rough ? NULL : disk.level};
    return kcl_prove_slopes(&r->proof, &disk, &policy, &r->budget, &r->better);
}

static void conclude(run *r, bool right, const char *name) {
    kcl_rated_line_clear(&r->better);
    kcl_slope_proof_clear(&r->proof);
    tap_ok(example_clear(&r->e) && right, "%s", name);
}

/* Three disks need half the flat triangle's width, 5/2, and only one line attains it. */
static void test_chart(kcl_chart chart, const char *name) {
    double xy[6];
    for (size_t i = 0; i < 6; i += 2) {
        xy[i + chart.swapped] = flat_triangle[i];
        xy[i + !chart.swapped] = chart.mirrored ? -flat_triangle[i + 1] : flat_triangle[i + 1];
    }
    run r;
    begin(&r, xy, 3);
    const double next = nextafter(6.25, 7);
    const kcl_chart_line *line = &r.better.line;
    const bool found = prove(&r, next, false) == KCL_BETTER && level_in(&r.better, 6.25, next) &&
                       line->chart.swapped == chart.swapped &&
                       line->chart.mirrored == chart.mirrored &&
                       fabs(mpq_get_d(line->slope) - 0.75) < 1e-15;
    conclude(&r, found && prove(&r, 6.25, false) == KCL_BLOCKED, name);
}

/* Every line through the acute triangle's center is optimal for one disk. */
static void test_pencil(void) {
    run r;
    begin(&r, acute_triangle, 1);
    bool right = prove(&r, 25, false) == KCL_BLOCKED && r.e.solver.proposer.lines_tried < 100;
    conclude(&r, right, "a pencil of optimal lines is blocked in a few trials");

    begin(&r, acute_triangle, 1);
    right = prove(&r, 24, false) == KCL_BLOCKED;
    kcl_slope_proof_restart(&r.proof, &r.better.line);
    right = right && prove(&r, 26, false) == KCL_BETTER && level_in(&r.better, 25, 26);
    conclude(&r, right, "after a restart the level may rise");

    begin(&r, acute_triangle, 1);
    right =
        prove(&r, 25 + 1e-10, true) == KCL_TOO_CLOSE && prove(&r, 25 + 1e-10, false) == KCL_BETTER;
    conclude(&r, right, "a rough policy leaves open the gaps that it cannot settle");

    begin(&r, acute_triangle, 1);
    const kcl_fallback impatient = {0};
    r.budget.fallback = &impatient;
    right = prove(&r, 25, false) == KCL_STALLED;
    r.budget.fallback = NULL;
    right = right && r.proof.gaps.first < r.proof.gaps.count && prove(&r, 25, false) == KCL_BLOCKED;
    conclude(&r, right, "a spent budget interrupts the proof, which can go on later");
}

int main(void) {
    test_chart((kcl_chart){false, false},
               "the one optimal line is found along (4, 3), and no better");
    test_chart((kcl_chart){false, true}, "and along (4, -3)");
    test_chart((kcl_chart){true, false}, "and along (3, 4)");
    test_chart((kcl_chart){true, true}, "and along (-3, 4)");
    test_pencil();
    return tap_done();
}
