#include "hitting/hitting.h"

#include <math.h>

#include "hitting/core.h"
#include "hitting/frontier.h"
#include "hitting/packing.h"

enum {
    STEPS_PER_ROW = 1024,
    STEPS_PER_RUN = 256,
    /* A layer of width w is allowed this many times w^2 steps. */
    STEPS_PER_PAIR = 128
};

static kcl_finding scan(kcl_attempt *attempt, const kcl_run_table *table, int64_t work) {
    const size_t depth = attempt->k < table->row_count ? attempt->k : table->row_count;
    const double layers = (double)depth * (double)(attempt->spare + 1);
    attempt->work = work + (int64_t)table->starts[table->row_count] * STEPS_PER_RUN;
    return kcl_scan_frontier(attempt, table,
                             2 + (size_t)sqrt((double)work / STEPS_PER_PAIR / layers));
}

kcl_finding kcl_find_hitting_set(kcl_attempt *attempt, const kcl_run_table *table) {
    attempt->chosen_count = 0;
    if (table->row_count <= attempt->spare) {
        return KCL_FOUND_ONE;
    }
    const int64_t work = attempt->work + (int64_t)table->row_count * STEPS_PER_ROW;
    const kcl_finding finding = scan(attempt, table, work);
    if (finding != KCL_FOUND_NOTHING_YET || kcl_halted(attempt->context)) {
        return finding;
    }
    if (kcl_pack_rows(attempt, table)) {
        return KCL_FOUND_NONE;
    }
    attempt->work = work;
    return kcl_search_core(attempt, table);
}
