#include "hitting/core.h"

#include <string.h>

#include "hitting/branching.h"
#include "hitting/dominance.h"
#include "hitting/exchange.h"

enum {
    /* Local search gets this fraction of the work, and one exchange for so many steps of it. */
    EXCHANGE_SHARE = 4,
    STEPS_PER_EXCHANGE = 4096
};

/* Takes the only column of each row that has one. Returns their number, or SIZE_MAX if k is too
 * small for them. */
static size_t take_forced_columns(kcl_attempt *attempt, kcl_incidence *core) {
    kcl_lists *columns = &core->columns;
    size_t taken = 0;
    for (size_t row = 0; row < core->rows.count; row++) {
        if (core->rows.removed[row] || kcl_list_size(&core->rows, row) != 1) {
            continue;
        }
        if (attempt->chosen_count == attempt->k) {
            return SIZE_MAX;
        }
        const uint32_t column = core->rows.members[core->rows.starts[row]];
        attempt->chosen[attempt->chosen_count++] = columns->names[column];
        columns->removed[column] = true;
        for (size_t i = columns->starts[column]; i < columns->starts[column + 1]; i++) {
            core->rows.removed[columns->members[i]] = true;
        }
        taken++;
    }
    return taken;
}

/* Returns KCL_FOUND_ONE if the search is to go on. */
static kcl_hit_finding reduce(kcl_attempt *attempt, kcl_incidence *core) {
    for (size_t changes = 1; changes > 0;) {
        changes = kcl_remove_weak_columns(attempt, core);
        if (!kcl_shrink(core, attempt)) {
            return KCL_FOUND_NOTHING_YET;
        }
        const size_t taken = attempt->spare == 0 ? take_forced_columns(attempt, core) : 0;
        if (taken == SIZE_MAX) {
            return KCL_FOUND_NONE;
        }
        changes += taken + kcl_remove_implied_rows(attempt, core, attempt->spare);
        if (!kcl_shrink(core, attempt)) {
            return KCL_FOUND_NOTHING_YET;
        }
    }
    return KCL_FOUND_ONE;
}

/* Whether `part`, whose names are columns of the table, has a hitting set of k columns. If so, and
 * only then, they follow those that the attempt had before its first `kept`. */
static kcl_hit_finding solve_part(kcl_attempt *attempt, kcl_incidence *part, size_t kept,
                                  size_t k) {
    kcl_attempt own = {attempt->context, k, attempt->spare, attempt->work / EXCHANGE_SHARE,
                       .chosen =
                           kcl_allocate(attempt->context, part->rows.count, sizeof(uint32_t))};
    if (!own.chosen) {
        return KCL_FOUND_NOTHING_YET;
    }
    attempt->work -= own.work;
    const size_t patience = 2 * part->rows.count + (size_t)(own.work / STEPS_PER_EXCHANGE);
    const size_t sets = part->rows.count * part->columns.count;
    const bool found = k > 0 && kcl_exchange_columns(&own, part, patience < sets ? patience : sets);
    own.work += attempt->work;
    const kcl_hit_finding finding = found ? KCL_FOUND_ONE : kcl_branch_on_columns(&own, part);
    attempt->work = own.work;
    if (finding == KCL_FOUND_ONE) {
        for (size_t i = 0; i < own.chosen_count; i++) {
            attempt->chosen[kept + i] = part->columns.names[own.chosen[i]];
        }
        attempt->chosen_count = kept + own.chosen_count;
    }
    kcl_release(own.chosen);
    return finding;
}

/* Adds the fewest columns that hit a component. */
static kcl_hit_finding minimize_part(kcl_attempt *attempt, kcl_incidence *part) {
    const size_t kept = attempt->chosen_count;
    kcl_hit_finding finding = solve_part(attempt, part, kept, attempt->k - kept);
    if (finding != KCL_FOUND_ONE) {
        return finding;
    }
    while (finding == KCL_FOUND_ONE) {
        finding = solve_part(attempt, part, kept, attempt->chosen_count - kept - 1);
    }
    return finding == KCL_FOUND_NONE ? KCL_FOUND_ONE : finding;
}

/* Removes the component of a row, and returns its number of rows. */
static size_t remove_component(kcl_incidence *core, uint32_t *queue, size_t first) {
    kcl_lists *rows = &core->rows;
    kcl_lists *columns = &core->columns;
    size_t count = 0;
    queue[count++] = (uint32_t)first;
    rows->removed[first] = true;
    for (size_t next = 0; next < count; next++) {
        for (size_t i = rows->starts[queue[next]]; i < rows->starts[queue[next] + 1]; i++) {
            const uint32_t column = rows->members[i];
            for (size_t j = columns->starts[column];
                 !columns->removed[column] && j < columns->starts[column + 1]; j++) {
                if (!rows->removed[columns->members[j]]) {
                    rows->removed[columns->members[j]] = true;
                    queue[count++] = columns->members[j];
                }
            }
            columns->removed[column] = true;
        }
    }
    return count;
}

static void restore(kcl_lists *lists) {
    memset(lists->removed, 0, lists->count * sizeof *lists->removed);
}

static void invert(kcl_lists *lists) {
    for (size_t item = 0; item < lists->count; item++) {
        lists->removed[item] = !lists->removed[item];
    }
}

static bool extract_component(kcl_incidence *part, kcl_attempt *attempt, kcl_incidence *core,
                              uint32_t *queue, size_t row) {
    restore(&core->rows);
    restore(&core->columns);
    remove_component(core, queue, row);
    invert(&core->rows);
    invert(&core->columns);
    const bool ready = kcl_spend(attempt, (core->rows.count + core->columns.count) / 4) &&
                       kcl_restrict(part, attempt, core);
    if (ready) {
        kcl_inherit_names(&part->columns, &core->columns);
    }
    return ready;
}

/* Without spare rows, components share only k. The largest gets what the others leave. */
static kcl_hit_finding solve_components(kcl_attempt *attempt, kcl_incidence *core) {
    uint32_t *queue = kcl_allocate(attempt->context, core->rows.count, sizeof *queue);
    uint32_t *firsts = kcl_allocate(attempt->context, core->rows.count, sizeof *firsts);
    kcl_hit_finding finding = queue && firsts ? KCL_FOUND_ONE : KCL_FOUND_NOTHING_YET;
    size_t count = 0;
    for (size_t row = 0, largest = 0; queue && firsts && row < core->rows.count; row++) {
        if (!core->rows.removed[row]) {
            const size_t size = remove_component(core, queue, row);
            firsts[count++] = size > largest ? firsts[0] : (uint32_t)row;
            firsts[0] = size > largest ? (uint32_t)row : firsts[0];
            largest = size > largest ? size : largest;
        }
    }
    while (finding == KCL_FOUND_ONE && count-- > 0) {
        kcl_incidence part = {0};
        const size_t kept = attempt->chosen_count;
        if (!extract_component(&part, attempt, core, queue, firsts[count])) {
            finding = KCL_FOUND_NOTHING_YET;
        } else {
            finding = count > 0 ? minimize_part(attempt, &part)
                                : solve_part(attempt, &part, kept, attempt->k - kept);
        }
        kcl_incidence_clear(&part);
    }
    kcl_release(queue);
    kcl_release(firsts);
    return finding;
}

kcl_hit_finding kcl_search_core(kcl_attempt *attempt, const kcl_run_table *table) {
    attempt->chosen_count = 0;
    kcl_incidence core;
    kcl_hit_finding finding =
        kcl_incidence_of(&core, attempt, table) ? reduce(attempt, &core) : KCL_FOUND_NOTHING_YET;
    if (finding == KCL_FOUND_ONE) {
        finding = attempt->spare == 0 ? solve_components(attempt, &core)
                                      : solve_part(attempt, &core, 0, attempt->k);
    }
    kcl_incidence_clear(&core);
    return finding;
}
