/* Sets of rows, as the words of a bitset that are not zero, and each column's set. Rows are ranked
 * by their last column, so that a column's rows share few words. */
#ifndef KCL_HITTING_ROW_SETS_H
#define KCL_HITTING_ROW_SETS_H

#include "hitting/attempt.h"

typedef struct kcl_word {
    uint64_t bits;
    size_t index;
} kcl_word;

/* {0} is empty. */
typedef struct kcl_words {
    kcl_word *items;
    size_t count, capacity;
} kcl_words;

/* The ranks of the rows that have a run beginning (or ending) at column c are ranks[starts[c]] to
 * ranks[starts[c + 1] - 1]. */
typedef struct kcl_run_ends {
    size_t *starts;
    uint32_t *ranks;
} kcl_run_ends;

typedef struct kcl_row_sets {
    uint32_t *rows; /* by rank */
    kcl_run_ends firsts, lasts;
    uint32_t *pauses; /* for each column, the next at which a row ends a run but not its last */
    size_t *starts;   /* of each column's words, which are in rising order */
    kcl_words words;
} kcl_row_sets;

/* False on failure or when the work runs out. Clear the sets in every case. */
bool kcl_row_sets_init(kcl_row_sets *sets, kcl_attempt *attempt, const kcl_run_table *table);
void kcl_row_sets_clear(kcl_row_sets *sets);

/* Makes room for `extra` more words; false on failure. */
bool kcl_words_reserve(kcl_context *context, kcl_words *words, size_t extra);

#endif
