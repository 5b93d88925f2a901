#include "hitting/hitting.h"

#include "hitting/core.h"
#include "hitting/envelope.h"
#include "hitting/frontier.h"
#include "hitting/packing.h"

enum {
    /* What a method may take for the table's size alone. */
    STEPS_PER_ROW = 1024,
    STEPS_PER_RUN = 256,
    /* A scan that needs more seldom ends, so it gets only this fraction of the attempt's work. */
    SCAN_SHARE = 8,
    /* A scan meets each column once for each spare row; the envelope takes about so many steps. */
    ENVELOPE_STEPS_PER_ROW = 64
};

static bool is_open(kcl_attempt *attempt, kcl_hit_finding finding) {
    return finding == KCL_FOUND_NOTHING_YET && !kcl_halted(attempt->context);
}

/* The methods, from the cheapest to the most general. */
kcl_hit_finding kcl_find_hitting_set(kcl_attempt *attempt, const kcl_run_table *table) {
    attempt->chosen_count = 0;
    if (table->row_count <= attempt->spare) {
        return KCL_FOUND_ONE;
    }
    const int64_t work = attempt->work;
    const int64_t for_rows = (int64_t)table->row_count * STEPS_PER_ROW;
    const int64_t for_runs = (int64_t)table->starts[table->row_count] * STEPS_PER_RUN;
    const bool has_envelope = attempt->spare > 0 && kcl_suits_envelope(table);
    const bool envelope_first =
        has_envelope &&
        (uint64_t)attempt->spare * table->column_count / ENVELOPE_STEPS_PER_ROW >= table->row_count;
    kcl_hit_finding finding =
        envelope_first ? kcl_walk_envelope(attempt, table) : KCL_FOUND_NOTHING_YET;
    if (is_open(attempt, finding)) {
        attempt->work = work / SCAN_SHARE + for_rows + for_runs;
        finding = kcl_scan_frontier(attempt, table);
    }
    if (is_open(attempt, finding) && has_envelope && !envelope_first) {
        finding = kcl_walk_envelope(attempt, table);
    }
    if (!is_open(attempt, finding)) {
        return finding;
    }
    attempt->work = work + for_rows;
    return kcl_pack_rows(attempt, table) ? KCL_FOUND_NONE : kcl_search_core(attempt, table);
}
