#include "layout.h"

#include "columns.h"
#include "sniff.h"
#include "tsplib.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEAD_BYTES = 1 << 18
};

bool source_is_sound(const source *in, const char *name, size_t line) {
    switch (in->fault) {
    case SOURCE_FINE:
        return true;
    case SOURCE_UNREADABLE:
        return complain("%s: %s", name, strerror(in->error));
    case SOURCE_LONG_ROW:
        return complain("%s: line %zu: the row is longer than the limit of %d MiB, or opens a "
                        "quote that it never closes",
                        name, line, MAX_ROW_BYTES >> 20);
    case SOURCE_CUT_CHARACTER:
        break;
    }
    return complain("%s: the file ends in the middle of a UTF-%zu character", name, 8 * in->unit);
}

static bool is_text_table(span head, const char *name) {
    static const struct {
        const char *start, *what;
    } others[] = {
        {"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"},
        {"\xd0\xcf\x11\xe0", "a workbook; save the sheet as CSV"},
        {"\x1f\x8b", "compressed; pipe it through zcat, and give - as the file"},
        {"{", "JSON; save the points as CSV, or as lines of 'x y'"},
        {"<?xml", "XML; save the points as CSV, or as lines of 'x y'"},
    };
    for (size_t i = 0; i < LENGTH_OF(others); i++) {
        if (span_starts(head, others[i].start)) {
            return complain("%s: the file is %s", name, others[i].what);
        }
    }
    return true;
}

/* A table may have a few control characters in its labels, but then most of its rows hold points.
 */
static bool is_binary(span head, const sample *top) {
    size_t points = 0;
    for (size_t i = 0; i < top->count; i++) {
        points += top->rows[i].numeric_bytes > 0 && top->rows[i].width <= MAX_COLUMNS;
    }
    return holds_binary(head) && (2 * points < top->count || top->count < 2);
}

static bool is_count(const sample *top, size_t index, unsigned long long *count) {
    const sample_row *entry = &top->rows[index];
    return entry->filled == 1 && span_to_count(field_at(entry->row.text, &top->style, 0), count);
}

static bool is_remark(const sample *top, size_t index) {
    const record *row = &top->rows[index].row;
    return row->mark && !is_spreadsheet_error(field_at(row->text, &top->style, 0));
}

static size_t next_row(const sample *top, size_t index) {
    while (index < top->count && is_remark(top, index)) {
        index++;
    }
    return index;
}

/* Without a header that names the columns, the data start at the first row that could be a point,
 * however faulty: a damaged row must not pass for a title. */
static size_t find_first_data(const sample *top) {
    size_t sound = 0;
    while (sound < top->count && !top->rows[sound].numeric_bytes) {
        sound++;
    }
    size_t width = sound < top->count ? top->rows[sound].width : 0;
    bool counted = false;
    for (size_t i = next_row(top, 0); i < sound; i = next_row(top, i + 1)) {
        unsigned long long count = 0;
        if (!counted && sound < top->count && is_count(top, i, &count)) {
            counted = true;
            continue;
        }
        span field;
        field_cursor cursor = fields_of(top->rows[i].row.text, &top->style);
        for (size_t column = 0; take_field(&cursor, &field); column++) {
            if ((resembles_number(field) || span_contains(field, "POINT(") ||
                 span_contains(field, "POINT (") || span_is(field, "POINT EMPTY")) &&
                (column == 0 || top->rows[i].width == width || width == 0)) {
                return i;
            }
        }
    }
    return sound < top->count ? sound : next_row(top, 0);
}

/* Words and a number, above sound rows: a damaged point, or a title such as "Survey 2024". */
static bool may_be_title(const sample *top, size_t index) {
    size_t next = next_row(top, index + 1);
    if (top->rows[index].numeric_bytes || next == top->count || !top->rows[next].numeric_bytes) {
        return false;
    }
    span field;
    for (field_cursor cursor = fields_of(top->rows[index].row.text, &top->style);
         take_field(&cursor, &field);) {
        if (!span_empty(field) && !resembles_number(field)) {
            return true;
        }
    }
    return false;
}

static size_t find_unnamed_header(const sample *top, size_t first) {
    unsigned long long count = 0;
    size_t index = first;
    while (index > 0 && is_remark(top, index - 1)) {
        index--;
    }
    if (index == 0 || first == top->count || is_count(top, index - 1, &count)) {
        return NO_ROW;
    }
    const sample_row *above = &top->rows[index - 1];
    return above->filled == top->rows[first].filled || above->width == top->rows[first].width
               ? index - 1
               : NO_ROW;
}

static bool holds_units(const sample *top, size_t index, const layout *plan) {
    for (size_t axis = 0; axis < 2; axis++) {
        span unit = field_at(top->rows[index].row.text, &top->style, plan->column[axis]);
        if (span_length(unit) > 2 && (*unit.begin == '(' || *unit.begin == '[')) {
            unit = (span){unit.begin + 1, unit.end - 1};
        }
        if (!span_is_any(unit, "m|km|cm|mm|um|\xc2\xb5m|nm|ft|in|mi|px|deg|degrees|\xc2\xb0|"
                               "meters|metres|feet|degrees_east|degrees_north")) {
            return false;
        }
    }
    return true;
}

static bool is_wordy(const sample *top, size_t index) {
    span field, xy[2];
    for (field_cursor cursor = fields_of(top->rows[index].row.text, &top->style);
         take_field(&cursor, &field);) {
        if (resembles_number(field) || split_wkt_point(field, xy)) {
            return false;
        }
    }
    return true;
}

/* A row without numbers, right below the header, is skipped only if it is surely one of units. */
static bool pass_units(const sample *top, size_t index, const layout *plan) {
    const sample_row *entry = &top->rows[index];
    if (holds_units(top, index, plan)) {
        complain("%s: line %zu: skipping a row of units", plan->name, entry->line);
        return true;
    }
    return complain("%s: line %zu: '%s' holds no number; if it is part of the header, give "
                    "--skip=%zu %s=%zu,%zu%s",
                    plan->name, entry->line, excerpt_of(entry->row.text).text, entry->line,
                    columns_option(plan), plan->column[0] + 1, plan->column[1] + 1,
                    advice_caveat(plan));
}

static bool holds_point(const sample *top, size_t index, const layout *plan) {
    span text = top->rows[index].row.text, xy[2];
    if (plan->wkt) {
        return split_wkt_point(field_at(text, &top->style, plan->column[0]), xy);
    }
    return is_numeric(field_at(text, &top->style, plan->column[0])) &&
           is_numeric(field_at(text, &top->style, plan->column[1]));
}

/* Accounts for every row above the table: it is a comment, a count, or reported as a title. */
static bool pass_preamble(const sample *top, size_t end, layout *plan) {
    size_t titles = 0, first = 0;
    for (size_t i = next_row(top, 0); i < end; i = next_row(top, i + 1)) {
        const sample_row *entry = &top->rows[i];
        if (entry->row.lines > 1 || holds_point(top, i, plan)) {
            return complain("%s: line %zu: '%s' stands above the header, but may hold a point; if "
                            "not, leave it out with --skip=%zu%s",
                            plan->name, entry->line, excerpt_of(entry->row.text).text,
                            top->rows[end].line - 1, advice_caveat(plan));
        }
        if (!plan->count_line && is_count(top, i, &plan->count)) {
            plan->count_line = entry->line;
        } else if (titles++ == 0) {
            first = i;
        }
    }
    if (titles > 0) {
        complain("%s: line %zu: skipping the title '%s'%s", plan->name, top->rows[first].line,
                 excerpt_of(top->rows[first].row.text).text,
                 titles > 1 ? " and the rest of the text above the table" : "");
    }
    return true;
}

static void learn(notation *known, span field) {
    notation shown = notation_shown(field);
    if (!known->mark || (known->mark == shown.mark && shown.grouped)) {
        *known = shown;
    }
}

/* The numbers that are read decide. But 1.234 is not taken at its word beside a column of decimal
 * commas. */
static notation find_notation(const sample *top, size_t first, const layout *plan) {
    notation coordinates = {0}, others = {0};
    span grouped = {0}; /* a coordinate with a point that shows nothing */
    for (size_t i = next_row(top, first); i < top->count; i = next_row(top, i + 1)) {
        span field;
        field_cursor cursor = fields_of(top->rows[i].row.text, &top->style);
        for (size_t column = 0; take_field(&cursor, &field); column++) {
            size_t slot = side_slot(&plan->side, column);
            bool chosen = column == plan->column[0] || column == plan->column[1] ||
                          (slot >= plan->side.parts && slot < plan->side.count);
            learn(chosen ? &coordinates : &others, field);
            if (chosen && !grouped.begin && is_numeric(field) && span_contains(field, ".")) {
                grouped = field;
            }
        }
    }
    if (!coordinates.mark && others.mark == ',' && grouped.begin) {
        coordinates.mark = ',';
    } else if (!coordinates.mark && !others.mark && grouped.begin && top->style.separator == ';') {
        complain("%s: reading '%s' as a decimal; if the point separates thousands, give "
                 "--decimal=comma%s",
                 plan->name, excerpt_of(grouped).text, advice_caveat(plan));
    }
    return coordinates;
}

static void set_width(const table *data, layout *plan) {
    const sample_row *row = &data->top->rows[data->first];
    plan->width = plan->padded_width = row->width;
    plan->width_line = row->line;
    size_t named = data->header.count;
    while (named > 0 && span_empty(data->header.fields[named - 1])) {
        named--;
    }
    /* Empty fields at the end of the header, or of the rows, need no partner. */
    if (data->header.count > 0 && (row->width < named || row->filled > data->header.count)) {
        plan->width = plan->padded_width = data->header.count;
        plan->width_line = data->header_line;
        plan->short_header = row->filled > data->header.count;
    } else if (row->filled <= plan->column[0] + 1 || row->filled <= plan->column[1] + 1) {
        size_t last = plan->column[plan->column[1] > plan->column[0]] + 1;
        if (named <= last && last < plan->width) {
            plan->width = last;
        }
    }
}

/* Sets *start to the sample's row where the data start. */
static bool plan_table(const sample *top, const read_settings *asked, layout *plan, size_t *start) {
    size_t header = find_named_header(top, asked->columns);
    table data = {top, header == NO_ROW ? find_first_data(top) : next_row(top, header + 1), {0}, 0};
    if (header == NO_ROW) {
        header = find_unnamed_header(top, data.first);
    }
    bool no_rows = data.first == top->count || (top->count == 1 && is_wordy(top, 0));
    if (no_rows && plan->role != FILE_OF_POINTS) {
        return complain("%s: line %zu: the %s is empty, as no row has coordinates", plan->name,
                        top->count > 0 ? top->rows[top->count - 1].line : 1,
                        plan->role == FILE_OF_ROUTE ? "route" : "list of sites");
    }
    if (data.first == top->count) {
        return complain("%s: there are no points%s", plan->name,
                        header == NO_ROW ? " in the file" : " below the header");
    }
    if (header == NO_ROW && may_be_title(top, data.first)) {
        const sample_row *entry = &top->rows[data.first];
        return complain("%s: line %zu: '%s' is not a point, as it lacks two numbers; if it is a "
                        "title, give --skip=%zu%s",
                        plan->name, entry->line, excerpt_of(entry->row.text).text, entry->line,
                        advice_caveat(plan));
    }
    if (header != NO_ROW) {
        data.header = header_fields(top, header);
        data.header_line = top->rows[header].line;
    }
    bool fine = data.header.count <= MAX_COLUMNS ||
                complain("%s: line %zu: more than the limit of %d columns", plan->name,
                         data.header_line, MAX_COLUMNS);
    fine = fine && choose_columns(&data, asked, plan) &&
           pass_preamble(top, header == NO_ROW ? data.first : header, plan);
    if (fine && header != NO_ROW && !plan->wkt && next_row(top, data.first + 1) < top->count &&
        is_wordy(top, data.first)) {
        fine = pass_units(top, data.first, plan);

        header = data.first;
        data.first = next_row(top, header + 1);
    }
    if (fine) {
        set_width(&data, plan);
        plan->numbers = asked->decimal ? (notation){asked->decimal, true}
                                       : find_notation(top, data.first, plan);
        /* Comments right above the data pass through the rows' own checks. */
        *start = data.first;
        while (*start > (header == NO_ROW ? 0 : header + 1) && is_remark(top, *start - 1)) {
            --*start;
        }
    }
    free(data.header.fields);
    return fine;
}

/* Excel's first line `sep=;`. */
static char take_declared_separator(span *head) {
    span rest = *head, line;
    if (!take_line(&rest, &line)) {
        return '\0';
    }
    if (span_length(line) == strlen("\"sep=;\"") && *line.begin == '"') {
        line = (span){line.begin + 1, line.end - 1};
    }
    if (span_length(line) != strlen("sep=;") || !span_starts(line, "sep=") || !line.end[-1] ||
        !strchr(",;\t| :", line.end[-1])) {
        return '\0';
    }
    *head = rest;
    return line.end[-1];
}

/* Spends the lines to skip, and returns the text that follows them. */
static span skip_lines(source *in, size_t count, size_t *line) {
    span head = source_peek(in, HEAD_BYTES), skipped;
    while (*line <= count && !span_empty(head)) {
        while (*line <= count && take_line(&head, &skipped)) {
            ++*line;
        }
        source_skip_to(in, head.begin);
        head = source_peek(in, HEAD_BYTES);
    }
    return head;
}

static bool has_data(const sample *top) {
    for (size_t i = 0; i < top->count; i++) {
        if (top->rows[i].numeric_bytes && top->rows[i].row.fault == QUOTE_FINE) {
            return true;
        }
    }
    return top->count == SAMPLE_ROWS;
}

bool find_layout(source *in, const read_settings *settings, layout *plan) {
    size_t line = 1, start = 0;
    span head = skip_lines(in, settings->skip, &line);
    plan->ragged = settings->ragged;
    plan->skip_missing = settings->skip_missing;
    plan->role = settings->role;
    if (!source_is_sound(in, plan->name, line) || !is_text_table(head, plan->name)) {
        return false;
    }
    char declared = take_declared_separator(&head);
    line += declared != '\0';
    sample *top = allocate(1, sizeof *top);
    bool fine = true;
    for (size_t size = 4 * (size_t)HEAD_BYTES; !tsplib_layout(&head, line, plan); size *= 4) {
        sample_best_separator(top, head, line, settings, declared);
        if (has_data(top) || holds_binary(head) || in->at_end || size > 4 * (size_t)MAX_ROW_BYTES) {
            plan->style = top->style;
            fine = is_binary(head, top)
                       ? complain("%s: the file is not a text table, as it holds binary data",
                                  plan->name)
                       : plan_table(top, settings, plan, &start);
            if (fine) {
                head.begin = top->rows[start].row.text.begin;
                plan->first_line = top->rows[start].line;
            }
            break;
        }
        source_skip_to(in, head.begin);
        head = source_peek(in, size);
    }
    free(top);
    source_skip_to(in, head.begin);
    if (fine && plan->tsplib && settings->weight) {
        return complain("%s: a TSPLIB file has no column for --weight", plan->name);
    }
    if (fine && plan->tsplib && settings->id) {
        plan->side = (side_columns){.count = 1, .parts = 1};
        fine = span_is_any(span_of(settings->id), "1|id|node") ||
               complain("%s: a TSPLIB file names its points by their numbers; give --id=1",
                        plan->name);
    }
    if (fine && plan->tsplib && settings->columns && strcmp(settings->columns, "2,3") != 0 &&
        !span_is(span_of(settings->columns), "x,y")) {
        return complain("%s: a TSPLIB file has no columns to choose; leave out %s", plan->name,
                        columns_option(plan));
    }
    return fine;
}
