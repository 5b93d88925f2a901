#include "question/verify.h"

#include "cover/cover.h"
#include "cover/uncovered.h"
#include "number/rational.h"
#include "problem/points.h"
#include "question/decide.h"
#include "question/method.h"
#include "route/coverage.h"

enum {
    DEFAULT_TOLERANCE_INVERSE = 1000000000,
    SHOWN_DIGITS = 17,
    AMOUNT_DIGITS = 6
};

/* The judging of a claim of the radius R with the tolerance T. Lengths are in the input's units. */
typedef struct hearing {
    kcl_context *context;
    const kcl_claim *claim;
    const kcl_question *question;
    kcl_result *result;
    mpq_t slack, most, least; /* T R, R (1 + T) and R / (1 + T) */
} hearing;

static void say(const hearing *asked, const char *words) {
    kcl_text_add(asked->context, &asked->result->reason, words);
}

static void say_count(const hearing *asked, size_t count) {
    kcl_text_add_count(asked->context, &asked->result->reason, count);
}

/* A length in the units of 10^exponent. */
static void say_number(const hearing *asked, mpq_srcptr value, long exponent, size_t digits,
                       mpfr_rnd_t rounding) {
    mpq_t scaled;
    mpq_init(scaled);
    kcl_rational_scale10(scaled, value, exponent);
    kcl_text_add_number(asked->context, &asked->result->reason, scaled, digits, rounding);
    mpq_clear(scaled);
}

static void say_point(const hearing *asked, const char *noun, const kcl_points *set, size_t index) {
    say(asked, noun);
    say_count(asked, index);
    mpq_t value;
    mpq_init(value);
    for (size_t axis = 0; axis < 2; axis++) {
        kcl_points_exact(set, index, axis, value);
        say(asked, axis == 0 ? " (" : ", ");
        say_number(asked, value, 0, SHOWN_DIGITS, MPFR_RNDN);
    }
    say(asked, ")");
    mpq_clear(value);
}

/* `exact` holds the least radius for as many disks as there are centers. */
static void explain_stray(const hearing *asked, const kcl_answer *exact, long exponent) {
    for (size_t i = 0; i < exact->support_count; i++) {
        say(asked, i == 0 ? "" : (i + 1 < exact->support_count ? ", " : " or "));
        say_point(asked, "center ", asked->claim->centers, exact->support[i]);
    }
    say(asked, exact->support_count == 0 ? "a center strays at least " : " strays at least ");
    say_number(asked, exact->lower, exponent, AMOUNT_DIGITS, MPFR_RNDD);
    static const char *const from[] = {[KCL_GIVEN_LINE] = " from the given line",
                                       [KCL_GIVEN_DIRECTION] = " from any line of the direction",
                                       [KCL_FREE_LINE] = " from any one line"};
    static const char *const from_part[] = {[KCL_SEGMENT] = " from the segment",
                                            [KCL_ROUTE] = " from the route",
                                            [KCL_SITES] = " from every site"};
    const kcl_options *options = asked->question->options;
    say(asked,
        options->domain == KCL_WHOLE_LINE ? from[options->constraint] : from_part[options->domain]);
    say(asked, ", and the tolerance allows ");
    say_number(asked, asked->slack, 0, AMOUNT_DIGITS, MPFR_RNDN);
}

/* The centers are within a distance of a line or route exactly when disks of that radius on it,
 * one for each, can cover them. */
static bool centers_stray(const hearing *asked) {
    kcl_context *context = asked->context;
    kcl_options plain = *asked->question->options;
    kcl_points_init(&plain.weights);
    plain.outliers = 0;
    kcl_question own;
    kcl_question_init(context, &own, asked->claim->centers, SIZE_MAX, &plain);
    kcl_answer answer;
    kcl_answer_init(&answer);
    mpq_t slack;
    mpq_init(slack);
    kcl_rational_scale10(slack, asked->slack, -own.view.exponent);
    const bool stray = !kcl_failed(context) &&
                       !kcl_find_cover(context, &own.problem, slack, &answer) &&
                       !kcl_failed(context);
    if (stray) {
        own.problem.digits = AMOUNT_DIGITS;
        kcl_run_method(context, &own.problem, KCL_METHOD_AUTO, &answer);
        explain_stray(asked, &answer, own.view.exponent);
    }
    mpq_clear(slack);
    kcl_answer_clear(&answer);
    kcl_question_clear(&own);
    return stray;
}

/* As kcl_first_uncovered, but only if more points are missed than may be outliers. The radius then
 * becomes that of the point's own disk. */
static size_t first_miss_in_scene(const hearing *asked, kcl_scene *scene, mpq_ptr radius) {
    kcl_context *context = asked->context;
    uint32_t *labels = kcl_allocate(context, scene->demand.view->count, sizeof *labels);
    const size_t missed =
        kcl_count_missed_by(context, scene, radius, asked->claim->centers, labels);
    size_t point = SIZE_MAX;
    if (labels && !kcl_failed(context) && missed > scene->outliers) {
        for (point = 0; labels[point] != KCL_NO_CENTER; point++) {
        }
    }
    kcl_release(labels);
    if (point != SIZE_MAX && scene->outliers > 0) {
        say(asked, "the disks miss ");
        say_count(asked, missed);
        say(asked, " points, but only ");
        say_count(asked, scene->outliers);
        say(asked, " may stay uncovered; ");
    }
    if (point != SIZE_MAX && scene->demand.weights) {
        mpq_t weight;
        mpq_init(weight);
        kcl_points_exact(scene->demand.weights, point, 0, weight);
        mpq_div(radius, radius, weight);
        mpq_clear(weight);
    }
    return point;
}

static bool centers_miss(const hearing *asked) {
    const kcl_problem *problem = &asked->question->problem;
    const kcl_points *centers = asked->claim->centers;
    mpq_t most;
    mpq_t excess;
    mpq_inits(most, excess, NULL);
    kcl_rational_scale10(most, asked->most, -problem->view->exponent);
    const size_t point = problem->scene
                             ? first_miss_in_scene(asked, problem->scene, most)
                             : kcl_first_uncovered(asked->context, problem, centers, most);
    if (point != SIZE_MAX) {
        const size_t nearest =
            kcl_measure_miss(asked->context, excess, problem, centers, most, point);
        say_point(asked, "point ", asked->question->view.points, point);
        say(asked, " is not covered: the nearest disk, at ");
        say_point(asked, "center ", centers, nearest);
        say(asked, ", misses it by ");
        say_number(asked, excess, problem->view->exponent, AMOUNT_DIGITS, MPFR_RNDN);
        say(asked, mpq_sgn(asked->slack) > 0 ? " beyond the tolerance" : "");
    }
    mpq_clears(most, excess, NULL);
    return point != SIZE_MAX;
}

/* Gives the reason if the centers make the claim invalid. */
static bool centers_are_invalid(const hearing *asked) {
    const size_t count = asked->claim->centers->count;
    if (count == 0 && asked->question->options->outliers >= asked->question->view.count) {
        return false;
    }
    if (count == 0) {
        say(asked, "there are no centers, so no point is covered");
        return true;
    }
    if (count > asked->claim->k) {
        say(asked, "there are ");
        say_count(asked, count);
        say(asked, " centers, but k is ");
        say_count(asked, asked->claim->k);
        return true;
    }
    return centers_stray(asked) || (!kcl_failed(asked->context) && centers_miss(asked));
}

/* No Lp length is below the box norm's, whose least radius is known exactly. That settles the ties
 * where the contacts are parallel to an axis, which no enclosure can. */
static void raise_by_box_norm(kcl_context *context, const kcl_problem *problem, kcl_method method,
                              mpq_srcptr value, kcl_answer *answer) {
    const kcl_problem boxed = kcl_problem_with_boxes(problem);
    kcl_answer exact;
    kcl_answer_init(&exact);
    kcl_run_method(context, &boxed, method, &exact);
    if (!kcl_failed(context) && exact.outcome == KCL_OUTCOME_OPTIMAL &&
        kcl_algebraic_compare_q(context, &exact.radius, value) >= 0) {
        mpq_set(answer->lower, value);
    }
    kcl_answer_clear(&exact);
}

/* Whether the least radius is below `bound` (or equal to it, if `or_equal`). Under Lp the result's
 * answer is replaced by sharper ones until that is known. */
static bool least_is_below(const hearing *asked, kcl_problem *problem, mpq_srcptr bound,
                           bool or_equal) {
    kcl_context *context = asked->context;
    const kcl_method method = asked->question->options->method;
    kcl_answer *answer = &asked->result->answer;
    mpq_t value;
    mpq_init(value);
    kcl_rational_scale10(value, bound, -problem->view->exponent);
    bool below = false;
    while (!kcl_failed(context)) {
        if (answer->outcome == KCL_OUTCOME_OPTIMAL) {
            below = kcl_algebraic_compare_q(context, &answer->radius, value) < or_equal;
            break;
        }
        below = mpq_cmp(answer->upper, value) < or_equal;
        if (below || mpq_cmp(answer->lower, value) >= or_equal) {
            break;
        }
        if (!or_equal) {
            raise_by_box_norm(context, problem, method, value, answer);
        } else if (kcl_check_cover(context, problem, value, answer, NULL) ||
                   kcl_place_centers(context, problem, value, answer) == KCL_FIT_YES) {
            mpq_set(answer->upper, value);
        }
        if (!mpq_equal(or_equal ? answer->upper : answer->lower, value)) {
            kcl_raise_digits(context, problem);
            kcl_fail_if_stopped(context);
            if (!kcl_failed(context)) {
                kcl_run_method(context, problem, method, answer);
            }
        }
    }
    mpq_clear(value);
    return below;
}

/* Says a bound on the least radius, rounded away from it, with the digits that it takes to differ
 * from the claim. */
static void explain_radius(const hearing *asked, const char *words, mpfr_rnd_t rounding) {
    kcl_answer *answer = &asked->result->answer;
    const int side = rounding == MPFR_RNDD ? 1 : -1;
    mpq_t bound;
    mpq_init(bound);
    size_t digits = asked->question->options->digits;
    for (; !kcl_failed(asked->context); digits *= 2) {
        if (answer->outcome == KCL_OUTCOME_OPTIMAL) {
            kcl_round_radius(asked->context, bound, &answer->radius, digits, rounding);
        } else {
            kcl_rational_round(bound, side > 0 ? answer->lower : answer->upper, digits, rounding);
        }
        kcl_rational_scale10(bound, bound, asked->question->view.exponent);
        const int order = mpq_cmp(bound, asked->claim->radius);
        if (side > 0 ? order > 0 : order < 0) {
            break;
        }
    }
    say(asked, words);
    say_number(asked, bound, 0, digits, rounding);
    mpq_clear(bound);
}

static kcl_verdict judge(const hearing *asked, kcl_problem *problem) {
    if (asked->claim->centers && centers_are_invalid(asked)) {
        return KCL_VERDICT_INVALID;
    }
    if (!least_is_below(asked, problem, asked->most, true)) {
        explain_radius(asked, "the radius is too small: no cover has a radius below ", MPFR_RNDD);
        return KCL_VERDICT_INVALID;
    }
    if (least_is_below(asked, problem, asked->least, false)) {
        explain_radius(asked, "the radius is too large: there is a cover of radius ", MPFR_RNDU);
        return KCL_VERDICT_SUBOPTIMAL;
    }
    say(asked, "the radius is the least");
    say(asked, asked->claim->centers ? " and the centers cover every point" : "");
    say(asked,
        asked->claim->centers && asked->question->options->outliers > 0 ? " but the outliers" : "");
    say(asked, mpq_sgn(asked->slack) > 0 ? ", within the tolerance" : "");
    return KCL_VERDICT_OPTIMAL;
}

void kcl_question_verify(kcl_context *context, const kcl_question *question, const kcl_claim *claim,
                         kcl_result *result) {
    kcl_problem problem = question->problem;
    kcl_run_method(context, &problem, question->options->method, &result->answer);
    kcl_fail_if_stopped(context);
    if (kcl_failed(context)) {
        return;
    }
    hearing asked = {.context = context, .claim = claim, .question = question, .result = result};
    mpq_inits(asked.slack, asked.most, asked.least, NULL);
    mpq_set_ui(asked.least, 1, DEFAULT_TOLERANCE_INVERSE);
    if (claim->tolerance) {
        mpq_set(asked.least, claim->tolerance);
    }
    mpq_mul(asked.slack, claim->radius, asked.least);
    mpq_add(asked.most, claim->radius, asked.slack);
    mpz_add(mpq_numref(asked.least), mpq_numref(asked.least), mpq_denref(asked.least));
    mpq_div(asked.least, claim->radius, asked.least);
    result->verdict = judge(&asked, &problem);
    mpq_clears(asked.slack, asked.most, asked.least, NULL);
    if (context->stopped) {
        kcl_fail(context, KCL_ERROR_STOPPED);
    }
    kcl_settle_cover(context, result, &problem);
    if (result->answer.outcome == KCL_OUTCOME_STOPPED) {
        kcl_fail(context, KCL_ERROR_STOPPED);
    }
}
