#include "wkt_table.h"

#include "geometry.h"
#include "names.h"
#include "request.h"
#include "route_lines.h"
#include "wkt_rows.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEAD_BYTES = 1 << 18
};

/* ---- The layout ---- */

typedef struct wkt_table {
    const char *name;
    bool requested, skip_missing;
    size_t column;
    wkt_row header; /* without cells if there is none */
    unsigned long srid;
    size_t srid_line, empties, empty_line, skipped;
} wkt_table;

/* The first geometry that is no point, and the start of its line. */
static geometry_start first_shape(span text, const char **line_start) {
    for (span rest = text, line; take_line(&rest, &line);) {
        geometry_start start =
            is_comment_line(line) ? (geometry_start){0} : geometry_within(line, text.end);
        if (start.kind != SHAPE_NONE) {
            *line_start = line.begin;
            return start;
        }
    }
    return (geometry_start){0};
}

size_t wkt_shape_line(input_file *file, const read_settings *settings) {
    const column_request wanted =
        parse_request(settings->columns ? settings->columns : "1", &(field_list){0});
    if (wanted.axes != 1 || !span_empty(wanted.order)) {
        return 0;
    }
    span head = source_ahead(&file->in, HEAD_BYTES);
    const geometry_start shape = first_shape(head, &head.end);
    bool counts = shape.kind != SHAPE_NONE && !(shape.binary && settings->role == FILE_OF_SITES) &&
                  !holds_binary(head);
    return counts ? 1 + line_ends_in(head) : 0;
}

static bool is_separator(char c) {
    return c == ',' || c == ';' || c == '\t' || c == '|';
}

/* What stands before the geometry's cell, or else after it. */
static char separator_at(const geometry_start *shape, span row) {
    const char *begin = shape->begin;
    while (begin > row.begin && (begin[-1] == ' ' || begin[-1] == '"')) {
        begin--;
    }
    if (!span_empty(span_trim((span){row.begin, begin}))) {
        return (char)(is_separator(begin[-1]) ? begin[-1] : ' ');
    }
    const char *end = geometry_end(shape, row.end);
    while (end < row.end && (*end == ' ' || *end == '"')) {
        end++;
    }
    return (char)(end < row.end && is_separator(*end) ? *end : '\n');
}

/* The first cell with lines, or else the one that reaches `position`. */
static size_t shape_column(const wkt_row *row, const char *position) {
    size_t column = 0;
    while (column + 1 < row->count && row->cells[column].end <= position) {
        column++;
    }
    for (size_t i = column; i < row->count; i++) {
        shape_kind kind = geometry_at(row->cells[i]).kind;
        if (is_line_kind(kind)) {
            return i;
        }
    }
    return column;
}

/* Whether the row is a geometry, however damaged, and no text: two numbers stand side by side. */
static bool holds_coordinates(const wkt_row *row, size_t column) {
    span cell = cell_of(row, column);
    for (const char *at = cell.begin; at + 2 < cell.end; at++) {
        if (is_digit(at[0]) && at[1] == ' ' && (is_digit(at[2]) || at[2] == '-')) {
            return true;
        }
    }
    return geometry_at(cell).kind != SHAPE_NONE;
}

static bool may_be_header(const wkt_row *row, size_t column) {
    for (size_t i = 0; i < row->count; i++) {
        if (resembles_number(row->cells[i])) {
            return false;
        }
    }
    return !span_empty(cell_of(row, column));
}

/* Moves the cursor to the first row of data, which is `first` or a damaged one above it. */
static void pass_header(wkt_table *form, row_cursor *cursor, const wkt_row *first) {
    wkt_row *row = &form->header;
    size_t titles = 0;
    for (row_cursor next = *cursor; take_wkt_row(&next, row) && row->line < first->line;) {
        if (row->comment) {
            continue;
        }
        bool is_data = holds_coordinates(row, form->column);
        bool as_wide = row->count >= first->filled && row->filled > 1;
        row_cursor below = next;
        wkt_row after = {0};
        while (take_wkt_row(&below, &after) && after.comment) {
        }
        bool is_last = after.line == first->line;
        free(after.cells);
        if (!is_data && may_be_header(row, form->column) &&
            (is_last || (as_wide && first->filled > 1) ||
             names_a_geometry(cell_of(row, form->column)))) {
            *cursor = next;
            return;
        }
        if (is_data || (is_last && row->count == first->count)) {
            break;
        }
        if (titles++ == 0) {
            complain("%s: line %zu: skipping the title '%s'%s", form->name, row->line,
                     excerpt_of(row->text).text,
                     is_last ? "" : " and any other text above the table");
        }
        *cursor = next;
    }
    row->count = 0;
}

static bool choose_column(wkt_table *form, const wkt_row *first, const char *request) {
    if (!request && form->header.count > 0) {
        complain("%s: reading the WKT lines of column '%s'", form->name,
                 excerpt_of(cell_of(&form->header, form->column)).text);
    }
    if (!request) {
        return true;
    }
    sample *top = allocate(1, sizeof *top);
    top->rows[0] = (sample_row){.line = first->line, .width = first->count};
    const table data = {.top = top,
                        .header = {form->header.cells, form->header.count},
                        .header_line = form->header.line};
    bool fine = resolve_column(&data, span_trim(span_of(request)), "--route-columns", form->name,
                               &form->column);
    free(top);
    return fine;
}

static bool find_table(wkt_table *form, row_cursor *cursor, const char *request) {
    const char *line_start = cursor->rest.begin;
    geometry_start shape = first_shape(cursor->rest, &line_start);
    if (shape.kind == SHAPE_NONE) {
        return complain("%s: expected a LINESTRING or MULTILINESTRING", form->name);
    }
    cursor->separator = separator_at(&shape, (span){line_start, cursor->rest.end});
    if (span_starts(cursor->rest, "sep=") || span_starts(cursor->rest, "\"sep=")) {
        span declaration;
        cursor->line += take_line(&cursor->rest, &declaration);
    }
    wkt_row first = {0};
    for (row_cursor next = *cursor; take_wkt_row(&next, &first) && first.text.end <= shape.begin;) {
    }
    form->column = shape_column(&first, shape.begin);
    pass_header(form, cursor, &first);
    bool fine = choose_column(form, &first, request);
    free(first.cells);
    return fine;
}

/* ---- The data ---- */

/* Whether the cells from this one on are more vertices, up to a closing bracket. */
static bool continues_line(const wkt_row *row, size_t column) {
    span rest = {row->cells[column].begin, row->text.end};
    return !memchr(row->text.begin, '"', span_length(row->text)) &&
           geometry_at(rest).kind == SHAPE_NONE && holds_coordinates(row, column) &&
           memchr(rest.begin, ')', span_length(rest)) != NULL;
}

/* No line may be lost in another cell, through a stray quote or bracket or a missing line end. */
static bool check_other_cells(const wkt_table *form, const wkt_row *row) {
    for (size_t i = 0; i < row->count; i++) {
        span cell = row->cells[i];
        shape_kind kind = i == form->column ? SHAPE_NONE : geometry_within(cell, cell.end).kind;
        if (is_line_kind(kind) && !(form->requested && geometry_at(cell).kind)) {
            return complain("%s: line %zu: column %zu holds a line, but column %zu is read; give "
                            "one geometry a row, or choose with --route-columns=%zu",
                            form->name, row->line, i + 1, form->column + 1, i + 1);
        }
        if (i == form->column + 1 && continues_line(row, i)) {
            return complain(
                "%s: line %zu: malformed WKT: '%s' stands after the line's last bracket",
                form->name, row->line, excerpt_of(cell).text);
        }
    }
    return form->header.count == 0 || row->filled <= form->header.count ||
           complain("%s: line %zu: the row has %zu fields, but line %zu names %zu", form->name,
                    row->line, row->filled, form->header.line, form->header.count);
}

static bool check_srid(wkt_table *form, unsigned long srid, size_t line) {
    if (form->srid == 0) {
        form->srid = srid;
        form->srid_line = line;
    }
    return srid == 0 || srid == form->srid ||
           complain("%s: line %zu: SRID=%lu differs from the SRID=%lu of line %zu", form->name,
                    line, srid, form->srid, form->srid_line);
}

static bool add_row(wkt_table *form, const wkt_row *row, route *found) {
    span cell = cell_of(row, form->column);
    geometry_start start = geometry_at(cell);
    if (row->comment) {
        return start.kind == SHAPE_NONE ||
               complain("%s: line %zu: '%s' is either a comment or a line; delete the row or its "
                        "mark",
                        form->name, row->line, excerpt_of(row->text).text);
    }
    if (row->stray_quote) {
        return complain("%s: line %zu: a quote in '%s' is not closed at the end of a field",
                        form->name, row->line, excerpt_of(row->text).text);
    }
    if (is_missing(cell)) {
        form->skipped++;
        return form->skip_missing ? check_other_cells(form, row)
                                  : complain("%s: line %zu: the geometry is missing from column "
                                             "%zu; give --skip-missing to leave out such rows",
                                             form->name, row->line, form->column + 1);
    }
    if (holds_binary(cell)) {
        return complain("%s: line %zu: the row is not text, as it holds binary data", form->name,
                        row->line);
    }
    shape_outcome outcome = add_route_lines(cell, found);
    if (outcome.error) {
        size_t below = outcome.at ? line_ends_in((span){row->text.begin, outcome.at}) : 0;
        if (below > 0) {
            complain("%s: line %zu: %s, on line %zu", form->name, row->line, outcome.error,
                     row->line + below);
        } else {
            complain("%s: line %zu: %s", form->name, row->line, outcome.error);
        }
        free(outcome.error);
        return false;
    }
    form->empty_line = form->empties == 0 ? row->line : form->empty_line;
    form->empties += outcome.empties;
    return check_other_cells(form, row) && check_srid(form, outcome.srid, row->line);
}

static bool check_whole(const wkt_table *form, route *found) {
    if (form->skipped > 0) {
        complain("%s: left out %zu row%s without a geometry", form->name, form->skipped,
                 plural(form->skipped));
    }
    if (found->parts == 0) {
        return complain("%s: line %zu: the route is empty", form->name, form->empty_line);
    }
    if (form->empties > 0) {
        complain("%s: line %zu: skipping an EMPTY line%s; it counts as no part", form->name,
                 form->empty_line, form->empties > 1 ? ", and others below" : "");
    }
    found->system = (system_hint){.degrees = form->srid == WGS84_SRID, .srid = form->srid};
    return true;
}

bool read_wkt_table(input_file *file, const read_settings *settings, route *found) {
    const char *request = settings->columns;
    row_cursor cursor = {.rest = source_ahead(&file->in, SIZE_MAX), .line = 1};
    wkt_table form = {
        .name = file->name, .requested = request != NULL, .skip_missing = settings->skip_missing};
    wkt_row row = {0};
    found->vertices = require(kcl_points_new());
    bool fine = source_is_sound(&file->in, file->name, 1) && find_table(&form, &cursor, request);
    while (fine && take_wkt_row(&cursor, &row)) {
        fine = add_row(&form, &row, found);
    }
    free(row.cells);
    free(form.header.cells);
    return fine && check_whole(&form, found);
}
