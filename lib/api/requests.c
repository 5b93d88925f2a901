/* The four questions: solve, decide, count and verify. */
#include "base/guard.h"
#include "number/rational.h"
#include "question/decide.h"
#include "question/method.h"
#include "question/need.h"
#include "question/verify.h"

enum {
    FEW_DIGITS = 17,
    MANY_DIGITS = 2000
};

typedef enum command {
    SOLVE,
    DECIDE,
    COUNT,
    VERIFY
} command;

/* An entry point's arguments; those that it does not take are NULL. */
typedef struct call_request {
    command asked;
    const kcl_points *points;
    size_t k;
    const kcl_options *options;
    mpq_srcptr radius, tolerance;
    const kcl_points *centers;
} call_request;

static kcl_status check_scene(const kcl_points *points, const kcl_options *options) {
    if (!kcl_has_route(options) && options->constraint != KCL_GIVEN_LINE) {
        return KCL_ERROR_NEEDS_PLACE;
    }
    if (options->norm != KCL_NORM_L2) {
        return KCL_ERROR_NEEDS_L2;
    }
    if (options->method != KCL_METHOD_AUTO) {
        return KCL_ERROR_NEEDS_AUTO;
    }
    const size_t weights = options->weights.count;
    return weights > 0 && weights != points->count ? KCL_ERROR_WEIGHT_COUNT : KCL_OK;
}

static kcl_status check_request(const call_request *request, const kcl_options *options) {
    const bool has_radius = request->asked != SOLVE; /* these never approximate */
    const bool has_epsilon = !has_radius && mpq_sgn(options->epsilon) > 0;
    if (!request->points || (has_radius && !request->radius)) {
        return KCL_ERROR_ARGUMENT;
    }
    if (request->k == 0) {
        return KCL_ERROR_ZERO_K;
    }
    if (kcl_points_count(request->points) == 0) {
        return KCL_ERROR_NO_POINTS;
    }
    if ((request->radius && mpq_sgn(request->radius) < 0) ||
        (request->tolerance && mpq_sgn(request->tolerance) < 0)) {
        return KCL_ERROR_NEGATIVE;
    }
    if (kcl_needs_scene(options)) {
        return check_scene(request->points, options);
    }
    if (options->method == KCL_METHOD_QUICK &&
        (has_radius || has_epsilon || options->constraint != KCL_FREE_LINE)) {
        return KCL_ERROR_METHOD;
    }
    return KCL_OK;
}

static void dispatch(kcl_context *context, const call_request *request,
                     const kcl_question *question, kcl_result *result) {
    switch (request->asked) {
    case SOLVE:
        kcl_question_solve(context, question, result);
        break;
    case DECIDE:
        kcl_question_decide(context, question, request->radius, result);
        break;
    case COUNT:
        kcl_question_count(context, question, request->radius, result);
        break;
    case VERIFY:
        kcl_question_verify(
            context, question,
            &(kcl_claim){request->k, request->radius, request->tolerance, request->centers},
            result);
        break;
    }
}

/* NULL on failure. */
static kcl_result *answer(kcl_context *context, const call_request *request,
                          const kcl_options *options) {
    context->random_state = options->seed;
    kcl_result *result = kcl_result_new(context);
    if (!result) {
        return NULL;
    }
    kcl_question question;
    kcl_question_init(context, &question, request->points, request->k, options);
    if (!kcl_failed(context)) {
        context->unit = pow(10, (double)question.view.exponent);
        dispatch(context, request, &question, result);
    }
    if (!kcl_failed(context)) {
        kcl_result_finish(context, result, &question);
    }
    kcl_question_clear(&question);
    if (kcl_failed(context)) {
        kcl_result_free(result);
        return NULL;
    }
    return result;
}

/* At many digits one step of arithmetic takes seconds, and only a failure can cut it short. So an
 * answer to few digits comes first, and is what a stop returns. */
static kcl_result *solve_to_many_digits(kcl_context *context, const call_request *request,
                                        const kcl_options *options) {
    kcl_options brief = *options; /* it borrows all but its epsilon */
    brief.digits = FEW_DIGITS;
    mpq_init(brief.epsilon);
    if (mpq_sgn(options->epsilon) > 0) {
        mpq_set_ui(brief.epsilon, 1, 1);
        kcl_rational_scale10(brief.epsilon, brief.epsilon, -FEW_DIGITS);
        if (mpq_cmp(options->epsilon, brief.epsilon) > 0) {
            mpq_set(brief.epsilon, options->epsilon);
        }
    }
    kcl_result *first = answer(context, request, &brief);
    mpq_clear(brief.epsilon);
    if (!first) {
        return NULL;
    }
    context->stop_fails = true;
    kcl_result *full = context->stopped ? NULL : answer(context, request, options);
    context->stop_fails = false;
    if (context->status == KCL_ERROR_STOPPED) {
        context->status = KCL_OK;
    }
    if (!full && !kcl_failed(context)) {
        kcl_result_mark_stopped(context, first, FEW_DIGITS);
    }
    if (full || kcl_failed(context)) {
        kcl_result_free(first);
        return full;
    }
    return first;
}

typedef struct request_work {
    const call_request *request;
    const kcl_options *options;
    kcl_result **result;
} request_work;

static void run(kcl_context *context, void *data) {
    const request_work *work = data;
    const kcl_options *options = work->options;
    const bool may_stop = options->progress || options->time_limit > 0;
    if (work->request->asked != SOLVE) {
        context->stop_fails = options->digits > MANY_DIGITS;
    } else if (may_stop && kcl_digits_to_solve(options) > MANY_DIGITS) {
        *work->result = solve_to_many_digits(context, work->request, options);
        return;
    }
    *work->result = answer(context, work->request, options);
}

static uint64_t claim_bits(const call_request *request) {
    return kcl_longer(kcl_longer(request->radius ? kcl_rational_bits(request->radius) : 0,
                                 request->tolerance ? kcl_rational_bits(request->tolerance) : 0),
                      request->centers ? kcl_points_bits(request->centers) : 0);
}

/* Checks the arguments, guards the environment and runs the work. */
static kcl_status run_request(kcl_result **result, const call_request *request) {
    if (!result) {
        return KCL_ERROR_ARGUMENT;
    }
    *result = NULL;
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    kcl_options defaults;
    kcl_options_init(&defaults);
    const kcl_options *options = request->options ? request->options : &defaults;
    kcl_fail(context, check_request(request, options));
    if (!kcl_failed(context)) {
        kcl_options_configure(options, context);
        kcl_run_with(context, kcl_question_need(request->points, options, claim_bits(request)), run,
                     &(request_work){request, options, result});
    }
    kcl_options_clear(&defaults);
    return kcl_guard_leave(&guard);
}

kcl_status kcl_solve(kcl_result **result, const kcl_points *points, size_t k,
                     const kcl_options *options) {
    return run_request(result, &(call_request){SOLVE, points, k, .options = options});
}

kcl_status kcl_decide(kcl_result **result, const kcl_points *points, size_t k, mpq_srcptr radius,
                      const kcl_options *options) {
    return run_request(result, &(call_request){DECIDE, points, k, options, .radius = radius});
}

kcl_status kcl_count(kcl_result **result, const kcl_points *points, mpq_srcptr radius,
                     const kcl_options *options) {
    return run_request(result, &(call_request){COUNT, points, SIZE_MAX, options, .radius = radius});
}

kcl_status kcl_verify(kcl_result **result, const kcl_points *points, size_t k, mpq_srcptr radius,
                      const kcl_points *centers, mpq_srcptr tolerance, const kcl_options *options) {
    return run_request(result,
                       &(call_request){VERIFY, points, k, options, radius, tolerance, centers});
}
