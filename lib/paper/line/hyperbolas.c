/* Theorem 1's search, by selection among the crossings of pseudolines.
 *
 * As the level rises, each end of an interval traces half a hyperbola, and two halves cross at most
 * once. So the crossings inside the bracket are the inversions between the orders of the 2n ends
 * just above `low` and just below `high`. A round samples 2n of them and narrows the bracket to two
 * neighbours in the sample. That usually leaves about 1/n of the crossings, so that the next round
 * can take all, but it promises nothing. After a few such tries, each round tests a splitter, which
 * removes a constant share. Curve number c is end c / n of site c % n. */
#include "paper/line/bracket.h"
#include "paper/structures/inversions.h"
#include "paper/structures/splitter.h"

enum {
    TRIES = 6
};

typedef struct slab {
    kcl_sites *sites;
    kcl_ball origin[2], direction[2];
    size_t curves;
    kcl_keyed *items; /* the ends while they are sorted, and then the sample */
    size_t sampled;
    uint32_t *by_rank;  /* the curves, in their order below `high` */
    uint32_t *sequence; /* their ranks there, in their order above `low` */
} slab;

typedef struct boundary {
    kcl_site_intervals level;
    int side; /* +1 just above the level, -1 just below */
} boundary;

/* An end at x moves at a speed of 1 / (x - position). So ends that meet part in the order of their
 * curve numbers, and came together in the opposite one. */
static int compare_ends(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    boundary *at = data;
    if (x->a == y->a) {
        return (int)x->b - (int)y->b;
    }
    const int sign = kcl_site_intervals_compare(&at->level, x, y);
    if (sign != 0) {
        return sign;
    }
    return (x->b != y->b ? x->b > y->b : x->a > y->a) ? at->side : -at->side;
}

/* Lists the curves in their order on one side of a level. False when the context halts. */
static bool sort_curves(slab *s, mpq_srcptr level, int side, uint32_t *curves) {
    kcl_context *context = s->sites->comparer.context;
    boundary at = {kcl_site_intervals_at(s->sites, level), side};
    for (size_t site = 0; site < s->sites->count; site++) {
        if (kcl_halted_at(context, site)) {
            return false;
        }
        kcl_site_intervals_ends(&at.level, (uint32_t)site, &s->items[2 * site]);
    }
    kcl_order_sort(&(kcl_order){context, compare_ends, &at}, s->items, s->curves, NULL);
    for (size_t i = 0; i < s->curves; i++) {
        curves[i] = s->items[i].b * (uint32_t)s->sites->count + s->items[i].a;
    }
    return !kcl_halted(context);
}

static uint64_t count_crossings(slab *s, const kcl_bracket *bracket) {
    kcl_context *context = s->sites->comparer.context;
    if (kcl_halted(context) || !sort_curves(s, bracket->high, -1, s->by_rank) ||
        !sort_curves(s, bracket->low, 1, s->sequence)) {
        return 0;
    }
    uint32_t *ranks = kcl_reallocate(context, NULL, s->curves, sizeof *ranks);
    if (!ranks) {
        return 0;
    }
    for (size_t i = 0; i < s->curves; i++) {
        ranks[s->by_rank[i]] = (uint32_t)i;
    }
    for (size_t i = 0; i < s->curves; i++) {
        s->sequence[i] = ranks[s->sequence[i]];
    }
    kcl_release(ranks);
    return kcl_inversions_count(context, s->sequence, s->curves);
}

static void take_crossing(void *data, uint32_t greater, uint32_t less) {
    slab *s = data;
    s->items[s->sampled++] = (kcl_keyed){.a = greater, .b = less};
}

static uint32_t point_at_rank(const slab *s, uint32_t rank) {
    return s->sites->items[s->by_rank[rank] % s->sites->count].point;
}

static kcl_keyed key_points(const slab *s, uint32_t a, uint32_t b) {
    kcl_ball xy[2][2];
    kcl_view_balls(s->sites->comparer.view, a, xy[0]);
    kcl_view_balls(s->sites->comparer.view, b, xy[1]);
    return (kcl_keyed){kcl_ball_hyperbola_radius2(xy[0], xy[1], s->origin, s->direction), a, b};
}

static kcl_keyed key_ranks(void *data, uint32_t greater, uint32_t less) {
    const slab *s = data;
    return key_points(s, point_at_rank(s, greater), point_at_rank(s, less));
}

/* Turns each pair of ranks into a pair of points, keyed by the level of their crossing. */
static void key_crossings(slab *s) {
    const kcl_sites *sites = s->sites;
    /* On their own, these scattered reads overlap. */
    for (size_t i = 0; i < s->sampled && !kcl_halted_at(sites->comparer.context, i); i++) {
        s->items[i].a = point_at_rank(s, s->items[i].a);
        s->items[i].b = point_at_rank(s, s->items[i].b);
    }
    for (size_t i = kcl_halted(sites->comparer.context) ? s->sampled : 0;
         i < s->sampled && !kcl_halted_at(sites->comparer.context, i); i++) {
        s->items[i] = key_points(s, s->items[i].a, s->items[i].b);
    }
}

static int compare_crossings(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const kcl_sites *sites = ((const slab *)data)->sites;
    const size_t mark = kcl_arena_mark(sites->comparer.arena);
    kcl_real xy[4][2];
    kcl_comparer_reals(&sites->comparer, (uint32_t[]){x->a, x->b, y->a, y->b}, 4, xy);
    const int sign =
        kcl_sign_hyperbolas(xy[0], xy[1], xy[2], xy[3], sites->origin, sites->direction);
    kcl_arena_rollback(sites->comparer.arena, mark);
    return sign;
}

static kcl_real crossing_level(void *data, const kcl_keyed *crossing) {
    const kcl_sites *sites = ((const slab *)data)->sites;
    kcl_real xy[2][2];
    kcl_comparer_reals(&sites->comparer, (uint32_t[]){crossing->a, crossing->b}, 2, xy);
    return kcl_real_hyperbola_radius2(xy[0], xy[1], sites->origin, sites->direction);
}

static slab open_slab(kcl_sites *sites) {
    kcl_context *context = sites->comparer.context;
    slab s = {.sites = sites, .curves = 2 * sites->count};
    for (size_t axis = 0; axis < 2; axis++) {
        s.origin[axis] = kcl_real_ball(sites->origin[axis]);
        s.direction[axis] = kcl_real_ball(sites->direction[axis]);
    }
    s.items = kcl_reallocate(context, NULL, s.curves, sizeof *s.items);
    s.by_rank = kcl_reallocate(context, NULL, s.curves, sizeof *s.by_rank);
    s.sequence = kcl_reallocate(context, NULL, s.curves, sizeof *s.sequence);
    return s;
}

static void close_slab(slab *s) {
    kcl_release(s->items);
    kcl_release(s->by_rank);
    kcl_release(s->sequence);
}

uint64_t kcl_count_hyperbolas(kcl_sites *sites, const kcl_bracket *bracket) {
    slab s = open_slab(sites);
    const uint64_t total = count_crossings(&s, bracket);
    close_slab(&s);
    return total;
}

void kcl_narrow_hyperbolas_trying(kcl_sites *sites, kcl_bracket *bracket, size_t tries) {
    kcl_context *context = sites->comparer.context;
    slab s = open_slab(sites);
    const kcl_order order = {context, compare_crossings, &s};
    bool all = false;
    for (size_t round = 0; !all; round++) {
        const uint64_t total = count_crossings(&s, bracket);
        if (kcl_halted(context)) {
            break;
        }
        all = total <= s.curves;
        s.sampled = 0;
        if (all || round < tries) {
            kcl_inversions_sample(context, s.sequence, s.curves, total, s.curves, round,
                                  take_crossing, &s);
            key_crossings(&s);
        } else {
            const kcl_pseudolines lines = {s.sequence, s.curves, NULL, &order, key_ranks};
            s.sampled = kcl_find_splitter(&lines, s.items);
        }
        context->counters[all ? KCL_COUNTER_ENUMERATED_VERTICES : KCL_COUNTER_SAMPLED_VERTICES] +=
            s.sampled;
        kcl_bracket_narrow(bracket, &order, s.items, s.sampled, crossing_level);
    }
    close_slab(&s);
}

void kcl_narrow_hyperbolas(kcl_sites *sites, kcl_bracket *bracket) {
    kcl_narrow_hyperbolas_trying(sites, bracket, TRIES);
}
