/* What the public predicates share: one way from a row of arguments through the three stages. */
#ifndef KCL_PREDICATE_STAGES_H
#define KCL_PREDICATE_STAGES_H

#include "number/real.h"

#include <kcline/predicates.h>

enum {
    KCL_MOST_ARGUMENTS = 13,
    KCL_MOST_CHOICES = 4
};

/* The numbers, in the order of the public function's parameters, as doubles or as rationals. */
typedef struct kcl_arguments {
    const double *doubles;
    const mpq_srcptr *rationals;
    bool squared;                  /* the radius is given as r^2 */
    int choices[KCL_MOST_CHOICES]; /* the enumerators, likewise in order */
} kcl_arguments;

/* A predicate of predicate/signs.h together with its preconditions. The filter is uncertain unless
 * they surely hold; the exact form gives KCL_SIGN_UNDEFINED where they do not. Both find r^2 in the
 * place of the radius, and that is not negative. */
typedef struct kcl_test {
    kcl_filtered (*filter)(const kcl_ball *row, const int *choices);
    int (*exact)(const kcl_real *row, const int *choices);
    size_t count;
    size_t radius; /* its place in the row; 0 if there is none */
    bool nested;   /* it takes roots of roots, and so its integers grow far longer */
} kcl_test;

extern const kcl_test kcl_test_orientation, kcl_test_in_circle, kcl_test_distances,
    kcl_test_distance_radius, kcl_test_disk_line, kcl_test_chord_ends, kcl_test_bisectors,
    kcl_test_hyperbolas, kcl_test_crossings_along, kcl_test_crossings_around,
    kcl_test_crossing_side;
/* A contact has four numbers in the row, and its kind among the choices. */
extern const kcl_test kcl_test_contact_side, kcl_test_contact_along, kcl_test_contacts_around,
    kcl_test_contact_chords;

/* Works in any state of the host. */
kcl_sign kcl_run_test(const kcl_test *test, const kcl_arguments *arguments, kcl_stage *stage);

static inline kcl_sign kcl_decided(int sign, kcl_stage decider, kcl_stage *stage) {
    if (stage) {
        *stage = decider;
    }
    return (kcl_sign)sign;
}

#endif
