/* The default solver's proof of a lower bound, made again in a form that others can check. */
#ifndef KCL_SEARCH_CERTIFY_H
#define KCL_SEARCH_CERTIFY_H

#include "problem/answer.h"
#include "problem/sectors.h"

/* Proves, for L2 or the box norm, that no radius below `claimed` has a cover. That is positive, and
 * less than `radius` unless the line is given. It begins with the points that decided `answer`.
 *
 * Returns false, and leaves `sectors` empty, after a stop or if a radius below `radius` has a
 * cover. For a free line the sectors turn left in the view, from (1, -1) to (-1, 1). */
bool kcl_search_certify(kcl_context *context, const kcl_problem *problem, const kcl_answer *answer,
                        mpq_srcptr radius, mpq_srcptr claimed, kcl_sectors *sectors);

#endif
