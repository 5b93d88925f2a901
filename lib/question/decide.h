/* Whether a radius suffices, and for how few disks. */
#ifndef KCL_QUESTION_DECIDE_H
#define KCL_QUESTION_DECIDE_H

#include "question/result.h"

/* kcl_decide and kcl_count, for a radius in the input's units: they fill the result's answer, in
 * the view. */
void kcl_question_decide(kcl_context *context, const kcl_question *question,
                         mpq_srcptr given_radius, kcl_result *result);
void kcl_question_count(kcl_context *context, const kcl_question *question, mpq_srcptr given_radius,
                        kcl_result *result);

/* Whether problem->k disks of this radius suffice, exactly, by the default solver. If so, the fresh
 * answer gets a cover whose radius is its `upper`: `radius`, or slightly more when that is the
 * least radius and has no rational cover at hand. A stop before it is known fails the context. */
bool kcl_find_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                    kcl_answer *answer);

#endif
