/* The least radius on a span is that on its line, or else the farthest point's distance from it. */
#ifndef KCL_QUESTION_CONFINE_H
#define KCL_QUESTION_CONFINE_H

#include "problem/answer.h"

/* Turns an answer for the whole line, with the labels of its cover, into the answer for the span.
 * False if the two radii are too close to tell apart without more digits. */
bool kcl_confine(kcl_context *context, const kcl_problem *problem, const uint32_t *labels,
                 kcl_answer *answer);

#endif
