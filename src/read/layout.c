#include "layout.h"

#include "columns.h"
#include "pair.h"
#include "preamble.h"
#include "row_names.h"
#include "sniff.h"
#include "tsplib.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEAD_BYTES = 1 << 18,
    SPARSE_HEAD_BYTES = 1 << 22 /* where the first rows may all lack their coordinates */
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

/* A table may have a few control characters in its labels, but then it has a header or most of its
 * rows hold points. */
static bool is_binary(span head, const sample *top) {
    size_t points = 0;
    for (size_t i = 0; i < top->count; i++) {
        points += top->rows[i].numeric_bytes > 0;
    }
    if (top->count == 0 || !holds_binary(head)) {
        return false;
    }
    if (holds_binary(top->rows[0].row.text)) {
        return !top->rows[0].numeric_bytes || top->rows[0].width > 4 * top->rows[0].numberlike ||
               2 * points < top->count;
    }
    return 2 * points < top->count && find_named_header(top, NULL) != next_row(top, 0);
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
            cell_pair pair;
            if (plan->form == FORM_PAIR && column == plan->column[0] && split_pair(field, &pair)) {
                learn(&coordinates, pair.half[0]);
                learn(&coordinates, pair.half[1]);
                continue;
            }
            learn(chosen ? &coordinates : &others, field);
            bool is_degrees = plan->angles.either_mark && slot == plan->side.count;
            if (chosen && !is_degrees && !grouped.begin && is_numeric(field) &&
                span_contains(field, ".")) {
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
    } else if (!has_angle_parts(plan) &&
               (row->filled <= plan->column[0] + 1 || row->filled <= plan->column[1] + 1)) {
        size_t last = plan->column[plan->column[1] > plan->column[0]] + 1;
        if (named <= last && last < plan->width) {
            plan->width = last;
        }
    }
}

static void set_notation(const table *data, char asked, layout *plan) {
    plan->angles.either_mark = plan->system.degrees && !asked &&
                               !facts_of(data, plan->column[0])->grouped &&
                               !facts_of(data, plan->column[1])->grouped;
    plan->numbers = asked ? (notation){asked, true} : find_notation(data->top, data->first, plan);
}

/* Complains if the table has no rows, or if its first may be a title. */
static bool check_first_row(const table *data, size_t header, const layout *plan) {
    const sample *top = data->top;
    bool no_rows = data->first == top->count || (top->count == 1 && is_wordy(top, 0));
    if (no_rows && plan->role != FILE_OF_POINTS) {
        return complain("%s: line %zu: the %s is empty, as no row has coordinates", plan->name,
                        top->count > 0 ? top->rows[top->count - 1].line : 1,
                        plan->role == FILE_OF_ROUTE ? "route" : "list of sites");
    }
    if (data->first == top->count) {
        return complain("%s: there are no points%s", plan->name,
                        header == NO_ROW ? " in the file" : " below the header");
    }
    if (header == NO_ROW && may_be_title(top, data->first)) {
        const sample_row *entry = &top->rows[data->first];
        return complain("%s: line %zu: '%s' is not a point, as it lacks two numbers; if it is a "
                        "title, give --skip=%zu%s",
                        plan->name, entry->line, excerpt_of(entry->row.text).text, entry->line,
                        advice_caveat(plan));
    }
    return true;
}

/* Sets *start to the sample's row where the data start. */
static bool plan_table(const sample *top, const read_settings *asked, layout *plan, size_t *start) {
    size_t header = find_named_header(top, asked->columns);
    table data = {.top = top};
    if (header == NO_ROW) {
        header = find_unnamed_header(&data, asked->skip_missing);
    } else {
        data.first = next_row(top, header + 1);
    }
    if (!check_first_row(&data, header, plan)) {
        return false;
    }
    if (header != NO_ROW) {
        data.header = header_fields(top, header);
        data.header_line = top->rows[header].line;
        data.header_text = span_trim(top->rows[header].row.text);
        spread_pair_name(&data);
    }
    /* Units would blur what the columns hold, which is needed to tell whether they are units. */
    const size_t first = data.first;
    data.first = header != NO_ROW && may_be_units(top, first) && !top->rows[first].numeric_bytes
                     ? next_row(top, first + 1)
                     : first;
    survey_columns(&data);
    bool fine = data.header.count <= MAX_COLUMNS ||
                complain("%s: line %zu: more than the limit of %d columns", plan->name,
                         data.header_line, MAX_COLUMNS);
    fine = fine && find_row_names(&data, asked, plan) && choose_columns(&data, asked, plan);
    data.first = first;
    fine = fine && pass_preamble(top, header == NO_ROW ? first : header, plan) &&
           (header == NO_ROW || pass_units(&data, plan));
    if (fine) {
        set_width(&data, plan);
        set_notation(&data, asked->decimal, plan);
        /* Comments right above the data pass through the rows' own checks. */
        *start = data.first;
        while (*start > (header == NO_ROW ? 0 : header + 1) && is_remark(top, *start - 1)) {
            --*start;
        }
    }
    table_clear(&data);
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

/* Samples more of the file until some row holds a point, and returns the text that was sampled. */
static span sample_head(source *in, size_t line, const read_settings *settings, char declared,
                        sample *top) {
    for (size_t size = settings->skip_missing ? SPARSE_HEAD_BYTES : HEAD_BYTES;; size *= 4) {
        span head = source_peek(in, size);
        sample_best_separator(top, head, line, settings, declared);
        if (has_data(top) || holds_binary(head) || in->at_end || size > 4 * (size_t)MAX_ROW_BYTES) {
            if (settings->skip_missing) {
                extend_sample(top, head.end);
            }
            return head;
        }
    }
}

static bool table_layout(source *in, size_t line, const read_settings *settings, char declared,
                         layout *plan) {
    sample *top = allocate(1, sizeof *top);
    const span head = sample_head(in, line, settings, declared, top);
    size_t start = 0;
    plan->style = top->style;
    bool fine =
        is_binary(head, top)
            ? complain("%s: the file is not a text table, as it holds binary data", plan->name)
            : plan_table(top, settings, plan, &start);
    if (fine) {
        source_skip_to(in, top->rows[start].row.text.begin);
        plan->first_line = top->rows[start].line;
    }
    free(top);
    return fine;
}

bool find_layout(source *in, const read_settings *settings, layout *plan) {
    size_t line = 1;
    span head = skip_lines(in, settings->skip, &line);
    plan->ragged = settings->ragged;
    plan->skip_missing = settings->skip_missing;
    plan->role = settings->role;
    for (angle_part part = PART_DEGREES; part < PART_TOTAL; part++) {
        plan->angles.column[AXIS_X][part] = plan->angles.column[AXIS_Y][part] = NO_COLUMN;
    }
    if (!source_is_sound(in, plan->name, line) || !is_text_table(head, plan->name)) {
        return false;
    }
    char declared = take_declared_separator(&head);
    line += declared != '\0';
    source_skip_to(in, head.begin);
    return is_tsplib(head) ? tsplib_layout(in, line, settings, plan)
                           : table_layout(in, line, settings, declared, plan);
}
