#include "search/certify.h"

#include "cover/centers.h"
#include "cover/check.h"
#include "number/rational.h"
#include "search/descent.h"
#include "search/line.h"
#include "search/probe.h"

static bool is_decimal(mpq_srcptr value) {
    mpz_t rest;
    mpz_t five;
    mpz_init(rest);
    mpz_init_set_ui(five, 5);
    mpz_remove(rest, mpq_denref(value), five);
    const bool decimal = mpz_popcount(rest) == 1;
    mpz_clears(rest, five, NULL);
    return decimal;
}

void kcl_set_answer_line(const kcl_search *search, kcl_answer *answer, const kcl_chart_line *line) {
    const kcl_problem *problem = search->problem;
    answer->has_line = true;
    if (problem->constraint == KCL_GIVEN_LINE) {
        kcl_line_set(&answer->line, problem->line);
        return;
    }
    kcl_chart_line_leave(&answer->line, line);
    /* A direction of integers keeps decimal positions decimal. */
    for (size_t axis = 0; axis < 2; ++axis) {
        mpq_ptr part = answer->line.direction[axis];
        if (problem->constraint == KCL_GIVEN_DIRECTION) {
            mpq_set(part, problem->line->direction[axis]);
        } else if (!is_decimal(line->slope)) {
            mpz_mul(mpq_numref(part), mpq_numref(part), mpq_denref(line->slope));
            mpq_canonicalize(part);
        }
    }
}

void kcl_offer_answer(kcl_search *search, kcl_answer *trial) {
    kcl_answer *answer = search->answer;
    const bool exact =
        answer->outcome == KCL_OUTCOME_OPTIMAL && trial->outcome == KCL_OUTCOME_OPTIMAL;
    if (!answer->has_line ||
        (exact ? kcl_algebraic_compare(search->context, &trial->radius, &answer->radius)
               : mpq_cmp(trial->upper, answer->upper)) <= 0) {
        const kcl_answer loser = *answer;
        *answer = *trial;
        *trial = loser;
        search->context->upper =
            kcl_lesser(search->context->upper, kcl_rational_double(answer->upper, MPFR_RNDU));
    }
}

/* Rounding may have exchanged centers that nearly coincide. */
static void order_positions(kcl_answer *answer) {
    for (size_t i = 1; i < answer->center_count; ++i) {
        for (size_t j = i; j > 0 && mpq_cmp(answer->positions[j], answer->positions[j - 1]) < 0;
             --j) {
            mpq_swap(answer->positions[j], answer->positions[j - 1]);
        }
    }
}

/* The sieve drops points that the greedy centers, at the right ends of their ranges, are sure to
 * cover. Other centers may miss some and cost a round, which is worth it only for few points. */
static void keep_right(kcl_search *search) {
    for (size_t j = 0; j + 1 < search->piercing.count; ++j) {
        kcl_ball *ends = search->piercing.clusters[j].ends;
        const double width = ends[1].value - ends[0].value;
        const double kept = kcl_greater(
            width * 0x1p-20, 64 * search->noise + 1024 * (ends[0].error + ends[1].error));
        if (kept < width) {
            ends[0].value = ends[1].value - kept;
        }
    }
}

/* The piercing has shown that the working set is covered by any centers inside its ranges. */
static bool cover_all(kcl_search *search, const kcl_section *section, const kcl_chart_line *line,
                      kcl_answer *trial, mpq_srcptr slack) {
    enum {
        LEAST_MISSES = 64,
        MANY_POINTS = 1 << 15
    };
    kcl_context *context = search->context;
    const size_t miss_limit = search->subset.known_count + LEAST_MISSES;
    kcl_real *centers = kcl_allocate(context, search->piercing.count, sizeof(kcl_real));
    kcl_check_task task = {.centers = centers,
                           .center_count = search->piercing.count,
                           .stoppable = true,
                           .known = search->subset.known,
                           .misses = kcl_allocate(context, miss_limit, sizeof *task.misses),
                           .miss_limit = miss_limit};
    bool covered = false;
    if (!kcl_failed(context)) {
        if (search->view->count > MANY_POINTS) {
            keep_right(search);
        }
        kcl_choose_centers(trial, section, &search->piercing, slack, centers);
        kcl_section outward = *section;
        outward.disk.bias = KCL_OUTWARD;
        covered = !kcl_halted(context) && kcl_check_points(&outward, &task);
    }
    for (size_t i = 0; i < task.miss_count; ++i) {
        kcl_subset_add(&search->subset, task.misses[i]);
    }
    /* The sieve finds the points of every center at once; a given line has had it already. */
    if (task.miss_count > 0 && search->problem->constraint != KCL_GIVEN_LINE &&
        kcl_resolves(search, kcl_real_ball(section->disk.radius).value) && !kcl_halted(context)) {
        kcl_probe_all(search, line, INFINITY);
    }
    kcl_release(task.misses);
    kcl_release(centers);
    if (covered) {
        order_positions(trial);
        kcl_offer_answer(search, trial);
    }
    return covered && !kcl_failed(context);
}

static void add_support(kcl_answer *trial, const kcl_link *links, size_t link_count) {
    for (size_t i = 0; i < link_count; ++i) {
        kcl_answer_add_support(trial, links[i].first);
        kcl_answer_add_support(trial, links[i].second);
    }
}

bool kcl_certify_exactly(kcl_search *search, const kcl_section *section, kcl_algebraic *level,
                         const kcl_link *links, size_t link_count) {
    kcl_arena *arena = section->disk.arena;
    const size_t mark = kcl_arena_mark(arena);
    kcl_answer trial;
    kcl_chart_line line;
    mpq_t slack;
    kcl_answer_init(&trial);
    kcl_chart_line_init(&line);
    mpq_init(slack);
    kcl_answer_set_exact(search->context, &trial, search->problem, level);
    add_support(&trial, links, link_count);

    /* A center moves by `slack` along x, as much along y with that, and as much with its line: less
     * than there is between the level's radius and `upper`. At level zero all is rational. */
    mpq_set_ui(slack, 1, 1);
    if (mpq_sgn(trial.upper) > 0) {
        kcl_real_between(slack, kcl_real_d(arena, 0),
                         kcl_sub(kcl_real_q(arena, trial.upper), section->disk.radius));
        mpq_div_2exp(slack, slack, 2);
    }
    bool covered = false;
    if (!kcl_failed(search->context)) {
        kcl_round_line(search, &line, section, slack, !section->shortcut);
        kcl_set_answer_line(search, &trial, &line);
        covered = cover_all(search, section, &line, &trial, slack);
    }
    mpq_clear(slack);
    kcl_chart_line_clear(&line);
    kcl_answer_clear(&trial);
    kcl_arena_rollback(arena, mark);
    return covered;
}

static bool certify_level(kcl_search *search, const kcl_chart_line *line, mpq_srcptr level,
                          kcl_link link) {
    const kcl_disk disk = kcl_search_disk(search, level, search->precision, KCL_OUTWARD);
    const kcl_section section = kcl_section_of(search->view, &disk, line);
    kcl_algebraic exact;
    kcl_algebraic_init(&exact);
    kcl_algebraic_set_q(&exact, level);
    const bool covered = kcl_pierce_subset(search, &section, false) &&
                         kcl_certify_exactly(search, &section, &exact, &link, 1);
    kcl_algebraic_clear(&exact);
    return covered;
}

static bool certify_above(kcl_search *search, const kcl_chart_line *line, mpq_srcptr level,
                          kcl_link link) {
    enum {
        SPARE_DIGITS = 3
    };
    const size_t digits = search->problem->digits + SPARE_DIGITS;
    kcl_answer trial;
    kcl_answer_init(&trial);
    add_support(&trial, &link, 1);
    kcl_set_answer_line(search, &trial, line);
    /* Far above the level's own error, and far below the last digit asked for. */
    kcl_nudge(trial.upper, level, 1, (mpfr_prec_t)(digits * 10 / 3));
    if (mpq_sgn(level) > 0) {
        kcl_rational_round(trial.upper, trial.upper, digits, MPFR_RNDU);
    }
    const kcl_disk disk = kcl_search_disk(search, trial.upper, search->precision, KCL_INWARD);
    const kcl_section section = kcl_section_of(search->view, &disk, line);
    const bool covered = kcl_pierce_subset(search, &section, false) &&
                         cover_all(search, &section, line, &trial, NULL);
    kcl_answer_clear(&trial);
    return covered;
}

bool kcl_certify_line(kcl_search *search, const kcl_chart_line *line, mpq_ptr level) {
    const size_t mark = kcl_arena_mark(search->arena);
    const size_t known = search->subset.known_count;
    const kcl_link link = kcl_solve_line(search, line, level);
    const bool covered =
        !kcl_halted(search->context) &&
        (search->metric.module->exact ? certify_level : certify_above)(search, line, level, link);
    if (!covered && search->subset.known_count == known && !kcl_halted(search->context)) {
        kcl_fail(search->context, KCL_ERROR_INTERNAL);
    }
    kcl_arena_rollback(search->arena, mark);
    return covered;
}

kcl_scope kcl_next_round(const kcl_search *search, kcl_rounds *rounds) {
    enum {
        LEAST_ROUNDS = 3,
        SHARE = 8 /* a working set's points tie more often than others, and cost more */
    };
    if (rounds->count >= LEAST_ROUNDS && rounds->points > search->view->count / SHARE) {
        *rounds = (kcl_rounds){0};
        return KCL_SCOPE_ALL;
    }
    ++rounds->count;
    rounds->points += search->subset.count;
    return KCL_SCOPE_SUBSET;
}
