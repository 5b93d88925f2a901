/* The matrix, padded with infinities, is one square cell. Each step quarters the cells that are
 * left and drops those that are known to lie above or below the wanted entry. A value splits at
 * most one cell on each diagonal, so about two for each diagonal survive, and the work doubles from
 * step to step until the cells are entries. */
#include "paper/structures/sorted_matrix.h"

enum {
    LOOK_AHEAD = 16
};

typedef struct selection {
    const kcl_matrix *matrix;
    size_t side;
    uint64_t rank; /* among the entries of the cells */
    size_t count, capacity;
    kcl_keyed *cells; /* each by one of its corners */
} selection;

static kcl_keyed least_corner(const selection *s, kcl_keyed cell) {
    return kcl_matrix_entry(s->matrix, cell.a & ~(s->side - 1), cell.b & ~(s->side - 1));
}

/* Selection scatters the cells, so their terms are fetched ahead of need. GCC would drop a call
 * to this as having no effect. */
__attribute__((always_inline)) static inline void look_ahead(const selection *s, size_t place,
                                                             size_t count) {
    if (place + LOOK_AHEAD < count) {
        __builtin_prefetch(&s->matrix->terms[0][s->cells[place + LOOK_AHEAD].a]);
        __builtin_prefetch(&s->matrix->terms[1][s->cells[place + LOOK_AHEAD].b]);
    }
}

/* Only those that lie wholly in the padding are left out. */
static bool quarter(selection *s) {
    kcl_context *context = s->matrix->order.context;
    kcl_keyed *cells = kcl_reserve(context, s->cells, &s->capacity, 4 * s->count, sizeof *cells);
    if (!cells) {
        return false;
    }
    s->cells = cells;
    const size_t parents = s->count;
    const size_t half = s->side / 2;
    for (size_t i = 0; i < parents && !kcl_halted_at(context, i); i++) {
        look_ahead(s, i, parents);
        const kcl_keyed corner = least_corner(s, cells[i]);
        cells[i] = corner;
        for (size_t part = 1; part < 4; part++) {
            const size_t row = corner.a + part / 2 * half;
            const size_t column = corner.b + part % 2 * half;
            if (row < s->matrix->sizes[0] && column < s->matrix->sizes[1]) {
                cells[s->count++] = kcl_matrix_entry(s->matrix, row, column);
            }
        }
    }
    s->side = half;
    return !kcl_halted(context);
}

/* Let x be the greatest least entry of the cells that stay. All but `split` of them lie wholly at
 * or below x, so the wanted entry does too, and no cell that goes has anything below x. */
static void drop_high(selection *s, uint64_t split) {
    const uint64_t kept = s->rank / s->side / s->side + 1 + split;
    if (kept < s->count) {
        kcl_order_select(&s->matrix->order, s->cells, s->count, (size_t)kept - 1);
        s->count = (size_t)kept;
    }
}

/* The mirror image, by greatest entries. A cell that reaches into the padding stays. */
static void drop_low(selection *s, uint64_t split) {
    const uint64_t below = s->rank / s->side / s->side;
    if (below <= split) {
        return;
    }
    size_t whole = s->count;
    for (size_t i = 0; i < whole && !kcl_halted_at(s->matrix->order.context, i);) {
        look_ahead(s, i, whole);
        const kcl_keyed cell = s->cells[i];
        const size_t row = cell.a | (s->side - 1);
        const size_t column = cell.b | (s->side - 1);
        if (row < s->matrix->sizes[0] && column < s->matrix->sizes[1]) {
            s->cells[i++] = kcl_matrix_entry(s->matrix, row, column);
        } else {
            s->cells[i] = s->cells[--whole];
            s->cells[whole] = cell;
        }
    }
    const size_t dropped = below - split < whole ? (size_t)(below - split) : whole;
    if (dropped < whole) {
        kcl_order_select(&s->matrix->order, s->cells, whole, dropped);
    }
    s->count -= dropped;
    s->rank -= (uint64_t)dropped * s->side * s->side;
    for (size_t i = 0; i < s->count; i++) {
        s->cells[i] = s->cells[i + dropped];
    }
}

kcl_keyed kcl_matrix_select(const kcl_matrix *matrix, uint64_t rank) {
    kcl_context *context = matrix->order.context;
    selection s = {.matrix = matrix, .side = 2, .rank = rank, .count = 1, .capacity = 1};
    while (s.side < matrix->sizes[0] || s.side < matrix->sizes[1]) {
        s.side *= 2;
    }
    kcl_keyed found = kcl_matrix_entry(matrix, 0, 0);
    s.cells = kcl_allocate(context, 1, sizeof *s.cells);
    while (s.cells && quarter(&s)) {
        if (s.side == 1) {
            kcl_order_select(&matrix->order, s.cells, s.count, (size_t)s.rank);
            found = s.cells[s.rank];
            break;
        }
        const size_t diagonals =
            (matrix->sizes[0] - 1) / s.side + (matrix->sizes[1] - 1) / s.side + 1;
        drop_high(&s, diagonals);
        drop_low(&s, diagonals);
    }
    kcl_release(s.cells);
    return found;
}

uint64_t kcl_matrix_staircase(const kcl_matrix *matrix, const kcl_keyed *bound, bool or_equal,
                              uint32_t *steps) {
    uint64_t sum = 0;
    size_t column = matrix->sizes[1];
    for (size_t row = 0; row < matrix->sizes[0]; row++) {
        for (; column > 0; column--) {
            const kcl_keyed entry = kcl_matrix_entry(matrix, row, column - 1);
            if (kcl_order_compare(&matrix->order, &entry, bound) < (int)or_equal) {
                break;
            }
        }
        steps[row] = (uint32_t)column;
        sum += column;
    }
    return sum;
}
