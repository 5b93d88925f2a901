#include "paper/radius/enclosure.h"

#include "cover/cover.h"
#include "number/rational.h"
#include "paper/radius/support.h"
#include "problem/norm.h"

enum {
    /* A step of the bisection is blurred by about 2^-this of the bracket. */
    BLUR_BITS = 7,
    /* The bracket ends at 2^-this of the width that is asked for, and rounding takes the rest. */
    SPARE_BITS = 2,
    SPARE_DIGITS = 2,
    FIRST_COUNT_BITS = 8
};

/* ---- Simple lines ---- */

/* To the simplest fraction within scale * 2^-bits. */
static void simplify(mpq_ptr value, mpq_srcptr scale, long bits) {
    mpq_t low;
    mpq_t high;
    mpq_inits(low, high, NULL);
    kcl_rational_scale2(high, scale, -bits);
    mpq_sub(low, value, high);
    mpq_add(high, value, high);
    kcl_rational_simplest(value, low, high);
    mpq_clears(low, high, NULL);
}

static void simplify_line(kcl_line *line, kcl_constraint constraint, mpq_srcptr radius, long bits) {
    simplify(line->point[0], radius, bits);
    simplify(line->point[1], radius, bits);
    if (constraint == KCL_FREE_LINE) {
        mpq_t *d = line->direction;
        const size_t major = fabs(mpq_get_d(d[1])) > fabs(mpq_get_d(d[0]));
        mpq_div(d[1 - major], d[1 - major], d[major]);
        mpq_set_ui(d[major], 1, 1);
        simplify(d[1 - major], d[major], bits);
    }
}

/* Places centers on the simplest line near the answer's that has a cover, or else on that line. A
 * sweep's line has a contact as its point, so this finds a rational line that is the only one to
 * work. Returns whether there is a cover. */
static bool place_simply(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                         kcl_answer *answer) {
    const long most = problem->constraint == KCL_GIVEN_LINE
                          ? 0
                          : 2 * kcl_bits_beyond((long)problem->digits + SPARE_DIGITS);
    kcl_line found;
    kcl_line_init(&found);
    kcl_line_set(&found, &answer->line);
    bool placed = false;
    for (long bits = 1; bits < most && !placed && !kcl_halted(context); bits *= 2) {
        simplify_line(&answer->line, problem->constraint, radius, bits);
        placed = kcl_place_centers_until_stopped(context, problem, radius, answer) == KCL_FIT_YES;
        if (!placed) {
            kcl_line_set(&answer->line, &found);
        }
    }
    kcl_line_clear(&found);
    return placed || (!kcl_halted(context) && kcl_place_centers_until_stopped(
                                                  context, problem, radius, answer) == KCL_FIT_YES);
}

/* ---- The least radius ---- */

static void report(kcl_context *context, const kcl_answer *answer) {
    context->lower = kcl_rational_double(answer->lower, MPFR_RNDD);
    context->upper = kcl_rational_double(answer->upper, MPFR_RNDU);
}

static void bisect(const kcl_instance *instance, kcl_answer *answer) {
    kcl_context *context = instance->context;
    const kcl_problem *problem = instance->problem;
    mpq_t width;
    mpq_t middle;
    mpq_t blur;
    mpq_inits(width, middle, blur, NULL);
    const kcl_query question = {
        .level = middle, .limit = problem->k, .enough = problem->k, .blur = blur};
    for (report(context, answer); !kcl_halted(context); report(context, answer)) {
        mpq_sub(width, answer->upper, answer->lower);
        kcl_rational_scale10(middle, width, (long)problem->digits);
        mpq_mul_2exp(middle, middle, SPARE_BITS);
        if (mpq_cmp(middle, answer->lower) <= 0) {
            break;
        }
        const long exponent = kcl_rational_magnitude(width) - BLUR_BITS;
        mpq_set_ui(blur, 1, 1);
        kcl_rational_scale2(blur, blur, exponent);
        mpq_add(middle, answer->lower, answer->upper);
        mpq_div_2exp(middle, middle, 1);
        kcl_rational_snap(middle, middle, exponent);
        if (kcl_instance_decide(instance, &question, &answer->line).disks > 0) {
            mpq_add(answer->upper, middle, blur);
        } else if (!kcl_halted(context)) {
            mpq_sub(answer->lower, middle, blur);
        }
    }
    mpq_clears(width, middle, blur, NULL);
}

/* To short decimals. The upper one gains room for placing centers, which errs inward. */
static void round_bounds(const kcl_problem *problem, kcl_answer *answer) {
    const size_t digits = problem->digits + SPARE_DIGITS;
    mpq_t room;
    mpq_init(room);
    kcl_rational_scale10(room, answer->upper, -(long)digits);
    mpq_add(answer->upper, answer->upper, room);
    kcl_rational_round(answer->upper, answer->upper, digits, MPFR_RNDU);
    kcl_rational_round(answer->lower, answer->lower, digits, MPFR_RNDD);
    mpq_clear(room);
}

/* A box of radius r holds the Lp disk of that radius, and lies in the one through its corners. */
void kcl_paper_enclose(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    const bool solved = answer->outcome == KCL_OUTCOME_OPTIMAL;
    answer->has_squared = false;
    answer->outcome = solved ? KCL_OUTCOME_ENCLOSED : KCL_OUTCOME_STOPPED;
    if (kcl_failed(context) || mpq_sgn(answer->upper) == 0) {
        return;
    }
    answer->support_count = 0;
    kcl_norm_bound(answer->upper, problem, answer->upper, answer->upper, MPFR_RNDU);
    kcl_instance instance;
    if (kcl_instance_init(context, &instance, problem) && solved) {
        bisect(&instance, answer);
    }
    const bool finished = solved && !kcl_halted(context);
    round_bounds(problem, answer);
    if (finished) {
        place_simply(context, problem, answer->upper, answer);
        kcl_find_tight_points(&instance, answer);
    }
    answer->outcome = kcl_halted(context) ? KCL_OUTCOME_STOPPED : answer->outcome;
    kcl_instance_clear(&instance);
}

/* ---- The fewest disks ---- */

/* Decides on both sides of the radius, 2^-bits of it away. Returns whether that settles it. */
static bool count_closely(const kcl_instance *instance, mpq_srcptr radius, size_t enough, long bits,
                          kcl_answer *answer) {
    mpq_t level;
    mpq_t blur;
    mpq_inits(level, blur, NULL);
    kcl_rational_scale2(blur, radius, -bits);
    mpq_add(level, radius, blur);
    kcl_problem asked = *instance->problem;
    kcl_query question = {.level = level, .limit = asked.k, .enough = enough, .blur = blur};
    const size_t needed = kcl_instance_decide(instance, &question, &answer->line).disks;
    bool settled = needed == 0;
    if (!settled && !kcl_halted(instance->context)) {
        asked.k = question.limit = question.enough = needed > enough ? needed : enough;
        asked.digits = (size_t)bits / 3;
        mpq_sub(level, radius, blur);
        const bool suffices = kcl_instance_decide(instance, &question, &answer->line).disks > 0;
        /* Without a yes below, the line from above may still lead to an exact cover. */
        settled = place_simply(instance->context, &asked, radius, answer);
        if (suffices && !settled && !kcl_halted(instance->context)) {
            KCL_FAIL_CHECK(instance->context, "paper: a line that was found under Lp has no cover");
        }
    }
    mpq_clears(level, blur, NULL);
    return settled;
}

size_t kcl_paper_count_lp(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                          size_t enough, kcl_answer *answer) {
    const size_t digits =
        problem->digits > KCL_LP_DECISION_DIGITS ? problem->digits : KCL_LP_DECISION_DIGITS;
    const long most = kcl_bits_beyond((long)digits) + SPARE_BITS;
    kcl_instance instance;
    kcl_instance_init(context, &instance, problem);
    long bits = FIRST_COUNT_BITS;
    while (!kcl_halted(context) && !count_closely(&instance, radius, enough, bits, answer)) {
        if (bits == most && !kcl_halted(context)) {
            kcl_fail(context, KCL_ERROR_UNDECIDED);
        }
        bits = 2 * bits < most ? 2 * bits : most;
    }
    kcl_instance_clear(&instance);
    answer->has_line = answer->center_count > 0;
    return answer->center_count;
}
