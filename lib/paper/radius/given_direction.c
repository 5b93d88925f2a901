/* Theorem 3. A round samples the crossings in the strip and searches the sample. That usually
 * leaves an eighth of them, but promises nothing, so after O(log n) such tries it takes splitters.
 *
 * No decision parts equal crossings, and none is made at an irrational level. So the list holds one
 * level of the strip, and where a sample cannot dislodge it, the crossings on both its sides are
 * searched until there are none. With a splitter from each side, whichever of the three levels
 * remains has at most 31/32 as many crossings on either side as the fuller side had. */
#include "paper/radius/curves.h"

#include "sort/golden.h"

enum {
    SAMPLE_SIZE = 15
};

/* The crossings between two orders of the curves. */
typedef struct band {
    uint32_t *before, *after;
    uint64_t count;
} band;

static void sample_band(const kcl_curves *curves, const band *from, kcl_candidates *list) {
    kcl_context *context = curves->strip->context;
    const bool all = from->count <= SAMPLE_SIZE;
    const size_t count = all ? (size_t)from->count : SAMPLE_SIZE;
    uint64_t ranks[SAMPLE_SIZE] = {0};
    for (size_t i = 0; i < count; i++) {
        const uint64_t group = from->count / count;
        ranks[i] = i * group + kcl_golden_place(i, group);
    }
    uint32_t pairs[SAMPLE_SIZE][2] = {{0}};
    kcl_curves_select(curves, from->before, from->after, ranks, count, pairs);
    for (size_t i = 0; i < count && !kcl_halted(context); i++) {
        kcl_curves_add_crossing(curves, pairs[i], list);
    }
    context->counters[all ? KCL_COUNTER_ENUMERATED_VERTICES : KCL_COUNTER_SAMPLED_VERTICES] +=
        count;
}

static void draw_from(const kcl_curves *curves, const band *from, bool splits,
                      kcl_candidates *list) {
    if (splits && from->count > SAMPLE_SIZE) {
        kcl_curves_add_splitter(curves, from->before, from->after, list);
        curves->strip->context->counters[KCL_COUNTER_SAMPLED_VERTICES]++;
    } else {
        sample_band(curves, from, list);
    }
}

/* Lists the list's level once more for each height at which curves cross there, so that the
 * support can be found among them. Curves that meet are in order of kind, rising ones first until
 * the crossing is passed. */
static void list_meetings(const kcl_curves *curves, const uint32_t *coming, const uint32_t *passed,
                          kcl_candidates *list) {
    kcl_context *context = curves->strip->context;
    for (size_t i = 0; i + 1 < curves->count && !kcl_halted_at(context, i); i++) {
        const kcl_curve pair[2] = {curves->items[coming[i]], curves->items[coming[i + 1]]};
        if (pair[0].rising && !pair[1].rising && coming[i] != passed[i]) {
            const kcl_contact contacts[2] = {pair[0].contact, pair[1].contact};
            kcl_candidate *added = kcl_candidates_add(list, curves->arrangement.sites, contacts, 2);
            if (added) {
                kcl_algebraic_set(context, &added->level, &list->items[0].level);
            }
        }
    }
}

/* Draws from both sides of the level that the list holds; false if neither has a crossing. */
static bool draw_others(const kcl_curves *curves, const band *whole, bool splits,
                        kcl_candidates *list) {
    const kcl_algebraic *level = &list->items[0].level;
    band sides[2] = {{whole->before, kcl_curves_order(curves, level, false), 0},
                     {kcl_curves_order(curves, level, true), whole->after, 0}};
    if (sides[0].after && sides[1].before) {
        for (size_t i = 0; i < 2; i++) {
            sides[i].count = kcl_curves_count(curves, sides[i].before, sides[i].after, NULL);
            draw_from(curves, &sides[i], splits, list);
        }
        if (sides[0].count + sides[1].count == 0) {
            list_meetings(curves, sides[0].after, sides[1].before, list);
        }
    }
    kcl_release(sides[0].after);
    kcl_release(sides[1].before);
    return sides[0].count + sides[1].count > 0;
}

/* Returns whether another round is needed. If not, the list holds the one level left, or none. */
static bool search_round(kcl_strip *strip, kcl_curves *curves, bool splits, kcl_candidates *list) {
    kcl_context *context = strip->context;
    band whole = {kcl_curves_order_q(curves, strip->low), kcl_curves_order_q(curves, strip->high),
                  0};
    bool *crosses = kcl_allocate(context, curves->count, sizeof *crosses);
    bool again = false;
    if (whole.before && whole.after && crosses) {
        whole.count = kcl_curves_count(curves, whole.before, whole.after, crosses);
        again = whole.count > SAMPLE_SIZE;
        if (!splits || !again || list->count == 0) {
            draw_from(curves, &whole, splits, list);
        }
        const bool narrowed = kcl_strip_narrow(strip, list);
        if (again && list->count > 0 && !narrowed) {
            again = draw_others(curves, &whole, splits, list);
            if (again) {
                kcl_strip_narrow(strip, list);
            }
        }
        size_t kept = 0;
        for (size_t i = 0; i < curves->count; i++) {
            curves->items[kept] = curves->items[i];
            kept += crosses[i];
        }
        curves->count = kept;
    }
    kcl_release(whole.before);
    kcl_release(whole.after);
    kcl_release(crosses);
    return again && !kcl_halted(context);
}

void kcl_search_direction_trying(kcl_strip *strip, kcl_candidates *list, size_t tries) {
    kcl_strip_narrow_rational(strip, false, list);
    kcl_curves curves;
    if (kcl_curves_init(&curves, strip)) {
        for (size_t round = 0; search_round(strip, &curves, round >= tries, list); round++) {
        }
    }
    kcl_curves_clear(&curves);
}

/* As many tries as would do if each only halved the n^4 crossings. */
void kcl_search_direction(kcl_strip *strip, kcl_candidates *list) {
    size_t tries = 0;
    for (uint32_t rest = strip->instance->sets[0].count; rest > 0; rest /= 2) {
        tries += 4;
    }
    kcl_search_direction_trying(strip, list, tries);
}
