#include "hitting/row_sets.h"

#include "base/bitset.h"
#include "base/offsets.h"

bool kcl_words_reserve(kcl_context *context, kcl_words *words, size_t extra) {
    kcl_word *grown =
        kcl_reserve(context, words->items, &words->capacity, words->count + extra, sizeof *grown);
    if (grown) {
        words->items = grown;
    }
    return grown != NULL;
}

static uint32_t last_column(const kcl_run_table *table, size_t row) {
    return table->runs[table->starts[row + 1] - 1].last;
}

static uint32_t *rank_rows(kcl_context *context, const kcl_run_table *table) {
    size_t *next = kcl_allocate(context, table->column_count + 1, sizeof *next);
    uint32_t *rows = next ? kcl_allocate(context, table->row_count, sizeof *rows) : NULL;
    if (rows) {
        for (size_t row = 0; row < table->row_count; row++) {
            next[last_column(table, row) + 1]++;
        }
        kcl_accumulate(next, table->column_count);
        for (size_t row = 0; row < table->row_count; row++) {
            rows[next[last_column(table, row)]++] = (uint32_t)row;
        }
    }
    kcl_release(next);
    return rows;
}

static bool list_ends(kcl_context *context, kcl_run_ends *ends, const kcl_run_table *table,
                      const uint32_t *rows, bool last) {
    const size_t run_count = table->starts[table->row_count];
    ends->starts = kcl_allocate(context, table->column_count + 2, sizeof *ends->starts);
    ends->ranks = kcl_allocate(context, run_count, sizeof *ends->ranks);
    if (!ends->starts || !ends->ranks) {
        return false;
    }
    size_t *next = ends->starts + 1;
    for (size_t i = 0; i < run_count; i++) {
        next[(last ? table->runs[i].last : table->runs[i].first) + 1]++;
    }
    kcl_accumulate(next, table->column_count);
    for (size_t rank = 0; rank < table->row_count; rank++) {
        for (size_t i = table->starts[rows[rank]]; i < table->starts[rows[rank] + 1]; i++) {
            ends->ranks[next[last ? table->runs[i].last : table->runs[i].first]++] = (uint32_t)rank;
        }
    }
    return true;
}

static uint32_t *find_pauses(kcl_context *context, const kcl_run_table *table) {
    uint32_t *pauses = kcl_allocate(context, table->column_count + 1, sizeof *pauses);
    if (!pauses) {
        return NULL;
    }
    for (size_t row = 0; row < table->row_count; row++) {
        for (size_t i = table->starts[row]; i + 1 < table->starts[row + 1]; i++) {
            pauses[table->runs[i].last] = 1;
        }
    }
    pauses[table->column_count] = UINT32_MAX;
    for (size_t column = table->column_count; column-- > 0;) {
        pauses[column] = pauses[column] ? (uint32_t)column : pauses[column + 1];
    }
    return pauses;
}

/* The rows of the column at hand, and a bit for each of their words that is not zero. */
typedef struct active_rows {
    uint64_t *bits, *summary;
    size_t summary_count, word_count;
} active_rows;

static void toggle(active_rows *active, const kcl_run_ends *ends, size_t column) {
    for (size_t i = ends->starts[column]; i < ends->starts[column + 1]; i++) {
        const size_t index = ends->ranks[i] / 64;
        const bool was_empty = active->bits[index] == 0;
        kcl_flip_bit(active->bits, ends->ranks[i]);
        if (was_empty || active->bits[index] == 0) {
            kcl_flip_bit(active->summary, index);
            active->word_count = was_empty ? active->word_count + 1 : active->word_count - 1;
        }
    }
}

static void append_active(kcl_words *words, const active_rows *active) {
    for (size_t i = 0; i < active->summary_count; i++) {
        for (uint64_t rest = active->summary[i]; rest != 0; rest &= rest - 1) {
            const size_t index = 64 * i + (size_t)__builtin_ctzll(rest);
            words->items[words->count++] = (kcl_word){active->bits[index], index};
        }
    }
}

bool kcl_row_sets_init(kcl_row_sets *sets, kcl_attempt *attempt, const kcl_run_table *table) {
    kcl_context *context = attempt->context;
    *sets =
        (kcl_row_sets){.rows = rank_rows(context, table), .pauses = find_pauses(context, table)};
    active_rows active = {.summary_count = table->row_count / 64 / 64 + 1};
    active.bits = kcl_allocate(context, table->row_count / 64 + 1, sizeof *active.bits);
    active.summary = kcl_allocate(context, active.summary_count, sizeof *active.summary);
    sets->starts = kcl_allocate(context, table->column_count + 1, sizeof *sets->starts);
    bool ready = sets->rows && sets->pauses && active.bits && active.summary && sets->starts &&
                 list_ends(context, &sets->firsts, table, sets->rows, false) &&
                 list_ends(context, &sets->lasts, table, sets->rows, true);
    for (size_t column = 0; ready && column < table->column_count; column++) {
        toggle(&active, &sets->firsts, column);
        ready = kcl_spend(attempt, active.word_count) &&
                kcl_words_reserve(context, &sets->words, active.word_count);
        if (ready) {
            append_active(&sets->words, &active);
            sets->starts[column + 1] = sets->words.count;
            toggle(&active, &sets->lasts, column);
        }
    }
    kcl_release(active.bits);
    kcl_release(active.summary);
    return ready;
}

void kcl_row_sets_clear(kcl_row_sets *sets) {
    kcl_release(sets->rows);
    kcl_release(sets->firsts.starts);
    kcl_release(sets->firsts.ranks);
    kcl_release(sets->lasts.starts);
    kcl_release(sets->lasts.ranks);
    kcl_release(sets->pauses);
    kcl_release(sets->starts);
    kcl_release(sets->words.items);
}
