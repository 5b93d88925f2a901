/* Centers are chosen for the witnesses alone. Either there are none, or they cover all the points,
 * or some that they miss become witnesses. */
#include "route/probe.h"

#include "hitting/hitting.h"
#include "route/stretches.h"
#include "route/survey.h"

enum {
    USUAL_ROUNDS = 48,
    ROUNDS_PER_DRAFT = 8
};

/* The centers of one round. */
typedef struct proposal {
    kcl_track_contact *contacts;
    kcl_position *positions;
    size_t count;
    bool inexact; /* some share is no double */
} proposal;

static kcl_hit_finding propose(const kcl_stretches *stretches, const kcl_probe *probe,
                               proposal *out) {
    kcl_context *context = stretches->disks->context;
    kcl_arena *arena = stretches->disks->arena;
    const size_t rows = stretches->table.row_count;
    const size_t room = 1 + (probe->k < rows ? probe->k : rows);
    kcl_attempt attempt = {context, probe->k, stretches->scene->outliers - stretches->unreachable,
                           probe->work, .chosen = kcl_allocate(context, room, sizeof(uint32_t))};
    out->contacts = kcl_allocate(context, room, sizeof *out->contacts);
    out->positions = kcl_allocate(context, room, sizeof *out->positions);
    const kcl_hit_finding finding = attempt.chosen && out->contacts && out->positions
                                        ? kcl_find_hitting_set(&attempt, &stretches->table)
                                        : KCL_FOUND_NOTHING_YET;
    /* Even where all witnesses may be outliers, a cover has a center. */
    out->count = attempt.chosen_count > 0 ? attempt.chosen_count : 1;
    for (size_t i = 0; finding == KCL_FOUND_ONE && i < out->count; i++) {
        kcl_real t = kcl_real_d(arena, 0);
        const uint32_t vertex =
            attempt.chosen_count > 0 ? kcl_stretch_middle(stretches, attempt.chosen[i], &t) : 0;
        kcl_place_reals(&stretches->scene->track, arena, vertex, t, out->positions[i].xy);
        out->contacts[i] = (kcl_track_contact){vertex, .share = kcl_real_ball(t).value};
        out->inexact = out->inexact || kcl_real_ball(t).error != 0;
    }
    kcl_release(attempt.chosen);
    return finding;
}

static bool covers_points(kcl_scene *scene, const kcl_disks *disks, const proposal *centers) {
    const size_t witnesses = scene->witnesses.count;
    const kcl_survey survey = {centers->positions, centers->count, .stoppable = true,
                               .recruits = true};
    const bool covers = kcl_survey_points(scene, disks, &survey) <= scene->outliers;
    if (disks->context->stopped || kcl_failed(disks->context)) {
        return false;
    }
    if (!covers && scene->witnesses.count == witnesses) {
        KCL_FAIL_CHECK(disks->context, "a hitting set misses its own witnesses");
    }
    return covers;
}

static void adopt(kcl_scene *scene, const kcl_disks *disks, const kcl_probe *probe,
                  proposal *centers, kcl_siting *siting) {
    kcl_context *context = disks->context;
    if (probe->rough_above > 0 && centers->count > probe->rough_above &&
        centers->count < probe->k && !centers->inexact) {
        kcl_track_contact *old = siting->contacts;
        siting->contacts = centers->contacts;
        siting->count = centers->count;
        centers->contacts = old;
        kcl_algebraic_set(context, &siting->level, probe->level);
    } else {
        kcl_polish_cover(scene, disks, centers->contacts, centers->positions, centers->count,
                         siting);
    }
}

/* Where very many covers nearly do, as around a ring, each round refutes only a few. Random points
 * then refute more, and bound the number of rounds. */
static void draft_witnesses(kcl_context *context, kcl_scene *scene) {
    for (size_t i = scene->witnesses.count; i > 0; i--) {
        const uint32_t point = (uint32_t)kcl_random_below(context, scene->demand.view->count);
        if (!kcl_is_weightless(&scene->demand, point)) {
            kcl_add_witness(context, scene, point);
        }
    }
}

static kcl_hit_finding run_rounds(kcl_scene *scene, const kcl_probe *probe,
                                  kcl_stretches *stretches, kcl_siting *siting) {
    const kcl_disks *disks = stretches->disks;
    for (size_t round = 1; kcl_stretches_update(stretches); round++) {
        const size_t mark = kcl_arena_mark(disks->arena);
        proposal centers = {0};
        const kcl_hit_finding finding = propose(stretches, probe, &centers);
        const bool ended = finding != KCL_FOUND_ONE || covers_points(scene, disks, &centers);
        if (ended && finding == KCL_FOUND_ONE) {
            kcl_confine_witnesses(stretches, &scene->witnesses);
        }
        if (ended && scene->outliers == 0) {
            kcl_dismiss_implied(stretches, &scene->witnesses);
        }
        if (ended && finding == KCL_FOUND_ONE) {
            adopt(scene, disks, probe, &centers, siting);
        }
        kcl_release(centers.contacts);
        kcl_release(centers.positions);
        kcl_arena_rollback(disks->arena, mark);
        if (ended) {
            return finding;
        }
        if (round >= USUAL_ROUNDS && round % ROUNDS_PER_DRAFT == 0) {
            draft_witnesses(disks->context, scene);
        }
    }
    return stretches->unreachable > scene->outliers ? KCL_FOUND_NONE : KCL_FOUND_NOTHING_YET;
}

kcl_hit_finding kcl_probe_level(kcl_context *context, kcl_scene *scene, const kcl_probe *probe,
                                kcl_siting *siting) {
    kcl_arena *arena = kcl_arena_new(context, probe->level);
    const kcl_disks disks = {context, arena, kcl_real_variable(arena), probe->open};
    kcl_stretches stretches = {.scene = scene, .disks = &disks};
    const kcl_hit_finding finding =
        kcl_failed(context) ? KCL_FOUND_NOTHING_YET : run_rounds(scene, probe, &stretches, siting);
    kcl_stretches_clear(&stretches);
    kcl_arena_free(arena);
    context->counters[KCL_COUNTER_DECISIONS]++;
    return kcl_failed(context) ? KCL_FOUND_NOTHING_YET : finding;
}
