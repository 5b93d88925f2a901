/* Centers are chosen for the witnesses alone. Either there are none, or they cover all the points,
 * or some that they miss become witnesses. */
#include "route/probe.h"

#include "hitting/hitting.h"
#include "route/stretches.h"
#include "route/survey.h"

/* The centers of one round. */
typedef struct proposal {
    uint32_t *vertices;
    kcl_position *positions;
    size_t count;
} proposal;

static kcl_finding propose(const kcl_stretches *stretches, const kcl_probe *probe, proposal *out) {
    kcl_context *context = stretches->disks->context;
    kcl_arena *arena = stretches->disks->arena;
    const size_t rows = stretches->table.row_count;
    const size_t room = 1 + (probe->k < rows ? probe->k : rows);
    kcl_attempt attempt = {context, probe->k, stretches->scene->outliers - stretches->unreachable,
                           probe->work, .chosen = kcl_allocate(context, room, sizeof(uint32_t))};
    out->vertices = attempt.chosen;
    out->positions = kcl_allocate(context, room, sizeof *out->positions);
    const kcl_finding finding = out->vertices && out->positions
                                    ? kcl_find_hitting_set(&attempt, &stretches->table)
                                    : KCL_FOUND_NOTHING_YET;
    if (finding != KCL_FOUND_ONE) {
        return finding;
    }
    /* Even where all witnesses may be outliers, a cover has a center. */
    out->count = attempt.chosen_count > 0 ? attempt.chosen_count : 1;
    for (size_t i = 0; i < out->count; i++) {
        kcl_real t = kcl_real_d(arena, 0);
        out->vertices[i] =
            attempt.chosen_count > 0 ? kcl_stretch_middle(stretches, attempt.chosen[i], &t) : 0;
        kcl_place_reals(&stretches->scene->track, arena, out->vertices[i], t, out->positions[i].xy);
    }
    return finding;
}

/* Returns whether the centers cover the points. */
static bool adopt(kcl_scene *scene, const kcl_disks *disks, const proposal *centers,
                  kcl_siting *siting) {
    kcl_context *context = disks->context;
    const size_t witnesses = scene->witnesses.count;
    kcl_survey survey = {centers->positions, centers->count, .stoppable = true, .recruits = true};
    if (kcl_survey_points(scene, disks, &survey) > scene->outliers) {
        if (scene->witnesses.count == witnesses && !context->stopped) {
            KCL_FAIL_CHECK(context, "a hitting set misses its own witnesses");
        }
        return false;
    }
    survey.recruits = false;
    survey.labels = kcl_allocate(context, scene->demand.view->count, sizeof *survey.labels);
    if (survey.labels && !context->stopped) {
        kcl_survey_points(scene, disks, &survey);
    }
    const bool complete = survey.labels && !kcl_failed(context) && !context->stopped;
    if (complete) {
        kcl_polish(context, scene, centers->vertices, centers->count, survey.labels, siting);
    }
    kcl_release(survey.labels);
    return complete;
}

static kcl_finding run_rounds(kcl_scene *scene, const kcl_probe *probe, kcl_stretches *stretches,
                              kcl_siting *siting) {
    const kcl_disks *disks = stretches->disks;
    while (kcl_stretches_update(stretches)) {
        const size_t mark = kcl_arena_mark(disks->arena);
        proposal centers = {0};
        const kcl_finding finding = propose(stretches, probe, &centers);
        const bool ended = finding != KCL_FOUND_ONE || adopt(scene, disks, &centers, siting);
        kcl_release(centers.vertices);
        kcl_release(centers.positions);
        kcl_arena_rollback(disks->arena, mark);
        if (ended) {
            return finding;
        }
    }
    return stretches->unreachable > scene->outliers ? KCL_FOUND_NONE : KCL_FOUND_NOTHING_YET;
}

kcl_finding kcl_probe_level(kcl_context *context, kcl_scene *scene, const kcl_probe *probe,
                            kcl_siting *siting) {
    kcl_arena *arena = kcl_arena_new(context, probe->level);
    const kcl_disks disks = {context, arena, kcl_real_variable(arena), probe->open};
    kcl_stretches stretches = {.scene = scene, .disks = &disks};
    const kcl_finding finding =
        kcl_failed(context) ? KCL_FOUND_NOTHING_YET : run_rounds(scene, probe, &stretches, siting);
    kcl_stretches_clear(&stretches);
    kcl_arena_free(arena);
    context->counters[KCL_COUNTER_DECISIONS]++;
    return kcl_failed(context) ? KCL_FOUND_NOTHING_YET : finding;
}
