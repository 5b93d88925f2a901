#include "sample.h"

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

span field_at(span text, const dialect *style, size_t column) {
    span field;
    for (field_cursor cursor = fields_of(text, style); take_field(&cursor, &field);) {
        if (column-- == 0) {
            return field;
        }
    }
    return (span){text.end, text.end};
}

static void measure(sample_row *entry, const dialect *style) {
    size_t numbers = 0, bytes = 0;
    span field, xy[2];
    for (field_cursor cursor = fields_of(entry->row.text, style); take_field(&cursor, &field);) {
        size_t held = split_wkt_point(field, xy) ? 2 : is_numeric(field);
        numbers += held;
        bytes += held ? span_length(field) : 0;
        entry->width++;
        if (!span_empty(field)) {
            entry->filled = entry->width;
        }
    }
    entry->numeric_bytes = numbers >= 2 && !entry->row.mark ? bytes : 0;
}

void take_sample(sample *rows, span text, size_t first_line, dialect style) {
    enum {
        COMMENTS_KEPT = 50
    };
    rows->style = style;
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
        measure(entry, &style);
    }
}
