#include "question/decide.h"

#include "cover/cover.h"
#include "number/rational.h"
#include "paper/paper.h"
#include "question/method.h"
#include "route/route.h"
#include "route/scene.h"

enum {
    /* With more points than this for each disk, a solve costs less than the sort of a placement. */
    SORTING_POINTS_PER_DISK = 2000
};

/* Most radii lie outside the bounds of a rough solve, so 1 / each of these is tried as epsilon. */
static const unsigned long epsilon_inverses[] = {64, 100000};

/* Under Lp a placement is slow, so there it serves only for counting. */
static bool is_worth_sorting(const kcl_problem *problem) {
    if (problem->norm == KCL_NORM_LP) {
        return problem->k == problem->view->count;
    }
    return problem->view->count / problem->k <= SORTING_POINTS_PER_DISK;
}

/* A stop before it is known fails the context: a cover from a stopped solver is not the fewest. */
static kcl_fit place(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                     kcl_answer *answer) {
    const kcl_fit fit = kcl_place_centers_until_stopped(context, problem, radius, answer);
    if (fit == KCL_FIT_UNKNOWN) {
        kcl_fail_if_stopped(context);
    }
    return fit;
}

/* What a solver's answer says about this radius. On a yes it is a cover as kcl_find_cover gives. */
static kcl_fit read_answer(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                           kcl_answer *answer) {
    if (kcl_failed(context) || mpq_cmp(answer->lower, radius) > 0) {
        return KCL_FIT_NO;
    }
    const bool exact = answer->outcome == KCL_OUTCOME_OPTIMAL;
    const int order = exact ? kcl_algebraic_compare_q(context, &answer->radius, radius) : -1;
    if (order > 0) {
        return KCL_FIT_NO;
    }
    if (answer->center_count == 0) {
        place(context, problem, answer->upper, answer); /* the paper's search gives only a line */
    }
    if (mpq_cmp(answer->upper, radius) <= 0 ||
        kcl_check_cover(context, problem, radius, answer, NULL) ||
        (!context->stopped && !problem->epsilon &&
         place(context, problem, radius, answer) == KCL_FIT_YES)) {
        mpq_set(answer->upper, radius);
        return KCL_FIT_YES;
    }
    return order == 0 ? KCL_FIT_YES : KCL_FIT_UNKNOWN;
}

static kcl_fit place_on_given_line(kcl_context *context, const kcl_problem *problem,
                                   mpq_srcptr radius, kcl_answer *answer) {
    kcl_line_set(&answer->line, problem->line);
    answer->has_line = true;
    mpq_set(answer->upper, radius);
    return place(context, problem, radius, answer);
}

/* Solves, ever more closely, until the answer lies on one side of the radius. */
static kcl_fit solve_until_known(kcl_context *context, const kcl_problem *problem,
                                 kcl_method method, mpq_srcptr radius, kcl_answer *answer) {
    const size_t rough_rounds =
        method == KCL_METHOD_AUTO ? sizeof epsilon_inverses / sizeof *epsilon_inverses : 0;
    kcl_fit fit = KCL_FIT_UNKNOWN;
    mpq_t loose;
    mpq_init(loose);
    kcl_problem asked = *problem;
    for (size_t round = 0; fit == KCL_FIT_UNKNOWN && !kcl_failed(context); round++) {
        asked.epsilon = NULL;
        if (round < rough_rounds) {
            mpq_set_ui(loose, 1, epsilon_inverses[round]);
            asked.epsilon = loose;
        }
        kcl_run_method(context, &asked, method, answer);
        fit = read_answer(context, &asked, radius, answer);
        if (fit == KCL_FIT_UNKNOWN) {
            kcl_fail_if_stopped(context);
        }
        if (fit == KCL_FIT_UNKNOWN && !asked.epsilon) {
            kcl_raise_digits(context, &asked);
        }
    }
    mpq_clear(loose);
    return fit;
}

bool kcl_find_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                    kcl_answer *answer) {
    if (problem->scene) {
        return kcl_route_decide(context, problem, radius, answer);
    }
    kcl_fit fit = problem->constraint == KCL_GIVEN_LINE && is_worth_sorting(problem)
                      ? place_on_given_line(context, problem, radius, answer)
                      : KCL_FIT_UNKNOWN;
    if (fit == KCL_FIT_UNKNOWN) {
        fit = solve_until_known(context, problem, KCL_METHOD_AUTO, radius, answer);
    }
    return fit == KCL_FIT_YES && !kcl_failed(context);
}

/* The same by the paper's search. A stop fails at once, or the default solver would finish it. */
static bool find_cover_by_paper(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                                kcl_answer *answer) {
    const bool stop_failed = context->stop_fails;
    kcl_fail_if_stopped(context);
    context->stop_fails = true;
    const kcl_fit fit = solve_until_known(context, problem, KCL_METHOD_PAPER, radius, answer);
    context->stop_fails = stop_failed;
    return fit == KCL_FIT_YES && !kcl_failed(context);
}

/* As kcl_find_cover with k disks, but a no leaves `best` as it was. */
static bool improve(kcl_context *context, const kcl_problem *problem, kcl_method method, size_t k,
                    mpq_srcptr radius, kcl_answer *best) {
    kcl_problem asked = *problem;
    asked.k = k;
    kcl_answer trial;
    kcl_answer_init(&trial);
    const bool found =
        !kcl_failed(context) && (method == KCL_METHOD_PAPER ? find_cover_by_paper : kcl_find_cover)(
                                    context, &asked, radius, &trial);
    if (found) {
        kcl_answer_swap(best, &trial);
    }
    kcl_answer_clear(&trial);
    return found;
}

/* How many disks of this radius a cover by at most k shows to suffice. */
static size_t disks_shown(kcl_context *context, const kcl_problem *problem, size_t k,
                          mpq_srcptr radius, kcl_answer *cover) {
    if (!mpq_equal(cover->upper, radius)) {
        return k;
    }
    kcl_problem asked = *problem;
    asked.k = k;
    if (problem->constraint != KCL_GIVEN_LINE && !problem->scene && !context->stopped &&
        is_worth_sorting(&asked)) {
        place(context, &asked, radius, cover);
    }
    return cover->center_count;
}

/* The fewest on the first line found are seldom far above the fewest of all, so the search steps
 * down from there by doubling strides, and bisects after its first no. Returns 0 for none. */
static size_t count_by_search(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                              kcl_answer *best) {
    if (!improve(context, problem, KCL_METHOD_AUTO, problem->k, radius, best)) {
        return 0;
    }
    size_t enough = disks_shown(context, problem, problem->k, radius, best);
    /* With k = n, a given line's cover comes from greedy piercing, which takes the fewest. */
    const bool settled =
        problem->constraint == KCL_GIVEN_LINE && !problem->scene && problem->norm != KCL_NORM_LP;
    size_t too_few = settled ? enough - 1 : 0;
    size_t stride = 1;
    while (too_few + 1 < enough && !kcl_failed(context)) {
        kcl_fail_if_stopped(context);
        const size_t half = (enough - too_few) / 2;
        stride = stride < half ? stride : half;
        const size_t k = enough - stride;
        if (improve(context, problem, KCL_METHOD_AUTO, k, radius, best)) {
            enough = disks_shown(context, problem, k, radius, best);
            stride *= 2;
        } else {
            too_few = k;
        }
    }
    return enough;
}

/* As kcl_paper_count, with a cover. Where the sweep has no rational line at hand, the radius is
 * all but the least for that count, and the paper's search for the least supplies one. */
static size_t count_by_paper(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                             size_t enough, kcl_answer *answer) {
    kcl_problem whole = *problem;
    whole.span = NULL;
    context->hides_upper = problem->span != NULL;
    const size_t count = kcl_paper_count(context, &whole, radius, enough, answer);
    if (context->stopped) {
        kcl_fail(context, KCL_ERROR_STOPPED);
    }
    if (kcl_failed(context) || count == 0 || count > problem->k) {
        return 0;
    }
    kcl_problem asked = *problem;
    asked.k = count;
    mpq_set(answer->upper, radius);
    kcl_fit fit = answer->center_count > 0 && !problem->span ? KCL_FIT_YES : KCL_FIT_UNKNOWN;
    if (fit == KCL_FIT_UNKNOWN && answer->has_line) {
        fit = place(context, &asked, radius, answer);
    }
    const bool covered =
        fit == KCL_FIT_YES || (fit == KCL_FIT_UNKNOWN &&
                               improve(context, problem, KCL_METHOD_PAPER, count, radius, answer));
    if (!covered && !problem->span) {
        KCL_FAIL_CHECK(context, "the line of the paper's decision has no cover");
    }
    return covered ? count : 0;
}

static void report(kcl_context *context, kcl_result *result, const kcl_problem *problem,
                   mpq_srcptr radius, bool feasible) {
    kcl_answer *answer = &result->answer;
    if (feasible) {
        answer->outcome = KCL_OUTCOME_FEASIBLE;
        answer->support_count = 0;
        mpq_set_ui(answer->lower, 0, 1);
        if (!kcl_result_check_cover(context, result, problem, answer->upper)) {
            KCL_FAIL_CHECK(context, "the cover of a decision misses a point");
        }
        return;
    }
    kcl_answer_clear(answer);
    kcl_answer_init(answer);
    answer->outcome = KCL_OUTCOME_INFEASIBLE;
    mpq_set(answer->lower, radius);
    mpq_set(answer->upper, radius);
}

void kcl_question_decide(kcl_context *context, const kcl_question *question,
                         mpq_srcptr given_radius, kcl_result *result) {
    const kcl_problem *problem = &question->problem;
    mpq_t radius;
    mpq_init(radius);
    kcl_rational_scale10(radius, given_radius, -question->view.exponent);
    const bool feasible =
        question->options->method == KCL_METHOD_PAPER
            ? count_by_paper(context, problem, radius, problem->k, &result->answer) > 0
            : kcl_find_cover(context, problem, radius, &result->answer);
    report(context, result, problem, radius, feasible);
    mpq_clear(radius);
}

void kcl_question_count(kcl_context *context, const kcl_question *question, mpq_srcptr given_radius,
                        kcl_result *result) {
    kcl_problem problem = question->problem;
    kcl_answer *answer = &result->answer;
    mpq_t radius;
    mpq_init(radius);
    kcl_rational_scale10(radius, given_radius, -question->view.exponent);
    const bool needs_none = problem.scene && problem.scene->outliers == problem.view->count;
    size_t fewest = 0;
    if (needs_none) {
        mpq_set(answer->upper, radius);
    } else if (question->options->method == KCL_METHOD_PAPER) {
        fewest = count_by_paper(context, &problem, radius, 1, answer);
    } else {
        fewest = count_by_search(context, &problem, radius, answer);
    }
    /* A cover at a slightly larger radius may get by with fewer disks, until it is close enough. */
    while (answer->center_count < fewest && !kcl_failed(context)) {
        kcl_raise_digits(context, &problem);
        if (mpq_equal(answer->upper, radius) ||
            !improve(context, &problem, question->options->method, fewest, radius, answer)) {
            KCL_FAIL_CHECK(context, "a cover has fewer disks than the fewest");
        }
    }
    problem.k = fewest;
    report(context, result, &problem, radius, fewest > 0 || needs_none);
    if (answer->outcome == KCL_OUTCOME_INFEASIBLE && !kcl_failed(context)) {
        kcl_result_list_unreachable(context, result, &problem, radius);
    }
    mpq_clear(radius);
}
