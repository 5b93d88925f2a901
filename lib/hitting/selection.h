/* The best selection of columns at a price for each, by dynamic programming along the columns.
 *
 * A column of a selection scores the rows that hold it and do not hold the column before it. So a
 * selection scores at least the rows that it hits, and exactly those where each row has one run. A
 * row can score twice, around a column in a gap between its runs; if it is "filled", it holds those
 * too. */
#ifndef KCL_HITTING_SELECTION_H
#define KCL_HITTING_SELECTION_H

#include "hitting/attempt.h"

typedef struct kcl_selection {
    uint32_t *columns; /* rising; room for all of the table's */
    size_t count;
    int64_t score;
} kcl_selection;

/* A selection's worth is reward * score - price * count. Both are from 0 to 2^30. */
typedef struct kcl_tariff {
    int64_t reward, price;
} kcl_tariff;

typedef struct kcl_selection_finder kcl_selection_finder;

/* For a table of fewer than 2^30 runs, and a flag for each row that is filled. It borrows both.
 * NULL on failure. */
kcl_selection_finder *kcl_selection_finder_new(kcl_context *context, const kcl_run_table *table,
                                               const bool *filled);
void kcl_selection_finder_free(kcl_selection_finder *finder);

/* For a positive reward. A row of r runs takes O(r^2 log columns). False if the context halts. */
bool kcl_find_best_selection(kcl_selection_finder *finder, kcl_tariff tariff, kcl_selection *best);

#endif
