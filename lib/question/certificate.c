#include "question/certificate.h"

#include "cover/cover.h"
#include "number/rational.h"
#include "question/certificate_text.h"
#include "question/method.h"
#include "search/certify.h"

/* The caller may have mixed up the arguments, and what is written must be true of these. */
static bool cover_holds(kcl_context *context, const kcl_problem *problem,
                        const kcl_result *result) {
    const kcl_view *view = problem->view;
    kcl_answer entered = result->answer; /* it borrows all but its line */
    mpq_t radius;
    mpq_init(radius);
    kcl_rational_scale10(radius, entered.upper, -view->exponent);
    kcl_line_init(&entered.line);
    kcl_line_set(&entered.line, &result->answer.line);
    mpq_t *direction = entered.line.direction;
    kcl_view_enter_point(view, entered.line.point[0], entered.line.point[1]);
    kcl_view_enter_direction(view, direction[0], direction[1]);
    kcl_rational_scale10(direction[0], direction[0], -view->exponent);
    kcl_rational_scale10(direction[1], direction[1], -view->exponent);
    const bool holds = kcl_is_admissible(problem, &entered.line) &&
                       kcl_check_cover(context, problem, radius, &entered, NULL);
    kcl_line_clear(&entered.line);
    mpq_clear(radius);
    return holds;
}

/* kcl_search_certify, for radii in the input's units. */
static bool prove_at(kcl_context *context, const kcl_problem *problem, const kcl_answer *answer,
                     mpq_srcptr radius, mpq_srcptr claimed, kcl_sectors *sectors) {
    mpq_t radii[2];
    mpq_inits(radii[0], radii[1], NULL);
    kcl_rational_scale10(radii[0], radius, -problem->view->exponent);
    kcl_rational_scale10(radii[1], claimed, -problem->view->exponent);
    const bool proven = kcl_search_certify(context, problem, answer, radii[0], radii[1], sectors);
    mpq_clears(radii[0], radii[1], NULL);
    return proven;
}

/* Sets `radius` a little above the answer's lower bound, and returns whether it is likely to be a
 * bound too. Where the answer is optimal that is known. Another that is as narrow as `unit` may
 * well have the least radius as its lower end. */
static bool find_room(mpq_ptr radius, const kcl_answer *answer, mpq_srcptr unit) {
    enum {
        MARGIN_BITS = 10 /* as a share of the enclosure */
    };
    mpq_sub(radius, answer->upper, answer->lower);
    const bool wide = mpq_cmp(radius, unit) > 0;
    mpq_div_2exp(radius, radius, MARGIN_BITS);
    mpq_add(radius, radius, answer->lower);
    return answer->outcome == KCL_OUTCOME_OPTIMAL ? mpq_cmp(radius, answer->radius.low) < 0 : wide;
}

/* Sets `claimed` to the bound that the sectors prove. Where the line may move they need a radius
 * above it that is a bound too. Should the answer's own bound leave no room for one, the claim is
 * lower by a unit in the place after the last digit. */
static bool prove_lower(kcl_context *context, const kcl_question *question,
                        const kcl_answer *answer, mpq_ptr claimed, kcl_sectors *sectors) {
    const kcl_problem *problem = &question->problem;
    mpq_set(claimed, answer->lower);
    if (mpq_sgn(claimed) == 0) {
        return true;
    }
    if (problem->constraint == KCL_GIVEN_LINE) {
        return prove_at(context, problem, answer, claimed, claimed, sectors);
    }
    mpq_t radius;
    mpq_t unit;
    mpq_inits(radius, unit, NULL);
    mpq_set_ui(unit, 1, 1);
    kcl_rational_scale10(
        unit, unit, kcl_rational_log10(claimed) - (long)kcl_digits_to_solve(question->options));
    bool proven = find_room(radius, answer, unit) &&
                  prove_at(context, problem, answer, radius, claimed, sectors);
    if (!proven) {
        mpq_sub(claimed, claimed, unit);
        mpq_div_2exp(radius, unit, 1);
        mpq_add(radius, radius, claimed);
        proven = prove_at(context, problem, answer, radius, claimed, sectors);
    }
    mpq_clears(radius, unit, NULL);
    return proven;
}

void kcl_question_certify(kcl_context *context, const kcl_question *question, size_t k,
                          const kcl_result *result, kcl_text *text) {
    kcl_sectors sectors = {0};
    mpq_t lower;
    mpq_init(lower);
    if (cover_holds(context, &question->problem, result) &&
        prove_lower(context, question, &result->answer, lower, &sectors)) {
        if (question->view.turned) { /* a reflection */
            kcl_sectors_reverse(&sectors, 0);
        }
        kcl_write_certificate(context, text,
                              &(kcl_certified){question, k, &result->answer, lower, &sectors});
    } else {
        kcl_fail(context, KCL_ERROR_MISMATCH);
    }
    mpq_clear(lower);
    kcl_sectors_clear(&sectors);
}
