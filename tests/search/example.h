/* A few whole points under L2, all in the working set: inputs that can be checked on paper. */
#ifndef KCL_TESTS_SEARCH_EXAMPLE_H
#define KCL_TESTS_SEARCH_EXAMPLE_H

#include "problem/fixture.h"
#include "search/optimize/solver.h"

/* It must stay where it is. */
typedef struct example {
    fixture points;
    kcl_line x_axis; /* the direction, unless the line is free */
    kcl_problem problem;
    kcl_answer answer;
    kcl_solver solver;
} example;

static inline void example_init(example *e, const double *xy, size_t count, size_t k,
                                kcl_constraint constraint) {
    fixture_open(&e->points);
    kcl_points_append_doubles(&e->points.context, &e->points.points, xy, xy + 1, count, 2);
    fixture_finish(&e->points, false);
    kcl_line_init(&e->x_axis);
    e->problem = (kcl_problem){.view = &e->points.view,
                               .k = k,
                               .constraint = constraint,
                               .line = constraint == KCL_FREE_LINE ? NULL : &e->x_axis,
                               .digits = 15};
    kcl_answer_init(&e->answer);
    kcl_solver_init(&e->solver, &e->points.context, &e->problem, &e->answer);
    for (uint32_t i = 0; i < count; i++) {
        kcl_working_set_add(&e->solver.working_set, i);
    }
}

/* Returns whether nothing has failed. */
static inline bool example_clear(example *e) {
    const bool sound = !kcl_failed(&e->points.context);
    kcl_solver_clear(&e->solver);
    kcl_answer_clear(&e->answer);
    kcl_line_clear(&e->x_axis);
    fixture_clear(&e->points);
    return sound;
}

static inline kcl_real example_number(const example *e, double value) {
    return kcl_real_d(e->solver.setting.arena, value);
}

/* The level is the squared radius. */
static inline kcl_disk example_disk(const example *e, double level) {
    const kcl_setting *setting = &e->solver.setting;
    return kcl_disk_at(&setting->metric, setting->arena, example_number(e, level),
                       KCL_COARSE_PRECISION, KCL_OUTWARD);
}

static inline bool level_in(const kcl_rated_line *rated, double least, double below) {
    return kcl_rational_double(rated->level, MPFR_RNDD) >= least &&
           kcl_rational_double(rated->level, MPFR_RNDD) < below;
}

/* The circle through these has the center (3, 4) and the radius 5. */
static const double acute_triangle[] = {0, 0, 6, 0, 3, 9};
/* The third is 5 from the line through the others, which runs along (4, 3). */
static const double flat_triangle[] = {0, 0, 40, 30, 17, 19};

#endif
