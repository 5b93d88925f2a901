#include "paper/radius/curves.h"

#include "paper/structures/fenwick.h"
#include "paper/structures/ranking.h"
#include "paper/structures/splitter.h"

enum {
    KEY_BITS = 60 /* more than a ball holds */
};

static kcl_heading heading_of(const kcl_strip *strip, const kcl_arrangement *arrangement) {
    const mpq_t *direction = strip->instance->problem->line->direction;
    return kcl_arrangement_heading(arrangement, direction[0], direction[1]);
}

static kcl_real height_of(const kcl_arrangement *arrangement, const kcl_heading *heading,
                          kcl_contact contact) {
    return kcl_heading_height(heading,
                              kcl_arrangement_locate(arrangement, contact, arrangement->size));
}

/* Two crossings at one height stay there. Such a pair's curve is a ray that binds no line. */
static void add_pair(kcl_curves *curves, kcl_contact first, kcl_contact second) {
    const kcl_arrangement *arrangement = &curves->arrangement;
    const size_t mark = kcl_arena_mark(arrangement->arena);
    const int sign = kcl_real_compare(height_of(arrangement, &curves->heading, first),
                                      height_of(arrangement, &curves->heading, second));
    kcl_arena_rollback(arrangement->arena, mark);
    if (sign != 0) {
        curves->items[curves->count++] = (kcl_curve){first, sign > 0};
        curves->items[curves->count++] = (kcl_curve){second, sign < 0};
    }
}

bool kcl_curves_init(kcl_curves *curves, const kcl_strip *strip) {
    *curves = (kcl_curves){.strip = strip};
    kcl_arrangement *arrangement = &curves->arrangement;
    if (!kcl_strip_arrangement(strip, arrangement, &strip->instance->sets[0])) {
        return false;
    }
    curves->heading = heading_of(strip, arrangement);
    const uint32_t sites = arrangement->sites->count;
    curves->items = kcl_allocate(strip->context, arrangement->crossing_count + 2 * (size_t)sites,
                                 sizeof *curves->items);
    if (!curves->items) {
        return false;
    }
    for (uint32_t i = 0; i < sites; i++) {
        add_pair(curves, kcl_tangent_contact(i, 0), kcl_tangent_contact(i, 1));
    }
    for (size_t i = 0; i + 1 < arrangement->crossing_count && !kcl_halted(strip->context); i += 2) {
        if (arrangement->crossings[i].overlap == KCL_OVERLAP_BINDING) {
            add_pair(curves, arrangement->crossings[i].contact,
                     arrangement->crossings[i + 1].contact);
        }
    }
    kcl_arrangement_drop_crossings(arrangement);
    return !kcl_halted(strip->context);
}

void kcl_curves_clear(kcl_curves *curves) {
    kcl_arrangement_clear(&curves->arrangement);
    kcl_release(curves->items);
}

typedef struct cross_section {
    const kcl_curve *curves;
    kcl_arrangement arrangement;
    kcl_heading heading;
} cross_section;

static int compare_heights(void *data, uint32_t a, uint32_t b) {
    const cross_section *cut = data;
    const size_t mark = kcl_arena_mark(cut->arrangement.arena);
    const int sign =
        kcl_real_compare(height_of(&cut->arrangement, &cut->heading, cut->curves[a].contact),
                         height_of(&cut->arrangement, &cut->heading, cut->curves[b].contact));
    kcl_arena_rollback(cut->arrangement.arena, mark);
    return sign;
}

static void add_heights(const cross_section *cut, size_t count, bool rising, kcl_ranking *ranking) {
    const size_t mark = kcl_arena_mark(cut->arrangement.arena);
    for (size_t i = 0; i < count && (i % 1024 != 0 || !kcl_halted(cut->arrangement.context)); i++) {
        if (cut->curves[i].rising == rising) {
            kcl_real height = height_of(&cut->arrangement, &cut->heading, cut->curves[i].contact);
            kcl_ranking_add(cut->arrangement.context, ranking, kcl_real_ball(height), i);
            kcl_arena_rollback(cut->arrangement.arena, mark);
        }
    }
}

uint32_t *kcl_curves_order(const kcl_curves *curves, const kcl_algebraic *level, bool passed) {
    kcl_context *context = curves->strip->context;
    cross_section cut = {.curves = curves->items};
    kcl_ranking ranking = {0};
    uint32_t *order = NULL;
    if (kcl_arrangement_init(&cut.arrangement, curves->arrangement.sites, level)) {
        cut.heading = heading_of(curves->strip, &cut.arrangement);
        /* The sort is stable, so this settles the ties. */
        add_heights(&cut, curves->count, !passed, &ranking);
        add_heights(&cut, curves->count, passed, &ranking);
        if (kcl_ranking_sort(context, &ranking, compare_heights, &cut)) {
            order = kcl_allocate(context, curves->count, sizeof *order);
        }
    }
    for (size_t i = 0; order && i < curves->count; i++) {
        order[i] = ranking.items[i].a;
    }
    kcl_ranking_clear(&ranking);
    kcl_arrangement_clear(&cut.arrangement);
    return order;
}

uint32_t *kcl_curves_order_q(const kcl_curves *curves, mpq_srcptr level) {
    kcl_algebraic value;
    kcl_algebraic_init(&value);
    kcl_algebraic_set_q(&value, level);
    uint32_t *order = kcl_curves_order(curves, &value, true);
    kcl_algebraic_clear(&value);
    return order;
}

/* By curve: how many rising curves come before it. Returns NULL on failure. */
static uint32_t *rising_before(const kcl_curves *curves, const uint32_t *order) {
    uint32_t *counts = kcl_allocate(curves->strip->context, curves->count, sizeof *counts);
    uint32_t rising = 0;
    for (size_t i = 0; counts && i < curves->count; i++) {
        counts[order[i]] = rising;
        rising += curves->items[order[i]].rising;
    }
    return counts;
}

uint64_t kcl_curves_count(const kcl_curves *curves, const uint32_t *before, const uint32_t *after,
                          bool *crosses) {
    /* By curve: how many of the other kind it has crossed. */
    uint32_t *crossed = kcl_allocate(curves->strip->context, curves->count, sizeof *crossed);
    uint32_t seen_before[2] = {0, 0};
    uint32_t seen_after[2] = {0, 0};
    for (size_t i = 0; crossed && i < curves->count; i++) {
        const bool rising = curves->items[before[i]].rising;
        crossed[before[i]] = seen_before[!rising];
        seen_before[rising]++;
    }
    uint64_t total = 0;
    for (size_t i = 0; crossed && i < curves->count; i++) {
        const uint32_t curve = after[i];
        const bool rising = curves->items[curve].rising;
        total += rising ? seen_after[false] - crossed[curve] : 0;
        if (crosses) {
            crosses[curve] = seen_after[!rising] != crossed[curve];
        }
        seen_after[rising]++;
    }
    kcl_release(crossed);
    return total;
}

/* The rising curves below a falling one in `after` are among those below it in `before`. The rest
 * of the latter are those that it crosses, and they come last when ranked as in `after`. */
void kcl_curves_select(const kcl_curves *curves, const uint32_t *before, const uint32_t *after,
                       const uint64_t *ranks, size_t count, uint32_t (*pairs)[2]) {
    kcl_context *context = curves->strip->context;
    const size_t size = curves->count;
    uint32_t *below = rising_before(curves, after);
    uint32_t *rising_at = kcl_allocate(context, size, sizeof *rising_at);
    uint32_t *seen = kcl_allocate(context, size, sizeof *seen);
    size_t seen_count = 0;
    uint64_t skipped = 0;
    for (size_t i = 0, found = 0; i < size && found < count && !kcl_failed(context); i++) {
        const uint32_t curve = before[i];
        if (curves->items[curve].rising) {
            rising_at[below[curve]] = curve;
            kcl_fenwick_insert(seen, size, below[curve]);
            seen_count++;
            continue;
        }
        const size_t crossings = seen_count - below[curve];
        for (; found < count && ranks[found] - skipped < crossings; found++) {
            const size_t rank = below[curve] + (size_t)(ranks[found] - skipped);
            pairs[found][0] = curve;
            pairs[found][1] = rising_at[kcl_fenwick_select(seen, size, rank)];
        }
        skipped += crossings;
    }
    kcl_release(below);
    kcl_release(rising_at);
    kcl_release(seen);
}

/* The height of the first curve above the second, at the arrangement's size. */
static kcl_real gap_of(const kcl_curves *curves, const kcl_arrangement *arrangement,
                       const kcl_heading *heading, const uint32_t pair[2]) {
    return kcl_sub(height_of(arrangement, heading, curves->items[pair[0]].contact),
                   height_of(arrangement, heading, curves->items[pair[1]].contact));
}

void kcl_curves_add_crossing(const kcl_curves *curves, const uint32_t pair[2],
                             kcl_candidates *list) {
    const kcl_arrangement *arrangement = &curves->arrangement;
    const size_t mark = kcl_arena_mark(arrangement->arena);
    const kcl_contact contacts[2] = {curves->items[pair[0]].contact,
                                     curves->items[pair[1]].contact};
    kcl_real gap = gap_of(curves, arrangement, &curves->heading, pair);
    kcl_strip_add_zeros(curves->strip, list, arrangement, gap, contacts, 2);
    kcl_arena_rollback(arrangement->arena, mark);
}

/* ---- Splitters ---- */

/* Whether a pair has crossed by some level strictly between these two. */
static bool has_crossed(const kcl_curves *curves, const uint32_t pair[2], kcl_algebraic *low,
                        kcl_algebraic *high) {
    kcl_arrangement resized = curves->arrangement;
    const size_t mark = kcl_arena_mark(resized.arena);
    mpq_t level;
    mpq_init(level);
    kcl_algebraic_between(resized.context, level, low, high);
    resized.size = kcl_shape_size(resized.sites->shape, kcl_real_q(resized.arena, level));
    const kcl_heading heading = heading_of(curves->strip, &resized);
    const int sign = kcl_real_sign(gap_of(curves, &resized, &heading, pair));
    mpq_clear(level);
    kcl_arena_rollback(resized.arena, mark);
    return sign < 0;
}

/* Lists the roots of a pair that crosses in the strip, and returns the one at which it does. NULL
 * if the context halts. */
static kcl_algebraic *find_crossing(const kcl_curves *curves, const uint32_t pair[2],
                                    kcl_candidates *roots) {
    kcl_context *context = curves->strip->context;
    if (!kcl_halted(context)) {
        kcl_curves_add_crossing(curves, pair, roots);
    }
    if (roots->count == 0 && !kcl_halted(context)) {
        KCL_FAIL_CHECK(context, "paper: two curves change places without a crossing");
    }
    for (size_t i = 0; !kcl_halted(context); i++) {
        kcl_algebraic *root = &roots->items[i].level;
        if (i + 1 == roots->count || has_crossed(curves, pair, root, &roots->items[i + 1].level)) {
            return root;
        }
    }
    return NULL;
}

typedef struct ranked_curves {
    const kcl_curves *curves;
    const uint32_t *by_rank;
} ranked_curves;

/* A crossing is named by its falling and its rising curve. Its exact level is found again whenever
 * its ball does not suffice: to keep it would take ten times the memory. */
static kcl_keyed key_crossing(void *data, uint32_t greater, uint32_t less) {
    const ranked_curves *ranked = data;
    const uint32_t pair[2] = {ranked->by_rank[less], ranked->by_rank[greater]};
    kcl_keyed crossing = {{0, INFINITY}, pair[0], pair[1]};
    kcl_candidates roots = {0};
    kcl_algebraic *level = find_crossing(ranked->curves, pair, &roots);
    if (level) {
        kcl_algebraic_refine(ranked->curves->strip->context, level, KEY_BITS);
        crossing.key = kcl_span_ball(level->low, level->high);
    }
    kcl_candidates_clear(&roots);
    return crossing;
}

static int compare_crossings(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const kcl_curves *curves = ((const ranked_curves *)data)->curves;
    kcl_candidates roots[2] = {{0}, {0}};
    kcl_algebraic *first = find_crossing(curves, (const uint32_t[]){x->a, x->b}, &roots[0]);
    kcl_algebraic *second = find_crossing(curves, (const uint32_t[]){y->a, y->b}, &roots[1]);
    const int sign =
        first && second ? kcl_algebraic_compare(curves->strip->context, first, second) : 0;
    kcl_candidates_clear(&roots[0]);
    kcl_candidates_clear(&roots[1]);
    return sign;
}

static void add_named_crossing(const kcl_curves *curves, kcl_keyed crossing, kcl_candidates *list) {
    kcl_candidates roots = {0};
    const kcl_algebraic *level =
        find_crossing(curves, (const uint32_t[]){crossing.a, crossing.b}, &roots);
    const kcl_contact contacts[2] = {curves->items[crossing.a].contact,
                                     curves->items[crossing.b].contact};
    kcl_candidate *added =
        level ? kcl_candidates_add(list, curves->arrangement.sites, contacts, 2) : NULL;
    if (added) {
        kcl_algebraic_set(curves->strip->context, &added->level, level);
    }
    kcl_candidates_clear(&roots);
}

void kcl_curves_add_splitter(const kcl_curves *curves, const uint32_t *before,
                             const uint32_t *after, kcl_candidates *list) {
    kcl_context *context = curves->strip->context;
    const size_t count = curves->count;
    uint32_t *ranks = kcl_allocate(context, count, sizeof *ranks);
    bool *rising = kcl_allocate(context, count, sizeof *rising);
    kcl_keyed *items = kcl_allocate(context, count, sizeof *items);
    if (ranks && rising && items) {
        for (uint32_t rank = 0; rank < count; rank++) {
            items[after[rank]].a = rank;
            rising[rank] = curves->items[after[rank]].rising;
        }
        for (size_t i = 0; i < count; i++) {
            ranks[i] = items[before[i]].a;
        }
        const kcl_order order = {context, compare_crossings, &(ranked_curves){curves, after}};
        const kcl_pseudolines lines = {ranks, count, rising, &order, key_crossing};
        if (kcl_find_splitter(&lines, items)) {
            add_named_crossing(curves, items[0], list);
        }
    }
    kcl_release(ranks);
    kcl_release(rising);
    kcl_release(items);
}
