/* Certificates. */
#include "base/guard.h"
#include "number/rational.h"
#include "question/certificate.h"
#include "question/need.h"

typedef struct certify_work {
    const kcl_result *result;
    const kcl_points *points;
    size_t k;
    const kcl_options *options;
    kcl_text text;
} certify_work;

static kcl_status check_work(const certify_work *work) {
    if (!work->result || !work->points) {
        return KCL_ERROR_ARGUMENT;
    }
    if (!kcl_has_certificates(work->options)) {
        return KCL_ERROR_NO_CERTIFICATE;
    }
    if (work->result->label_count == 0) {
        return KCL_ERROR_UNAVAILABLE;
    }
    const bool fits = work->result->label_count == kcl_points_count(work->points) &&
                      work->result->answer.center_count <= work->k && !work->result->places;
    return fits ? KCL_OK : KCL_ERROR_MISMATCH;
}

static void run(kcl_context *context, void *data) {
    certify_work *work = data;
    kcl_question question;
    context->random_state = work->options->seed;
    context->lower = kcl_rational_double(work->result->answer.lower, MPFR_RNDD);
    context->upper = kcl_rational_double(work->result->answer.upper, MPFR_RNDU);
    context->stop_fails = true;
    kcl_question_init(context, &question, work->points, work->k, work->options);
    if (!kcl_failed(context)) {
        kcl_question_certify(context, &question, work->k, work->result, &work->text);
    }
    kcl_question_clear(&question);
}

/* The cover's numbers come from arguments that may be other than these. */
static kcl_need need_of(const certify_work *work) {
    const kcl_answer *answer = &work->result->answer;
    uint64_t bits = kcl_longer(kcl_rational_bits(answer->lower), kcl_rational_bits(answer->upper));
    bits = kcl_longer(bits, kcl_line_bits(&answer->line));
    for (size_t i = 0; i < answer->center_count; i++) {
        bits = kcl_longer(bits, kcl_answer_position_bits(answer, i));
    }
    return kcl_question_need(work->points, work->options, bits);
}

kcl_status kcl_certify(kcl_certificate **certificate, const kcl_result *result,
                       const kcl_points *points, size_t k, const kcl_options *options) {
    if (!certificate) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    kcl_options defaults;
    kcl_options_init(&defaults);
    certify_work work = {result, points, k, options ? options : &defaults, {0}};
    kcl_fail(context, check_work(&work));
    if (!kcl_failed(context)) {
        kcl_options_configure(work.options, context);
        kcl_run_with(context, need_of(&work), run, &work);
    }
    *certificate = kcl_failed(context) ? NULL : kcl_allocate(context, 1, sizeof **certificate);
    if (*certificate) {
        (*certificate)->text = work.text;
    } else {
        kcl_release(work.text.bytes);
    }
    kcl_options_clear(&defaults);
    return kcl_guard_leave(&guard);
}

const char *kcl_certificate_text(const kcl_certificate *certificate) {
    return certificate->text.bytes;
}

void kcl_certificate_free(kcl_certificate *certificate) {
    if (certificate) {
        kcl_release(certificate->text.bytes);
        kcl_release(certificate);
    }
}
