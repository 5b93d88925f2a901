#include "row_names.h"

#include "names.h"
#include "request.h"

#include <stdlib.h>

static bool is_quoted(span field, const sample_row *entry) {
    return field.begin > entry->row.text.begin && field.begin[-1] == '"';
}

/* The first column, down the sample. */
typedef struct first_cells {
    size_t rows, wider; /* all, and those with one field more than the header */
    size_t quoted;      /* where not every field is */
    size_t counts, fractions;
    bool overflows; /* a row has a value past the header's last name */
    bool distinct;
} first_cells;

static bool has_bare_field(const sample *top, const sample_row *entry) {
    span field;
    for (field_cursor cursor = fields_of(entry->row.text, &top->style);
         take_field(&cursor, &field);) {
        if (!is_quoted(field, entry)) {
            return true;
        }
    }
    return false;
}

static first_cells look_at_first_cells(const table *data) {
    const sample *top = data->top;
    first_cells seen = {.distinct = true};
    span *cells = allocate(top->count, sizeof *cells);
    for (size_t i = data->first; i < top->count; i = next_row(top, i + 1)) {
        const sample_row *entry = &top->rows[i];
        span cell = field_at(entry->row.text, &top->style, 0);
        unsigned long long count = 0;
        for (size_t above = 0; seen.distinct && above < seen.rows; above++) {
            seen.distinct = !span_equals(cell, cells[above]);
        }
        cells[seen.rows++] = cell;
        seen.distinct = seen.distinct && !span_empty(cell);
        seen.wider += entry->width == data->header.count + 1;
        seen.overflows = seen.overflows || entry->filled > data->header.count;
        seen.quoted += is_quoted(cell, entry) && has_bare_field(top, entry);
        bool is_count = span_to_count(cell, &count);
        seen.counts += is_count;
        seen.fractions += !is_count && is_numeric(cell);
    }
    free(cells);
    return seen;
}

/* The header's columns of x and y, if names tell them. */
static bool find_named_columns(const table *data, const read_settings *asked, size_t column[2]) {
    if (asked->columns) {
        const column_request wanted = parse_request(asked->columns, &data->header);
        for (size_t axis = 0; axis < wanted.axes; axis++) {
            column[axis] = column[1] = find_column(&data->header, wanted.name[axis][0]);
        }
        return wanted.axes > 0 && column[0] != NO_COLUMN && column[1] != NO_COLUMN;
    }
    name_match match = match_names(&data->header, asked->prefer_degrees);
    column[0] = match.rank == RANK_NONE ? 0 : match.column[0];
    column[1] = match.rank == RANK_NONE ? 1 : match.column[1];
    return match.rank != RANK_NONE || data->header.count == 2;
}

static bool can_hold_point(const table *data, const size_t column[2], size_t shift) {
    for (size_t axis = 0; axis < 2; axis++) {
        const column_facts *facts = facts_of(data, column[axis] + shift);
        if (facts->numbers + facts->points + facts->pairs == 0) {
            return false;
        }
    }
    return true;
}

static bool is_by_name(const char *column) {
    unsigned long long number = 0;
    return column && !span_to_count(span_trim(span_of(column)), &number);
}

static bool depends_on_names(const table *data, const read_settings *asked) {
    return !asked->columns || fit_request(asked->columns, &data->header) != REQUEST_BY_NUMBER ||
           is_by_name(asked->weight) || is_by_name(asked->id);
}

static void add_empty_name(table *data, const layout *plan) {
    field_list *header = &data->header;
    repeat_field(header, 0);
    header->fields[0].end = header->fields[0].begin;
    data->row_names = true;
    complain(
        "%s: line %zu: the header has one name too few, so the first column is taken for row names",
        plan->name, data->header_line);
}

bool find_row_names(table *data, const read_settings *asked, const layout *plan) {
    if (data->header.count == 0 || first_row(data)->width != data->header.count + 1) {
        return true;
    }
    const first_cells seen = look_at_first_cells(data);
    const bool quoted = seen.quoted == seen.rows;
    size_t column[2] = {0, 0};
    const bool known = find_named_columns(data, asked, column);
    if (!seen.overflows || !seen.distinct ||
        (!quoted && (2 * seen.wider <= seen.rows || seen.fractions > 0)) ||
        (known && !can_hold_point(data, column, 1))) {
        return true;
    }
    bool only_shifted = known && !can_hold_point(data, column, 0);
    bool has_name = names_a_label(data->header.fields[0]) && facts_of(data, 1)->numbers > 0;
    if ((quoted && (seen.counts == seen.rows || !has_name)) ||
        (seen.wider == seen.rows &&
         (only_shifted || (seen.rows > 1 && counts_rows(data, 0) && !has_name)))) {
        add_empty_name(data, plan);
        return true;
    }
    if (!depends_on_names(data, asked) || !known || (has_name && seen.counts == 0 && !quoted) ||
        (seen.wider < seen.rows && !asked->ragged)) {
        return true;
    }
    const char *option = columns_option(plan);
    const size_t line = data->header_line;
    return complain("%s: line %zu: '%s' has %zu fields, but line %zu names %zu; give --skip=%zu "
                    "and %s=%zu,%zu if the first holds row names, or %s=%zu,%zu if the last has no "
                    "name; or quote what holds a separator%s",
                    plan->name, first_row(data)->line, excerpt_of(first_row(data)->row.text).text,
                    first_row(data)->width, line, data->header.count, line, option, column[0] + 2,
                    column[1] + 2, option, column[0] + 1, column[1] + 1, advice_caveat(plan));
}
