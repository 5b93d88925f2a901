/* The certificate of a result: which bounds it states, and their proof. */
#ifndef KCL_QUESTION_CERTIFICATE_H
#define KCL_QUESTION_CERTIFICATE_H

#include "question/result.h"

struct kcl_certificate {
    kcl_text text;
};

static inline bool kcl_has_certificates(const kcl_options *options) {
    return options->norm != KCL_NORM_LP && options->domain == KCL_WHOLE_LINE &&
           !kcl_needs_scene(options);
}

/* kcl_certify, for a finished result with a cover of so many points on a line. `k` is as the caller
 * gave it. A stop must fail the context. */
void kcl_question_certify(kcl_context *context, const kcl_question *question, size_t k,
                          const kcl_result *result, kcl_text *text);

#endif
