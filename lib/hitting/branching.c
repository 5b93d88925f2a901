/* Depth first: a column is taken, and removed once that has failed. The `removed` marks of the
 * whole incidence are the state of the search, and a trail undoes them. */
#include "hitting/branching.h"

#include "hitting/dominance.h"
#include "hitting/multipliers.h"

enum {
    ROOT_STEPS = 400,
    NODE_STEPS = 60
};

/* What to go back to before the next column, when a taken one has failed. */
typedef struct fork_point {
    size_t trail_count, spare;
} fork_point;

typedef struct tree_search {
    kcl_attempt *attempt;
    kcl_incidence *whole;
    size_t spare;
    bool **trail;
    size_t trail_count;
    fork_point *forks;    /* one for each chosen column */
    int32_t *multipliers; /* by row of the whole, as the last node left them */
    kcl_pricing pricing;
    size_t steps;
} tree_search;

typedef enum node_result {
    NODE_FAILS,
    NODE_IS_SOLVED,
    NODE_GOES_ON
} node_result;

static void remove_item(tree_search *s, kcl_lists *lists, size_t item) {
    if (!lists->removed[item]) {
        lists->removed[item] = true;
        s->trail[s->trail_count++] = &lists->removed[item];
    }
}

static void undo(tree_search *s, size_t trail_count) {
    while (s->trail_count > trail_count) {
        *s->trail[--s->trail_count] = false;
    }
}

/* Removes from the whole what is removed from its part, and then shrinks the part. */
static bool commit(tree_search *s, kcl_incidence *part) {
    for (size_t row = 0; row < part->rows.count; row++) {
        if (part->rows.removed[row]) {
            remove_item(s, &s->whole->rows, part->rows.names[row]);
        }
    }
    for (size_t column = 0; column < part->columns.count; column++) {
        if (part->columns.removed[column]) {
            remove_item(s, &s->whole->columns, part->columns.names[column]);
        }
    }
    return kcl_shrink(part, s->attempt);
}

static void take(tree_search *s, uint32_t column) {
    kcl_attempt *attempt = s->attempt;
    s->forks[attempt->chosen_count] = (fork_point){s->trail_count, s->spare};
    attempt->chosen[attempt->chosen_count++] = column;
    kcl_lists *columns = &s->whole->columns;
    remove_item(s, columns, column);
    for (size_t i = columns->starts[column]; i < columns->starts[column + 1]; i++) {
        remove_item(s, &s->whole->rows, columns->members[i]);
    }
}

/* False if there are too many rows without a column. */
static bool give_up_empty_rows(tree_search *s, kcl_lists *rows, size_t *count) {
    *count = 0;
    for (size_t row = 0; row < rows->count; row++) {
        rows->removed[row] = kcl_list_size(rows, row) == 0;
        *count += rows->removed[row];
    }
    const bool allowed = *count <= s->spare;
    s->spare -= allowed ? *count : 0;
    return allowed;
}

static int64_t price(tree_search *s, const kcl_incidence *part) {
    s->pricing.k = s->attempt->k - s->attempt->chosen_count;
    s->pricing.spare = s->spare;
    for (size_t row = 0; row < part->rows.count; row++) {
        s->pricing.multipliers[row] = s->multipliers[part->rows.names[row]];
    }
    const int64_t room = kcl_price_columns(s->attempt, part, &s->pricing, s->steps);
    for (size_t row = 0; row < part->rows.count; row++) {
        s->multipliers[part->rows.names[row]] = s->pricing.multipliers[row];
    }
    s->steps = NODE_STEPS;
    return room;
}

/* In the row with the fewest columns for its multiplier, the column with the greatest share. None
 * if a row has lost all its columns, which the next visit deals with. */
static size_t choose_column(const tree_search *s, const kcl_incidence *part) {
    const kcl_lists *rows = &part->rows;
    size_t chosen = SIZE_MAX;
    double least = 0;
    for (size_t row = 0; row < rows->count; row++) {
        size_t best = SIZE_MAX;
        size_t count = 0;
        for (size_t i = rows->starts[row]; i < rows->starts[row + 1]; i++) {
            const uint32_t column = rows->members[i];
            if (!part->columns.removed[column] &&
                (count++ == 0 || s->pricing.shares[column] > s->pricing.shares[best])) {
                best = column;
            }
        }
        if (count == 0) {
            return SIZE_MAX;
        }
        const double effort = (double)(count - 1) / (s->pricing.multipliers[row] + 1.0);
        if (chosen == SIZE_MAX || effort < least) {
            chosen = best;
            least = effort;
        }
    }
    return chosen;
}

static node_result visit(tree_search *s, kcl_incidence *part) {
    size_t lost = 0;
    if (!give_up_empty_rows(s, &part->rows, &lost)) {
        return NODE_FAILS;
    }
    if (part->rows.count - lost <= s->spare) {
        return NODE_IS_SOLVED;
    }
    if (s->attempt->chosen_count == s->attempt->k) {
        return NODE_FAILS;
    }
    if (lost + kcl_remove_weak_columns(s->attempt, part) > 0 && !commit(s, part)) {
        return NODE_GOES_ON;
    }
    if (kcl_remove_implied_rows(s->attempt, part, s->spare) > 0 && !commit(s, part)) {
        return NODE_GOES_ON;
    }
    const int64_t room = price(s, part);
    if (room < 0 || kcl_failed(s->attempt->context)) {
        return NODE_FAILS;
    }
    for (size_t column = 0; column < part->columns.count; column++) {
        if (s->pricing.costs[column] > room) {
            part->columns.removed[column] = true;
            remove_item(s, &s->whole->columns, part->columns.names[column]);
        }
    }
    const size_t column = choose_column(s, part);
    if (column != SIZE_MAX) {
        take(s, part->columns.names[column]);
    }
    return NODE_GOES_ON;
}

static kcl_hit_finding explore(tree_search *s) {
    kcl_attempt *attempt = s->attempt;
    attempt->chosen_count = 0;
    while (kcl_spend(attempt, s->whole->rows.count + s->whole->columns.count)) {
        kcl_incidence part;
        const node_result result =
            kcl_restrict(&part, attempt, s->whole) ? visit(s, &part) : NODE_GOES_ON;
        kcl_incidence_clear(&part);
        if (result == NODE_IS_SOLVED) {
            return KCL_FOUND_ONE;
        }
        if (result == NODE_FAILS && attempt->chosen_count == 0) {
            return KCL_FOUND_NONE;
        }
        if (result == NODE_FAILS) {
            const fork_point back = s->forks[--attempt->chosen_count];
            undo(s, back.trail_count);
            s->spare = back.spare;
            remove_item(s, &s->whole->columns, attempt->chosen[attempt->chosen_count]);
        }
    }
    return KCL_FOUND_NOTHING_YET;
}

/* No column has a negative cost at these. */
static void guess_multipliers(int32_t *multipliers, const kcl_incidence *incidence) {
    const kcl_lists *rows = &incidence->rows;
    for (size_t row = 0; row < rows->count; row++) {
        size_t largest = 1;
        for (size_t i = rows->starts[row]; i < rows->starts[row + 1]; i++) {
            const size_t size = kcl_list_size(&incidence->columns, rows->members[i]);
            largest = size > largest ? size : largest;
        }
        multipliers[row] = (int32_t)(KCL_ONE_COLUMN / largest);
    }
}

kcl_hit_finding kcl_branch_on_columns(kcl_attempt *attempt, kcl_incidence *incidence) {
    kcl_context *context = attempt->context;
    const size_t rows = incidence->rows.count;
    const size_t columns = incidence->columns.count;
    tree_search s = {attempt, incidence, attempt->spare, .steps = ROOT_STEPS};
    s.trail = kcl_allocate(context, rows + columns, sizeof *s.trail);
    s.forks = kcl_allocate(context, rows, sizeof *s.forks);
    s.multipliers = kcl_allocate(context, rows, sizeof *s.multipliers);
    s.pricing.multipliers = kcl_allocate(context, rows, sizeof *s.pricing.multipliers);
    s.pricing.costs = kcl_allocate(context, columns, sizeof *s.pricing.costs);
    s.pricing.shares = kcl_allocate(context, columns, sizeof *s.pricing.shares);
    kcl_hit_finding finding = KCL_FOUND_NOTHING_YET;
    if (s.trail && s.forks && s.multipliers && s.pricing.multipliers && s.pricing.costs &&
        s.pricing.shares) {
        guess_multipliers(s.multipliers, incidence);
        finding = explore(&s);
        undo(&s, 0);
    }
    kcl_release((void *)s.trail);
    kcl_release(s.forks);
    kcl_release(s.multipliers);
    kcl_release(s.pricing.multipliers);
    kcl_release(s.pricing.costs);
    kcl_release(s.pricing.shares);
    return kcl_failed(context) ? KCL_FOUND_NOTHING_YET : finding;
}
