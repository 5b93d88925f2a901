#include "cover/cover.h"

#include "cover/centers.h"
#include "cover/check.h"
#include "cover/span.h"

/* The disks of one rational radius on the answer's line. */
typedef struct cut {
    kcl_metric metric;
    kcl_arena *arena;
    kcl_section section;
} cut;

static void cut_init(cut *s, kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                     const kcl_line *line) {
    kcl_chart_line charted;
    kcl_chart_line_init(&charted);
    kcl_chart_line_enter(&charted, line);
    s->metric = kcl_metric_of(context, problem);
    s->arena = kcl_arena_new(context, NULL);
    const kcl_disk disk = kcl_disk_of_radius(&s->metric, s->arena, radius, problem->digits);
    s->section = kcl_section_of(problem->view, &disk, &charted);
    kcl_chart_line_clear(&charted);
}

static bool check(const cut *s, const kcl_answer *answer, uint32_t *labels,
                  const kcl_clearance *recorded) {
    kcl_check_task task = {.answer = answer, .on_own_line = true, .recorded = recorded};
    task.labels = labels;
    return kcl_check_points(&s->section, &task) && !kcl_failed(s->metric.context);
}

/* Under Lp only outward chords prove a no. If those fit and inward ones do not, the radius is all
 * but the least one: centers from the outward chords may still be exactly right. */
static kcl_fit settle_inexact(cut *s, const kcl_pierce_task *task, kcl_piercing *piercing,
                              kcl_answer *answer) {
    s->section.disk.bias = KCL_INWARD;
    if (kcl_pierce(piercing, &s->section, task)) {
        kcl_choose_centers(answer, &s->section, piercing, NULL, NULL);
        return KCL_FIT_YES;
    }
    s->section.disk.bias = KCL_OUTWARD;
    if (!kcl_pierce(piercing, &s->section, task)) {
        return KCL_FIT_NO;
    }
    kcl_choose_simplest_centers(answer, &s->section, piercing);
    return check(s, answer, NULL, NULL) ? KCL_FIT_YES : KCL_FIT_UNKNOWN;
}

/* For centers that cover the points. If they no longer do, a chord lies beyond the span. */
static kcl_fit keep_to_span(cut *s, const kcl_line *span, kcl_answer *answer) {
    if (kcl_failed(s->metric.context) || kcl_span_holds(span, answer)) {
        return KCL_FIT_YES;
    }
    kcl_clamp_centers(span, answer);
    s->section.disk.bias = KCL_OUTWARD;
    if (check(s, answer, NULL, NULL)) {
        return KCL_FIT_YES;
    }
    return s->metric.module->exact ? KCL_FIT_NO : KCL_FIT_UNKNOWN;
}

static kcl_fit place(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                     bool stoppable, kcl_answer *answer) {
    const kcl_pierce_task task = {
        .count = problem->view->count, .limit = problem->k, .stoppable = stoppable};
    kcl_piercing piercing = {0};
    cut s;
    cut_init(&s, context, problem, radius, &answer->line);
    kcl_answer trial;
    kcl_answer_init(&trial);
    kcl_line_set(&trial.line, &answer->line);
    kcl_fit fit = KCL_FIT_NO;
    if (!s.metric.module->exact) {
        fit = settle_inexact(&s, &task, &piercing, &trial);
    } else if (kcl_pierce(&piercing, &s.section, &task)) {
        kcl_choose_centers(&trial, &s.section, &piercing, NULL, NULL);
        fit = KCL_FIT_YES;
    }
    if (fit == KCL_FIT_YES && problem->span) {
        fit = keep_to_span(&s, problem->span, &trial);
    }
    if (fit == KCL_FIT_YES) {
        kcl_answer_swap_centers(answer, &trial);
    }
    kcl_answer_clear(&trial);
    kcl_piercing_clear(&piercing);
    kcl_arena_free(s.arena);
    if (kcl_failed(context)) {
        return KCL_FIT_NO;
    }
    return stoppable && context->stopped ? KCL_FIT_UNKNOWN : fit;
}

kcl_fit kcl_place_centers(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                          kcl_answer *answer) {
    return place(context, problem, radius, false, answer);
}

kcl_fit kcl_place_centers_until_stopped(kcl_context *context, const kcl_problem *problem,
                                        mpq_srcptr radius, kcl_answer *answer) {
    return place(context, problem, radius, true, answer);
}

static bool check_at(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                     const kcl_answer *answer, uint32_t *labels, const kcl_clearance *recorded) {
    cut s;
    cut_init(&s, context, problem, radius, &answer->line);
    const bool covered = answer->center_count <= problem->k && check(&s, answer, labels, recorded);
    kcl_arena_free(s.arena);
    return covered;
}

bool kcl_check_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                     const kcl_answer *answer, uint32_t *labels) {
    return check_at(context, problem, radius, answer, labels, NULL);
}

bool kcl_check_cleared_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                             kcl_answer *answer, uint32_t **labels) {
    kcl_clearance *clearance = &answer->clearance;
    const bool covered = check_at(context, problem, radius, answer, clearance->labels, clearance);
    kcl_release(*labels);
    *labels = clearance->labels;
    clearance->labels = NULL;
    kcl_clearance_clear(clearance);
    return covered;
}

kcl_fit kcl_within(kcl_context *context, const kcl_problem *problem, mpq_srcptr dx, mpq_srcptr dy,
                   mpq_srcptr radius) {
    const kcl_metric metric = kcl_metric_of(context, problem);
    kcl_arena *arena = kcl_arena_new(context, NULL);
    const kcl_disk disk = kcl_disk_of_radius(&metric, arena, radius, problem->digits);
    const kcl_real d[2] = {kcl_real_q(arena, dx), kcl_real_q(arena, dy)};
    const kcl_fit fit = metric.module->within(&disk, d);
    kcl_arena_free(arena);
    return fit;
}
