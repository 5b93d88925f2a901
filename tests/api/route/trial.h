/* Puts every question about one case to the library and to the brute force. */
#ifndef KCL_TESTS_API_ROUTE_TRIAL_H
#define KCL_TESTS_API_ROUTE_TRIAL_H

#include "api/route/case.h"

/* What the cases so far have reached, to show that the hard ones occur. */
typedef struct coverage {
    size_t cases;
    size_t irrational_squares, rational_radii, zero_radii;
    size_t unreachable; /* counts that no number of disks could meet */
    size_t verdicts[KCL_VERDICT_INVALID + 1];
} coverage;

typedef struct finding {
    const char *fault; /* NULL if the two agree */
    char question[2048];
} finding;

/* Besides radii near the least one, it asks a small case about `radius`. */
finding try_case(const route_case *c, mpq_srcptr radius, coverage *seen);

#endif
