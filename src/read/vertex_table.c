#include "vertex_table.h"

#include "number_list.h"

#include <stdlib.h>
#include <string.h>

/* The parts' names, in order of first appearance. */
typedef struct part_names {
    block keys;    /* one after the other */
    size_t *ends;  /* of each key; there is room for half as many as there are slots */
    size_t *slots; /* a hash table of 1 more than a part's number, or 0 */
    size_t count, slot_count;
} part_names;

static span key_of(const part_names *names, size_t part) {
    const char *keys = names->keys.bytes;
    return (span){keys + (part ? names->ends[part - 1] : 0), keys + names->ends[part]};
}

/* The slot that holds this key, or would. The hash is FNV-1a. */
static size_t *slot_of(const part_names *names, span key) {
    uint64_t hash = UINT64_C(14695981039346656037);
    for (const char *at = key.begin; at < key.end; at++) {
        hash = (hash ^ (unsigned char)*at) * UINT64_C(1099511628211);
    }
    for (hash ^= hash >> 32;; hash++) {
        size_t *slot = &names->slots[hash & (names->slot_count - 1)];
        if (*slot == 0) {
            return slot;
        }
        if (span_equals(key_of(names, *slot - 1), key)) {
            return slot;
        }
    }
}

static void grow(part_names *names) {
    free(names->slots);
    names->slot_count = names->slot_count ? 2 * names->slot_count : 16;
    names->slots = allocate(names->slot_count, sizeof *names->slots);
    names->ends = reallocate(names->ends, names->slot_count / 2, sizeof *names->ends);
    for (size_t part = 0; part < names->count; part++) {
        *slot_of(names, key_of(names, part)) = part + 1;
    }
}

/* Each cell follows its length in the key, so different cells make different keys. */
static size_t part_named(part_names *names, const span *cells, size_t count) {
    if (names->count == names->slot_count / 2) {
        grow(names);
    }
    size_t start = names->keys.size;
    for (size_t i = 0; i < count; i++) {
        size_t length = span_length(cells[i]);
        block_append(&names->keys, (span){(const char *)&length, (const char *)(&length + 1)});
        block_append(&names->keys, cells[i]);
    }
    size_t *slot = slot_of(names, (span){names->keys.bytes + start, block_text(&names->keys).end});
    if (*slot == 0) {
        names->ends[names->count] = names->keys.size;
        *slot = ++names->count;
    } else {
        names->keys.size = start;
    }
    return *slot - 1;
}

typedef struct vertex_row {
    size_t part, line;
} vertex_row;

typedef struct vertex_table {
    vertex_row *rows;
    size_t count, capacity;
    part_names names;
    number_list sequence; /* empty if there is no such column */
    size_t gap_line;      /* the first row below a gap, where no column names the parts; or 0 */
} vertex_table;

static bool take_vertex(void *data, const layout *plan, size_t line, const span *cells) {
    vertex_table *table = data;
    const side_columns *side = &plan->side;
    for (size_t slot = 0; slot < side->parts; slot++) {
        if (span_empty(cells[slot])) {
            return complain("%s: line %zu: the part is missing from column %zu", plan->name, line,
                            side->column[slot] + 1);
        }
    }
    if (side->count == 0 && table->gap_line == 0 && table->count > 0 &&
        line > table->rows[table->count - 1].line + 1) {
        table->gap_line = line;
    }
    if (table->count == table->capacity) {
        table->capacity = 2 * table->capacity + 1024;
        table->rows = reallocate(table->rows, table->capacity, sizeof *table->rows);
    }
    size_t part = side->parts ? part_named(&table->names, cells, side->parts) : 0;
    table->rows[table->count++] = (vertex_row){part, line};
    number_size size;
    return side->count == side->parts ||
           number_list_add(&table->sequence, plan, line, "sequence number", cells[side->parts],
                           &size);
}

typedef struct ranked_row {
    const vertex_table *table;
    size_t index;
} ranked_row;

/* By part, and then by sequence number. */
static int compare_places(const vertex_table *table, size_t a, size_t b) {
    size_t first = table->rows[a].part, second = table->rows[b].part;
    if (first != second) {
        return first < second ? -1 : 1;
    }
    return table->sequence.count ? number_list_compare(&table->sequence, a, b) : 0;
}

static int compare_rows(const void *left, const void *right) {
    const ranked_row *a = left, *b = right;
    int order = compare_places(a->table, a->index, b->index);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static bool reorder(route *found, const ranked_row *order, size_t count, const char *name) {
    kcl_points *sorted = require(kcl_points_new());
    kcl_status status = KCL_OK;
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < count && status == KCL_OK; i++) {
        (void)kcl_points_get_mpq(found->vertices, order[i].index, x, y);
        status = kcl_points_add_mpq(sorted, x, y);
    }
    mpq_clears(x, y, NULL);
    kcl_points_free(found->vertices);
    found->vertices = sorted;
    return status == KCL_OK || complain("%s: %s", name, kcl_status_message(status));
}

static bool split_parts(const vertex_table *table, const ranked_row *order, const char *name,
                        route *found) {
    route_add_part(found, 1);
    for (size_t i = 1; i < table->count; i++) {
        size_t before = order[i - 1].index, row = order[i].index;
        if (table->rows[before].part != table->rows[row].part) {
            route_add_part(found, 0);
        } else if (table->sequence.count && compare_places(table, before, row) == 0) {
            return complain("%s: line %zu: the sequence number %s repeats that of line %zu in the "
                            "same part",
                            name, table->rows[row].line,
                            excerpt_of(span_of(number_text(&table->sequence, row))).text,
                            table->rows[before].line);
        }
        found->sizes[found->parts - 1]++;
    }
    return true;
}

static bool arrange(const vertex_table *table, const char *name, route *found) {
    ranked_row *order = allocate(table->count, sizeof *order);
    bool sorted = true;
    for (size_t i = 0; i < table->count; i++) {
        order[i] = (ranked_row){table, i};
        sorted = sorted && (i == 0 || compare_places(table, i - 1, i) <= 0);
    }
    if (!sorted) {
        qsort(order, table->count, sizeof *order, compare_rows);
    }
    bool fine = split_parts(table, order, name, found) &&
                (sorted || reorder(found, order, table->count, name));
    free(order);
    return fine;
}

bool read_vertex_table(input_file *file, const read_settings *settings, route *found) {
    vertex_table table = {0};
    found->vertices = read_rows(file, settings, &(side_taker){take_vertex, &table}, &found->system);
    bool fine = found->vertices && arrange(&table, file->name, found);
    if (fine && table.gap_line) {
        complain("%s: line %zu: warning: the route goes on across the gap above this row; only a "
                 "column named 'part' would split it",
                 file->name, table.gap_line);
    }
    if (fine && found->parts > 1 && found->parts == table.count) {
        complain("%s: warning: every part is a single vertex", file->name);
    }
    free(table.rows);
    free(table.names.keys.bytes);
    free(table.names.ends);
    free(table.names.slots);
    number_list_clear(&table.sequence);
    return fine;
}
