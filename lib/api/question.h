/* One call of solve, decide, count or verify: from the caller's arguments to a problem. */
#ifndef KCL_API_QUESTION_H
#define KCL_API_QUESTION_H

#include "api/options.h"

/* A problem, with the view and the line that it borrows. It must not be moved. */
typedef struct kcl_question {
    const kcl_options *options;
    kcl_view view;
    kcl_line line;
    kcl_problem problem; /* with no epsilon */
} kcl_question;

/* For a set that is not empty and k >= 1. Clear the question even after a failure. */
void kcl_question_init(kcl_context *context, kcl_question *question, const kcl_points *points,
                       size_t k, const kcl_options *options);
void kcl_question_clear(kcl_question *question);

/* What an entry point asks of kcl_run_request. `work` fills the result's answer, in the view. */
typedef struct kcl_request {
    const kcl_points *points;
    size_t k;
    const kcl_options *options;
    bool has_radius; /* all but solve; these never approximate */
    mpq_srcptr radius, tolerance;
    const kcl_points *centers;
    void (*work)(kcl_context *context, const struct kcl_request *request,
                 const kcl_question *question, kcl_result *result);
} kcl_request;

/* Checks the arguments, guards the environment and runs the work; returns as entry points do. */
kcl_status kcl_run_request(kcl_result **result, const kcl_request *request);

#endif
