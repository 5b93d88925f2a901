/* The points out of reach of a given line or its span. */
#ifndef KCL_COVER_BEYOND_H
#define KCL_COVER_BEYOND_H

#include "problem/problem.h"

/* Sets the bits of the points that no disk of this radius covers. Under Lp, one that is out of
 * reach by less than KCL_LP_DECISION_DIGITS can tell is not marked. A stop fails the context. */
void kcl_mark_beyond_line(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                          uint64_t *marks);

#endif
