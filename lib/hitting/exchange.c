/* Each exchange drops the column that is missed least, and takes the best column of a random open
 * row. Rows gain weight while they stay open, which drives the search out of local optima. */
#include "hitting/exchange.h"

typedef struct row_state {
    uint64_t weight;
    uint32_t hits;
    uint32_t hitters; /* the exclusive or of its chosen columns: the column, if there is one */
    uint32_t place;   /* among the open rows */
} row_state;

typedef struct column_state {
    /* The weight of the rows that only it hits if it is chosen, and otherwise of its open rows. */
    uint64_t worth;
    size_t moved; /* when it was last taken or dropped */
} column_state;

typedef struct exchanging {
    kcl_attempt *attempt;
    const kcl_incidence *incidence;
    row_state *rows;
    column_state *columns;
    uint32_t *open;
    size_t open_count, clock;
} exchanging;

/* The amount is modulo 2^64, so that it may be negative. */
static void credit_columns(exchanging *e, uint32_t row, uint64_t amount) {
    const kcl_lists *rows = &e->incidence->rows;
    for (size_t i = rows->starts[row]; i < rows->starts[row + 1]; i++) {
        e->columns[rows->members[i]].worth += amount;
    }
    kcl_spend(e->attempt, kcl_list_size(rows, row) / 2 + 1);
}

static void open_row(exchanging *e, uint32_t row) {
    e->rows[row].place = (uint32_t)e->open_count;
    e->open[e->open_count++] = row;
    credit_columns(e, row, e->rows[row].weight);
}

static void close_row(exchanging *e, uint32_t row) {
    const uint32_t last = e->open[--e->open_count];
    e->open[e->rows[row].place] = last;
    e->rows[last].place = e->rows[row].place;
    credit_columns(e, row, 0 - e->rows[row].weight);
}

/* Taking or dropping a column leaves its own worth as it was. */
static void move(exchanging *e, uint32_t column, bool take) {
    const kcl_lists *columns = &e->incidence->columns;
    const uint64_t worth = e->columns[column].worth;
    for (size_t i = columns->starts[column]; i < columns->starts[column + 1]; i++) {
        row_state *row = &e->rows[columns->members[i]];
        if (take && row->hits == 0) {
            close_row(e, columns->members[i]);
        } else if (take && row->hits == 1) {
            e->columns[row->hitters].worth -= row->weight;
        }
        row->hits = take ? row->hits + 1 : row->hits - 1;
        row->hitters ^= column;
        if (!take && row->hits == 0) {
            open_row(e, columns->members[i]);
        } else if (!take && row->hits == 1) {
            e->columns[row->hitters].worth += row->weight;
        }
    }
    e->columns[column] = (column_state){worth, ++e->clock};
    kcl_spend(e->attempt, kcl_list_size(columns, column));
}

/* Of the columns listed, the place of the one with the most or the least worth, and then the one
 * that moved longest ago. The one that moved last is passed over if there is another. */
static size_t pick(const exchanging *e, const uint32_t *list, size_t count, bool most) {
    size_t best = count > 1 && e->columns[list[0]].moved == e->clock;
    for (size_t i = best + 1; i < count; i++) {
        const column_state *a = &e->columns[list[i]];
        const column_state *b = &e->columns[list[best]];
        const bool better =
            a->worth == b->worth ? a->moved < b->moved : (a->worth > b->worth) == most;
        best = better && a->moved != e->clock ? i : best;
    }
    kcl_spend(e->attempt, count);
    return best;
}

static void take_column(exchanging *e) {
    kcl_attempt *attempt = e->attempt;
    const kcl_lists *rows = &e->incidence->rows;
    const uint32_t row = e->open[kcl_random_below(attempt->context, e->open_count)];
    const uint32_t *list = rows->members + rows->starts[row];
    const uint32_t column = list[pick(e, list, kcl_list_size(rows, row), true)];
    move(e, column, true);
    attempt->chosen[attempt->chosen_count++] = column;
}

static void drop_column(exchanging *e) {
    kcl_attempt *attempt = e->attempt;
    const size_t place = pick(e, attempt->chosen, attempt->chosen_count, false);
    move(e, attempt->chosen[place], false);
    attempt->chosen[place] = attempt->chosen[--attempt->chosen_count];
}

static bool search(exchanging *e, size_t exchanges) {
    kcl_attempt *attempt = e->attempt;
    for (uint32_t row = 0; row < e->incidence->rows.count; row++) {
        e->rows[row].weight = 1;
        open_row(e, row);
    }
    attempt->chosen_count = 0;
    while (e->open_count > attempt->spare && attempt->chosen_count < attempt->k &&
           kcl_spend(attempt, 1)) {
        take_column(e);
    }
    while (e->open_count > attempt->spare && exchanges-- > 0 && kcl_spend(attempt, 1)) {
        drop_column(e);
        take_column(e);
        for (size_t i = 0; i < e->open_count; i++) {
            e->rows[e->open[i]].weight++;
            credit_columns(e, e->open[i], 1);
        }
    }
    return e->open_count <= attempt->spare;
}

bool kcl_exchange_columns(kcl_attempt *attempt, const kcl_incidence *incidence, size_t exchanges) {
    kcl_context *context = attempt->context;
    exchanging e = {.attempt = attempt, .incidence = incidence, .clock = 1};
    e.rows = kcl_allocate(context, incidence->rows.count, sizeof *e.rows);
    e.open = kcl_allocate(context, incidence->rows.count, sizeof *e.open);
    e.columns = kcl_allocate(context, incidence->columns.count, sizeof *e.columns);
    const bool found = e.rows && e.open && e.columns && search(&e, exchanges);
    kcl_release(e.rows);
    kcl_release(e.open);
    kcl_release(e.columns);
    return found;
}
