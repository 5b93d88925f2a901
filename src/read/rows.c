#include "rows.h"

#include "cells.h"
#include "decimal.h"
#include "geometry.h"
#include "tsplib.h"

#include <stdlib.h>
#include <string.h>

/* ---- Plain rows: two short decimals, and no escape, comment or irregularity ---- */

static const char *skip_blanks(const char *at, char separator) {
    while (is_blank(*at) && (*at == ' ' || separator != '\t')) {
        at++;
    }
    return at;
}

/* NULL unless the field is plain. */
static const char *skip_plain_field(const char *at, char separator) {
    const char other = (char)(separator == ' ' ? '\t' : separator);
    if (*at == '"') {
        do {
            at++;
        } while (*at != '"' && !is_line_end(*at));
        return *at == '"' ? at + 1 : NULL;
    }
    if (*at == '#' || *at == '/' || *at == '%' || (separator == ' ' && (*at <= ' ' || *at > '~'))) {
        return NULL;
    }
    while (*at != separator && *at != other && !is_line_end(*at)) {
        at++;
    }
    return at;
}

static const char *scan_quoted_decimal(const char *at, char mark, int64_t *mantissa,
                                       int16_t *exponent) {
    at = scan_decimal(at + 1, mark, mantissa, exponent);
    return at && *at == '"' ? at + 1 : NULL;
}

static const char *keep_plain_field(const layout *plan, const char *at, size_t column,
                                    span *cells) {
    const char *end = skip_plain_field(at, plan->style.separator);
    size_t slot = side_slot(&plan->side, column);
    if (end && slot < plan->side.count) {
        cells[slot] = span_trim(*at == '"' ? (span){at + 1, end - 1} : (span){at, end});
    }
    return end;
}

static const char *after_plain_row(const char *at, char separator) {
    if (*at == '\n') {
        return at + 1;
    }
    at = skip_blanks(at, separator);
    return *at == '\r' ? at + 1 + (at[1] == '\n') : *at == '\n' ? at + 1 : NULL;
}

/* The start of the next row, or NULL if this one needs a closer look. `cells` may be NULL. */
static inline const char *parse_plain_row(const layout *plan, char mark, const char *at,
                                          int64_t mantissas[2], int16_t exponents[2], span *cells) {
    const char separator = plan->style.separator;
    for (size_t column = 0;;) {
        at = skip_blanks(at, separator);
        if (column == plan->column[0] || column == plan->column[1]) {
            size_t axis = column == plan->column[1];
            if (*at == '"') {
                at = scan_quoted_decimal(at, mark, &mantissas[axis], &exponents[axis]);
            } else {
                at = scan_decimal(at, mark, &mantissas[axis], &exponents[axis]);
            }
        } else {
            at =
                cells ? keep_plain_field(plan, at, column, cells) : skip_plain_field(at, separator);
        }
        if (!at) {
            return NULL;
        }
        if (++column == plan->padded_width) {
            break;
        }
        if (*at != separator && !(separator == ' ' && *at == '\t')) {
            return NULL;
        }
        at++;
    }
    return after_plain_row(at, separator);
}

/* A plain row has every column that is read, and each serves one purpose. */
static bool columns_fit(const layout *plan) {
    bool fit = plan->column[0] < plan->padded_width && plan->column[1] < plan->padded_width;
    for (size_t slot = 0; slot < plan->side.count; slot++) {
        size_t column = plan->side.column[slot];
        fit = fit && column < plan->padded_width && side_slot(&plan->side, column) == slot &&
              column != plan->column[0] && column != plan->column[1];
    }
    return fit;
}

/* Reads plain rows while there are any and there is room, and returns where it stopped. */
static const char *parse_plain_rows(const layout *shared, span text, batch *rows) {
    const layout plan = *shared; /* a copy stays in registers across the stores */
    const char mark = decimal_mark(plan.numbers);
    const char *at = text.begin, *last = NULL;
    if (plan.form != FORM_COLUMNS || has_angle_parts(shared) || plan.style.comment ||
        mark == plan.style.separator || !columns_fit(&plan)) {
        return at;
    }
    size_t count = rows->count, capacity = rows->capacity;
    int64_t *mantissas = rows->mantissas;
    int16_t *exponents = rows->exponents;
    const bool keeps_sides = rows->keeps_sides;
    for (; at < text.end && count < capacity; count++) {
        span *cells =
            keeps_sides ? batch_start_sides(rows, shared, count, rows->lines + count - rows->count)
                        : NULL;
        const char *next =
            parse_plain_row(&plan, mark, at, mantissas + 2 * count, exponents + 2 * count, cells);
        if (!next) {
            break;
        }
        last = at;
        at = next;
    }
    at = at < text.end ? at : text.end;
    if (last) {
        rows->lines += count - rows->count;
        rows->count = count;
        rows->last_row = (span){last, at};
        rows->last_line = rows->lines - 1;
    }
    return at;
}

/* ---- All other rows ---- */

typedef struct picked {
    point_cells cells;
    span xy[2], first, side[MAX_SIDE_COLUMNS];
    size_t width, filled;
} picked;

static picked pick_fields(const layout *plan, span text) {
    const span none = {text.end, text.end};
    picked row;
    row.first = none;
    row.width = row.filled = 0;
    for (angle_part part = PART_DEGREES; part < PART_TOTAL; part++) {
        row.cells.of[AXIS_X][part] = row.cells.of[AXIS_Y][part] = none;
    }
    for (size_t slot = 0; slot < plan->side.count; slot++) {
        row.side[slot] = none;
    }
    span field;
    for (field_cursor cursor = fields_of(text, &plan->style); take_field(&cursor, &field);) {
        if (row.width == 0) {
            row.first = field;
        }
        for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
            for (angle_part part = PART_DEGREES; part < PART_TOTAL; part++) {
                if (row.width == part_column(plan, axis, part)) {
                    row.cells.of[axis][part] = field;
                }
            }
        }
        for (size_t slot = 0; slot < plan->side.count; slot++) {
            if (row.width == plan->side.column[slot]) {
                row.side[slot] = field;
            }
        }
        row.width++;
        if (!span_empty(field)) {
            row.filled = row.width;
        }
    }
    row.xy[AXIS_X] = row.cells.of[AXIS_X][PART_DEGREES];
    row.xy[AXIS_Y] = row.cells.of[AXIS_Y][PART_DEGREES];
    return row;
}

/* A stray separator shifts the fields after it. That cannot go unseen when a coordinate is last,
 * so only then may empty fields come and go at the end. */
static bool has_right_width(const layout *plan, const picked *row) {
    bool coordinate_last = plan->column[0] + 1 == plan->width || plan->column[1] + 1 == plan->width;
    return plan->ragged || row->width == plan->padded_width ||
           (coordinate_last && row->width >= plan->width && row->filled <= plan->width);
}

static bool reads_as_point(const layout *plan, span text) {
    picked row = pick_fields(plan, text);
    return has_right_width(plan, &row) && is_point(plan, row.xy);
}

/* Two stray quotes, such as ditto marks, join rows into one field, and would hide all but one. */
static bool joins_rows(const layout *plan, span text) {
    block copy = {0};
    block_append(&copy, text);
    for (size_t i = 0; i < copy.size; i++) {
        if (copy.bytes[i] == '"') {
            copy.bytes[i] = '?';
        }
    }
    size_t points = 0;
    for (span rest = block_text(&copy), line; take_line(&rest, &line);) {
        points += reads_as_point(plan, line);
    }
    free(copy.bytes);
    return points > 1;
}

static char *width_error(const layout *plan, span text, const picked *row) {
    size_t needed = plan->column[plan->column[1] > plan->column[0]] + 1;
    /* Other geometries than points fall apart at their commas. */
    geometry_start shape = plan->form == FORM_GEOMETRY
                               ? geometry_at((span){row->xy[0].begin, text.end})
                               : (geometry_start){0};
    if (shape.kind != SHAPE_NONE && !count_points(row->xy[0], &(size_t){0})) {
        return format_text("'%s' is not a sound POINT or MULTIPOINT",
                           excerpt_of((span){shape.begin, text.end}).text);
    }
    /* The names may then stand above the wrong columns, so --ragged would be bad advice. */
    if (plan->short_header) {
        return format_text("'%s' has %zu fields, but line %zu names %zu; quote what holds a "
                           "separator, or give --skip=%zu and %s by number%s",
                           excerpt_of(text).text, row->width, plan->width_line, plan->width,
                           plan->width_line, columns_option(plan), advice_caveat(plan));
    }
    return format_text(
        "'%s' has %zu field%s, but line %zu calls for %zu%s%s", excerpt_of(text).text, row->width,
        plural(row->width), plan->width_line, plan->padded_width,
        row->width < needed ? "" : "; if x and y are in their columns all the same, give --ragged",
        row->width < needed ? "" : advice_caveat(plan));
}

/* Whether a line with a comment's mark is what a spreadsheet shows for a missing value. */
static bool is_failed_cell(const layout *plan, const picked *row) {
    span rest = row->first;
    while (!span_empty(rest) && *rest.begin == '#') {
        rest.begin++;
    }
    bool too_narrow = span_empty(rest) && span_length(row->first) > 3 &&
                      has_right_width(plan, row) &&
                      (is_numeric(row->xy[0]) != is_numeric(row->xy[1]));
    return too_narrow || is_spreadsheet_error(row->first);
}

static char *check_comment(const layout *plan, const record *row, const picked *fields) {
    span mark = span_trim((span){row->text.begin, row->text.begin + row->mark});
    bool mark_alone =
        plan->style.separator == ' ' && span_length(fields->first) == span_length(mark);
    if (plan->style.comment || mark_alone || !reads_as_point(plan, row->text)) {
        return NULL;
    }
    return format_text("'%s' is either a comment or a point; give --comment='%s' to skip such "
                       "lines, or --comment=none to read them%s",
                       excerpt_of(row->text).text, excerpt_of(mark).text, advice_caveat(plan));
}

static char *quote_error(const layout *plan, const record *row) {
    const char *problem = row->fault == QUOTE_UNCLOSED ? "is never closed"
                          : row->fault == QUOTE_STRAY  ? "is not closed at the end of a field"
                          : row->lines > 1 && joins_rows(plan, row->text)
                              ? "would join several points into one row"
                              : NULL;
    span rest = row->text, line = rest;
    (void)take_line(&rest, &line);
    return problem ? format_text("a quote in '%s' %s", excerpt_of(line).text, problem) : NULL;
}

/* Returns the error, if any. */
static char *parse_record(const layout *plan, const record *row, batch *rows) {
    if (row->fault != QUOTE_FINE || row->lines > 1) {
        char *error = quote_error(plan, row);
        if (error) {
            return error;
        }
    }
    picked fields = pick_fields(plan, row->text);
    if (row->mark && (plan->style.comment || !is_failed_cell(plan, &fields))) {
        return check_comment(plan, row, &fields);
    }
    bool starts_well = !span_empty(fields.xy[0]) &&
                       (is_digit(fields.xy[0].end[-1]) || fields.xy[0].end[-1] == ')');
    if (!starts_well && is_filler(row->text, &plan->style)) {
        return NULL;
    }
    if (rows->end == SECTION_EOF) {
        return format_text("'%s' follows EOF", excerpt_of(row->text).text);
    }
    if (plan->tsplib && (tsplib_is_end(row->text) || tsplib_is_section(row->text))) {
        rows->end = tsplib_is_end(row->text) ? SECTION_EOF : SECTION_OTHER;
        return NULL;
    }
    if (!has_right_width(plan, &fields)) {
        return width_error(plan, row->text, &fields);
    }
    if (holds_binary(fields.xy[0]) || (plan->form == FORM_COLUMNS && holds_binary(fields.xy[1]))) {
        return format_text("binary data");
    }
    const size_t skipped = rows->skipped;
    char *error = add_cells(plan, &fields.cells, fields.side, rows);
    if (rows->skipped == skipped) {
        rows->last_row = row->text;
        rows->last_line = rows->lines;
    }
    return error;
}

void parse_rows(const layout *plan, const block *text, unsigned long srid, batch *rows) {
    batch_empty(rows);
    rows->srid = srid;
    span rest = block_text(text);
    while (rows->end != SECTION_OTHER) {
        batch_make_room(rows, plan);
        if (rows->end == SECTION_CONTINUES) {
            rest.begin = parse_plain_rows(plan, rest, rows);
        }
        if (rows->count == rows->capacity) {
            continue;
        }
        record row;
        if (!take_record(&rest, &plan->style, &row)) {
            return;
        }
        rows->error = parse_record(plan, &row, rows);
        if (rows->error && holds_binary(row.text)) {
            free(rows->error);
            rows->error = format_text("the row is not text, as it holds binary data");
        }
        if (rows->error) {
            return;
        }
        rows->lines += row.lines;
    }
}
