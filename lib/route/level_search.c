/* Every probe has open disks, so one that fails at the best cover's own level proves that the
 * least. Which level to probe is a matter of speed alone. */
#include "route/level_search.h"

#include "number/rational.h"
#include "route/probe.h"

enum {
    /* After so many failures in a row, the best cover may well be the last. */
    FAILURES_BEFORE_CLOSING = 2,
    /* So many probes may run out of work before all are given more. */
    PATIENCE = 3,
    WIDE_RATIO_BITS = 3,
    LEVEL_BITS = 64,
    /* Below 10^-this, an epsilon saves nothing. */
    CHEAPER_THAN_EXACT = 9
};

typedef struct descent {
    kcl_context *context;
    const kcl_problem *problem;
    kcl_siting *best;
    kcl_algebraic lower;
    mpq_srcptr epsilon;
    int64_t work;
    size_t failures;
    long leap; /* while `lower` is 0, the next probe is at least 2^leap times below the best */
    /* The probes that ran out of this much work: their number, and least and greatest level. */
    size_t hard_count;
    kcl_algebraic hard[2];
} descent;

static uint32_t central_vertex(const kcl_scene *scene) {
    const kcl_view *view = scene->demand.view;
    const double middle[2] = {(view->low[0] + view->high[0]) / 2,
                              (view->low[1] + view->high[1]) / 2};
    uint32_t nearest = 0;
    double least = INFINITY;
    for (uint32_t vertex = 0; vertex < scene->track.count; vertex++) {
        const double *at = scene->track.at[vertex];
        const double distance = fabs(at[0] - middle[0]) + fabs(at[1] - middle[1]);
        nearest = distance < least ? vertex : nearest;
        least = kcl_lesser(distance, least);
    }
    return nearest;
}

static void cover_with_one_disk(kcl_context *context, kcl_scene *scene, kcl_siting *siting) {
    uint32_t *labels = kcl_allocate(context, scene->demand.view->count, sizeof *labels);
    if (labels) {
        kcl_polish(context, scene, (const uint32_t[]){central_vertex(scene)}, 1, labels, siting);
    }
    kcl_release(labels);
}

static void publish_bounds(const descent *d) {
    kcl_algebraic_refine(d->context, &d->best->level, LEVEL_BITS);
    mpfr_t root;
    mpfr_init2(root, LEVEL_BITS);
    mpfr_set_q(root, d->lower.low, MPFR_RNDD);
    mpfr_sqrt(root, root, MPFR_RNDD);
    d->context->lower = mpfr_get_d(root, MPFR_RNDD);
    mpfr_set_q(root, d->best->level.high, MPFR_RNDU);
    mpfr_sqrt(root, root, MPFR_RNDU);
    d->context->upper = mpfr_get_d(root, MPFR_RNDU);
    mpfr_clear(root);
}

/* The best level, or a little more, over (1 + epsilon * eighths / 8)^2. */
static void level_within(mpq_ptr out, const descent *d, unsigned long eighths) {
    mpq_set_ui(out, eighths, 8);
    mpq_canonicalize(out);
    mpq_mul(out, out, d->epsilon);
    mpz_add(mpq_numref(out), mpq_numref(out), mpq_denref(out));
    mpq_mul(out, out, out);
    mpq_div(out, d->best->level.high, out);
}

static bool is_close(const descent *d) {
    if (!d->epsilon) {
        return false;
    }
    mpq_t enough;
    mpq_init(enough);
    level_within(enough, d, 7);
    const bool close = mpq_cmp(d->lower.low, enough) >= 0;
    mpq_clear(enough);
    return close;
}

/* The level at which a failure ends the search. */
static void closing_level(const descent *d, kcl_algebraic *out) {
    if (!d->epsilon) {
        kcl_algebraic_set(d->context, out, &d->best->level);
        return;
    }
    level_within(out->low, d, 7);
    level_within(out->high, d, 6);
    kcl_rational_middle(out->low, out->low, out->high);
    mpq_set(out->high, out->low);
}

/* Along a path, the radius is about inversely proportional to the number of disks. */
static void guess_below(descent *d, mpq_ptr out, const kcl_algebraic *high) {
    const double spare = (double)d->problem->k / (double)d->best->count;
    const long by_count = (long)(2 * log2(spare));
    mpq_t zero;
    mpq_init(zero);
    kcl_rational_middle(out, zero, high->low);
    kcl_rational_scale2(out, out, 1 - (by_count > d->leap ? by_count : d->leap));
    d->leap *= 2;
    mpq_clear(zero);
}

/* Halves the range from low < high, or its logarithm if it is wide. */
static void split(descent *d, kcl_algebraic *out, kcl_algebraic *low, kcl_algebraic *high) {
    mpq_t level;
    mpq_init(level);
    const long top = kcl_rational_magnitude(high->low);
    if (mpq_sgn(low->high) == 0) {
        guess_below(d, level, high);
    } else if (top - kcl_rational_magnitude(low->high) > WIDE_RATIO_BITS) {
        mpq_set_ui(level, 1, 1);
        kcl_rational_scale2(level, level, top - (top - kcl_rational_magnitude(low->high)) / 2);
    } else {
        kcl_algebraic_between(d->context, level, low, high);
    }
    kcl_algebraic_set_q(out, level);
    mpq_clear(level);
}

/* Levels near the least are the hard ones. Probes on either side of them tighten the bounds. */
static void choose_level(descent *d, kcl_algebraic *level) {
    kcl_context *context = d->context;
    closing_level(d, level);
    if (d->hard_count > 0) {
        const bool room_above = kcl_algebraic_compare(context, &d->hard[1], level) < 0;
        const bool room_below = kcl_algebraic_compare(context, &d->lower, &d->hard[0]) < 0;
        if (room_above && d->hard_count == 1) {
            return;
        }
        if (room_below && kcl_algebraic_compare(context, &d->hard[0], level) < 0) {
            kcl_algebraic_set(context, level, &d->hard[0]);
        }
    } else if (d->failures >= FAILURES_BEFORE_CLOSING) {
        return;
    }
    split(d, level, &d->lower, level);
}

static void note_hard_level(descent *d, kcl_algebraic *level) {
    kcl_context *context = d->context;
    if (d->hard_count == 0 || kcl_algebraic_compare(context, level, &d->hard[0]) < 0) {
        kcl_algebraic_set(context, &d->hard[0], level);
    }
    if (d->hard_count == 0 || kcl_algebraic_compare(context, level, &d->hard[1]) > 0) {
        kcl_algebraic_set(context, &d->hard[1], level);
    }
    d->hard_count++;
}

/* Returns whether the best cover is proven the least. */
static bool step(descent *d, kcl_algebraic *level) {
    choose_level(d, level);
    const kcl_probe probe = {d->problem->k, level, .open = true, .work = d->work};
    switch (kcl_probe_level(d->context, d->problem->scene, &probe, d->best)) {
    case KCL_FOUND_NONE:
        if (kcl_algebraic_compare(d->context, level, &d->best->level) == 0) {
            return true;
        }
        kcl_algebraic_set(d->context, &d->lower, level);
        d->failures++;
        break;
    case KCL_FOUND_ONE:
        d->failures = 0;
        break;
    case KCL_FOUND_NOTHING_YET:
        note_hard_level(d, level);
        break;
    }
    if (d->hard_count >= PATIENCE) {
        d->hard_count = 0;
        d->work = kcl_more_work(d->work);
    }
    return false;
}

static kcl_ending run(descent *d, kcl_algebraic *level) {
    while (!kcl_failed(d->context)) {
        if (kcl_algebraic_compare(d->context, &d->lower, &d->best->level) == 0) {
            return KCL_ENDS_LEAST;
        }
        publish_bounds(d);
        if (is_close(d)) {
            return KCL_ENDS_CLOSE;
        }
        if (kcl_halted(d->context)) {
            break;
        }
        if (step(d, level)) {
            return KCL_ENDS_LEAST;
        }
    }
    return KCL_ENDS_HALTED;
}

kcl_ending kcl_search_levels(kcl_context *context, const kcl_problem *problem, kcl_siting *best,
                             mpq_ptr lower) {
    descent d = {context, problem, best, .work = KCL_FIRST_WORK, .leap = 1};
    if (problem->epsilon && kcl_rational_log10(problem->epsilon) >= -CHEAPER_THAN_EXACT) {
        d.epsilon = problem->epsilon;
    }
    kcl_algebraic level;
    kcl_algebraic *const numbers[] = {&level, &d.lower, &d.hard[0], &d.hard[1]};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        kcl_algebraic_init(numbers[i]);
    }
    cover_with_one_disk(context, problem->scene, best);
    const kcl_ending ending = run(&d, &level);
    mpq_set(lower, d.lower.low);
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        kcl_algebraic_clear(numbers[i]);
    }
    return ending;
}
