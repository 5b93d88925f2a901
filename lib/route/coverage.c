#include "route/coverage.h"

#include "route/crossings.h"

enum {
    POLLED_POINTS = 256
};

/* The caller frees their arena. */
static kcl_disks closed_disks(kcl_context *context, mpq_srcptr radius) {
    kcl_arena *arena = kcl_arena_new(context, NULL);
    return (kcl_disks){context, arena, kcl_square(kcl_real_q(arena, radius)), .open = false};
}

static size_t count_missed(kcl_scene *scene, const kcl_disks *disks, kcl_survey survey,
                           uint32_t *labels) {
    const size_t count = scene->demand.view->count;
    if (survey.center_count == 0) {
        for (size_t point = 0; labels && point < count; point++) {
            labels[point] = KCL_NO_CENTER;
        }
        return count;
    }
    survey.labels = labels ? kcl_allocate(disks->context, count, sizeof *survey.labels) : NULL;
    const size_t missed =
        kcl_failed(disks->context) ? count : kcl_survey_points(scene, disks, &survey);
    for (size_t slot = 0; labels && survey.labels && slot < count; slot++) {
        labels[scene->tree.slots[slot].point] = survey.labels[slot];
    }
    kcl_release(survey.labels);
    return missed;
}

size_t kcl_count_missed(kcl_context *context, kcl_scene *scene, mpq_srcptr radius,
                        const kcl_answer *answer, uint32_t *labels) {
    const kcl_disks disks = closed_disks(context, radius);
    kcl_position *centers = kcl_allocate(context, answer->center_count, sizeof *centers);
    for (size_t i = 0; centers && i < answer->center_count; i++) {
        kcl_place_reals(&scene->track, disks.arena, answer->vertices[i],
                        kcl_real_q(disks.arena, answer->positions[i]), centers[i].xy);
    }
    const kcl_survey survey = {centers, answer->center_count, .stoppable = false};
    const size_t missed = count_missed(scene, &disks, survey, labels);
    kcl_release(centers);
    kcl_arena_free(disks.arena);
    return missed;
}

size_t kcl_count_missed_by(kcl_context *context, kcl_scene *scene, mpq_srcptr radius,
                           const kcl_points *centers, uint32_t *labels) {
    const kcl_disks disks = closed_disks(context, radius);
    kcl_position *positions = kcl_allocate(context, centers->count, sizeof *positions);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; positions && i < centers->count; i++) {
        kcl_view_get_from(scene->demand.view, centers, i, x, y);
        positions[i] = (kcl_position){{kcl_real_q(disks.arena, x), kcl_real_q(disks.arena, y)}};
    }
    mpq_clears(x, y, NULL);
    const kcl_survey survey = {positions, centers->count, .stoppable = true};
    const size_t missed = count_missed(scene, &disks, survey, labels);
    kcl_fail_if_stopped(context);
    kcl_release(positions);
    kcl_arena_free(disks.arena);
    return missed;
}

void kcl_mark_beyond_track(kcl_context *context, const kcl_scene *scene, mpq_srcptr radius,
                           uint64_t *marks) {
    const kcl_disks disks = closed_disks(context, radius);
    kcl_crossings crossings = {0};
    for (size_t slot = 0; slot < scene->demand.view->count && !kcl_failed(context); slot++) {
        const uint32_t point = scene->tree.slots[slot].point;
        if (slot % POLLED_POINTS == 0) {
            kcl_fail_if_stopped(context);
        }
        if (!kcl_is_weightless(&scene->demand, point)) {
            crossings.count = 0;
            kcl_cross_disk(scene, &disks, &(kcl_witness){.point = point}, true, &crossings);
            if (crossings.count == 0) {
                kcl_set_bit(marks, point);
            }
        }
    }
    kcl_release(crossings.items);
    kcl_arena_free(disks.arena);
}
