/* Which points' disks are in contact at the least radius. */
#ifndef KCL_PAPER_RADIUS_SUPPORT_H
#define KCL_PAPER_RADIUS_SUPPORT_H

#include "paper/radius/strip.h"
#include "problem/answer.h"

/* Of candidates that all have the least level, takes the points of the one whose contacts are
 * nearest to binding the answer's line. The others have that level by coincidence, or do no better.
 */
void kcl_choose_support(const kcl_instance *instance, const kcl_candidates *list,
                        kcl_answer *answer);

/* Under Lp, which has no candidates: takes the points whose contacts bind the answer's line, as
 * nearly as its enclosure can tell. */
void kcl_find_tight_points(const kcl_instance *instance, kcl_answer *answer);

#endif
