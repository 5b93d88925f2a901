#include "search/line/full_cover.h"

#include "cover/centers.h"
#include "cover/check.h"
#include "number/digits.h"
#include "number/rational.h"
#include "search/line/rounding.h"

enum {
    MANY_POINTS = 1 << 15 /* a pass over them costs more than the exact work */
};

void kcl_set_answer_line(const kcl_setting *setting, kcl_answer *answer,
                         const kcl_chart_line *line) {
    const kcl_problem *problem = setting->problem;
    answer->has_line = true;
    if (problem->constraint == KCL_GIVEN_LINE) {
        kcl_line_set(&answer->line, problem->line);
        return;
    }
    kcl_chart_line_leave(&answer->line, line);
    /* A direction of integers keeps decimal positions decimal. */
    size_t places = 0;
    for (size_t axis = 0; axis < 2; ++axis) {
        mpq_ptr part = answer->line.direction[axis];
        if (problem->constraint == KCL_GIVEN_DIRECTION) {
            mpq_set(part, problem->line->direction[axis]);
        } else if (!kcl_rational_places(line->slope, &places)) {
            mpz_mul(mpq_numref(part), mpq_numref(part), mpq_denref(line->slope));
            mpq_canonicalize(part);
        }
    }
}

void kcl_offer_answer(kcl_context *context, kcl_answer *best, kcl_answer *trial) {
    const bool exact =
        best->outcome == KCL_OUTCOME_OPTIMAL && trial->outcome == KCL_OUTCOME_OPTIMAL;
    if (!best->has_line || (exact ? kcl_algebraic_compare(context, &trial->radius, &best->radius)
                                  : mpq_cmp(trial->upper, best->upper)) <= 0) {
        kcl_answer_swap(best, trial);
        context->upper = kcl_lesser(context->upper, kcl_rational_double(best->upper, MPFR_RNDU));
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

/* The prefilter drops points that the greedy centers, at the right ends of their ranges, are sure
 * to cover. Other centers may miss some and cost a round, which is worth it only for few points. */
static void keep_right(const kcl_setting *setting, kcl_piercing *piercing) {
    /* Any part of a range is sound. This one leaves room for a center of six more digits. */
    static const double kept_share = 0x1p-20;
    for (size_t j = 0; j + 1 < piercing->count; ++j) {
        kcl_ball *ends = piercing->clusters[j].ends;
        const double width = ends[1].value - ends[0].value;
        const double kept = kcl_greater(
            width * kept_share, 64 * setting->noise + 1024 * (ends[0].error + ends[1].error));
        if (kept < width) {
            ends[0].value = ends[1].value - kept;
        }
    }
}

/* The points that the centers miss join the working set. */
static bool check_others(const kcl_coverer *coverer, const kcl_section *section,
                         const kcl_chart_line *line, kcl_answer *trial, const uint32_t *anchors) {
    enum {
        LEAST_MISSES = 64
    };
    const kcl_setting *setting = coverer->proposer->setting;
    kcl_working_set *working_set = coverer->working_set;
    kcl_context *context = setting->context;
    const size_t miss_limit = working_set->known_count + LEAST_MISSES;
    kcl_check_task task = {.answer = trial,
                           .anchors = anchors,
                           .stoppable = true,
                           .known = working_set->known,
                           .misses = kcl_allocate(context, miss_limit, sizeof *task.misses),
                           .miss_limit = miss_limit};
    if (setting->view->count > MANY_POINTS) {
        task.record = &trial->clearance;
        task.labels = task.record->labels =
            kcl_allocate(context, setting->view->count, sizeof *task.labels);
    }
    const bool covered = !kcl_halted(context) && kcl_check_points(section, &task);
    for (size_t i = 0; i < task.miss_count; ++i) {
        kcl_working_set_add(working_set, task.misses[i]);
    }
    /* The prefilter finds the points of every center at once; a given line has had it already. */
    if (task.miss_count > 0 && setting->problem->constraint != KCL_GIVEN_LINE &&
        kcl_resolves(setting, kcl_real_ball(section->disk.radius).value) && !kcl_halted(context)) {
        kcl_propose_on_all(coverer->proposer, line, INFINITY, working_set, NULL);
    }
    kcl_release(task.misses);
    return covered;
}

/* The piercing has shown that its scope is covered by any centers inside its ranges. */
static bool cover_all(const kcl_coverer *coverer, const kcl_section *section,
                      kcl_piercing *piercing, const kcl_chart_line *line, kcl_answer *trial,
                      mpq_srcptr slack) {
    const kcl_setting *setting = coverer->proposer->setting;
    kcl_context *context = setting->context;
    uint32_t *anchors = kcl_allocate(context, piercing->count, sizeof *anchors);
    if (setting->view->count > MANY_POINTS && !piercing->of_all) {
        keep_right(setting, piercing);
    }
    const bool covered = anchors && kcl_choose_centers(trial, section, piercing, slack, anchors) &&
                         (piercing->of_all || check_others(coverer, section, line, trial, anchors));
    kcl_release(anchors);
    if (covered) {
        order_positions(trial);
        kcl_offer_answer(context, coverer->best, trial);
    }
    return covered && !kcl_failed(context);
}

static void add_support(kcl_answer *trial, const kcl_link *links, size_t link_count) {
    for (size_t i = 0; i < link_count; ++i) {
        kcl_answer_add_support(trial, links[i].first);
        kcl_answer_add_support(trial, links[i].second);
    }
}

bool kcl_cover_at_level(const kcl_coverer *coverer, const kcl_section *section,
                        kcl_piercing *piercing, kcl_algebraic *level, const kcl_link *links,
                        size_t link_count) {
    const kcl_setting *setting = coverer->proposer->setting;
    kcl_arena *arena = section->disk.arena;
    const size_t mark = kcl_arena_mark(arena);
    kcl_answer trial;
    kcl_chart_line line;
    mpq_t slack;
    kcl_answer_init(&trial);
    kcl_chart_line_init(&line);
    mpq_init(slack);
    kcl_answer_set_exact(setting->context, &trial, setting->problem, level);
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
    if (!kcl_failed(setting->context)) {
        kcl_round_line(setting, &line, section, slack, !section->shortcut);
        kcl_set_answer_line(setting, &trial, &line);
        covered = cover_all(coverer, section, piercing, &line, &trial, slack);
    }
    mpq_clear(slack);
    kcl_chart_line_clear(&line);
    kcl_answer_clear(&trial);
    kcl_arena_rollback(arena, mark);
    return covered;
}

static bool cover_exactly(const kcl_coverer *coverer, const kcl_chart_line *line,
                          kcl_piercing *piercing, mpq_srcptr level, kcl_link link) {
    const kcl_setting *setting = coverer->proposer->setting;
    const kcl_disk disk = kcl_setting_disk(setting, level, setting->precision, KCL_OUTWARD);
    const kcl_section section = kcl_section_of(setting->view, &disk, line);
    kcl_algebraic exact;
    kcl_algebraic_init(&exact);
    kcl_algebraic_set_q(&exact, level);
    const bool covered = kcl_cover_at_level(coverer, &section, piercing, &exact, &link, 1);
    kcl_algebraic_clear(&exact);
    return covered;
}

void kcl_radius_just_above(const kcl_setting *setting, mpq_ptr radius, mpq_srcptr level) {
    enum {
        SPARE_DIGITS = 3
    };
    const size_t digits = setting->problem->digits + SPARE_DIGITS;
    kcl_nudge(radius, level, 1, kcl_bits_beyond((long)digits));
    if (mpq_sgn(radius) > 0) {
        kcl_rational_round(radius, radius, digits, MPFR_RNDU);
    }
}

static bool cover_just_above(const kcl_coverer *coverer, const kcl_chart_line *line,
                             kcl_scope scope, mpq_srcptr level, kcl_link link) {
    const kcl_setting *setting = coverer->proposer->setting;
    kcl_answer trial;
    kcl_answer_init(&trial);
    add_support(&trial, &link, 1);
    kcl_set_answer_line(setting, &trial, line);
    kcl_radius_just_above(setting, trial.upper, level);
    const kcl_disk disk = kcl_setting_disk(setting, trial.upper, setting->precision, KCL_INWARD);
    const kcl_section section = kcl_section_of(setting->view, &disk, line);
    kcl_piercing piercing = {0};
    const bool covered = kcl_section_fits(setting, &section, scope, false, &piercing, NULL) &&
                         cover_all(coverer, &section, &piercing, line, &trial, NULL);
    kcl_piercing_clear(&piercing);
    kcl_answer_clear(&trial);
    return covered;
}

bool kcl_cover_line(const kcl_coverer *coverer, const kcl_chart_line *line, kcl_scope scope,
                    double hint, mpq_ptr level) {
    const kcl_setting *setting = coverer->proposer->setting;
    const size_t mark = kcl_arena_mark(setting->arena);
    const size_t known = coverer->working_set->known_count;
    const bool exact = setting->metric.module->exact;
    kcl_piercing piercing = {0};
    const kcl_link link =
        kcl_solve_and_pierce(coverer->proposer, line, scope, hint, level, NULL, &piercing).link;
    const bool covered = !kcl_halted(setting->context) &&
                         (exact ? cover_exactly(coverer, line, &piercing, level, link)
                                : cover_just_above(coverer, line, scope, level, link));
    kcl_piercing_clear(&piercing);
    if (!covered && coverer->working_set->known_count == known && !kcl_halted(setting->context)) {
        KCL_FAIL_CHECK(setting->context, "a line's cover failed, but no new point was missed");
    }
    kcl_arena_rollback(setting->arena, mark);
    return covered;
}
