/* A certificate as JSON, in the format of doc/certificates.md. That is stored data. */
#ifndef KCL_QUESTION_CERTIFICATE_TEXT_H
#define KCL_QUESTION_CERTIFICATE_TEXT_H

#include "number/text.h"
#include "problem/answer.h"
#include "problem/sectors.h"
#include "question/question.h"

typedef struct kcl_certified {
    const kcl_question *question;
    size_t k;
    const kcl_answer *cover; /* in the input's coordinates, as is `lower` */
    mpq_srcptr lower;
    const kcl_sectors *sectors; /* in the view, but turning left in the input */
} kcl_certified;

void kcl_write_certificate(kcl_context *context, kcl_text *text, const kcl_certified *content);

#endif
