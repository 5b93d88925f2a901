/* The solver for problems with a scene: routes, sites, weights and outliers. doc/routes.md gives
 * its argument. */
#ifndef KCL_ROUTE_ROUTE_H
#define KCL_ROUTE_ROUTE_H

#include "problem/answer.h"

/* Fills a fresh answer, centers included, even when stopped. */
void kcl_route_solve(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);

/* Whether problem->k disks of this radius suffice. If so, the fresh answer gets them, with the
 * radius as its `upper`. A stop before it is known fails the context. */
bool kcl_route_decide(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                      kcl_answer *answer);

#endif
