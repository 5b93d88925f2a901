/* Theorems 5 and 6.
 *
 * A pass with the step s samples directions, and lines of each direction, so densely that one of
 * them needs at most 2s more radius than an optimal line. It leaves no sample better than the best
 * cover by more than s, so the least radius is within 3s of that cover. The samples are the leaves
 * of binary trees, and one decision at a node can skip all below it. Passes start coarse: they find
 * a good cover early, which makes the last pass skip more, and a stopped run has a bound to show.
 */
#include "approx/approx.h"
#include "approx/fan.h"
#include "approx/sampler.h"
#include "geometry/band.h"
#include "number/rational.h"

enum {
    STEP_DIGITS = 3
};

/* A node of the tree of halves of [0, 1]. */
typedef struct node {
    mpq_t middle, half;
} node;

static void node_init(node *at) {
    mpq_inits(at->middle, at->half, NULL);
    mpq_set_ui(at->middle, 1, 2);
    mpq_set_ui(at->half, 1, 2);
}

static void node_clear(node *at) {
    mpq_clears(at->middle, at->half, NULL);
}

/* To the first child, or else to the largest node that starts where this one ends. */
static bool node_advance(node *at, bool descend) {
    if (descend) {
        mpq_div_2exp(at->half, at->half, 1);
        mpq_sub(at->middle, at->middle, at->half);
        return true;
    }
    mpq_add(at->middle, at->middle, at->half);
    const bool more = mpq_cmp_ui(at->middle, 1, 1) < 0;
    mpz_mul_2exp(mpq_denref(at->half), mpq_denref(at->middle), 1);
    mpq_add(at->middle, at->middle, at->half);
    return more;
}

typedef struct scheme {
    kcl_sampler sampler;
    kcl_hull hull;
    kcl_band band;      /* of the direction in hand */
    mpq_t narrow, wide; /* bounds on its width */
    mpq_t step;
} scheme;

static void fit_band(scheme *s) {
    const kcl_problem rough = {.norm = s->sampler.problem.norm, .p = s->sampler.problem.p};
    kcl_band_fit(s->sampler.context, &s->band, &s->hull, s->sampler.problem.view);
    kcl_band_width(s->narrow, &s->band, &rough, MPFR_RNDD);
    kcl_band_width(s->wide, &s->band, &rough, MPFR_RNDU);
    kcl_rational_round(s->narrow, s->narrow, 2 * STEP_DIGITS, MPFR_RNDD);
    kcl_rational_round(s->wide, s->wide, STEP_DIGITS, MPFR_RNDU);
}

/* Whether disks on the node's line reach both sides of the strip: a test in constant time. */
static bool spans_band(const scheme *s, const node *at, mpq_srcptr radius) {
    mpq_t distance;
    mpq_init(distance);
    mpq_set_ui(distance, 1, 1);
    mpq_sub(distance, distance, at->middle);
    mpq_mul(distance, mpq_cmp(distance, at->middle) > 0 ? distance : at->middle, s->narrow);
    const bool spans = mpq_cmp(distance, radius) <= 0;
    mpq_clear(distance);
    return spans;
}

/* Theorem 5, for the band's direction, which stands for a range of directions that may need up to
 * `slack` less radius. If the slack is within the step, this solves the sampled lines. If not, it
 * only returns whether the range may have a line that beats the best by the step. */
static bool sample_lines(scheme *s, mpq_srcptr slack) {
    const bool solving = mpq_cmp(slack, s->step) <= 0;
    mpq_t shift, radius;
    mpq_inits(shift, radius, NULL);
    node at;
    node_init(&at);
    bool promising = false;
    for (bool more = true; more && !promising && !kcl_halted(s->sampler.context);) {
        mpq_mul(shift, s->wide, at.half);
        const bool leaf = mpq_cmp(shift, solving ? s->step : slack) <= 0;
        mpq_sub(radius, s->sampler.best->upper, s->step);
        if (!(leaf && solving)) {
            mpq_add(radius, radius, shift);
            mpq_add(radius, radius, slack);
        }
        bool open = spans_band(s, &at, radius);
        kcl_band_line(&s->sampler.line, &s->band, at.middle);
        if (open && leaf && solving) {
            kcl_sampler_improve(&s->sampler, s->step);
        } else if (open) {
            open = kcl_sampler_may_fit(&s->sampler, radius);
            promising = open && leaf;
        }
        more = node_advance(&at, open && !leaf);
    }
    node_clear(&at);
    mpq_clears(shift, radius, NULL);
    return promising;
}

/* Lemma 2 or 3, for one range of the fan. */
static void sample_directions(scheme *s, const kcl_fan *fan, size_t range) {
    mpq_t slack;
    mpq_init(slack);
    node at;
    node_init(&at);
    for (bool more = true; more && !kcl_halted(s->sampler.context);) {
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_mul(s->band.direction[axis], fan->change[range][axis], at.middle);
            mpq_add(s->band.direction[axis], s->band.direction[axis], fan->first[range][axis]);
        }
        fit_band(s);
        mpq_mul(slack, fan->lever, at.half);
        more = node_advance(&at, sample_lines(s, slack));
    }
    node_clear(&at);
    mpq_clear(slack);
}

static void raise_lower(const scheme *s, mpq_srcptr lower) {
    kcl_answer *best = s->sampler.best;
    if (mpq_cmp(lower, best->lower) > 0) {
        mpq_set(best->lower, lower);
    }
    s->sampler.context->lower = kcl_rational_double(best->lower, MPFR_RNDD);
    if (best->has_line) {
        s->sampler.context->upper = kcl_rational_double(best->upper, MPFR_RNDU);
    }
}

/* A third of the gap to aim at: a quarter of the present one, but no less than epsilon allows.
 * False if the present one will do. */
static bool choose_step(scheme *s) {
    const kcl_answer *best = s->sampler.best;
    mpq_t gap;
    mpq_init(gap);
    mpq_sub(gap, best->upper, best->lower);
    mpq_mul(s->step, best->lower, s->sampler.problem.epsilon);
    const bool needed = mpq_cmp(gap, s->step) > 0;
    mpq_div_2exp(gap, gap, 2);
    if (mpq_cmp(gap, s->step) > 0) {
        mpq_set(s->step, gap);
    }
    mpq_set_ui(gap, 1, 3);
    mpq_mul(s->step, s->step, gap);
    kcl_rational_round(s->step, s->step, STEP_DIGITS, MPFR_RNDD);
    mpq_clear(gap);
    return needed;
}

/* Over the fan's directions, or the strip's own if that is NULL. */
static void run_passes(scheme *s, const kcl_fan *fan) {
    mpq_t none, lower;
    mpq_inits(none, lower, NULL);
    while (!kcl_halted(s->sampler.context) && choose_step(s)) {
        if (!fan) {
            sample_lines(s, none);
        }
        for (size_t range = 0; fan && range < fan->ranges; range++) {
            sample_directions(s, fan, range);
        }
        if (!kcl_halted(s->sampler.context)) {
            mpq_set_si(lower, -3, 1);
            mpq_mul(lower, lower, s->step);
            mpq_add(lower, lower, s->sampler.best->upper);
            raise_lower(s, lower);
        }
    }
    mpq_clears(none, lower, NULL);
}

/* No line of the direction does better than half the width, or than the middle line less that. */
static void approximate_direction(scheme *s, const kcl_line *given) {
    mpq_set(s->band.direction[0], given->direction[0]);
    mpq_set(s->band.direction[1], given->direction[1]);
    fit_band(s);
    if (kcl_halted(s->sampler.context)) {
        return;
    }
    mpq_t lower, half;
    mpq_inits(lower, half, NULL);
    mpq_div_2exp(half, s->narrow, 1);
    raise_lower(s, half);
    kcl_band_line(&s->sampler.line, &s->band, NULL);
    kcl_sampler_start(&s->sampler, lower);
    mpq_div_2exp(half, s->wide, 1);
    mpq_sub(lower, lower, half);
    raise_lower(s, lower);
    mpq_clears(lower, half, NULL);
    run_passes(s, NULL);
}

static void approximate_free(scheme *s) {
    kcl_answer *best = s->sampler.best;
    kcl_approx_quick_on(s->sampler.context, &s->sampler.problem, &s->hull, best);
    raise_lower(s, best->lower);
    if (!kcl_halted(s->sampler.context) && choose_step(s)) {
        kcl_fan fan;
        kcl_fan_init(s->sampler.context, &fan, &s->sampler.problem, &s->hull, best->upper);
        run_passes(s, &fan);
        kcl_fan_clear(&fan);
    }
}

static void approximate_line(scheme *s, const kcl_line *given) {
    mpq_t lower;
    mpq_init(lower);
    kcl_line_set(&s->sampler.line, given);
    kcl_sampler_start(&s->sampler, lower);
    raise_lower(s, lower);
    mpq_clear(lower);
}

void kcl_approx_scheme(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    scheme s = {0};
    kcl_sampler_init(context, &s.sampler, problem, answer);
    kcl_band_init(&s.band);
    mpq_inits(s.narrow, s.wide, s.step, NULL);
    if (problem->constraint == KCL_GIVEN_LINE) {
        approximate_line(&s, problem->line);
    } else {
        kcl_hull_init(context, &s.hull, problem->view);
    }
    if (s.hull.count > 0 && problem->constraint == KCL_GIVEN_DIRECTION) {
        approximate_direction(&s, problem->line);
    } else if (s.hull.count > 0) {
        approximate_free(&s);
    }
    answer->outcome = context->stopped ? KCL_OUTCOME_STOPPED : KCL_OUTCOME_APPROXIMATE;
    mpq_clears(s.narrow, s.wide, s.step, NULL);
    kcl_band_clear(&s.band);
    kcl_hull_clear(&s.hull);
    kcl_sampler_clear(&s.sampler);
}
