/* Theorem 4, by the method of Shafer and Steiger. */
#include "paper/radius/vertices.h"

#include "paper/structures/ranking.h"

enum {
    /* Each halves the triples whose polynomials the enumeration must build. */
    EXTRA_HALVINGS = 6
};

static void fetch_top(const void *source, size_t index, mpq_ptr value) {
    (void)index;
    mpq_set(value, ((const kcl_strip *)source)->high);
}

/* A size whose balls hold every size in the strip, and so do those of numbers built from it. */
static kcl_size size_of_strip(const kcl_strip *strip, const kcl_arrangement *arrangement) {
    const kcl_ball ball = kcl_span_ball(strip->low, strip->high);
    return kcl_shape_size(arrangement->sites->shape,
                          kcl_real_lazy(arrangement->arena, ball, fetch_top, strip, 0));
}

static void add_surface(kcl_surfaces *surfaces, kcl_contact contact, kcl_size size) {
    const size_t mark = kcl_arena_mark(surfaces->arrangement.arena);
    const kcl_real_contact range = kcl_arrangement_locate(&surfaces->arrangement, contact, size);
    surfaces->items[surfaces->count++] = (kcl_surface){contact, kcl_contact_ball(range)};
    kcl_arena_rollback(surfaces->arrangement.arena, mark);
}

static int compare_places(void *data, uint32_t a, uint32_t b) {
    const kcl_surfaces *surfaces = data;
    const kcl_arrangement *arrangement = &surfaces->arrangement;
    const size_t mark = kcl_arena_mark(arrangement->arena);
    const kcl_real_contact p =
        kcl_arrangement_locate(arrangement, surfaces->items[a].contact, arrangement->size);
    const kcl_real_contact q =
        kcl_arrangement_locate(arrangement, surfaces->items[b].contact, arrangement->size);
    int sign = kcl_real_compare(p.point[0], q.point[0]);
    sign = sign != 0 ? sign : kcl_real_compare(p.point[1], q.point[1]);
    kcl_arena_rollback(arrangement->arena, mark);
    return sign;
}

/* Boxes that share sides share contacts. With one of each kept, a line has O(n) of them, and so one
 * level has O(n^4 log n) vertices, by the theorem of Szemeredi and Trotter. */
static void drop_repeats(kcl_surfaces *surfaces) {
    kcl_context *context = surfaces->strip->context;
    kcl_ranking ranking = {0};
    for (size_t i = 0; i < surfaces->count; i++) {
        kcl_ranking_add(context, &ranking, surfaces->items[i].range.point[0], i);
    }
    bool *repeats = kcl_allocate(context, surfaces->count, sizeof *repeats);
    if (kcl_ranking_sort(context, &ranking, compare_places, surfaces)) {
        for (size_t i = 0; i < ranking.count; i++) {
            repeats[ranking.items[i].a] = ranking.tied[i];
        }
        surfaces->count = 0;
        surfaces->crossing_count = 0;
        for (size_t i = 0; i < ranking.count; i++) {
            if (!repeats[i]) {
                surfaces->crossing_count += !kcl_is_tangent(surfaces->items[i].contact);
                surfaces->items[surfaces->count++] = surfaces->items[i];
            }
        }
    }
    kcl_release(repeats);
    kcl_ranking_clear(&ranking);
}

bool kcl_surfaces_init(kcl_surfaces *surfaces, const kcl_strip *strip, const kcl_layout *sites) {
    *surfaces = (kcl_surfaces){.strip = strip};
    kcl_arrangement *arrangement = &surfaces->arrangement;
    if (!kcl_strip_arrangement(strip, arrangement, sites)) {
        return false;
    }
    surfaces->items =
        kcl_allocate(strip->context, arrangement->crossing_count + 2 * (size_t)sites->count,
                     sizeof *surfaces->items);
    if (!surfaces->items) {
        return false;
    }
    const kcl_size size = size_of_strip(strip, arrangement);
    surfaces->level = kcl_real_ball(size.level);
    surfaces->radius = kcl_real_ball(size.radius);
    for (size_t i = 0; i < arrangement->crossing_count; i++) {
        if (arrangement->crossings[i].overlap == KCL_OVERLAP_BINDING) {
            add_surface(surfaces, arrangement->crossings[i].contact, size);
        }
    }
    surfaces->crossing_count = surfaces->count;
    for (uint32_t i = 0; i < 2 * sites->count; i++) {
        add_surface(surfaces, kcl_tangent_contact(i / 2, i % 2), size);
    }
    if (sites->shape->flat) {
        drop_repeats(surfaces);
    }
    return !kcl_halted(strip->context);
}

void kcl_surfaces_clear(kcl_surfaces *surfaces) {
    kcl_arrangement_clear(&surfaces->arrangement);
    kcl_release(surfaces->items);
}

void kcl_surfaces_add_vertices(const kcl_surfaces *surfaces, const size_t triple[3],
                               const int turns[3], kcl_candidates *list) {
    const kcl_arrangement *arrangement = &surfaces->arrangement;
    kcl_contact names[3];
    kcl_ball_contact ranges[3];
    for (size_t i = 0; i < 3; i++) {
        names[i] = surfaces->items[triple[i]].contact;
        ranges[i] = surfaces->items[triple[i]].range;
        ranges[i].side *= turns[i];
    }
    if (kcl_settled(arrangement->context,
                    kcl_filter_collinearity(&ranges[0], &ranges[1], &ranges[2], surfaces->level))) {
        return;
    }
    const size_t mark = kcl_arena_mark(arrangement->arena);
    kcl_real_contact contacts[3];
    for (size_t i = 0; i < 3; i++) {
        contacts[i] = kcl_arrangement_locate(arrangement, names[i], arrangement->size);
        contacts[i].side = ranges[i].side;
    }
    kcl_real value =
        kcl_real_collinearity(&contacts[0], &contacts[1], &contacts[2], arrangement->size.level);
    kcl_strip_add_zeros(surfaces->strip, list, arrangement, value, names, 3);
    kcl_arena_rollback(arrangement->arena, mark);
}

/* Leaves one level, and half the room. */
static void make_room(kcl_strip *strip, kcl_candidates *list) {
    kcl_strip_narrow(strip, list);
    kcl_candidates_thin(strip->context, list, SIZE_MAX, NULL);
}

/* With m^(3/2) of the m^3 triples, O(m^(3/2)) = O(n^3) vertices remain in expectation. Searching a
 * full list of them early costs little: it leaves the later samples that much less of the strip. */
static void sample_vertices(kcl_strip *strip, kcl_surfaces *surfaces, kcl_candidates *list) {
    kcl_context *context = strip->context;
    const size_t count = surfaces->count;
    const size_t rounds = (size_t)sqrt((double)count);
    for (size_t i = 0; i < count * rounds && !kcl_halted(context); i++) {
        size_t triple[3];
        for (size_t j = 0; j < 3; j++) {
            triple[j] = (size_t)kcl_random_below(context, count);
        }
        if (triple[0] != triple[1] && triple[1] != triple[2] && triple[2] != triple[0]) {
            context->counters[KCL_COUNTER_SAMPLED_VERTICES]++;
            kcl_surfaces_add_vertices(surfaces, triple, (const int[]){1, 1, 1}, list);
        }
        if (kcl_candidates_are_full(list)) {
            make_room(strip, list);
        }
    }
}

/* The surfaces serve any part of their strip. Of three levels at most one is its bottom, so each
 * pause rules out a level for good. */
static void enumerate_vertices(kcl_strip *strip, kcl_surfaces *surfaces, kcl_candidates *list) {
    for (;;) {
        surfaces->first_pivot = kcl_surfaces_enumerate(surfaces, list);
        if (surfaces->first_pivot == surfaces->crossing_count || kcl_halted(strip->context)) {
            return;
        }
        make_room(strip, list);
    }
}

/* Round disks have the same vertices when mirrored; boxes have other corners. */
static void search_vertices(kcl_strip *strip, kcl_candidates *list,
                            void (*collect)(kcl_strip *, kcl_surfaces *, kcl_candidates *)) {
    const kcl_layout *sets = strip->instance->sets;
    for (size_t i = 0; i < (sets[0].shape->flat ? 2U : 1U); i++) {
        kcl_surfaces surfaces;
        if (kcl_surfaces_init(&surfaces, strip, &sets[i])) {
            collect(strip, &surfaces, list);
        }
        kcl_surfaces_clear(&surfaces);
    }
    kcl_strip_narrow(strip, list);
}

/* Moves the bottom of the strip off the level at which contacts appear or coincide. */
static void leave_bottom(kcl_strip *strip, mpq_srcptr bottom) {
    mpq_t level;
    mpq_init(level);
    for (size_t i = 0; i < EXTRA_HALVINGS && !kcl_halted(strip->context); i++) {
        kcl_strip_middle(strip, level);
        kcl_strip_decide(strip, level);
    }
    for (mp_bitcnt_t bits = 4; mpq_equal(strip->low, bottom) && !kcl_halted(strip->context);
         bits *= 2) {
        mpq_sub(level, strip->high, bottom);
        mpq_div_2exp(level, level, bits);
        mpq_add(level, level, bottom);
        kcl_strip_decide(strip, level);
    }
    mpq_clear(level);
}

void kcl_search_free_line(kcl_strip *strip, kcl_candidates *list) {
    kcl_strip_narrow_rational(strip, true, list);
    mpq_t bottom;
    mpq_init(bottom);
    mpq_set(bottom, strip->low);
    search_vertices(strip, list, sample_vertices);
    leave_bottom(strip, bottom);
    search_vertices(strip, list, enumerate_vertices);
    mpq_clear(bottom);
}
