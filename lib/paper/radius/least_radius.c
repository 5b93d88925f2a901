#include "paper/radius/least_radius.h"

#include "paper/radius/curves.h"
#include "paper/radius/support.h"
#include "paper/radius/vertices.h"

/* Finds a line for the answer's `upper`: one that works at the least level, where that is rational
 * and has a rational line, and otherwise one that is rounded. */
static bool find_line(const kcl_instance *instance, kcl_algebraic *least, kcl_answer *answer) {
    kcl_context *context = instance->context;
    const size_t k = instance->problem->k;
    kcl_algebraic top;
    mpq_t level;
    mpq_t slack;
    kcl_algebraic_init(&top);
    mpq_inits(level, slack, NULL);
    kcl_query question = {.level = level, .limit = k, .enough = k};
    if (mpq_sgn(answer->upper) > 0) {
        kcl_algebraic_set_q(&top, answer->upper);
        kcl_algebraic_between(context, level, &answer->radius, &top);
        mpq_sub(slack, answer->upper, level);
        kcl_instance_level(instance, level, level);
        question.slack = slack;
    }
    question.rational = kcl_algebraic_is_rational(context, least);
    if (question.rational) {
        mpq_set(level, least->low);
    }
    const bool found = kcl_instance_decide(instance, &question, &answer->line).has_line;
    mpq_clears(level, slack, NULL);
    kcl_algebraic_clear(&top);
    return found;
}

/* Leaves the least level in the list, unless the context halts. */
static void search(kcl_strip *strip, kcl_candidates *list) {
    const kcl_instance *instance = strip->instance;
    const size_t k = instance->problem->k;
    const kcl_query at_zero = {.level = strip->low, .limit = k, .enough = k};
    if (kcl_instance_decide(instance, &at_zero, &strip->line).disks > 0) {
        kcl_candidates_add(list, &instance->sets[0], NULL, 0);
    } else if (instance->problem->constraint == KCL_FREE_LINE) {
        kcl_search_free_line(strip, list);
    } else {
        kcl_search_direction(strip, list);
    }
    if (list->count == 0 && !kcl_halted(strip->context)) {
        KCL_FAIL_CHECK(strip->context, "paper: no candidate radius is left");
    }
}

/* The simplest polynomial among equal candidates. */
static kcl_algebraic *least_level(const kcl_candidates *list) {
    kcl_algebraic *best = &list->items[0].level;
    for (size_t i = 1; i < list->count && !kcl_algebraic_is_point(best); i++) {
        kcl_algebraic *level = &list->items[i].level;
        if (kcl_algebraic_is_point(level) || level->polynomial.length < best->polynomial.length) {
            best = level;
        }
    }
    return best;
}

static void report_bounds(const kcl_strip *strip, kcl_answer *answer) {
    answer->outcome = KCL_OUTCOME_STOPPED;
    answer->has_squared = false;
    kcl_instance_radius(strip->instance, answer->lower, strip->low, MPFR_RNDD);
    answer->has_line = strip->has_line;
    if (strip->has_line) {
        mpq_t slack;
        mpq_init(slack);
        kcl_line_set(&answer->line, &strip->line);
        kcl_instance_radius(strip->instance, answer->upper, strip->high, MPFR_RNDU);
        mpq_div_2exp(slack, answer->upper, KCL_STRIP_SLACK_BITS);
        mpq_add(answer->upper, answer->upper, slack);
        mpq_clear(slack);
    }
}

void kcl_paper_solve_swept(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    kcl_instance instance;
    if (kcl_instance_init(context, &instance, problem)) {
        kcl_strip strip;
        kcl_candidates list = {0};
        kcl_strip_init(&strip, &instance);
        search(&strip, &list);
        if (!kcl_halted(context)) {
            kcl_algebraic *least = least_level(&list);
            kcl_answer_set_exact(context, answer, problem, least);
            answer->has_line = find_line(&instance, least, answer);
        }
        if (answer->has_line) {
            kcl_choose_support(&instance, &list, answer);
        } else if (kcl_halted(context)) {
            report_bounds(&strip, answer);
        } else {
            KCL_FAIL_CHECK(context, "paper: no line was found at the least radius");
        }
        kcl_candidates_clear(&list);
        kcl_strip_clear(&strip);
    }
    kcl_instance_clear(&instance);
}

/* Rounds a line that works at a slightly smaller radius, if there is one. */
static bool find_loose_line(const kcl_instance *instance, mpq_srcptr radius, kcl_line *line) {
    const size_t k = instance->problem->k;
    mpq_t level;
    mpq_t slack;
    mpq_inits(level, slack, NULL);
    mpq_div_2exp(slack, radius, KCL_STRIP_SLACK_BITS);
    mpq_sub(level, radius, slack);
    kcl_instance_level(instance, level, level);
    const kcl_query question = {.level = level, .limit = k, .enough = k, .slack = slack};
    const bool found = kcl_instance_decide(instance, &question, line).has_line;
    mpq_clears(level, slack, NULL);
    return found;
}

size_t kcl_paper_count_swept(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                             size_t enough, kcl_answer *answer) {
    kcl_problem counted = *problem;
    kcl_instance instance;
    kcl_decision decision = {0};
    if (kcl_instance_init(context, &instance, &counted)) {
        mpq_t level;
        mpq_init(level);
        kcl_instance_level(&instance, level, radius);
        const kcl_query question = {.level = level, .limit = SIZE_MAX, .enough = enough};
        decision = kcl_instance_decide(&instance, &question, &answer->line);
        mpq_clear(level);
        counted.k = decision.disks;
        answer->has_line = decision.disks > 0 &&
                           (decision.has_line || find_loose_line(&instance, radius, &answer->line));
    }
    kcl_instance_clear(&instance);
    return decision.disks;
}
