/* A brute force in long doubles, for a few points with small coordinates. */
#ifndef KCL_TESTS_API_BRUTE_H
#define KCL_TESTS_API_BRUTE_H

#include "api/cases.h"

enum {
    MAX_BRUTE_POINTS = 10
};

/* The relative error that comparisons allow it. */
#define BRUTE_ERROR 1e-7

/* L2, L1 and Linf. The fewest disks, or SIZE_MAX, over every admissible line through contacts. */
size_t brute_count(const test_case *c, double radius);
/* By bisection on the above. */
double brute_radius(const test_case *c);

/* Any finite p: the fewest disks on the one line through `point` at this angle, or SIZE_MAX. */
size_t brute_count_lp(const test_case *c, double radius, const double point[2], double angle);

#endif
