/* Judging another program's answer. */
#ifndef KCL_QUESTION_VERIFY_H
#define KCL_QUESTION_VERIFY_H

#include "question/result.h"

/* The arguments of kcl_verify, in the input's units. The last two may be NULL. */
typedef struct kcl_claim {
    size_t k;
    mpq_srcptr radius, tolerance;
    const kcl_points *centers;
} kcl_claim;

/* Solves the question, and adds the verdict and its reason to the result. */
void kcl_question_verify(kcl_context *context, const kcl_question *question, const kcl_claim *claim,
                         kcl_result *result);

#endif
