#include "route/spreading.h"

enum {
    /* These keep the delay short: a cell that a stop left whole tries every center on every point.
     */
    MOST_DISKS = 4096,
    MOST_DISKS_WITHOUT_CELLS = 8
};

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

void kcl_cover_with_one_disk(kcl_context *context, kcl_scene *scene, kcl_siting *siting) {
    uint32_t *labels = kcl_allocate(context, scene->demand.view->count, sizeof *labels);
    if (labels) {
        kcl_polish(context, scene, &(kcl_track_contact){.vertex = central_vertex(scene)}, 1, labels,
                   siting);
    }
    kcl_release(labels);
}

static kcl_track_contact spread_place(const kcl_track *track, size_t index, size_t count) {
    const double position = ((double)index + 0.5) / (double)count * (double)(track->count - 1);
    const uint32_t vertex = (uint32_t)position;
    return (kcl_track_contact){vertex,
                               .share = kcl_is_linked(track, vertex) ? position - vertex : 0};
}

void kcl_spread_spare_disks(kcl_context *context, kcl_scene *scene, size_t k, kcl_siting *siting) {
    const size_t most = scene->tree.cut_short ? MOST_DISKS_WITHOUT_CELLS : MOST_DISKS;
    const size_t count = k < most ? k : most;
    if (count <= siting->count) {
        return;
    }
    kcl_arena *arena = kcl_arena_new(context, NULL);
    kcl_track_contact *contacts = kcl_allocate(context, count, sizeof *contacts);
    kcl_position *positions = kcl_allocate(context, count, sizeof *positions);
    for (size_t i = 0; contacts && positions && i < count; i++) {
        contacts[i] = i < siting->count
                          ? siting->contacts[i]
                          : spread_place(&scene->track, i - siting->count, count - siting->count);
        kcl_place_reals(&scene->track, arena, contacts[i].vertex,
                        kcl_contact_share(scene, arena, &contacts[i]), positions[i].xy);
    }
    kcl_siting trial;
    kcl_siting_init(&trial);
    const kcl_disks disks = {context, arena, kcl_real_q(arena, siting->level.high), .open = false};
    if (!kcl_failed(context)) {
        kcl_polish_cover(scene, &disks, contacts, positions, count, &trial);
    }
    if (!kcl_failed(context) && kcl_algebraic_compare(context, &trial.level, &siting->level) < 0) {
        const kcl_siting old = *siting;
        *siting = trial;
        trial = old;
    }
    kcl_siting_clear(&trial);
    kcl_release(contacts);
    kcl_release(positions);
    kcl_arena_free(arena);
}
