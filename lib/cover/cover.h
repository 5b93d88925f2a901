/* Covers on a known line, under every metric. A stop interrupts only the function that says so. */
#ifndef KCL_COVER_COVER_H
#define KCL_COVER_COVER_H

#include "metric/metric.h"
#include "problem/answer.h"

/* Greedy piercing, in O(n log n): whether at most problem->k disks of this radius on answer->line,
 * and in the problem's span if it has one, suffice. If so, and only then, the answer's positions
 * become the fewest rational centers that do. Under L2 and the box norm that is exact, even at the
 * line's least radius. */
kcl_fit kcl_place_centers(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                          kcl_answer *answer);

/* The same, but a stop ends it with KCL_FIT_UNKNOWN. */
kcl_fit kcl_place_centers_until_stopped(kcl_context *context, const kcl_problem *problem,
                                        mpq_srcptr radius, kcl_answer *answer);

/* Proves that the answer's centers cover every point at this radius, and writes each point's center
 * to `labels` unless that is NULL. O(n log k), and one pass when the centers are evenly spread. */
bool kcl_check_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                     const kcl_answer *answer, uint32_t *labels);

/* The same for an answer with a clearance of the problem's view, which is used up. That spares the
 * pass if the centers have hardly moved. Its labels replace the block *labels, which may be NULL.
 */
bool kcl_check_cleared_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                             kcl_answer *answer, uint32_t **labels);

/* Whether the length of (dx, dy) is at most the radius. */
kcl_fit kcl_within(kcl_context *context, const kcl_problem *problem, mpq_srcptr dx, mpq_srcptr dy,
                   mpq_srcptr radius);

#endif
