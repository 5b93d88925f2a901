/* Every probe has open disks, so one that fails at the best cover's own level proves that the
 * least. Which level to probe is a matter of speed alone. */
#include "route/level_search.h"

#include "number/rational.h"
#include "route/probe.h"
#include "route/spreading.h"

enum {
    /* After so many failures in a row, the best cover may well be the last. */
    FAILURES_BEFORE_CLOSING = 4,
    /* So it may if the bounds are no more than so many polishings apart. */
    POLISHINGS_BEFORE_CLOSING = 8,
    /* After so many successes, closing may take far more steps than halving. */
    CRAWLING_SUCCESSES = 3,
    /* Once a probe has run out of work, all get more after so many that find no cover. */
    PATIENCE = 3,
    /* With more points, a cover that still has disks to spare is not worth polishing. */
    POLISHED_POINTS = 20000,
    WIDE_RATIO_BITS = 3,
    LEVEL_BITS = 64,
    GUESS_BITS = 32,
    /* Below 10^-this, an epsilon saves nothing. */
    CHEAPER_THAN_EXACT = 9
};

/* A guess aims short of k disks, as only a cover tells how many it takes. */
static const double guess_share = 0.9;

/* Within so many bits of a hard level, the closing one is hardly any harder. */
static const double narrow_range = 0.1;

/* The logarithms to base 2 of a cover's level and of its number of disks. */
typedef struct reading {
    double level, disks;
} reading;

typedef struct descent {
    kcl_context *context;
    const kcl_problem *problem;
    kcl_siting *best;
    kcl_algebraic lower;
    mpq_srcptr epsilon;
    int64_t work;
    size_t failures, successes; /* in a row */
    reading covers[2];          /* the best, and the one before */
    double polishing;           /* the bits by which the best level is below its probe's */
    double leap;  /* while `lower` is 0, the bits by which the next probe is lower at least */
    double climb; /* while guesses fail, the bits by which the next is higher */
    /* The probes since one ran out of this much work, and the range of those that did. */
    size_t hard_count;
    kcl_algebraic hard[2];
} descent;

/* Minus infinity for zero. */
static double log_of(mpq_srcptr level) {
    long above = 0;
    long below = 0;
    const double ratio =
        mpz_get_d_2exp(&above, mpq_numref(level)) / mpz_get_d_2exp(&below, mpq_denref(level));
    return ratio > 0 ? log2(ratio) + (double)(above - below) : -INFINITY;
}

static void publish_bounds(const descent *d) {
    mpq_t root;
    mpq_init(root);
    kcl_rational_sqrt_bound(root, d->lower.low, LEVEL_BITS, MPFR_RNDD);
    d->context->lower = kcl_rational_double(root, MPFR_RNDD);
    kcl_rational_sqrt_bound(root, d->best->level.high, LEVEL_BITS, MPFR_RNDU);
    d->context->upper = kcl_rational_double(root, MPFR_RNDU);
    mpq_clear(root);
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

/* By how many bits the level would fall if the disks grew towards k as they did last time; or as
 * along a path, inversely to the radius. 0 if there is no telling. */
static double extrapolate(const descent *d) {
    const double wanted = guess_share * (log2((double)d->problem->k) - d->covers[0].disks);
    const double gained = d->covers[0].disks - d->covers[1].disks;
    if (d->failures > 0 || d->hard_count > 0) {
        return 0;
    }
    if (d->covers[0].disks == 0 || d->covers[1].disks == 0) {
        return 2 * wanted;
    }
    return gained > 0 ? wanted * (d->covers[1].level - d->covers[0].level) / gained : 0;
}

/* By how many bits to go below `high`; 0 to halve the range. */
static double choose_fall(descent *d, const kcl_algebraic *low, const kcl_algebraic *high) {
    const double range = log_of(high->high) - log_of(low->high);
    const double guess = extrapolate(d);
    if (isinf(range)) {
        d->leap *= 2;
        return d->covers[1].disks == 0 ? fmax(guess, d->leap) : d->leap;
    }
    if (guess > 0 && guess < range) {
        return guess;
    }
    if (range > WIDE_RATIO_BITS && d->covers[0].disks == 0) {
        d->climb *= 4;
        return fmax(range - d->climb, range / 2);
    }
    return range > WIDE_RATIO_BITS ? range / 2 : 0;
}

static void fall_from(mpq_ptr out, const kcl_algebraic *high, double bits) {
    mpfr_t guess;
    mpfr_init2(guess, GUESS_BITS);
    mpfr_set_q(guess, high->low, MPFR_RNDD);
    mpfr_mul_d(guess, guess, exp2(floor(bits) - bits), MPFR_RNDD);
    mpfr_get_q(out, guess);
    mpfr_clear(guess);
    kcl_rational_scale2(out, out, -(long)bits);
}

static bool is_between(const kcl_algebraic *low, mpq_srcptr level, const kcl_algebraic *high) {
    return mpq_cmp(low->high, level) < 0 && mpq_cmp(level, high->low) < 0;
}

/* A short rational strictly between low < high. */
static void split(descent *d, kcl_algebraic *out, kcl_algebraic *low, kcl_algebraic *high) {
    const double fall = choose_fall(d, low, high);
    mpq_t level;
    mpq_init(level);
    fall_from(level, high, fall);
    if (fall == 0 || !is_between(low, level, high)) {
        kcl_algebraic_between(d->context, level, low, high);
    }
    kcl_algebraic_set_q(out, level);
    mpq_clear(level);
}

static bool crawls(const descent *d) {
    return d->successes >= CRAWLING_SUCCESSES;
}

/* Polishing falls to a level that a cover can have, and so shows how far apart those are. */
static bool is_time_to_close(const descent *d, const kcl_algebraic *closing) {
    const double range = log_of(closing->high) - log_of(d->lower.high);
    return d->failures >= FAILURES_BEFORE_CLOSING ||
           (d->work > KCL_FIRST_WORK && !crawls(d) && range <= narrow_range) ||
           (d->failures > 0 && range <= POLISHINGS_BEFORE_CLOSING * d->polishing);
}

/* Levels near the least are the hard ones. Probes on either side of them tighten the bounds. Under
 * an epsilon, a better cover also makes the closing level a lower and easier one. */
static void choose_level(descent *d, kcl_algebraic *level) {
    kcl_context *context = d->context;
    kcl_algebraic *best = &d->best->level;
    closing_level(d, level);
    if (d->hard_count == 0 || kcl_algebraic_compare(context, &d->hard[0], best) > 0) {
        if (!is_time_to_close(d, level)) {
            split(d, level, &d->lower, level);
        }
    } else if (d->hard_count % 2 == 1 && kcl_algebraic_compare(context, &d->hard[1], best) < 0) {
        if (kcl_algebraic_compare(context, level, &d->hard[0]) < 0) {
            return; /* the closing level is below the hard ones */
        }
        if (d->epsilon || crawls(d) ||
            log_of(best->high) - log_of(d->hard[1].high) > narrow_range) {
            split(d, level, &d->hard[1], best);
        }
    } else if (kcl_algebraic_compare(context, &d->lower, &d->hard[0]) < 0 &&
               kcl_algebraic_compare(context, &d->hard[0], level) <= 0) {
        split(d, level, &d->lower, &d->hard[0]);
    }
}

static void note_cover(descent *d) {
    kcl_algebraic_refine(d->context, &d->best->level, LEVEL_BITS);
    d->covers[1] = d->covers[0];
    d->covers[0] = (reading){log_of(d->best->level.high), log2((double)d->best->count)};
    d->failures = 0;
}

static void note_hard_level(descent *d, kcl_algebraic *level) {
    kcl_context *context = d->context;
    if (d->hard_count == 0 || kcl_algebraic_compare(context, level, &d->hard[0]) < 0) {
        kcl_algebraic_set(context, &d->hard[0], level);
    }
    if (d->hard_count == 0 || kcl_algebraic_compare(context, level, &d->hard[1]) > 0) {
        kcl_algebraic_set(context, &d->hard[1], level);
    }
}

/* Returns whether the best cover is proven the least. */
static bool step(descent *d, kcl_algebraic *level) {
    choose_level(d, level);
    const bool spares_polish = d->problem->view->count > POLISHED_POINTS &&
                               kcl_algebraic_compare(d->context, level, &d->best->level) < 0;
    const kcl_probe probe = {d->problem->k, level, .open = true, .work = d->work,
                             .rough_above = spares_polish ? d->best->count : 0};
    const kcl_hit_finding finding = kcl_probe_level(d->context, d->problem->scene, &probe, d->best);
    d->successes = finding == KCL_FOUND_ONE ? d->successes + 1 : 0;
    switch (finding) {
    case KCL_FOUND_NONE:
        if (kcl_algebraic_compare(d->context, level, &d->best->level) == 0) {
            return true;
        }
        kcl_algebraic_set(d->context, &d->lower, level);
        d->failures++;
        break;
    case KCL_FOUND_ONE:
        note_cover(d);
        d->polishing = log_of(level->high) - d->covers[0].level;
        break;
    case KCL_FOUND_NOTHING_YET:
        note_hard_level(d, level);
        break;
    }
    d->hard_count +=
        finding == KCL_FOUND_NOTHING_YET || (d->hard_count > 0 && finding == KCL_FOUND_NONE);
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
    descent d = {context, problem, best, .work = KCL_FIRST_WORK, .leap = 0.5, .climb = 0.125};
    if (problem->epsilon && kcl_rational_log10(problem->epsilon) >= -CHEAPER_THAN_EXACT) {
        d.epsilon = problem->epsilon;
    }
    kcl_algebraic level;
    kcl_algebraic *const numbers[] = {&level, &d.lower, &d.hard[0], &d.hard[1]};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        kcl_algebraic_init(numbers[i]);
    }
    kcl_cover_with_one_disk(context, problem->scene, best);
    note_cover(&d);
    const kcl_ending ending = run(&d, &level);
    if (ending == KCL_ENDS_HALTED && !kcl_failed(context)) {
        kcl_spread_spare_disks(context, problem->scene, problem->k, best);
    }
    mpq_set(lower, d.lower.low);
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        kcl_algebraic_clear(numbers[i]);
    }
    return ending;
}
