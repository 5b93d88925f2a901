#include "question/confine.h"

#include "cover/cover.h"
#include "cover/span.h"
#include "number/rational.h"
#include "problem/chart.h"

enum {
    SPARE_DIGITS = 3
};

/* For a point that no disk of the line's radius reaches from the span: its distance is the least
 * radius, and the clamped centers serve. */
static void answer_by_overhang(kcl_context *context, const kcl_problem *problem,
                               const kcl_overhang *overhang, kcl_answer *answer) {
    kcl_answer own;
    kcl_answer_init(&own);
    if (problem->norm == KCL_NORM_LP) {
        own.outcome = KCL_OUTCOME_ENCLOSED;
        kcl_rational_round(own.lower, overhang->low, problem->digits + SPARE_DIGITS, MPFR_RNDD);
        kcl_rational_round(own.upper, overhang->high, problem->digits + SPARE_DIGITS, MPFR_RNDU);
    } else {
        kcl_algebraic level;
        kcl_algebraic_init(&level);
        kcl_algebraic_set_q(&level, overhang->low);
        kcl_answer_set_exact(context, &own, problem, &level);
        kcl_algebraic_clear(&level);
        kcl_answer_add_support(&own, overhang->point);
    }
    own.has_line = true;
    kcl_line_set(&own.line, &answer->line);
    kcl_answer_swap_centers(&own, answer);
    kcl_answer_swap(&own, answer);
    kcl_answer_clear(&own);
}

bool kcl_confine(kcl_context *context, const kcl_problem *problem, const uint32_t *labels,
                 kcl_answer *answer) {
    if (!kcl_answer_unpack(context, answer)) {
        return false;
    }
    const kcl_metric metric = kcl_metric_of(context, problem);
    kcl_overhang overhang = {0};
    mpq_t level;
    mpq_inits(overhang.low, overhang.high, level, NULL);
    kcl_measure_overhang(context, problem, answer, labels, &overhang);
    kcl_clamp_centers(problem->span, answer);
    kcl_level_of_radius(&metric, level, answer->upper);
    bool known = true;
    if (mpq_cmp(overhang.low, level) > 0) {
        answer_by_overhang(context, problem, &overhang, answer);
    } else if (answer->outcome == KCL_OUTCOME_OPTIMAL) {
        kcl_algebraic distance;
        kcl_algebraic_init(&distance);
        kcl_algebraic_set_q(&distance, overhang.high);
        if (metric.module->squared_level) {
            kcl_algebraic_sqrt(context, &distance, &distance);
        }
        known = kcl_algebraic_compare(context, &distance, &answer->radius) <= 0;
        kcl_algebraic_clear(&distance);
    } else if (mpq_cmp(overhang.high, level) > 0) {
        known = kcl_check_cover(context, problem, answer->upper, answer, NULL);
    }
    mpq_clears(overhang.low, overhang.high, level, NULL);
    return known;
}
