/* Selection and ranking in sorted matrices, against sorting all their entries. */
#include "paper/structures/sorted_matrix.h"

#include "tap.h"

enum {
    MOST = 70,
    LARGE = 20000
};

typedef struct table {
    kcl_ball terms[2][LARGE];
    kcl_matrix matrix;
} table;

static int compare_doubles(const void *x, const void *y) {
    const double a = *(const double *)x;
    const double b = *(const double *)y;
    return (a > b) - (a < b);
}

/* The entries are small integers, so their keys' values are exact. */
static int compare_entries(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    (void)data;
    return compare_doubles(&x->key.value, &y->key.value);
}

static void fill(table *t, uint64_t *state, size_t side, size_t size) {
    const long step = (1L << random_between(state, 0, 12)) - 1;
    double value = 0;
    for (size_t i = 0; i < size; i++) {
        value += (double)random_between(state, 0, step);
        t->terms[side][i] = kcl_ball_exact(value);
    }
    t->matrix.sizes[side] = size;
    t->matrix.terms[side] = t->terms[side];
}

static void test_small(table *t, uint64_t *state) {
    static double sorted[MOST * MOST];
    uint32_t steps[MOST];
    bool selected = true;
    bool ranked = true;
    for (size_t round = 0; round < tap_rounds(200); round++) {
        fill(t, state, 0, (size_t)random_between(state, 1, MOST));
        fill(t, state, 1, (size_t)random_between(state, 1, MOST));
        const size_t columns = t->matrix.sizes[1];
        const size_t total = t->matrix.sizes[0] * columns;
        for (size_t i = 0; i < total; i++) {
            sorted[i] = kcl_matrix_entry(&t->matrix, i / columns, i % columns).key.value;
        }
        qsort(sorted, total, sizeof *sorted, compare_doubles);
        for (size_t trial = 0; trial < 20; trial++) {
            const size_t last = total > 0 ? total - 1 : 0;
            const size_t rank =
                trial < 2 ? trial * last : (size_t)random_between(state, 0, (long)last);
            const kcl_keyed entry = kcl_matrix_select(&t->matrix, rank);
            selected &= entry.key.value == sorted[rank];
            const uint64_t below = kcl_matrix_staircase(&t->matrix, &entry, false, steps);
            const uint64_t upto = kcl_matrix_staircase(&t->matrix, &entry, true, steps);
            ranked &= sorted[below] == sorted[rank] && sorted[upto - 1] == sorted[rank] &&
                      (below == 0 || sorted[below - 1] < sorted[rank]) &&
                      (upto == total || sorted[upto] > sorted[rank]);
        }
    }
    tap_ok(selected, "selection agrees with sorting");
    tap_ok(ranked, "so do the staircases");
}

static void test_large(table *t, uint64_t *state) {
    static uint32_t steps[LARGE];
    uint64_t *signs = &t->matrix.order.context->counters[KCL_COUNTER_SIGNS_DOUBLE];
    fill(t, state, 0, LARGE);
    fill(t, state, 1, LARGE);
    *signs = 0;
    const uint64_t rank = (uint64_t)LARGE * LARGE / 3;
    const kcl_keyed entry = kcl_matrix_select(&t->matrix, rank);
    tap_ok(*signs < 200 * LARGE, "selection takes a linear number of comparisons");
    tap_ok(kcl_matrix_staircase(&t->matrix, &entry, false, steps) <= rank &&
               kcl_matrix_staircase(&t->matrix, &entry, true, steps) > rank,
           "and finds its rank among 400 million entries");
}

int main(void) {
    static table t;
    static kcl_context context;
    kcl_context_init(&context);
    t.matrix.order = (kcl_order){&context, compare_entries, NULL};
    uint64_t state = 5;
    test_small(&t, &state);
    test_large(&t, &state);
    return tap_done();
}
