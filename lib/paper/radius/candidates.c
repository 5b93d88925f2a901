#include "paper/radius/candidates.h"

#include "number/rational.h"
#include "paper/structures/weights.h"

enum {
    MOST_ROOM = 1 << 30,
    /* So that a list has room for the candidates of a few steps, however few the points. */
    LEAST_CANDIDATES = 1024,
    /* Class c holds the candidates with fewer than 2^c equals before them, and not 2^(c - 1). */
    CLASSES = 33
};

/* A direction has at most n^2 causes of one level, and a free line's strip about n^4 vertices. */
size_t kcl_candidate_room(const kcl_problem *problem) {
    const double squared = (double)problem->view->count * (double)problem->view->count;
    const double count = problem->constraint == KCL_FREE_LINE ? squared * squared : squared;
    const double each = (size_t)KCL_CANDIDATE_BYTES + 4.0 * KCL_BLOCK_BYTES +
                        KCL_NODE_LENGTHS * kcl_number_length(problem->view, problem->line, 0);
    return (size_t)fmin((count + LEAST_CANDIDATES) * each, MOST_ROOM);
}

void kcl_candidates_clear(kcl_candidates *list) {
    for (size_t i = 0; i < list->count; i++) {
        kcl_algebraic_clear(&list->items[i].level);
    }
    kcl_release(list->items);
    *list = (kcl_candidates){0};
}

void kcl_candidates_shorten(kcl_context *context, kcl_candidates *list, size_t count) {
    list->count = count;
    list->weighed = 0;
    list->weight = 0;
    if (list->capacity > count + count / 2) {
        kcl_candidate *items = kcl_reallocate(context, list->items, count, sizeof *items);
        if (items) {
            list->items = items;
            list->capacity = count;
        }
    }
}

static size_t integer_weight(mpz_srcptr value) {
    return mpz_size(value) * sizeof(mp_limb_t) + KCL_BLOCK_BYTES;
}

/* An enclosure may yet be refined, for which it is allowed as much again as its polynomial. */
static size_t weight_of(const kcl_candidate *candidate) {
    const kcl_algebraic *level = &candidate->level;
    size_t weight = KCL_CANDIDATE_BYTES + integer_weight(mpq_numref(level->low)) +
                    integer_weight(mpq_denref(level->low)) +
                    integer_weight(mpq_numref(level->high)) +
                    integer_weight(mpq_denref(level->high));
    for (size_t i = 0; i < level->polynomial.capacity; i++) {
        weight += 2 * (sizeof(mpz_t) + integer_weight(level->polynomial.coefficients[i]));
    }
    return weight;
}

bool kcl_candidates_are_full(kcl_candidates *list) {
    for (; list->weighed < list->count; list->weighed++) {
        list->weight += weight_of(&list->items[list->weighed]);
    }
    return list->room > 0 && list->weight >= list->room;
}

kcl_candidate *kcl_candidates_append(kcl_candidates *list, const kcl_layout *sites,
                                     const kcl_contact *contacts, size_t contact_count) {
    kcl_candidate *items =
        kcl_reserve(sites->context, list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) {
        return NULL;
    }
    list->items = items;
    kcl_candidate *candidate = &items[list->count++];
    kcl_algebraic_init(&candidate->level);
    candidate->point_count = 2 * contact_count;
    for (size_t i = 0; i < candidate->point_count; i++) {
        candidate->points[i] = sites->points[contacts[i / 2].sites[i % 2]];
    }
    return candidate;
}

kcl_candidate *kcl_candidates_add(kcl_candidates *list, const kcl_layout *sites,
                                  const kcl_contact *contacts, size_t contact_count) {
    if (list->count > 1 && kcl_candidates_are_full(list)) {
        kcl_candidate *last = &list->items[list->count - 1];
        if (kcl_algebraic_compare(sites->context, &list->items[0].level, &last->level) == 0) {
            const size_t weight = weight_of(last);
            list->weight -= weight < list->weight ? weight : list->weight;
            list->weighed = --list->count;
            kcl_algebraic_clear(&last->level);
        }
    }
    return kcl_candidates_append(list, sites, contacts, contact_count);
}

kcl_ball kcl_span_ball(mpq_srcptr low, mpq_srcptr high) {
    return kcl_ball_between(kcl_rational_double(low, MPFR_RNDD),
                            kcl_rational_double(high, MPFR_RNDU));
}

typedef struct candidate_order {
    kcl_context *context;
    kcl_candidate *items;
} candidate_order;

static int compare_candidates(void *data, uint32_t a, uint32_t b) {
    const candidate_order *order = data;
    return kcl_algebraic_compare(order->context, &order->items[a].level, &order->items[b].level);
}

bool kcl_candidates_rank(kcl_context *context, kcl_candidates *list, kcl_ranking *ranking) {
    for (size_t i = 0; i < list->count && !kcl_halted_at(context, i); i++) {
        const kcl_algebraic *level = &list->items[i].level;
        kcl_ranking_add(context, ranking, kcl_span_ball(level->low, level->high), i);
    }
    return kcl_ranking_sort(context, ranking, compare_candidates,
                            &(candidate_order){context, list->items});
}

/* How many of each level fit in half the room: a power of two, or 0 if a decision is due. */
static uint64_t equals_that_fit(const kcl_candidates *list, const kcl_ranking *ranking) {
    size_t weights[CLASSES] = {0};
    size_t levels = 0;
    for (size_t i = 0, first = 0, place = 0; i < ranking->count; i++) {
        if (!ranking->tied[i]) {
            levels++;
            first = i;
            place = 0;
        }
        place += (uint64_t)(i - first) >> place;
        weights[place] += weight_of(&list->items[ranking->items[i].a]);
    }
    const size_t room = list->room > 0 ? list->room : SIZE_MAX;
    if (levels >= 3 && weights[0] > room / 4) {
        return 0;
    }
    size_t last = 0;
    for (size_t sum = weights[0]; last + 1 < CLASSES && sum + weights[last + 1] <= room / 2;) {
        sum += weights[++last];
    }
    return UINT64_C(1) << last;
}

/* heirs[i] is i for a candidate that stays, and otherwise the place of an earlier equal that does.
 * It becomes that one's new place. */
static void keep_heirs(kcl_context *context, kcl_candidates *list, uint32_t *heirs) {
    uint32_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (heirs[i] == i) {
            heirs[i] = kept;
            list->items[kept++] = list->items[i];
        } else {
            heirs[i] = heirs[heirs[i]];
            kcl_algebraic_clear(&list->items[i].level);
        }
    }
    kcl_candidates_shorten(context, list, kept);
}

bool kcl_candidates_thin(kcl_context *context, kcl_candidates *list, size_t most, uint32_t *moved) {
    kcl_ranking ranking = {0};
    uint32_t *heirs = moved ? moved : kcl_allocate(context, list->count, sizeof *heirs);
    const bool ranked = kcl_candidates_rank(context, list, &ranking) && heirs;
    const uint64_t fit = ranked ? equals_that_fit(list, &ranking) : 0;
    for (size_t i = 0, first = 0; fit > 0 && i < ranking.count; i++) {
        first = ranking.tied[i] ? first : i;
        heirs[ranking.items[i].a] =
            ranking.items[i - first < most && i - first < fit ? i : first].a;
    }
    kcl_ranking_clear(&ranking);
    if (fit > 0) {
        keep_heirs(context, list, heirs);
    }
    if (!moved) {
        kcl_release(heirs);
    }
    return fit > 0;
}
