#include "route/placing.h"

#include <stdlib.h>

#include "number/rational.h"
#include "route/coverage.h"

enum {
    FIRST_BITS = 64
};

typedef struct stop {
    uint32_t vertex, source; /* on the track, and as given */
    mpq_t share, given_share;
} stop;

static int by_route_order(const void *first, const void *second) {
    const stop *a = first;
    const stop *b = second;
    return a->source != b->source ? (a->source > b->source) - (a->source < b->source)
                                  : mpq_cmp(a->given_share, b->given_share);
}

/* A short decimal in [0, 1] within 2^-bits of an irrational share. */
static void round_share(mpq_ptr out, kcl_real share, long bits) {
    mpq_t low, high, width;
    mpq_inits(low, high, width, NULL);
    mpq_set_ui(width, 1, 1);
    kcl_rational_scale2(width, width, -bits - 1);
    kcl_real_bounds(low, high, share, width);
    mpq_sub(low, low, width);
    mpq_add(high, high, width);
    /* A range that reaches past 0 or 1 has that as its shortest decimal. */
    kcl_rational_short_decimal(out, low, high);
    mpq_clears(low, high, width, NULL);
}

/* Returns whether the stop is exactly the contact's place. */
static bool find_stop(stop *out, const kcl_scene *scene, kcl_arena *arena,
                      const kcl_track_contact *contact, long bits) {
    const size_t mark = kcl_arena_mark(arena);
    kcl_real share = kcl_contact_share(scene, arena, contact);
    const bool exact = kcl_real_rational(out->share, share);
    if (!exact && share) {
        round_share(out->share, share, bits);
    }
    kcl_arena_rollback(arena, mark);
    out->vertex = contact->vertex;
    if (mpq_cmp_ui(out->share, 1, 1) == 0) {
        mpq_set_ui(out->share, 0, 1);
        out->vertex++;
    }
    mpq_set(out->given_share, out->share);
    out->source = (uint32_t)kcl_given_place(&scene->track, out->vertex, out->given_share);
    return exact;
}

static void copy_distinct(kcl_context *context, const stop *stops, size_t count,
                          kcl_answer *answer) {
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++) {
        distinct += by_route_order(&stops[i - 1], &stops[i]) != 0;
    }
    if (!kcl_answer_reset_centers(context, answer, distinct)) {
        return;
    }
    answer->vertices = kcl_allocate(context, distinct, sizeof *answer->vertices);
    for (size_t i = 0, to = 0; answer->vertices && i < count; i++) {
        to += i > 0 && by_route_order(&stops[i - 1], &stops[i]) != 0;
        answer->vertices[to] = stops[i].vertex;
        mpq_set(answer->positions[to], stops[i].share);
    }
}

/* A contact at an irrational place has an irrational level, which is therefore below the radius
 * squared: enough bits will do. */
void kcl_place_siting(kcl_context *context, kcl_scene *scene, const kcl_siting *siting,
                      mpq_srcptr radius, kcl_answer *answer) {
    stop *stops = kcl_allocate(context, siting->count, sizeof *stops);
    if (!stops) {
        return;
    }
    for (size_t i = 0; i < siting->count; i++) {
        mpq_inits(stops[i].share, stops[i].given_share, NULL);
    }
    kcl_arena *arena = kcl_arena_new(context, NULL);
    const long first_bits = FIRST_BITS + (long)mpz_sizeinbase(mpq_numref(radius), 2) / 2;
    for (long bits = first_bits; !kcl_failed(context); bits *= 2) {
        bool exact = true;
        for (size_t i = 0; i < siting->count && !kcl_failed(context); i++) {
            exact = find_stop(&stops[i], scene, arena, &siting->contacts[i], bits) && exact;
        }
        qsort(stops, siting->count, sizeof *stops, by_route_order);
        copy_distinct(context, stops, siting->count, answer);
        if (exact || kcl_failed(context) ||
            kcl_count_missed(context, scene, radius, answer, NULL) <= scene->outliers) {
            break;
        }
    }
    kcl_arena_free(arena);
    for (size_t i = 0; i < siting->count; i++) {
        mpq_clears(stops[i].share, stops[i].given_share, NULL);
    }
    kcl_release(stops);
}
