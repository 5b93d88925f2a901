#include "paper/radius/strip.h"

#include "number/rational.h"

void kcl_strip_init(kcl_strip *strip, const kcl_instance *instance) {
    *strip = (kcl_strip){.context = instance->context, .instance = instance};
    mpq_inits(strip->low, strip->high, NULL);
    kcl_line_init(&strip->line);
    strip->room = kcl_candidate_room(instance->problem);
    /* One disk of this radius around any point covers them all. */
    const kcl_view *view = instance->problem->view;
    const double sides = (view->high[0] - view->low[0]) + (view->high[1] - view->low[1]);
    kcl_rational_set_double(strip->high, 2 * sides);
    kcl_instance_level(instance, strip->high, strip->high);
}

void kcl_strip_clear(kcl_strip *strip) {
    mpq_clears(strip->low, strip->high, NULL);
    kcl_line_clear(&strip->line);
}

bool kcl_strip_decide(kcl_strip *strip, mpq_srcptr level) {
    const kcl_instance *instance = strip->instance;
    mpq_t radius;
    mpq_t slack;
    mpq_inits(radius, slack, NULL);
    kcl_instance_radius(instance, radius, level, MPFR_RNDD);
    mpq_div_2exp(slack, radius, KCL_STRIP_SLACK_BITS);
    const size_t k = instance->problem->k;
    const kcl_query question = {.level = level, .limit = k, .enough = k, .slack = slack};
    const bool suffices = kcl_instance_decide(instance, &question, &strip->line).disks > 0;
    if (suffices) {
        mpq_set(strip->high, level);
        strip->has_line = true;
        kcl_instance_radius(instance, radius, level, MPFR_RNDU);
        strip->context->upper = kcl_rational_double(radius, MPFR_RNDU);
    } else if (!kcl_halted(strip->context)) {
        mpq_set(strip->low, level);
        strip->context->lower = kcl_rational_double(radius, MPFR_RNDD);
    }
    mpq_clears(radius, slack, NULL);
    return suffices;
}

void kcl_strip_middle(const kcl_strip *strip, mpq_ptr level) {
    mpq_t from;
    mpq_t to;
    mpq_inits(from, to, NULL);
    mpq_sub(to, strip->high, strip->low);
    mpq_div_2exp(from, to, 3);
    mpq_div_2exp(to, to, 1);
    mpq_add(level, strip->low, to);
    mpq_add(to, level, from);
    mpq_sub(from, level, from);
    kcl_rational_simplest(level, from, to);
    mpq_clears(from, to, NULL);
}

bool kcl_strip_arrangement(const kcl_strip *strip, kcl_arrangement *arrangement,
                           const kcl_layout *sites) {
    mpq_t middle;
    mpq_init(middle);
    kcl_strip_middle(strip, middle);
    const bool ready = kcl_arrangement_init_q(arrangement, sites, middle);
    mpq_clear(middle);
    return ready && kcl_arrangement_find_crossings(arrangement, false);
}

void kcl_strip_add_zeros(const kcl_strip *strip, kcl_candidates *list,
                         const kcl_arrangement *arrangement, kcl_real value,
                         const kcl_contact *contacts, size_t contact_count) {
    kcl_polynomial norm = {0};
    kcl_algebraic_list roots = {0};
    kcl_real_norm(&norm, value);
    kcl_polynomial_roots(strip->context, &roots, &norm, strip->low, strip->high);
    for (size_t i = 0; i < roots.count; i++) {
        kcl_candidate *candidate =
            kcl_candidates_append(list, arrangement->sites, contacts, contact_count);
        if (candidate) {
            kcl_algebraic_set(strip->context, &candidate->level, &roots.items[i]);
        }
    }
    kcl_algebraic_list_clear(&roots);
    kcl_polynomial_clear(&norm);
}

/* ---- Algebraic candidates ---- */

static void drop_outside(const kcl_strip *strip, kcl_candidates *list) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        kcl_algebraic *level = &list->items[i].level;
        if (!kcl_halted(strip->context) &&
            kcl_algebraic_compare_q(strip->context, level, strip->low) > 0 &&
            kcl_algebraic_compare_q(strip->context, level, strip->high) <= 0) {
            list->items[kept++] = list->items[i];
        } else {
            kcl_algebraic_clear(level);
        }
    }
    kcl_candidates_shorten(strip->context, list, kept);
}

/* Keeps one item of each run of equal ones. */
static void keep_distinct(kcl_ranking *ranking) {
    size_t kept = 0;
    for (size_t i = 0; i < ranking->count; i++) {
        if (!ranking->tied[i]) {
            ranking->items[kept++] = ranking->items[i];
        }
    }
    ranking->count = kept;
}

bool kcl_strip_narrow(kcl_strip *strip, kcl_candidates *list) {
    kcl_context *context = strip->context;
    drop_outside(strip, list);
    kcl_ranking ranking = {0};
    if (!kcl_candidates_rank(context, list, &ranking)) {
        ranking.count = 0;
    }
    keep_distinct(&ranking);
    const bool distinct = ranking.count > 1;
    mpq_t level;
    mpq_init(level);
    for (size_t first = 0, end = ranking.count; end - first > 1 && !kcl_halted(context);) {
        const size_t middle = first + (end - first) / 2;
        kcl_algebraic_between(context, level, &list->items[ranking.items[middle - 1].a].level,
                              &list->items[ranking.items[middle].a].level);
        *(kcl_strip_decide(strip, level) ? &end : &first) = middle;
    }
    mpq_clear(level);
    kcl_ranking_clear(&ranking);
    drop_outside(strip, list);
    return distinct;
}

/* ---- Rational candidates, made exact only where doubles cannot order them ---- */

typedef struct recipe_book {
    kcl_arrangement arrangement;
    size_t count, capacity;
    kcl_recipe *recipes;
    kcl_ranking ranking;
} recipe_book;

static size_t levels_of(const kcl_arrangement *arrangement, kcl_real out[],
                        const uint32_t sites[3]) {
    const kcl_shape *shape = arrangement->sites->shape;
    const kcl_real *p = arrangement->disks[sites[0]].center;
    const kcl_real *q = arrangement->disks[sites[1]].center;
    if (sites[1] == sites[2]) {
        return shape->pair_levels(out, p, q);
    }
    return shape->triple_levels(out, p, q, arrangement->disks[sites[2]].center);
}

static kcl_real cook(const recipe_book *book, uint32_t index) {
    kcl_real levels[KCL_MAX_SHAPE_LEVELS] = {0};
    levels_of(&book->arrangement, levels, book->recipes[index].sites);
    return levels[book->recipes[index].choice];
}

static int compare_recipes(void *data, uint32_t a, uint32_t b) {
    const recipe_book *book = data;
    const size_t mark = kcl_arena_mark(book->arrangement.arena);
    const int sign = kcl_real_compare(cook(book, a), cook(book, b));
    kcl_arena_rollback(book->arrangement.arena, mark);
    return sign;
}

/* The arrangement's level is the top of the strip. */
static void add_recipes(recipe_book *book, uint32_t i, uint32_t j, uint32_t l) {
    kcl_context *context = book->arrangement.context;
    const size_t mark = kcl_arena_mark(book->arrangement.arena);
    kcl_real levels[KCL_MAX_SHAPE_LEVELS];
    const size_t count = levels_of(&book->arrangement, levels, (const uint32_t[]){i, j, l});
    kcl_recipe *recipes =
        kcl_reserve(context, book->recipes, &book->capacity, book->count + count, sizeof *recipes);
    book->recipes = recipes ? recipes : book->recipes;
    for (uint32_t choice = 0; recipes && choice < count; choice++) {
        if (kcl_real_compare(levels[choice], book->arrangement.size.level) < 0) {
            kcl_ranking_add(context, &book->ranking, kcl_real_ball(levels[choice]), book->count);
            recipes[book->count++] = (kcl_recipe){{i, j, l}, choice};
        }
    }
    kcl_arena_rollback(book->arrangement.arena, mark);
}

double kcl_most_recipes(double sites, bool flat, bool triples) {
    const double pairs = sites * (sites - 1) / 2;
    return (flat ? 2 : 1) * pairs + (triples ? (flat ? 3 : 4) * (pairs * (sites - 2) / 3) : 0);
}

/* Nearly every level is below the top, so growing by steps would only waste memory. */
static void reserve_book(recipe_book *book, bool triples) {
    const kcl_layout *sites = book->arrangement.sites;
    const size_t most =
        (size_t)fmin(kcl_most_recipes(sites->count, sites->shape->flat, triples), UINT32_MAX);
    book->recipes = kcl_reserve(sites->context, NULL, &book->capacity, most, sizeof *book->recipes);
    book->ranking.items = kcl_reserve(sites->context, NULL, &book->ranking.capacity, most,
                                      sizeof *book->ranking.items);
}

static bool fill_book(recipe_book *book, bool triples) {
    const uint32_t count = book->arrangement.sites->count;
    reserve_book(book, triples);
    for (uint32_t j = 1; j < count; j++) {
        for (uint32_t i = 0; i < j && !kcl_halted(book->arrangement.context); i++) {
            for (uint32_t l = j; l < (triples ? count : j + 1); l++) {
                add_recipes(book, i, j, l);
            }
        }
    }
    return kcl_ranking_sort(book->arrangement.context, &book->ranking, compare_recipes, book);
}

/* Returns the place of the first level that suffices. */
static size_t search_book(kcl_strip *strip, const recipe_book *book) {
    const kcl_ranking *ranking = &book->ranking;
    size_t first = 0;
    size_t end = ranking->count;
    mpq_t level;
    mpq_init(level);
    while (first < end && !kcl_halted(strip->context)) {
        const size_t middle = first + (end - first) / 2;
        if (!kcl_real_rational(level, cook(book, ranking->items[middle].a))) {
            KCL_FAIL_CHECK(strip->context,
                           "paper: the level of a pair or a triple is not rational");
        } else if (kcl_strip_decide(strip, level)) {
            end = kcl_ranking_run_start(ranking, middle);
        } else {
            first = kcl_ranking_run_end(ranking, middle);
        }
    }
    mpq_clear(level);
    return end;
}

void kcl_strip_narrow_rational(kcl_strip *strip, bool triples, kcl_candidates *list) {
    const kcl_layout *sites = &strip->instance->sets[0];
    recipe_book book = {0};
    list->room = strip->room;
    if (kcl_arrangement_init_q(&book.arrangement, sites, strip->high) &&
        fill_book(&book, triples)) {
        const size_t first = search_book(strip, &book);
        const size_t end =
            first < book.ranking.count ? kcl_ranking_run_end(&book.ranking, first) : first;
        for (size_t i = first; i < end && !kcl_halted(strip->context); i++) {
            const uint32_t *cause = book.recipes[book.ranking.items[i].a].sites;
            const kcl_contact contacts[2] = {{{cause[0], cause[1]}, 0}, {{cause[1], cause[2]}, 0}};
            kcl_candidate *candidate = kcl_candidates_add(list, sites, contacts, 2);
            if (candidate) {
                kcl_algebraic_set_q(&candidate->level, strip->high);
            }
        }
    }
    kcl_arrangement_clear(&book.arrangement);
    kcl_release(book.recipes);
    kcl_ranking_clear(&book.ranking);
}
