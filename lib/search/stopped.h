/* The answer of a run that was stopped. */
#ifndef KCL_SEARCH_STOPPED_H
#define KCL_SEARCH_STOPPED_H

#include "problem/answer.h"
#include "search/state.h"

/* Gives search->answer the better of its certified cover and the doubles' sketch, checked, and the
 * best proven lower bound. A few passes over the points. */
void kcl_answer_stopped(kcl_search *search);

#endif
