#include "route/siting.h"

#include "base/offsets.h"
#include "number/rational.h"

void kcl_siting_init(kcl_siting *siting) {
    *siting = (kcl_siting){0};
    kcl_algebraic_init(&siting->level);
}

void kcl_siting_clear(kcl_siting *siting) {
    kcl_release(siting->contacts);
    kcl_algebraic_clear(&siting->level);
}

static bool is_member(const kcl_scene *scene, const uint32_t *labels, size_t slot) {
    return labels[slot] != KCL_NO_CENTER &&
           !(scene->demand.weights &&
             kcl_is_weightless(&scene->demand, scene->tree.slots[slot].point));
}

/* Center i gets slots[starts[i]] to slots[starts[i + 1] - 1]. `starts` is count + 2 zeros. */
static void group_slots(const kcl_scene *scene, const uint32_t *labels, size_t count,
                        size_t *starts, uint32_t *slots) {
    const size_t total = scene->demand.view->count;
    size_t *next = starts + 1;
    for (size_t slot = 0; slot < total; slot++) {
        if (is_member(scene, labels, slot)) {
            next[labels[slot] + 1]++;
        }
    }
    kcl_accumulate(next, count);
    for (size_t slot = 0; slot < total; slot++) {
        if (is_member(scene, labels, slot)) {
            slots[next[labels[slot]]++] = (uint32_t)slot;
        }
    }
}

static size_t find_critical(const kcl_scene *scene, kcl_arena *arena, const kcl_siting *siting) {
    size_t critical = 0;
    const size_t start = kcl_arena_mark(arena);
    kcl_real greatest = kcl_contact_level(scene, arena, &siting->contacts[0]);
    for (size_t i = 1; i < siting->count; i++) {
        const size_t mark = kcl_arena_mark(arena);
        const bool greater =
            kcl_real_compare(kcl_contact_level(scene, arena, &siting->contacts[i]), greatest) > 0;
        kcl_arena_rollback(arena, greater ? start : mark);
        if (greater) {
            critical = i;
            greatest = kcl_contact_level(scene, arena, &siting->contacts[i]);
        }
    }
    return critical;
}

/* For a positive number with one square root in it. */
static void isolate(kcl_context *context, kcl_algebraic *out, kcl_real value) {
    kcl_polynomial polynomial = {0};
    kcl_real_norm(&polynomial, kcl_sub(kcl_real_variable(kcl_real_arena(value)), value));
    mpq_t low, high, width;
    mpq_inits(low, high, width, NULL);
    kcl_real_between(width, kcl_real_d(kcl_real_arena(value), 0), value);
    bool isolated = false;
    for (long bits = 8; !isolated && !kcl_failed(context); bits *= 2) {
        kcl_rational_scale2(width, width, -bits);
        kcl_real_bounds(low, high, value, width);
        kcl_algebraic_list roots = {0};
        kcl_polynomial_roots(context, &roots, &polynomial, low, high);
        isolated = roots.count == 1;
        if (isolated) {
            kcl_algebraic_set(context, out, &roots.items[0]);
        } else if (roots.count == 0) {
            KCL_FAIL_CHECK(context, "a contact's level is no root of its polynomial");
        }
        kcl_algebraic_list_clear(&roots);
    }
    mpq_clears(low, high, width, NULL);
    kcl_polynomial_clear(&polynomial);
}

static void measure(kcl_context *context, const kcl_scene *scene, kcl_arena *arena,
                    kcl_siting *siting) {
    siting->critical = find_critical(scene, arena, siting);
    kcl_real level = kcl_contact_level(scene, arena, &siting->contacts[siting->critical]);
    mpq_t value;
    mpq_init(value);
    if (kcl_real_rational(value, level)) {
        kcl_algebraic_set_q(&siting->level, value);
    } else if (!kcl_failed(context)) {
        isolate(context, &siting->level, level);
    }
    mpq_clear(value);
}

void kcl_polish(kcl_context *context, kcl_scene *scene, const kcl_track_contact *rough,
                size_t count, const uint32_t *labels, kcl_siting *siting) {
    kcl_release(siting->contacts);
    siting->count = 0;
    siting->contacts = kcl_allocate(context, count, sizeof *siting->contacts);
    size_t *starts = kcl_allocate(context, count + 2, sizeof *starts);
    uint32_t *slots = kcl_allocate(context, scene->demand.view->count, sizeof *slots);
    kcl_arena *arena = kcl_arena_new(context, NULL);
    if (siting->contacts && starts && slots && !kcl_failed(context)) {
        group_slots(scene, labels, count, starts, slots);
        for (size_t i = 0; i < count; i++) {
            const size_t size = starts[i + 1] - starts[i];
            if (size == 0 && (siting->count > 0 || i + 1 < count)) {
                continue;
            }
            const kcl_track_contact contact =
                kcl_find_contact(context, scene, arena, rough[i].vertex, slots + starts[i], size);
            for (size_t j = 0; j < contact.point_count; j++) {
                kcl_add_witness(context, scene, contact.points[j]);
            }
            siting->contacts[siting->count++] = contact;
        }
        measure(context, scene, arena, siting);
    }
    kcl_arena_free(arena);
    kcl_release(starts);
    kcl_release(slots);
}

void kcl_polish_cover(kcl_scene *scene, const kcl_disks *disks, const kcl_track_contact *rough,
                      const kcl_position *positions, size_t count, kcl_siting *siting) {
    kcl_context *context = disks->context;
    const kcl_survey survey = {
        positions, count,
        .labels = kcl_allocate(context, scene->demand.view->count, sizeof(uint32_t))};
    if (survey.labels && kcl_survey_points(scene, disks, &survey) > scene->outliers) {
        KCL_FAIL_CHECK(context, "the centers to polish are no cover");
    }
    if (survey.labels && !kcl_failed(context)) {
        kcl_polish(context, scene, rough, count, survey.labels, siting);
    }
    kcl_release(survey.labels);
}
