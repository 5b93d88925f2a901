/* Theorem 2's search, on a line of any slope.
 *
 * Along each axis that the line moves in, the box around p holds the parameters t within r / |d| of
 * c(p) = (p - o) / d. Two intervals start to overlap when a first end along some axis a meets a
 * last end along some axis b, at r = (c_a(p) - c_b(q)) / (1 / |d_a| + 1 / |d_b|). With rows by
 * rising c_a and columns by falling c_b, each pair of axes gives a sorted matrix. */
#include <limits.h>

#include "paper/line/bracket.h"
#include "paper/structures/sorted_matrix.h"

/* In place of a row, it makes an item stand for the search's `bound`. */
static const uint32_t no_row = UINT32_MAX;

/* One site for each distinct value of c, rising, and keyed by it. */
typedef struct axis_list {
    size_t count;
    kcl_keyed *items;
} axis_list;

typedef struct search {
    kcl_sites *sites;
    kcl_bracket *bracket;
    axis_list lists[2];
    size_t axes[2]; /* of the rows and of the columns */
    kcl_matrix matrix;
    kcl_real speed; /* 1 / |d_a| + 1 / |d_b| */
    kcl_real bound;
    kcl_ball *terms;
    uint32_t *steps[2]; /* the staircases of the bracket's two ends */
    size_t close_calls; /* comparisons of this matrix's entries that the filter left open */
    long *wholes;       /* the rows' c and then the columns', in a unit that makes all whole */
    bool has_wholes;
} search;

typedef struct axis_order {
    const kcl_sites *sites;
    size_t axis;
} axis_order;

static int compare_coordinates(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const axis_order *by = data;
    return by->sites->signs[by->axis] *
           kcl_comparer_axis(&by->sites->comparer, x->a, y->a, by->axis);
}

static axis_list list_axis(const kcl_sites *sites, size_t axis) {
    kcl_context *context = sites->comparer.context;
    axis_list list = {0, kcl_reallocate(context, NULL, sites->count, sizeof *list.items)};
    bool *tied = kcl_allocate(context, sites->count, sizeof *tied);
    if (list.items && tied) {
        for (size_t i = 0; i < sites->count; i++) {
            list.items[i] = (kcl_keyed){sites->items[i].terms[axis], sites->items[i].point, 0};
        }
        axis_order by = {sites, axis};
        kcl_order_sort(&(kcl_order){context, compare_coordinates, &by}, list.items, sites->count,
                       tied);
        list.count = kcl_order_unique(list.items, sites->count, tied);
    }
    kcl_release(tied);
    return list;
}

/* The site of a row (side 0) or a column (side 1). */
static const kcl_keyed *heading(const search *s, size_t side, size_t place) {
    const axis_list *list = &s->lists[s->axes[side]];
    return &list->items[side == 0 ? place : list->count - 1 - place];
}

static kcl_real coordinate(const search *s, size_t side, size_t place) {
    kcl_real xy[2];
    kcl_view_reals(s->sites->comparer.view, s->sites->comparer.arena, heading(s, side, place)->a,
                   xy);
    return xy[s->axes[side]];
}

static kcl_real parameter(const search *s, size_t side, size_t place) {
    const size_t axis = s->axes[side];
    return kcl_div(kcl_sub(coordinate(s, side, place), s->sites->origin[axis]),
                   s->sites->direction[axis]);
}

static kcl_real entry_level(void *data, const kcl_keyed *entry) {
    const search *s = data;
    if (entry->a == no_row) {
        return s->bound;
    }
    return kcl_div(kcl_sub(parameter(s, 0, entry->a), parameter(s, 1, entry->b)), s->speed);
}

/* Writes each c, less the first of its side, as a multiple of 1 / scale. Where one is not whole,
 * the scale grows to suit it. False if they are too long for sums in a long. */
static bool scale_parameters(search *s, mpq_ptr scale) {
    const size_t longest = sizeof(long) * CHAR_BIT - 3;
    const size_t rows = s->matrix.sizes[0];
    mpq_t value;
    mpq_init(value);
    bool fits = true;
    for (size_t i = 0; fits && i < rows + s->matrix.sizes[1]; i++) {
        const size_t side = i >= rows;
        const size_t mark = kcl_arena_mark(s->sites->comparer.arena);
        fits = !kcl_halted(s->sites->comparer.context) &&
               kcl_real_rational(
                   value, kcl_sub(parameter(s, side, i - side * rows), parameter(s, side, 0)));
        kcl_arena_rollback(s->sites->comparer.arena, mark);
        mpq_mul(value, value, scale);
        mpz_mul(mpq_numref(scale), mpq_numref(scale), mpq_denref(value));
        fits = fits && mpz_sizeinbase(mpq_numref(value), 2) <= longest;
        s->wholes[i] = mpz_get_si(mpq_numref(value));
    }
    mpq_clear(value);
    return fits;
}

/* On a lattice most close calls are ties, and machine integers settle them far faster. The first
 * round finds the scale, and the second uses it throughout. */
static void find_wholes(search *s) {
    mpq_t scale;
    mpq_init(scale);
    mpq_set_ui(scale, 1, 1);
    s->has_wholes = true;
    for (size_t round = 0; round < 2 && s->has_wholes; round++) {
        s->has_wholes = scale_parameters(s, scale);
    }
    mpq_clear(scale);
}

static int whole_difference(const search *s, const kcl_keyed *x, const kcl_keyed *y) {
    const long *columns = s->wholes + s->matrix.sizes[0];
    const long first = s->wholes[x->a] - columns[x->b];
    const long second = s->wholes[y->a] - columns[y->b];
    s->sites->comparer.context->counters[KCL_COUNTER_SIGNS_EXACT]++;
    return (first > second) - (first < second);
}

/* The difference of two entries, cleared of its divisions. */
static int exact_difference(const search *s, const kcl_keyed *x, const kcl_keyed *y) {
    kcl_real rows = kcl_sub(coordinate(s, 0, x->a), coordinate(s, 0, y->a));
    kcl_real columns = kcl_sub(coordinate(s, 1, x->b), coordinate(s, 1, y->b));
    const kcl_sites *sites = s->sites;
    if (s->axes[0] == s->axes[1]) {
        return sites->signs[s->axes[0]] * kcl_real_compare(rows, columns);
    }
    return sites->signs[0] * sites->signs[1] *
           kcl_real_compare(kcl_mul(rows, sites->direction[s->axes[1]]),
                            kcl_mul(columns, sites->direction[s->axes[0]]));
}

static int compare_entries(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    search *s = data;
    const bool entries = x->a != no_row && y->a != no_row;
    if (entries && ++s->close_calls == s->matrix.sizes[0]) {
        find_wholes(s);
    }
    if (entries && s->has_wholes) {
        return whole_difference(s, x, y);
    }
    const size_t mark = kcl_arena_mark(s->sites->comparer.arena);
    const int sign = entries ? exact_difference(s, x, y)
                             : kcl_real_compare(entry_level(data, x), entry_level(data, y));
    kcl_arena_rollback(s->sites->comparer.arena, mark);
    return sign;
}

static void lay_out_matrix(search *s) {
    const kcl_sites *sites = s->sites;
    kcl_real rates[2];
    for (size_t side = 0; side < 2; side++) {
        const size_t axis = s->axes[side];
        rates[side] =
            kcl_div(kcl_real_d(sites->comparer.arena, sites->signs[axis]), sites->direction[axis]);
    }
    s->close_calls = 0;
    s->has_wholes = false;
    s->speed = kcl_add(rates[0], rates[1]);
    s->matrix.order = (kcl_order){sites->comparer.context, compare_entries, s};
    for (size_t side = 0; side < 2; side++) {
        const kcl_ball divisor = kcl_ball_scale(kcl_real_ball(s->speed), side == 0 ? 1 : -1);
        kcl_ball *terms = s->terms + side * sites->count;
        s->matrix.sizes[side] = s->lists[s->axes[side]].count;
        s->matrix.terms[side] = terms;
        for (size_t place = 0; place < s->matrix.sizes[side]; place++) {
            terms[place] = kcl_ball_div(heading(s, side, place)->key, divisor);
        }
    }
}

/* The number of entries up to the bracket's low end, or below its high one. */
static uint64_t rank_end(search *s, bool high) {
    s->bound = kcl_real_q(s->sites->comparer.arena, high ? s->bracket->high : s->bracket->low);
    const kcl_keyed bound = {kcl_real_ball(s->bound), no_row, 0};
    return kcl_matrix_staircase(&s->matrix, &bound, !high, s->steps[high]);
}

static void search_listed(search *s, size_t count) {
    kcl_context *context = s->sites->comparer.context;
    kcl_keyed *entries = kcl_reallocate(context, NULL, count, sizeof *entries);
    size_t listed = 0;
    for (size_t row = 0; entries && row < s->matrix.sizes[0]; row++) {
        for (size_t column = s->steps[0][row]; column < s->steps[1][row]; column++) {
            entries[listed++] = kcl_matrix_entry(&s->matrix, row, column);
        }
    }
    context->counters[KCL_COUNTER_ENUMERATED_VERTICES] += listed;
    kcl_bracket_narrow(s->bracket, &s->matrix.order, entries, listed, entry_level);
    kcl_release(entries);
}

/* Tests the median of the entries inside the bracket, until they are few enough to list. */
static void search_matrix(search *s) {
    kcl_context *context = s->sites->comparer.context;
    lay_out_matrix(s);
    uint64_t ranks[2] = {rank_end(s, false), rank_end(s, true)};
    while (!kcl_halted(context)) {
        const uint64_t inside = ranks[1] - ranks[0];
        if (inside <= s->matrix.sizes[0] + s->matrix.sizes[1]) {
            search_listed(s, (size_t)inside);
            return;
        }
        const kcl_keyed median = kcl_matrix_select(&s->matrix, ranks[0] + inside / 2);
        context->counters[KCL_COUNTER_SAMPLED_VERTICES]++;
        const bool high = kcl_bracket_try(context, s->bracket, entry_level(s, &median));
        ranks[high] = rank_end(s, high);
    }
}

void kcl_narrow_matrices(kcl_sites *sites, kcl_bracket *bracket) {
    kcl_context *context = sites->comparer.context;
    search s = {.sites = sites, .bracket = bracket};
    s.terms = kcl_reallocate(context, NULL, sites->count, 2 * sizeof *s.terms);
    s.wholes = kcl_reallocate(context, NULL, sites->count, 2 * sizeof *s.wholes);
    for (size_t i = 0; i < 2; i++) {
        s.steps[i] = kcl_reallocate(context, NULL, sites->count, sizeof *s.steps[i]);
        if (sites->signs[i] != 0 && !kcl_halted(context)) {
            s.lists[i] = list_axis(sites, i);
        }
    }
    for (size_t pair = 0; pair < 4 && !kcl_halted(context); pair++) {
        s.axes[0] = pair / 2;
        s.axes[1] = pair % 2;
        if (sites->signs[s.axes[0]] != 0 && sites->signs[s.axes[1]] != 0) {
            search_matrix(&s);
        }
    }
    kcl_release(s.terms);
    kcl_release(s.wholes);
    for (size_t i = 0; i < 2; i++) {
        kcl_release(s.steps[i]);
        kcl_release(s.lists[i].items);
    }
}
