/* An exact brute force: a table of every point's cost at every candidate center, and a set cover.
 *
 * Along a segment or line each cost is convex. So the largest cost of any group of points is least
 * at a vertex, where one cost is least, or where two are equal; these places are the candidates,
 * and they serve for every radius. Under Lp they are found only to 2^-48 of the segment: a cover
 * that the table shows is a true one, but a slightly better one may exist. */
#ifndef KCL_TESTS_API_ROUTE_BRUTE_H
#define KCL_TESTS_API_ROUTE_BRUTE_H

#include "api/route/case.h"
#include "api/route/surd.h"

typedef struct brute {
    const route_case *problem;
    size_t count; /* of candidates */
    surd *costs;  /* a row of n for each */
} brute;

/* Unless `ceiling` is NULL, the table is smaller and serves only for costs up to it. */
void brute_init(brute *table, const route_case *c, mpq_srcptr ceiling);
/* A large case's table ends a little above the radius of the solver's answer. If that radius is too
 * small, the table's least one is still above it, so the fault shows. */
void brute_init_for(brute *table, const route_case *c, const kcl_result *solved);
void brute_clear(brute *table);

/* The cost of the least radius for the case's k. */
void brute_least(surd *least, const brute *table);
/* The fewest disks, closed or open, whose radius has this cost; SIZE_MAX if no number suffices. */
size_t brute_fewest(const brute *table, mpq_srcptr cost, bool closed);
/* A mask of the points that some such closed disk holds. */
uint64_t brute_reached(const brute *table, mpq_srcptr cost);

static inline uint64_t all_points(const route_case *c) {
    return c->n == 0 ? 0 : UINT64_MAX >> (64 - c->n);
}

#endif
