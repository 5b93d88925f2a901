/* Sorting and selection by balls, against qsort on the values that they enclose. */
#include "sort/order.h"

#include "tap.h"

enum {
    MOST = 1500,
    ATTACKED_BITS = 12,
    ATTACKED = 1 << ATTACKED_BITS
};

static int compare_values(const void *x, const void *y) {
    const uint32_t a = *(const uint32_t *)x;
    const uint32_t b = *(const uint32_t *)y;
    return (a > b) - (a < b);
}

static int compare_items(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    (void)data;
    return compare_values(&x->a, &y->a);
}

/* Mostly tight; where `wild`, now and then wide, unbounded or NaN. */
static kcl_ball blur(uint64_t *state, uint32_t value, bool wild) {
    const double errors[] = {INFINITY, NAN, 300, 2};
    const long kind = random_between(state, wild ? 0 : 2, 100);
    const double error = kind < 4 ? errors[kind] : 0x1p-10;
    const double shift = (double)random_between(state, -4, 4) / 4;
    return (kcl_ball){value + shift * (kind == 0 ? 1e6 : error), error};
}

static size_t fill(uint64_t *state, kcl_keyed *items, uint32_t *sorted) {
    const size_t count = (size_t)random_between(state, 1, MOST);
    const long greatest = (1L << random_between(state, 0, 20)) - 1;
    const bool wild = random_between(state, 0, 2) == 0;
    for (size_t i = 0; i < count; i++) {
        sorted[i] = (uint32_t)random_between(state, 0, greatest);
        items[i] = (kcl_keyed){blur(state, sorted[i], wild), sorted[i], 0};
    }
    qsort(sorted, count, sizeof *sorted, compare_values);
    return count;
}

/* McIlroy's adversary. Values stay undecided, and above all others, until two such meet. Then the
 * likelier pivot gets the least value that is left. */
typedef struct adversary {
    uint32_t values[ATTACKED];
    uint32_t decided, suspect;
    size_t comparisons;
    kcl_keyed items[ATTACKED];
} adversary;

static int answer_badly(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    adversary *foe = data;
    uint32_t *values = foe->values;
    foe->comparisons++;
    if (x->a != y->a && values[x->a] == ATTACKED && values[y->a] == ATTACKED) {
        values[x->a == foe->suspect ? x->a : y->a] = foe->decided++;
    }
    if (values[x->a] == ATTACKED || values[y->a] == ATTACKED) {
        foe->suspect = values[x->a] == ATTACKED ? x->a : y->a;
    }
    return compare_values(&values[x->a], &values[y->a]);
}

/* Each value is that of `repeats` items. */
static void rouse(adversary *foe, uint32_t repeats) {
    foe->decided = 0;
    foe->comparisons = 0;
    for (uint32_t i = 0; i < ATTACKED; i++) {
        foe->values[i] = ATTACKED;
        foe->items[i] = (kcl_keyed){{0, INFINITY}, i / repeats, 0};
    }
}

static int compare_places(const adversary *foe, size_t a, size_t b) {
    return compare_values(&foe->values[foe->items[a].a], &foe->values[foe->items[b].a]);
}

/* Guessed pivots alone would take over 30 n comparisons to select, and 30 n log n to sort. The
 * lower limits, which ordinary input stays far below, show that the adversary has defeated them. */
static void test_adversary(kcl_context *context, uint32_t repeats) {
    static adversary foe;
    static bool tied[ATTACKED];
    const kcl_order order = {context, answer_badly, &foe};
    rouse(&foe, repeats);
    const kcl_range equal = kcl_order_select(&order, foe.items, ATTACKED, ATTACKED / 2);
    bool right = true;
    for (size_t i = 0; i < ATTACKED; i++) {
        right &= compare_places(&foe, i, ATTACKED / 2) == (i >= equal.end) - (i < equal.begin);
    }
    tap_ok(right && foe.comparisons > 5 * ATTACKED && foe.comparisons < 20 * ATTACKED,
           "against an adversary, selection takes %zu n comparisons", foe.comparisons / ATTACKED);
    rouse(&foe, repeats);
    kcl_order_sort(&order, foe.items, ATTACKED, tied);
    right = true;
    for (size_t i = 1; i < ATTACKED; i++) {
        right &= compare_places(&foe, i, i - 1) == !tied[i];
    }
    const size_t factor = foe.comparisons / ATTACKED / ATTACKED_BITS;
    tap_ok(right && factor >= 2 && factor < 12, "and sorting %zu n log n", factor);
}

int main(void) {
    static kcl_keyed items[MOST];
    static uint32_t sorted[MOST];
    static bool tied[MOST];
    kcl_context context;
    kcl_context_init(&context);
    const kcl_order order = {&context, compare_items, NULL};
    uint64_t state = 3;
    bool selected = true;
    bool ordered = true;
    for (size_t round = 0; round < tap_rounds(300); round++) {
        const size_t count = fill(&state, items, sorted);
        const size_t rank = (size_t)random_between(&state, 0, (long)count - 1);
        const kcl_range equal = kcl_order_select(&order, items, count, rank);
        for (size_t i = 0; i < count; i++) {
            selected &=
                compare_values(&items[i].a, &sorted[rank]) == (i >= equal.end) - (i < equal.begin);
        }
        kcl_order_sort(&order, items, count, tied);
        for (size_t i = 0; i < count; i++) {
            ordered &= items[i].a == sorted[i] && tied[i] == (i > 0 && sorted[i - 1] == sorted[i]);
        }
    }
    tap_ok(selected, "selection splits the items around the equals of a rank");
    tap_ok(ordered, "sorting gives the exact order and its ties");
    test_adversary(&context, 1);
    test_adversary(&context, 3);
    tap_ok(context.random_state == 0, "none of this draws a random number");
    return tap_done();
}
