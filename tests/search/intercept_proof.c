/* Intercept proofs for horizontal lines, and the slopes to which they extend. */
#include "search/bound/intercept_proof.h"

#include "search/example.h"

typedef struct run {
    example e;
    kcl_dual_plane plane;
    kcl_trials trials;
    kcl_intercept_proof proof;
    kcl_rated_line better;
} run;

static kcl_finding prove(run *r, const double *xy, size_t count, size_t k, double level) {
    example_init(&r->e, xy, count, k, KCL_GIVEN_DIRECTION);
    const kcl_disk disk = example_disk(&r->e, level);
    r->plane = (kcl_dual_plane){0};
    kcl_dual_plane_reset(&r->plane, &r->e.points.view, (kcl_chart){false, false}, &disk,
                         KCL_OPEN_DISKS);
    r->trials =
        (kcl_trials){.proposer = &r->e.solver.proposer, .working_set = &r->e.solver.working_set};
    kcl_intercept_proof_init(&r->proof, &r->trials, &r->plane);
    kcl_rated_line_init(&r->better);
    mpq_t zero;
    mpq_init(zero);
    const kcl_finding finding = kcl_prove_intercepts(
        &r->proof, zero, &(kcl_policy){sqrt(level), disk.level}, false, &r->better);
    mpq_clear(zero);
    return finding;
}

static void conclude(run *r, bool right, const char *name) {
    kcl_rated_line_clear(&r->better);
    kcl_intercept_proof_clear(&r->proof);
    kcl_dual_plane_clear(&r->plane);
    tap_ok(example_clear(&r->e) && right, "%s", name);
}

/* Whether the proof, asked to serve up to the slope `wanted`, serves exactly up to `expected`. */
static bool extends_to(run *r, double wanted, double expected) {
    kcl_slope limit = kcl_fixed_slope(example_number(&r->e, wanted));
    return kcl_intercept_proof_extend(&r->proof, 1, &limit) == (expected != wanted) &&
           kcl_real_compare(limit.value, example_number(&r->e, expected)) == 0;
}

/* Lines up to y = 4 miss the open disk around (3, 9), and from there on they pass above the lens of
 * the other two. */
static void test_triangle(void) {
    run r;
    bool right = prove(&r, acute_triangle, 3, 1, 25) == KCL_BLOCKED;
    conclude(&r, right, "at the least level, intervals that only meet block every line");
    right = prove(&r, acute_triangle, 3, 1, 24) == KCL_BLOCKED;
    conclude(&r, right, "below it they overlap");
    right = prove(&r, acute_triangle, 3, 1, 26) == KCL_BETTER && level_in(&r.better, 25, 26) &&
            fabs(mpq_get_d(r.better.line.intercept) - 4) < 0.13;
    conclude(&r, right, "above it, a line in the gap around y = 4 is better");
    const double next = nextafter(25, 26);
    right = prove(&r, acute_triangle, 3, 1, next) == KCL_BETTER && level_in(&r.better, 25, next);
    conclude(&r, right, "a gap too narrow for doubles is found too");
    right = prove(&r, acute_triangle, 3, 2, 25) == KCL_BETTER && level_in(&r.better, 4.5 * 4.5, 25);
    conclude(&r, right, "a chain of two points does not block two disks");
}

static void test_extension(void) {
    run r;
    /* Disks of radius 4 reach 4 sqrt(1 + slope^2) up and down, which is 5 at the slope 3/4. */
    bool right = prove(&r, (const double[]){0, 0, 0, 10}, 2, 2, 16) == KCL_BLOCKED &&
                 extends_to(&r, 0.5, 0.5) && extends_to(&r, 1, 0.75);
    conclude(&r, right, "a proof serves up to the common tangent of two disks");
    /* (6, -8) is ahead of the origin along (1, slope) up to the slope 3/4. */
    right = prove(&r, (const double[]){0, 0, 6, -8}, 2, 1, 25) == KCL_BLOCKED &&
            r.proof.built.count == 1 && extends_to(&r, 1, 0.75);
    conclude(&r, right, "disks that are apart serve until their order turns");
}

int main(void) {
    test_triangle();
    test_extension();
    return tap_done();
}
