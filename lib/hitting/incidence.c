#include "hitting/incidence.h"

#include "base/offsets.h"

static bool allocate_lists(kcl_context *context, kcl_lists *lists, size_t count, size_t entries) {
    lists->count = count;
    lists->starts = kcl_allocate(context, count + 2, sizeof *lists->starts);
    lists->members = kcl_allocate(context, entries, sizeof *lists->members);
    lists->names = kcl_allocate(context, count, sizeof *lists->names);
    lists->removed = kcl_allocate(context, count, sizeof *lists->removed);
    return lists->starts && lists->members && lists->names && lists->removed;
}

static bool allocate(kcl_attempt *attempt, kcl_incidence *out, size_t rows, size_t columns,
                     size_t entries) {
    *out = (kcl_incidence){0};
    return kcl_spend(attempt, 2 * entries + rows + columns) &&
           allocate_lists(attempt->context, &out->rows, rows, entries) &&
           allocate_lists(attempt->context, &out->columns, columns, entries);
}

static void transpose(kcl_lists *out, const kcl_lists *lists) {
    size_t *next = out->starts + 1;
    for (size_t i = 0; i < lists->starts[lists->count]; i++) {
        next[lists->members[i] + 1]++;
    }
    kcl_accumulate(next, out->count);
    for (size_t item = 0; item < lists->count; item++) {
        for (size_t i = lists->starts[item]; i < lists->starts[item + 1]; i++) {
            out->members[next[lists->members[i]]++] = (uint32_t)item;
        }
    }
}

bool kcl_incidence_of(kcl_incidence *out, kcl_attempt *attempt, const kcl_run_table *table) {
    uint64_t entries = 0;
    for (size_t i = 0; i < table->starts[table->row_count]; i++) {
        entries += table->runs[i].last - table->runs[i].first + 1;
    }
    const size_t most = SIZE_MAX / 8;
    if (!allocate(attempt, out, table->row_count, table->column_count,
                  entries < most ? (size_t)entries : most)) {
        return false;
    }
    size_t at = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        for (size_t i = table->starts[row]; i < table->starts[row + 1]; i++) {
            for (uint32_t column = table->runs[i].first; column <= table->runs[i].last; column++) {
                out->rows.members[at++] = column;
            }
        }
        out->rows.starts[row + 1] = at;
        out->rows.names[row] = (uint32_t)row;
    }
    for (size_t column = 0; column < table->column_count; column++) {
        out->columns.names[column] = (uint32_t)column;
    }
    transpose(&out->columns, &out->rows);
    return true;
}

/* Returns how many items are kept, and gives each its new index if asked. */
static size_t renumber(const kcl_lists *lists, uint32_t *indices, size_t *entries) {
    size_t count = 0;
    *entries = 0;
    for (size_t item = 0; item < lists->count; item++) {
        if (indices) {
            indices[item] = (uint32_t)count;
        }
        count += !lists->removed[item];
        *entries += lists->removed[item] ? 0 : kcl_list_size(lists, item);
    }
    return count;
}

static void copy_kept_columns(kcl_lists *out, const kcl_incidence *whole,
                              const uint32_t *row_indices) {
    const kcl_lists *columns = &whole->columns;
    size_t at = 0;
    for (size_t column = 0, kept = 0; column < columns->count; column++) {
        if (columns->removed[column]) {
            continue;
        }
        for (size_t i = columns->starts[column]; i < columns->starts[column + 1]; i++) {
            out->members[at] = row_indices[columns->members[i]];
            at += !whole->rows.removed[columns->members[i]];
        }
        out->names[kept] = (uint32_t)column;
        out->starts[++kept] = at;
    }
}

bool kcl_restrict(kcl_incidence *out, kcl_attempt *attempt, const kcl_incidence *whole) {
    *out = (kcl_incidence){0};
    uint32_t *row_indices = kcl_allocate(attempt->context, whole->rows.count, sizeof *row_indices);
    size_t entries = 0;
    const size_t rows = renumber(&whole->rows, row_indices, &entries);
    const size_t columns = renumber(&whole->columns, NULL, &entries);
    const bool ready = row_indices && allocate(attempt, out, rows, columns, entries);
    if (ready) {
        for (size_t row = 0; row < whole->rows.count; row++) {
            if (!whole->rows.removed[row]) {
                out->rows.names[row_indices[row]] = (uint32_t)row;
            }
        }
        copy_kept_columns(&out->columns, whole, row_indices);
        transpose(&out->rows, &out->columns);
    }
    kcl_release(row_indices);
    return ready;
}

void kcl_inherit_names(kcl_lists *part, const kcl_lists *whole) {
    for (size_t item = 0; item < part->count; item++) {
        part->names[item] = whole->names[part->names[item]];
    }
}

bool kcl_shrink(kcl_incidence *incidence, kcl_attempt *attempt) {
    kcl_incidence part;
    const bool ready = kcl_restrict(&part, attempt, incidence);
    if (ready) {
        kcl_inherit_names(&part.rows, &incidence->rows);
        kcl_inherit_names(&part.columns, &incidence->columns);
    }
    kcl_incidence_clear(incidence);
    *incidence = part;
    return ready;
}

static void clear_lists(kcl_lists *lists) {
    kcl_release(lists->starts);
    kcl_release(lists->members);
    kcl_release(lists->names);
    kcl_release(lists->removed);
}

void kcl_incidence_clear(kcl_incidence *incidence) {
    clear_lists(&incidence->rows);
    clear_lists(&incidence->columns);
    *incidence = (kcl_incidence){0};
}
