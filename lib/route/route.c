#include "route/route.h"

#include "route/level_search.h"
#include "route/placing.h"
#include "route/probe.h"

enum {
    /* Rounding both bounds so much finer than is asked costs less than an eighth of epsilon. */
    SPARE_DIGITS = 3
};

static void round_root(kcl_context *context, mpq_ptr out, kcl_algebraic *level, size_t digits,
                       mpfr_rnd_t rounding) {
    kcl_algebraic root;
    kcl_algebraic_init(&root);
    kcl_algebraic_sqrt(context, &root, level);
    kcl_round_radius(context, out, &root, digits + SPARE_DIGITS, rounding);
    kcl_algebraic_clear(&root);
}

static void report_least(kcl_context *context, const kcl_problem *problem, kcl_siting *best,
                         kcl_answer *answer) {
    kcl_answer_set_exact(context, answer, problem, &best->level);
    const kcl_track_contact *critical = &best->contacts[best->critical];
    for (size_t i = 0; i < critical->point_count; i++) {
        kcl_answer_add_support(answer, critical->points[i]);
    }
    const bool rational = kcl_algebraic_is_point(&answer->radius);
    kcl_place_siting(context, problem->scene, best, rational ? answer->radius.low : answer->upper,
                     answer);
}

static void report_bounds(kcl_context *context, const kcl_problem *problem, kcl_siting *best,
                          mpq_srcptr lower, kcl_answer *answer) {
    kcl_algebraic level;
    kcl_algebraic_init(&level);
    kcl_algebraic_set_q(&level, lower);
    round_root(context, answer->lower, &level, problem->digits, MPFR_RNDD);
    round_root(context, answer->upper, &best->level, problem->digits, MPFR_RNDU);
    kcl_algebraic_clear(&level);
    kcl_place_siting(context, problem->scene, best, answer->upper, answer);
}

void kcl_route_solve(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    kcl_siting best;
    kcl_siting_init(&best);
    mpq_t lower;
    mpq_init(lower);
    const kcl_ending ending = kcl_search_levels(context, problem, &best, lower);
    if (!kcl_failed(context) && ending == KCL_ENDS_LEAST) {
        report_least(context, problem, &best, answer);
    } else if (!kcl_failed(context)) {
        answer->outcome = ending == KCL_ENDS_CLOSE ? KCL_OUTCOME_APPROXIMATE : KCL_OUTCOME_STOPPED;
        report_bounds(context, problem, &best, lower, answer);
    }
    mpq_clear(lower);
    kcl_siting_clear(&best);
}

bool kcl_route_decide(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                      kcl_answer *answer) {
    kcl_algebraic level;
    kcl_algebraic_init(&level);
    mpq_mul(level.low, radius, radius);
    mpq_set(level.high, level.low);
    kcl_siting siting;
    kcl_siting_init(&siting);
    kcl_probe probe = {problem->k, &level, .open = false, .work = KCL_FIRST_WORK};
    kcl_hit_finding finding = KCL_FOUND_NOTHING_YET;
    for (; finding == KCL_FOUND_NOTHING_YET && !kcl_failed(context);
         probe.work = kcl_more_work(probe.work)) {
        finding = kcl_probe_level(context, problem->scene, &probe, &siting);
        if (finding == KCL_FOUND_NOTHING_YET) {
            kcl_fail_if_stopped(context);
        }
    }
    if (finding == KCL_FOUND_ONE) {
        mpq_set(answer->upper, radius);
        kcl_place_siting(context, problem->scene, &siting, radius, answer);
    }
    kcl_siting_clear(&siting);
    kcl_algebraic_clear(&level);
    return finding == KCL_FOUND_ONE && !kcl_failed(context);
}
