#include "hitting/envelope.h"

#include <string.h>

#include "base/offsets.h"
#include "hitting/selection.h"

enum {
    MOST_RUNS = 1 << 30,
    MOST_MEAN_SQUARE = 16, /* of a row's runs */
    MOST_SPLICES = 16,
    MOST_WALKS = 8
};

typedef struct envelope {
    kcl_attempt *attempt;
    const kcl_run_table *table;
    bool *filled;
    kcl_selection_finder *finder;
    kcl_selection few, many, next; /* the first has k columns at most, and the second more */
    size_t *before;                /* how many columns of a selection lie before each column */
} envelope;

bool kcl_suits_envelope(const kcl_run_table *table) {
    if (table->starts[table->row_count] >= MOST_RUNS) {
        return false;
    }
    uint64_t squares = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const uint64_t runs = table->starts[row + 1] - table->starts[row];
        squares += runs * runs;
    }
    return squares / MOST_MEAN_SQUARE <= table->row_count;
}

static void count_before(const envelope *e, const kcl_selection *selection) {
    memset(e->before, 0, (e->table->column_count + 1) * sizeof *e->before);
    for (size_t i = 0; i < selection->count; i++) {
        e->before[selection->columns[i] + 1] = 1;
    }
    kcl_accumulate(e->before, e->table->column_count);
}

/* Fills the rows that the selection scores twice, and empties those that it scores by a gap alone.
 * Returns how many there are. */
static size_t correct_rows(const envelope *e, const kcl_selection *selection) {
    const kcl_run_table *table = e->table;
    count_before(e, selection);
    size_t changes = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const kcl_run *first = table->runs + table->starts[row];
        const kcl_run *last = table->runs + table->starts[row + 1] - 1;
        size_t scored = 0;
        size_t reached = SIZE_MAX;
        for (const kcl_run *run = first; run <= last; run++) {
            if (e->before[run->last + 1] > e->before[run->first]) {
                scored += e->before[run->first] != reached;
                reached = e->before[run->last + 1];
            }
        }
        const bool wrong = e->filled[row]
                               ? scored == 0 && e->before[last->last + 1] > e->before[first->first]
                               : scored > 1;
        e->filled[row] ^= wrong;
        changes += wrong;
    }
    return changes;
}

/* If the selection is a solution, it becomes the attempt's. */
static bool accept(const envelope *e, const kcl_selection *selection) {
    const kcl_run_table *table = e->table;
    if (selection->count > e->attempt->k || selection->count > table->row_count) {
        return false;
    }
    count_before(e, selection);
    size_t missed = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        bool hit = false;
        for (size_t i = table->starts[row]; i < table->starts[row + 1]; i++) {
            hit = hit || e->before[table->runs[i].last + 1] > e->before[table->runs[i].first];
        }
        missed += !hit;
    }
    if (missed <= e->attempt->spare) {
        memcpy(e->attempt->chosen, selection->columns,
               selection->count * sizeof *selection->columns);
        e->attempt->chosen_count = selection->count;
    }
    return missed <= e->attempt->spare;
}

/* Both selections are best at one price. Where a step of the longer lies within a step of the
 * shorter, they can exchange their tails; with one run in each row, neither result is worth less.
 */
static bool splice(envelope *e) {
    const size_t k = e->attempt->k;
    const uint32_t *few = e->few.columns;
    const uint32_t *many = e->many.columns;
    size_t tries = 0;
    for (size_t tail = 0; tail <= e->few.count && tries < MOST_SPLICES; tail++) {
        const size_t head = k - (e->few.count - tail);
        if (head > 0 && (tail == 0 || few[tail - 1] <= many[head - 1]) &&
            (tail == e->few.count || many[head] <= few[tail])) {
            memcpy(e->next.columns, many, head * sizeof *many);
            memcpy(e->next.columns + head, few + tail, (e->few.count - tail) * sizeof *few);
            e->next.count = k;
            if (accept(e, &e->next)) {
                return true;
            }
            tries++;
        }
    }
    return false;
}

static int64_t worth(kcl_tariff tariff, int64_t score, size_t count) {
    return tariff.reward * score - tariff.price * (int64_t)count;
}

/* The first price is too low to cost a row. Each later one is the slope between the two selections,
 * and finds a corner of the envelope between them if there is one. */
static kcl_hit_finding walk(envelope *e) {
    const size_t columns = e->table->column_count;
    const size_t k = e->attempt->k < columns ? e->attempt->k : columns;
    const int64_t needed = (int64_t)(e->table->row_count - e->attempt->spare);
    kcl_tariff tariff = {(int64_t)columns + 1, 1};
    e->few.count = e->many.count = 0;
    e->few.score = 0;
    while (kcl_find_best_selection(e->finder, tariff, &e->next)) {
        const int64_t best = worth(tariff, e->next.score, e->next.count);
        if (best < worth(tariff, needed, k)) {
            return KCL_FOUND_NONE;
        }
        if (e->next.score >= needed && accept(e, &e->next)) {
            return KCL_FOUND_ONE;
        }
        if (e->many.count > 0 && best == worth(tariff, e->few.score, e->few.count)) {
            return splice(e) ? KCL_FOUND_ONE : KCL_FOUND_NOTHING_YET;
        }
        kcl_selection *replaced = e->next.count <= k ? &e->few : &e->many;
        const kcl_selection old = *replaced;
        *replaced = e->next;
        e->next = old;
        if (e->many.count == 0) {
            break;
        }
        tariff =
            (kcl_tariff){(int64_t)(e->many.count - e->few.count), e->many.score - e->few.score};
    }
    return KCL_FOUND_NOTHING_YET;
}

kcl_hit_finding kcl_walk_envelope(kcl_attempt *attempt, const kcl_run_table *table) {
    kcl_context *context = attempt->context;
    const size_t columns = table->column_count;
    uint32_t *storage = kcl_allocate(context, columns, 3 * sizeof *storage);
    bool *filled = kcl_allocate(context, table->row_count, sizeof *filled);
    envelope e = {attempt, table, filled, kcl_selection_finder_new(context, table, filled),
                  .before = kcl_allocate(context, columns + 1, sizeof *e.before)};
    kcl_hit_finding finding = KCL_FOUND_NOTHING_YET;
    if (storage && filled && e.finder && e.before) {
        e.few.columns = storage;
        e.many.columns = storage + columns;
        e.next.columns = storage + 2 * columns;
        finding = walk(&e);
        for (size_t walks = 1;
             finding == KCL_FOUND_NOTHING_YET && walks < MOST_WALKS && !kcl_halted(context) &&
             correct_rows(&e, &e.many) + correct_rows(&e, &e.few) > 0;
             walks++) {
            finding = walk(&e);
        }
    }
    kcl_selection_finder_free(e.finder);
    kcl_release(e.before);
    kcl_release(filled);
    kcl_release(storage);
    return finding;
}
