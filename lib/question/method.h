/* Running a method, and what solve, decide and verify all do with its answer. */
#ifndef KCL_QUESTION_METHOD_H
#define KCL_QUESTION_METHOD_H

#include "problem/answer.h"
#include "question/result.h"

/* kcl_solve: fills the result's answer, in the view. */
void kcl_question_solve(kcl_context *context, const kcl_question *question, kcl_result *result);

/* Replaces the answer by that of the method. It has a line or centers, even when stopped. */
void kcl_run_method(kcl_context *context, const kcl_problem *problem, kcl_method method,
                    kcl_answer *answer);

/* Gives the result's answer the best centers at hand, and checks them or fails. */
void kcl_settle_cover(kcl_context *context, kcl_result *result, const kcl_problem *problem);

/* Raises problem->digits for another try at telling the least radius from a given one. Under Lp
 * there is a cap, at which it fails the context with KCL_ERROR_UNDECIDED instead. */
void kcl_raise_digits(kcl_context *context, kcl_problem *problem);

/* Those of the options, or more where their epsilon calls for it. */
size_t kcl_digits_to_solve(const kcl_options *options);

#endif
