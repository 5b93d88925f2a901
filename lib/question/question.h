/* One call of solve, decide, count or verify: from the caller's arguments to a problem. */
#ifndef KCL_QUESTION_QUESTION_H
#define KCL_QUESTION_QUESTION_H

#include "question/options.h"

/* A problem, with all that it borrows. It must not be moved. */
typedef struct kcl_question {
    const kcl_options *options;
    kcl_view view;
    kcl_line line, span;
    /* The scene's route: the caller's, or the `stretch` of a given line that can matter. */
    const kcl_polylines *route;
    kcl_polylines stretch;
    kcl_problem problem; /* with no epsilon */
} kcl_question;

/* For a set that is not empty and k >= 1. Clear the question even after a failure. */
void kcl_question_init(kcl_context *context, kcl_question *question, const kcl_points *points,
                       size_t k, const kcl_options *options);
void kcl_question_clear(kcl_question *question);

/* To coprime whole numbers, so that decimal positions give decimal centers; then near 1 if long. */
void kcl_shorten_direction(mpq_t *direction);

#endif
