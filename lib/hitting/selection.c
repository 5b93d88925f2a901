/* Leaf c + 1 of a tree stands for the best selection that ends in column c, and leaf 0 for the
 * empty one. A leaf's value is that selection's worth, and what the column at hand would score
 * after it. */
#include "hitting/selection.h"

#define NO_RUN UINT32_MAX
#define NO_SELECTION (INT64_MIN / 2)

/* `bonus` goes to this node's leaves and all before them; `best` counts only the node's own. */
typedef struct node {
    int64_t bonus, best;
} node;

/* The runs with an end in one column, as a list for each kind of end. */
typedef struct run_links {
    uint32_t next[2];
    uint32_t row;
} run_links;

struct kcl_selection_finder {
    kcl_context *context;
    const kcl_run_table *table;
    const bool *filled;
    uint32_t (*heads)[2];
    run_links *links;
    uint32_t *previous; /* by leaf */
    node *tree;
    size_t leaves;
};

kcl_selection_finder *kcl_selection_finder_new(kcl_context *context, const kcl_run_table *table,
                                               const bool *filled) {
    kcl_selection_finder *f = kcl_allocate(context, 1, sizeof *f);
    if (!f) {
        return NULL;
    }
    *f = (kcl_selection_finder){context, table, filled, .leaves = 1};
    while (f->leaves <= table->column_count) {
        f->leaves *= 2;
    }
    f->heads = kcl_allocate(context, table->column_count, sizeof *f->heads);
    f->links = kcl_allocate(context, table->starts[table->row_count], sizeof *f->links);
    f->previous = kcl_allocate(context, f->leaves, sizeof *f->previous);
    f->tree = kcl_allocate(context, f->leaves, 2 * sizeof *f->tree);
    if (!f->heads || !f->links || !f->previous || !f->tree) {
        kcl_selection_finder_free(f);
        return NULL;
    }
    for (size_t column = 0; column < table->column_count; column++) {
        f->heads[column][0] = f->heads[column][1] = NO_RUN;
    }
    for (size_t row = 0; row < table->row_count; row++) {
        for (size_t i = table->starts[row]; i < table->starts[row + 1]; i++) {
            uint32_t *first = &f->heads[table->runs[i].first][0];
            uint32_t *last = &f->heads[table->runs[i].last][1];
            f->links[i] = (run_links){{*first, *last}, (uint32_t)row};
            *first = *last = (uint32_t)i;
        }
    }
    return f;
}

void kcl_selection_finder_free(kcl_selection_finder *finder) {
    if (finder) {
        kcl_release((void *)finder->heads);
        kcl_release(finder->links);
        kcl_release(finder->previous);
        kcl_release(finder->tree);
        kcl_release(finder);
    }
}

static void update(const kcl_selection_finder *f, size_t leaf, int64_t bonus, int64_t best) {
    node *tree = f->tree;
    size_t at = f->leaves + leaf;
    tree[at] = (node){tree[at].bonus + bonus, best + bonus};
    for (at /= 2; at > 0; at /= 2) {
        const node right = tree[2 * at + 1];
        const int64_t left = tree[2 * at].best + right.bonus;
        tree[at] = (node){tree[at].bonus + bonus, left > right.best ? left : right.best};
    }
}

static void add_up_to(const kcl_selection_finder *f, size_t leaf, int64_t amount) {
    update(f, leaf, amount, f->tree[f->leaves + leaf].best);
}

/* Adds to the selections that end before a run, in a column that its row does not hold. */
static void credit(const kcl_selection_finder *f, uint32_t run, int64_t amount) {
    const kcl_run *runs = f->table->runs;
    add_up_to(f, runs[run].first, amount);
    for (size_t earlier = f->table->starts[f->links[run].row]; earlier < run; earlier++) {
        add_up_to(f, (size_t)runs[earlier].last + 1, -amount);
        add_up_to(f, runs[earlier].first, amount);
    }
}

/* For the runs that begin in a column (end 0), or that end in it. */
static void pass_ends(const kcl_selection_finder *f, size_t column, size_t end, int64_t amount) {
    for (uint32_t run = f->heads[column][end]; run != NO_RUN; run = f->links[run].next[end]) {
        const size_t *starts = f->table->starts + f->links[run].row;
        if (!f->filled[f->links[run].row]) {
            credit(f, run, amount);
        } else if (run == starts[end] - end) {
            credit(f, (uint32_t)starts[0], amount);
        }
    }
}

static uint32_t best_leaf(const kcl_selection_finder *f) {
    size_t at = 1;
    while (at < f->leaves) {
        at = 2 * at + (f->tree[2 * at + 1].best == f->tree[at].best);
    }
    return (uint32_t)(at - f->leaves);
}

static void read_selection(const kcl_selection_finder *f, kcl_tariff tariff, kcl_selection *best) {
    const uint32_t last = best_leaf(f);
    best->count = 0;
    for (uint32_t leaf = last; leaf > 0; leaf = f->previous[leaf]) {
        best->count++;
    }
    size_t at = best->count;
    for (uint32_t leaf = last; leaf > 0; leaf = f->previous[leaf]) {
        best->columns[--at] = leaf - 1;
    }
    best->score = (f->tree[1].best + tariff.price * (int64_t)best->count) / tariff.reward;
}

bool kcl_find_best_selection(kcl_selection_finder *f, kcl_tariff tariff, kcl_selection *best) {
    for (size_t at = 1; at < 2 * f->leaves; at++) {
        f->tree[at] = (node){0, NO_SELECTION};
    }
    update(f, 0, 0, 0);
    for (size_t column = 0; column < f->table->column_count; column++) {
        if (kcl_halted_at(f->context, column)) {
            return false;
        }
        pass_ends(f, column, 0, tariff.reward);
        f->previous[column + 1] = best_leaf(f);
        update(f, column + 1, 0, f->tree[1].best - tariff.price);
        pass_ends(f, column, 1, -tariff.reward);
    }
    read_selection(f, tariff, best);
    return !kcl_halted(f->context);
}
