/* Results judged from outside, in exact arithmetic. Each function returns what is wrong, or NULL.
 */
#ifndef KCL_TESTS_API_ROUTE_CHECKS_H
#define KCL_TESTS_API_ROUTE_CHECKS_H

#include "api/route/case.h"
#include "api/route/surd.h"

/* place_checks.c: the line, and that the centers lie in order at the places reported. */
const char *places_fault(const route_case *c, const kcl_result *result);

/* cover_checks.c: the places, at most k centers, the labels and the outliers. */
const char *route_cover_fault(const route_case *c, size_t k, const kcl_result *result);
/* Whether the result's uncovered points are those of this mask. */
bool lists_uncovered(const route_case *c, const kcl_result *result, uint64_t expected);

/* radius_checks.c, given the cost of the least radius: that the bounds hold it, */
const char *bounds_fault(const route_case *c, const kcl_result *result, const surd *least);
/* and that they are close, and the polynomial and the square are its own. */
const char *least_radius_fault(const route_case *c, const kcl_result *result, const surd *least);

#endif
