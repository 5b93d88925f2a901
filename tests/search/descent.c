/* Descents from a poor line, and the critical levels at which they end. */
#include "search/example.h"
#include "search/optimize/critical_level.h"

enum {
    BITS = 44,
    BREADTH = 8
};

typedef struct run {
    example e;
    kcl_descent descent;
    kcl_critical_level critical;
} run;

/* The incumbent is the x-axis, believed to work at `level`. */
static kcl_rated_line *begin(run *r, const double xy[6], size_t k, kcl_constraint constraint,
                             double level) {
    example_init(&r->e, xy, 3, k, constraint);
    kcl_solver *solver = &r->e.solver;
    mpq_set_d(solver->incumbent.level, level);
    kcl_descent_init(&r->descent, &solver->proposer, &solver->working_set,
                     (const uint32_t[]){0, 1, 2});
    kcl_descent_restart(&r->descent, &solver->incumbent);
    kcl_critical_level_init(&r->critical);
    return &solver->incumbent;
}

static void conclude(run *r, bool right, const char *name) {
    kcl_critical_level_clear(&r->critical);
    kcl_descent_clear(&r->descent);
    tap_ok(example_clear(&r->e) && right, "%s", name);
}

/* Whether the descent brackets this level, and so many links then name it exactly. */
static bool descends_to(run *r, double level, size_t links) {
    kcl_rated_line *incumbent = &r->e.solver.incumbent;
    kcl_descend(&r->descent, incumbent, BITS);
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, level);
    const bool right =
        mpq_cmp(r->descent.low, exact) < 0 && mpq_cmp(exact, r->descent.high) <= 0 &&
        level_in(incumbent, level, level * (1 + ldexp(4, -BITS))) &&
        kcl_critical_level_find(&r->critical, &r->descent, incumbent->line.slope, BREADTH) &&
        kcl_algebraic_compare_q(&r->e.points.context, &r->critical.level, exact) == 0 &&
        r->critical.link_count == links;
    mpq_clear(exact);
    return right;
}

static void test_descents(void) {
    run r;
    const kcl_rated_line *incumbent = begin(&r, acute_triangle, 1, KCL_GIVEN_DIRECTION, 81);
    bool right = descends_to(&r, 25, 2) && fabs(mpq_get_d(incumbent->line.intercept) - 4) < 1e-11;
    conclude(&r, right, "a horizontal line rises to y = 4, between a corner and a disk");

    incumbent = begin(&r, flat_triangle, 3, KCL_FREE_LINE, 900);
    right = descends_to(&r, 6.25, 3) && fabs(mpq_get_d(incumbent->line.slope) - 0.75) < 1e-11;
    conclude(&r, right, "a free line turns until it touches three disks");

    /* The first two are 10 apart, and share a disk. */
    begin(&r, (const double[]){0, 0, 8, 6, 100, 0}, 2, KCL_FREE_LINE, 100);
    conclude(&r, descends_to(&r, 25, 1), "a lens shrinks to the point where its disks touch");
}

/* On the x-axis (0, 0) and (6, 0) share a disk at the level 9, and (6, 0) and (26, 1) only past
 * 100. */
static void test_learning(void) {
    static const double xy[] = {0, 0, 6, 0, 26, 1};
    const kcl_chain chain = {3, 3, (uint32_t[]){0, 1, 2}};
    run r;
    kcl_rated_line *incumbent = begin(&r, xy, 2, KCL_FREE_LINE, 10);
    const kcl_relaxation *relaxation = &r.descent.relaxation;
    bool right = kcl_descent_learn(&r.descent, incumbent, &chain) && relaxation->count == 4 &&
                 kcl_same_link(relaxation->links[3], (kcl_link){0, 1}) &&
                 !kcl_descent_learn(&r.descent, incumbent, &chain);
    conclude(&r, right, "of a chain, the link that the incumbent honours is learnt, once");

    incumbent = begin(&r, xy, 2, KCL_FREE_LINE, 8);
    right = kcl_descent_learn(&r.descent, incumbent, &chain) && relaxation->count == 3 &&
            mpq_cmp_ui(incumbent->level, 9, 1) == 0;
    conclude(&r, right, "an incumbent that honours none is given its true level");
}

int main(void) {
    test_descents();
    test_learning();
    return tap_done();
}
