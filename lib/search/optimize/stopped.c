#include "search/optimize/stopped.h"

#include "cover/cover.h"
#include "number/rational.h"
#include "search/bound/spread.h"
#include "search/propose/first_line.h"

enum {
    /* For fewer, a single pass gives a fair sketch. */
    WORTH_TIGHTENING = 64,
    DOUBLE_DIGITS = 17
};

/* The centers go to a decimal grid finer than the noise, where neighbours may become one. */
static void place_sketch(const kcl_setting *setting, const kcl_sketch *sketch, kcl_answer *trial) {
    const double exponent = floor(log10(setting->noise));
    const double scale = pow(10, -exponent);
    mpq_t zero;
    mpq_t unit;
    mpq_inits(zero, unit, NULL);
    mpq_set_ui(unit, 1, 1);
    kcl_rational_scale10(unit, unit, (long)exponent);
    if (kcl_answer_reset_packed(setting->context, trial, &sketch->line, zero, unit,
                                sketch->count)) {
        size_t count = 0;
        for (size_t j = 0; j < sketch->count; ++j) {
            trial->packed[count][1] = round(sketch->centers[j] * scale);
            count += count == 0 || trial->packed[count][1] > trial->packed[count - 1][1];
        }
        trial->center_count = count;
    }
    mpq_clears(zero, unit, NULL);
}

/* The sketch's radius is a guess, and grows until the check agrees. The doubles take a line that is
 * absurdly far for a nearer one, so the growth soon includes the intercept. */
static void check_sketch(const kcl_setting *setting, const kcl_sketch *sketch, kcl_answer *trial) {
    enum {
        GROWTH_BITS = 6,
        ROUNDS_TO_INTERCEPT = 6
    };
    mpq_t margin;
    mpq_t base;
    mpq_inits(margin, base, NULL);
    kcl_rational_set_double(base, sketch->radius);
    kcl_rational_set_double(margin, sketch->radius * KCL_PROPOSAL_MARGIN + 4 * setting->noise);
    for (int round = 0; !kcl_failed(setting->context); ++round) {
        if (round == ROUNDS_TO_INTERCEPT) {
            mpq_abs(margin, sketch->line.intercept);
            mpq_add(margin, margin, base);
        }
        mpq_add(trial->upper, base, margin);
        kcl_rational_round(trial->upper, trial->upper, DOUBLE_DIGITS, MPFR_RNDU);
        if (kcl_check_cover(setting->context, setting->problem, trial->upper, trial, NULL)) {
            break;
        }
        mpq_mul_2exp(margin, margin, GROWTH_BITS);
    }
    mpq_clears(margin, base, NULL);
}

static void raise_by_spread(kcl_solver *solver) {
    const kcl_setting *setting = &solver->setting;
    kcl_chain chain = {0};
    mpq_t level;
    mpq_init(level);
    kcl_propose_spread(&solver->proposer, &chain);
    kcl_set_level(setting, level,
                  kcl_bound_by_spread(setting, solver->proposer.sketch.line.chart, &chain));
    kcl_raise_lower(solver, level);
    mpq_clear(level);
    kcl_chain_clear(&chain);
}

void kcl_answer_stopped(kcl_solver *solver) {
    const kcl_setting *setting = &solver->setting;
    kcl_sketch *sketch = &solver->proposer.sketch;
    kcl_answer *answer = solver->answer;
    if (!isfinite(sketch->radius)) {
        kcl_chart_line line;
        kcl_chart_line_init(&line);
        kcl_first_line(setting, &line);
        kcl_propose_sketch(&solver->proposer, &line);
        kcl_chart_line_clear(&line);
    }
    if (!isfinite(sketch->radius)) {
        KCL_FAIL_CHECK(setting->context, "a stopped run found no cover");
        return;
    }
    answer->outcome = KCL_OUTCOME_STOPPED;
    answer->support_count = 0;
    if (setting->problem->k >= WORTH_TIGHTENING) {
        kcl_sketch_tighten(sketch, setting, &solver->proposer.bisection);
    }
    if (!answer->has_line ||
        sketch->radius + 8 * setting->noise < kcl_rational_double(answer->upper, MPFR_RNDN)) {
        kcl_answer trial;
        kcl_answer_init(&trial);
        place_sketch(setting, sketch, &trial);
        check_sketch(setting, sketch, &trial);
        kcl_offer_answer(setting->context, answer, &trial);
        kcl_answer_clear(&trial);
    }
    raise_by_spread(solver);
}
