/* The paper's approximations (section 5), under every metric. Each fills a fresh answer with a
 * line, its upper bound and a proven lower bound. */
#ifndef KCL_APPROX_APPROX_H
#define KCL_APPROX_APPROX_H

#include "geometry/hull.h"
#include "problem/answer.h"

/* Lemma 1, for a free line: within 2^(1/2 + |1/2 - 1/p|), which is sqrt 2 under L2 and at most 2.
 */
void kcl_approx_quick(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);

/* The same, given the points' hull. */
void kcl_approx_quick_on(kcl_context *context, const kcl_problem *problem, const kcl_hull *hull,
                         kcl_answer *answer);

/* Within 1 + problem->epsilon: Theorem 5 for a direction, Theorem 6 for a free line, and the one
 * line itself when it is given. */
void kcl_approx_scheme(kcl_context *context, const kcl_problem *problem, kcl_answer *answer);

#endif
