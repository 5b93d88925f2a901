#include "hitting/hitting.h"

#include <math.h>

#include "hitting/core.h"
#include "hitting/frontier.h"

enum {
    STEPS_PER_RUN = 1024,
    /* A layer of width w takes about this many times w^2 steps. */
    STEPS_PER_PAIR = 16
};

kcl_finding kcl_find_hitting_set(kcl_attempt *attempt, const kcl_run_table *table) {
    attempt->chosen_count = 0;
    if (table->row_count <= attempt->spare) {
        return KCL_FOUND_ONE;
    }
    const int64_t work = attempt->work + (int64_t)table->starts[table->row_count] * STEPS_PER_RUN;
    const size_t depth = attempt->k < table->row_count ? attempt->k : table->row_count;
    const double layers = (double)depth * (double)(attempt->spare + 1);
    attempt->work = work;
    const kcl_finding finding =
        kcl_scan_frontier(attempt, table, 2 + (size_t)sqrt((double)work / STEPS_PER_PAIR / layers));
    if (finding != KCL_FOUND_NOTHING_YET || kcl_halted(attempt->context)) {
        return finding;
    }
    attempt->work = work;
    return kcl_search_core(attempt, table);
}
