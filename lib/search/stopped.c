#include "search/stopped.h"

#include "cover/centers.h"
#include "cover/cover.h"
#include "number/rational.h"
#include "search/certify.h"
#include "search/probe.h"
#include "search/start.h"

enum {
    SAMPLE = 512,
    SHORT_CENTERS = 4096, /* more are left as long as their doubles, which is quicker */
    DOUBLE_DIGITS = 17
};

/* Of any k + 1 points two share a disk, and no disk is wider than twice its radius. */
static void bound_by_spread(kcl_search *search) {
    const kcl_view *view = search->view;
    kcl_scout *scout = &search->scout;
    uint32_t sample[SAMPLE];
    const size_t count = view->count < SAMPLE ? view->count : SAMPLE;
    for (size_t i = 0; i < count; ++i) {
        sample[i] = (uint32_t)(i * (view->count / count));
    }
    kcl_aim_scout(search, &search->sketch.line);
    scout->projection.slant.lean = 0;
    for (size_t i = 0; i < 3; ++i) {
        scout->projection.rise[i] = 0;
        scout->projection.foot[i] = i == search->sketch.line.chart.swapped;
    }
    kcl_scout_load(scout, sample, count);
    const double step = search->sketch.radius / 64;
    kcl_scout_search(scout, &(kcl_goal){.step = step, .tolerance = step / 64});
    double least = scout->below.count > search->problem->k ? INFINITY : 0;
    for (size_t j = 1; j < scout->below.count; ++j) {
        kcl_ball xy[2][2];
        kcl_chart_balls(view, search->sketch.line.chart, scout->below.clusters[j - 1].pin, xy[0]);
        kcl_chart_balls(view, search->sketch.line.chart, scout->below.clusters[j].pin, xy[1]);
        const double gap = kcl_ball_lower(kcl_ball_sub(xy[1][0], xy[0][0]));
        least = gap > KCL_BALL_FLOOR ? kcl_lesser(gap, least) : 0;
    }
    mpq_t level;
    mpq_init(level);
    kcl_set_level(search, level, least / 2);
    kcl_raise_lower(search, level);
    mpq_clear(level);
}

static void place_sketch(kcl_search *search, kcl_answer *trial) {
    const kcl_sketch *sketch = &search->sketch;
    const bool along = sketch->line.chart.swapped;
    kcl_set_answer_line(search, trial, &sketch->line);
    if (!kcl_answer_reset_centers(search->context, trial, sketch->count)) {
        return;
    }
    const bool falling = kcl_positions_fall(trial, sketch->line.chart);
    for (size_t j = 0; j < sketch->count; ++j) {
        mpq_ptr position = trial->positions[falling ? sketch->count - 1 - j : j];
        kcl_rational_set_double(position, sketch->centers[j]);
        if (sketch->count <= SHORT_CENTERS && mpq_sgn(position) != 0) {
            kcl_rational_round(position, position, DOUBLE_DIGITS, MPFR_RNDN);
        }
        mpq_sub(position, position, trial->line.point[along]);
        mpq_div(position, position, trial->line.direction[along]);
    }
}

/* The sketch's radius is a guess, and grows until the check agrees. The doubles take a line that is
 * absurdly far for a nearer one, so the growth soon includes the intercept. */
static void check_sketch(kcl_search *search, kcl_answer *trial) {
    enum {
        GROWTH_BITS = 6,
        ROUNDS_TO_INTERCEPT = 6
    };
    mpq_t margin;
    mpq_t base;
    mpq_inits(margin, base, NULL);
    kcl_rational_set_double(base, search->sketch.radius);
    kcl_rational_set_double(margin, search->sketch.radius * 0x1p-30 + 4 * search->noise);
    for (int round = 0; !kcl_failed(search->context); ++round) {
        if (round == ROUNDS_TO_INTERCEPT) {
            mpq_abs(margin, search->sketch.line.intercept);
            mpq_add(margin, margin, base);
        }
        mpq_add(trial->upper, base, margin);
        kcl_rational_round(trial->upper, trial->upper, DOUBLE_DIGITS, MPFR_RNDU);
        if (kcl_check_cover(search->context, search->problem, trial->upper, trial, NULL)) {
            break;
        }
        mpq_mul_2exp(margin, margin, GROWTH_BITS);
    }
    mpq_clears(margin, base, NULL);
}

void kcl_answer_stopped(kcl_search *search) {
    kcl_answer *answer = search->answer;
    if (!isfinite(search->sketch.radius)) {
        kcl_chart_line line;
        kcl_chart_line_init(&line);
        kcl_first_line(search, &line);
        kcl_aim_scout(search, &line);
        kcl_keep_sketch(search, &line, kcl_sieve_sketch(&search->sieve, &search->scout));
        kcl_chart_line_clear(&line);
    }
    if (!isfinite(search->sketch.radius)) {
        kcl_fail(search->context, KCL_ERROR_INTERNAL);
        return;
    }
    answer->outcome = KCL_OUTCOME_STOPPED;
    answer->support_count = 0;
    answer->has_line = answer->has_line && answer->center_count <= KCL_MOST_STOPPED_CENTERS;
    if (!answer->has_line ||
        search->sketch.radius + 8 * search->noise < kcl_rational_double(answer->upper, MPFR_RNDN)) {
        kcl_answer trial;
        kcl_answer_init(&trial);
        place_sketch(search, &trial);
        check_sketch(search, &trial);
        kcl_offer_answer(search, &trial);
        kcl_answer_clear(&trial);
    }
    bound_by_spread(search);
}
