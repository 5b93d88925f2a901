/* Theorem 3. Each round samples the crossings in the strip and searches the sample, which leaves a
 * constant share of them in expectation. Equal crossings cannot be parted that way, so a sample of
 * equal ones is followed by a sample of all the others, until there are none. */
#include "paper/radius/curves.h"

#include "sort/order.h"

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
        const uint64_t rank = all ? i : kcl_random_below(context, from->count);
        size_t place = i;
        for (; place > 0 && ranks[place - 1] > rank; place--) {
            ranks[place] = ranks[place - 1];
        }
        ranks[place] = rank;
    }
    uint32_t pairs[SAMPLE_SIZE][2] = {{0}};
    kcl_curves_select(curves, from->before, from->after, ranks, count, pairs);
    for (size_t i = 0; i < count && !kcl_halted(context); i++) {
        kcl_curves_add_crossing(curves, pairs[i], list);
    }
    context->counters[all ? KCL_COUNTER_ENUMERATED_VERTICES : KCL_COUNTER_SAMPLED_VERTICES] +=
        count;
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

/* Samples the crossings on both sides of the level that the list holds; false if there are none. */
static bool sample_others(const kcl_curves *curves, const band *whole, kcl_candidates *list) {
    const kcl_algebraic *level = &list->items[0].level;
    band sides[2] = {{whole->before, kcl_curves_order(curves, level, false), 0},
                     {kcl_curves_order(curves, level, true), whole->after, 0}};
    if (sides[0].after && sides[1].before) {
        for (size_t i = 0; i < 2; i++) {
            sides[i].count = kcl_curves_count(curves, sides[i].before, sides[i].after, NULL);
            sample_band(curves, &sides[i], list);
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
static bool search_round(kcl_strip *strip, kcl_curves *curves, kcl_candidates *list) {
    kcl_context *context = strip->context;
    band whole = {kcl_curves_order_q(curves, strip->low), kcl_curves_order_q(curves, strip->high),
                  0};
    bool *crosses = kcl_allocate(context, curves->count, sizeof *crosses);
    bool again = false;
    if (whole.before && whole.after && crosses) {
        whole.count = kcl_curves_count(curves, whole.before, whole.after, crosses);
        sample_band(curves, &whole, list);
        const bool narrowed = kcl_strip_narrow(strip, list);
        again = whole.count > SAMPLE_SIZE;
        if (again && list->count > 0 && !narrowed) {
            again = sample_others(curves, &whole, list);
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

void kcl_search_direction(kcl_strip *strip, kcl_candidates *list) {
    kcl_strip_narrow_rational(strip, false, list);
    kcl_curves curves;
    if (kcl_curves_init(&curves, strip)) {
        while (search_round(strip, &curves, list)) {
        }
    }
    kcl_curves_clear(&curves);
}
