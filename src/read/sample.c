#include "sample.h"

#include "geometry.h"
#include "pair.h"

field_list split_fields(span text, const dialect *style) {
    field_list list = {0};
    span field;
    for (field_cursor cursor = fields_of(text, style);
         list.count <= MAX_COLUMNS && take_field(&cursor, &field);) {
        list.count++;
    }
    list.fields = allocate(list.count, sizeof *list.fields);
    field_cursor cursor = fields_of(text, style);
    for (size_t i = 0; i < list.count; i++) {
        (void)take_field(&cursor, &list.fields[i]);
    }
    return list;
}

void repeat_field(field_list *list, size_t index) {
    list->fields = reallocate(list->fields, list->count + 1, sizeof *list->fields);
    for (size_t i = list->count++; i > index; i--) {
        list->fields[i] = list->fields[i - 1];
    }
}

span field_at(span text, const dialect *style, size_t column) {
    span field;
    for (field_cursor cursor = fields_of(text, style); take_field(&cursor, &field);) {
        if (column-- == 0) {
            return field;
        }
    }
    return (span){text.end, text.end};
}

static bool has_digit(span field) {
    while (!span_empty(field) && !is_digit(*field.begin)) {
        field.begin++;
    }
    return !span_empty(field);
}

/* How many coordinates the field could hold. */
static size_t numbers_in(span field, bool pairs) {
    size_t count = 0;
    cell_pair pair;
    angle written;
    const geometry_start shape = geometry_at(field);
    if ((shape.kind >= SHAPE_LINE && !shape.binary && field.end[-1] == ')') ||
        (shape.kind != SHAPE_NONE && count_points(field, &count)) ||
        (pairs && split_pair(field, &pair))) {
        return 2;
    }
    return resembles_number(field) &&
           (is_numeric(field) || (parse_angle(field, &written) && written.marked));
}

/* Labels such as N1 and S2 are common, so hemispheres count only where both axes have one. */
static void measure(sample_row *entry, const dialect *style, bool pairs) {
    size_t numbers = 0, bytes = 0, sided_bytes[2] = {0, 0};
    span field;
    for (field_cursor cursor = fields_of(entry->row.text, style); take_field(&cursor, &field);) {
        size_t held = numbers_in(field, pairs);
        angle written;
        if (!held && has_digit(field) && parse_angle(field, &written) &&
            written.side != HEMISPHERE_NONE) {
            sided_bytes[axis_of(written.side)] += span_length(field);
        }
        numbers += held;
        bytes += held ? span_length(field) : 0;
        entry->numberlike += resembles_number(field);
        entry->width++;
        if (!span_empty(field)) {
            entry->filled = entry->width;
        }
    }
    if (sided_bytes[AXIS_X] > 0 && sided_bytes[AXIS_Y] > 0) {
        entry->sided = true;
        numbers += 2;
        bytes += sided_bytes[AXIS_X] + sided_bytes[AXIS_Y];
    }
    entry->numeric_bytes = numbers >= 2 && !entry->row.mark ? bytes : 0;
}

void take_sample(sample *rows, span text, size_t first_line, dialect style, bool pairs) {
    enum {
        COMMENTS_KEPT = 50
    };
    rows->style = style;
    rows->pairs = pairs;
    rows->count = 0;
    size_t comments = 0;
    record row;
    for (size_t line = first_line; rows->count < SAMPLE_ROWS && take_record(&text, &style, &row);
         line += row.lines) {
        if (is_filler(row.text, &style)) {
            continue;
        }
        comments = row.mark ? comments + 1 : 0;
        if (comments > COMMENTS_KEPT) {
            rows->count--;
        }
        sample_row *entry = &rows->rows[rows->count++];
        *entry = (sample_row){.row = row, .line = line};
        measure(entry, &style, pairs);
        /* Above plain numbers, "s1,w1" is a header. */
        if (rows->count > 1 && entry[-1].sided && entry[-1].numberlike == 0 &&
            entry->numeric_bytes && !entry->sided && !span_contains(entry[-1].row.text, ".")) {
            entry[-1].numeric_bytes = 0;
        }
    }
}

enum {
    WATCHED_COLUMNS = 256,
    ENOUGH_VALUES = 20
};

/* Counts the row's values in columns that have too few, and returns how many there were. */
static size_t count_rare_values(span text, const dialect *style,
                                unsigned char values[WATCHED_COLUMNS]) {
    size_t rare = 0, points = 0;
    span field;
    field_cursor cursor = fields_of(text, style);
    for (size_t column = 0; column < WATCHED_COLUMNS && take_field(&cursor, &field); column++) {
        if (values[column] < ENOUGH_VALUES && !is_missing(field) &&
            !(count_points(field, &points) && points == 0)) {
            values[column]++;
            rare++;
        }
    }
    return rare;
}

void extend_sample(sample *rows, const char *end) {
    if (rows->count < SAMPLE_ROWS) {
        return;
    }
    unsigned char values[WATCHED_COLUMNS] = {0};
    const sample_row *last = &rows->rows[SAMPLE_ROWS - 1];
    size_t wanted = ENOUGH_VALUES * (last->width < WATCHED_COLUMNS ? last->width : WATCHED_COLUMNS),
           found = 0;
    for (size_t i = 0; i < SAMPLE_ROWS; i++) {
        found += rows->rows[i].row.mark
                     ? 0
                     : count_rare_values(rows->rows[i].row.text, &rows->style, values);
    }
    span text = {last->row.text.begin, end};
    record row;
    for (size_t line = last->line; found < wanted && rows->count < LENGTH_OF(rows->rows) &&
                                   take_record(&text, &rows->style, &row);
         line += row.lines) {
        size_t rare =
            row.mark || line == last->line ? 0 : count_rare_values(row.text, &rows->style, values);
        if (rare > 0) {
            sample_row *entry = &rows->rows[rows->count++];
            *entry = (sample_row){.row = row, .line = line};
            measure(entry, &rows->style, rows->pairs);
            found += rare;
        }
    }
}

bool is_remark(const sample *top, size_t index) {
    const record *row = &top->rows[index].row;
    return row->mark && !is_spreadsheet_error(field_at(row->text, &top->style, 0));
}

size_t next_row(const sample *top, size_t index) {
    while (index < top->count && is_remark(top, index)) {
        index++;
    }
    return index;
}
