/* What the public predicates share: one way from a row of arguments through the three stages. */
#ifndef KCL_PREDICATE_STAGES_H
#define KCL_PREDICATE_STAGES_H

#include "number/real.h"

#include <kcline/predicates.h>

enum {
    KCL_MOST_ARGUMENTS = 12
};

/* The numbers, in the order of the public function's parameters, as doubles or as rationals. */
typedef struct kcl_arguments {
    const double *doubles;
    const mpq_srcptr *rationals;
    int ends[2];
} kcl_arguments;

/* A predicate of predicate/signs.h together with its preconditions. The filter is uncertain unless
 * they surely hold; the exact form gives KCL_SIGN_UNDEFINED where they do not. */
typedef struct kcl_test {
    size_t count;
    kcl_filtered (*filter)(const kcl_ball *row, const int ends[2]);
    int (*exact)(const kcl_real *row, const int ends[2]);
} kcl_test;

extern const kcl_test kcl_test_orientation, kcl_test_in_circle, kcl_test_distances,
    kcl_test_distance_radius, kcl_test_disk_line, kcl_test_chord_ends, kcl_test_bisectors,
    kcl_test_hyperbolas, kcl_test_crossings_along, kcl_test_crossings_around,
    kcl_test_crossing_side;

/* Works in any state of the host. */
kcl_sign kcl_run_test(const kcl_test *test, const kcl_arguments *arguments, kcl_stage *stage);

static inline kcl_sign kcl_decided(int sign, kcl_stage decider, kcl_stage *stage) {
    if (stage) {
        *stage = decider;
    }
    return (kcl_sign)sign;
}

#endif
