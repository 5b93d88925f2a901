/* Seeded problems for the sweeps, under both norms. */
#ifndef KCL_TESTS_PAPER_INSTANCES_H
#define KCL_TESTS_PAPER_INSTANCES_H

#include "paper/radius/strip.h"
#include "problem/fixture.h"

/* It must stay where it is. */
typedef struct trial {
    fixture points;
    kcl_line line;
    kcl_problem problem;
    kcl_instance instance;
} trial;

/* Rounds go through the shapes, but for equal points, and the norms. */
static inline void trial_init(trial *t, uint64_t *state, size_t round, size_t count,
                              kcl_constraint constraint) {
    fixture_init(&t->points, state, fixture_shapes[round % (FIXTURE_SHAPES - 1)], count);
    kcl_line_init(&t->line);
    fixture_line(&t->points, state, &t->line);
    t->problem = (kcl_problem){.view = &t->points.view,
                               .k = (size_t)random_between(state, 1, count < 4 ? (long)count : 4),
                               .norm = round % 2 == 0 ? KCL_NORM_L2 : KCL_NORM_BOX,
                               .constraint = constraint,
                               .line = constraint == KCL_FREE_LINE ? NULL : &t->line,
                               .digits = 15};
    kcl_instance_init(&t->points.context, &t->instance, &t->problem);
}

/* Returns whether nothing has failed. */
static inline bool trial_clear(trial *t) {
    const bool sound = !kcl_failed(&t->points.context);
    kcl_instance_clear(&t->instance);
    kcl_line_clear(&t->line);
    fixture_clear(&t->points);
    return sound;
}

/* One of the levels at which contacts appear or coincide; zero for a single site. */
static inline void critical_level(const trial *t, uint64_t *state, mpq_ptr level) {
    const kcl_layout *sites = &t->instance.sets[0];
    kcl_arrangement disks;
    mpq_set_ui(level, 0, 1);
    kcl_arrangement_init_q(&disks, sites, level);
    for (size_t count = 0; count == 0 && sites->count > 1;) {
        const kcl_real *p[3];
        for (size_t i = 0; i < 3; i++) {
            p[i] = disks.disks[random_between(state, 0, sites->count - 1)].center;
        }
        kcl_real levels[KCL_MAX_SHAPE_LEVELS];
        count = p[0] != p[1] && random_between(state, 0, 1)
                    ? sites->shape->pair_levels(levels, p[0], p[1])
                    : sites->shape->triple_levels(levels, p[0], p[1], p[2]);
        if (count > 0) {
            kcl_real_rational(level, levels[random_between(state, 0, (long)count - 1)]);
        }
    }
    kcl_arrangement_clear(&disks);
}

#endif
