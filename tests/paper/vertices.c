/* Selection among the crossings of curves against sorting them all, and the sweep of a strip
 * against the vertices of all triples of surfaces. */
#include "paper/radius/vertices.h"
#include "paper/instances.h"
#include "paper/radius/curves.h"
#include "predicate/signs.h"

/* The strip between two neighbouring levels of pairs, and perhaps triples, around a random one. Its
 * bottom is then raised a little. False if there is only one site. */
static bool open_strip(trial *t, uint64_t *state, kcl_strip *strip) {
    kcl_strip_init(strip, &t->instance);
    t->problem.k = (size_t)random_between(state, 1, 3);
    if (t->instance.sets[0].count <= t->problem.k) {
        return false;
    }
    kcl_candidates list = {0};
    kcl_strip_narrow_rational(strip, !t->problem.line, &list);
    kcl_candidates_clear(&list);
    mpq_t step;
    mpq_init(step);
    mpq_sub(step, strip->high, strip->low);
    mpq_div_2exp(step, step, 8);
    mpq_add(strip->low, strip->low, step);
    mpq_clear(step);
    return true;
}

/* ---- Curves ---- */

static int height_order(const kcl_curves *curves, const uint32_t pair[2],
                        const kcl_algebraic *level) {
    kcl_arrangement disks;
    kcl_arrangement_init(&disks, curves->arrangement.sites, level);
    const mpq_t *d = curves->strip->instance->problem->line->direction;
    const kcl_heading heading = kcl_arrangement_heading(&disks, d[0], d[1]);
    kcl_real heights[2];
    for (size_t i = 0; i < 2; i++) {
        heights[i] = kcl_heading_height(
            &heading, kcl_arrangement_locate(&disks, curves->items[pair[i]].contact, disks.size));
    }
    const int sign = kcl_real_compare(heights[0], heights[1]);
    kcl_arrangement_clear(&disks);
    return sign;
}

/* Lists the level of every crossing in (low, high], and marks its pair. */
static void list_crossings(const kcl_curves *curves, kcl_candidates *all, bool *is_crossing) {
    kcl_context *context = curves->strip->context;
    const uint32_t count = (uint32_t)curves->count;
    for (uint32_t i = 0; i < count * count; i++) {
        const uint32_t pair[2] = {i / count, i % count};
        kcl_candidates roots = {0};
        if (!curves->items[pair[0]].rising && curves->items[pair[1]].rising) {
            kcl_curves_add_crossing(curves, pair, &roots);
        }
        for (size_t j = 0; j < roots.count; j++) {
            kcl_algebraic *level = &roots.items[j].level;
            if (kcl_algebraic_compare_q(context, level, curves->strip->low) > 0 &&
                height_order(curves, pair, level) == 0) {
                kcl_algebraic_set(
                    context, &kcl_candidates_add(all, curves->arrangement.sites, NULL, 0)->level,
                    level);
                is_crossing[i] = true;
            }
        }
        kcl_candidates_clear(&roots);
    }
}

static bool selects_each_once(const kcl_curves *curves, uint32_t *const orders[2], size_t count,
                              bool *is_crossing) {
    uint64_t *ranks = calloc(count + 1, sizeof *ranks);
    uint32_t(*pairs)[2] = calloc(count + 1, sizeof *pairs);
    bool agrees = ranks && pairs;
    for (size_t i = 0; agrees && i < count; i++) {
        ranks[i] = i;
    }
    if (agrees) {
        kcl_curves_select(curves, orders[0], orders[1], ranks, count, pairs);
    }
    for (size_t i = 0; agrees && i < count; i++) {
        bool *mark = &is_crossing[pairs[i][0] * curves->count + pairs[i][1]];
        agrees = *mark;
        *mark = false;
    }
    free(ranks);
    free(pairs);
    return agrees;
}

/* The counts up to a crossing are its first and last rank among them all, sorted. */
static bool ranks_agree(const kcl_curves *curves, const uint32_t *bottom, kcl_candidates *all,
                        size_t chosen) {
    bool agrees = true;
    for (int passed = 0; passed < 2; passed++) {
        uint64_t rank = 0;
        for (size_t i = 0; i < all->count; i++) {
            rank += kcl_algebraic_compare(curves->strip->context, &all->items[i].level,
                                          &all->items[chosen].level) < passed;
        }
        uint32_t *order = kcl_curves_order(curves, &all->items[chosen].level, passed);
        agrees = agrees && kcl_curves_count(curves, bottom, order, NULL) == rank;
        kcl_release(order);
    }
    return agrees;
}

static bool splitter_agrees(const kcl_curves *curves, uint32_t *const orders[2],
                            kcl_candidates *all) {
    kcl_candidates found = {0};
    kcl_curves_add_splitter(curves, orders[0], orders[1], &found);
    size_t sides[3] = {0, 0, 0};
    for (size_t i = 0; found.count > 0 && i < all->count; i++) {
        const int sign = kcl_algebraic_compare(curves->strip->context, &all->items[i].level,
                                               &found.items[0].level);
        sides[1 + (sign > 0) - (sign < 0)]++;
    }
    const bool agrees = found.count == (all->count > 0) && (sides[1] > 0 || all->count == 0) &&
                        32 * (sides[0] + sides[1]) >= all->count &&
                        32 * (sides[2] + sides[1]) >= all->count;
    kcl_candidates_clear(&found);
    return agrees;
}

static bool curves_agree(const kcl_strip *strip, size_t *total) {
    kcl_curves curves;
    kcl_curves_init(&curves, strip);
    bool *is_crossing = kcl_allocate(strip->context, curves.count, curves.count);
    kcl_candidates all = {0};
    list_crossings(&curves, &all, is_crossing);
    uint32_t *const orders[2] = {kcl_curves_order_q(&curves, strip->low),
                                 kcl_curves_order_q(&curves, strip->high)};
    bool agrees = kcl_curves_count(&curves, orders[0], orders[1], NULL) == all.count &&
                  selects_each_once(&curves, orders, all.count, is_crossing) &&
                  splitter_agrees(&curves, orders, &all);
    for (size_t i = 0; agrees && i < all.count; i += 1 + all.count / 4) {
        agrees = ranks_agree(&curves, orders[0], &all, i);
    }
    *total += all.count;
    kcl_release(orders[0]);
    kcl_release(orders[1]);
    kcl_release(is_crossing);
    kcl_candidates_clear(&all);
    kcl_curves_clear(&curves);
    return agrees;
}

/* ---- Surfaces ---- */

static int collinearity_at(const kcl_surfaces *surfaces, const size_t triple[3],
                           const kcl_algebraic *level) {
    kcl_arrangement disks;
    kcl_arrangement_init(&disks, surfaces->arrangement.sites, level);
    kcl_real_contact contacts[3];
    for (size_t i = 0; i < 3; i++) {
        contacts[i] =
            kcl_arrangement_locate(&disks, surfaces->items[triple[i]].contact, disks.size);
    }
    const int sign =
        kcl_sign_collinearity(&contacts[0], &contacts[1], &contacts[2], disks.size.level);
    kcl_arrangement_clear(&disks);
    return sign;
}

static bool is_listed(kcl_context *context, kcl_candidates *list, kcl_algebraic *level) {
    for (size_t i = 0; i < list->count; i++) {
        if (kcl_algebraic_compare(context, &list->items[i].level, level) == 0) {
            return true;
        }
    }
    return false;
}

/* The roots of a triple's polynomial that are not listed must be no vertices: false roots, or
 * levels of a triple that is collinear throughout. */
static bool triple_is_listed(const kcl_surfaces *surfaces, const size_t triple[3],
                             kcl_candidates *list, size_t *total) {
    const kcl_strip *strip = surfaces->strip;
    kcl_candidates roots = {0};
    kcl_surfaces_add_vertices(surfaces, triple, (const int[]){1, 1, 1}, &roots);
    kcl_algebraic bottom;
    kcl_algebraic_init(&bottom);
    kcl_algebraic_set_q(&bottom, strip->low);
    bool listed = true;
    for (size_t i = 0; listed && i < roots.count; i++) {
        kcl_algebraic *level = &roots.items[i].level;
        if (kcl_algebraic_compare_q(strip->context, level, strip->high) == 0) {
            continue;
        }
        const bool found = is_listed(strip->context, list, level);
        *total += found;
        listed = found || collinearity_at(surfaces, triple, level) != 0 ||
                 collinearity_at(surfaces, triple, &bottom) == 0;
    }
    kcl_algebraic_clear(&bottom);
    kcl_candidates_clear(&roots);
    return listed;
}

static bool surfaces_agree(const kcl_strip *strip, size_t *total) {
    kcl_surfaces surfaces;
    kcl_surfaces_init(&surfaces, strip, &strip->instance->sets[0]);
    kcl_candidates list = {0};
    kcl_surfaces_enumerate(&surfaces, &list);
    bool agrees = true;
    for (size_t a = 0; a < surfaces.crossing_count; a++) {
        for (size_t b = a + 1; b < surfaces.count; b++) {
            for (size_t c = b + 1; c < surfaces.count; c++) {
                agrees =
                    agrees && triple_is_listed(&surfaces, (const size_t[]){a, b, c}, &list, total);
            }
        }
    }
    kcl_candidates_clear(&list);
    kcl_surfaces_clear(&surfaces);
    return agrees;
}

static void test(kcl_constraint constraint, size_t rounds, long most,
                 bool (*agree)(const kcl_strip *, size_t *), const char *name) {
    uint64_t state = 77;
    size_t total = 0;
    bool agrees = true;
    for (size_t round = 0; round < tap_rounds(rounds); round++) {
        trial t;
        kcl_strip strip;
        trial_init(&t, &state, round, (size_t)random_between(&state, 4, most), constraint);
        const bool passed = !open_strip(&t, &state, &strip) || agree(&strip, &total);
        kcl_strip_clear(&strip);
        if (!trial_clear(&t) || !passed) {
            printf("# round %zu fails\n", round);
            agrees = false;
        }
    }
    tap_ok(agrees && total > rounds, "%s (%zu in all)", name, total);
}

int main(void) {
    test(KCL_GIVEN_DIRECTION, 140, 9, curves_agree,
         "the crossings of curves are counted, ranked, selected and split as by sorting");
    test(KCL_FREE_LINE, 42, 6, surfaces_agree, "the sweep of a strip lists all of its vertices");
    return tap_done();
}
