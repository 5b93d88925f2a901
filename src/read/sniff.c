#include "sniff.h"

#include "columns.h"

#include <stdlib.h>
#include <string.h>

field_list header_fields(const sample *top, size_t index) {
    const record *row = &top->rows[index].row;
    span text = row->text, rest = {text.begin + row->mark, text.end};
    size_t next_width = index + 1 < top->count ? top->rows[index + 1].width : 0;
    if (row->mark && !(top->rows[index].width == next_width &&
                       span_length(field_at(text, &top->style, 0)) == row->mark)) {
        text = rest;
    }
    return split_fields(text, &top->style);
}

static bool is_named_header(const sample *top, size_t index, const char *request) {
    const sample_row *entry = &top->rows[index];
    if (entry->numeric_bytes && !entry->row.mark && entry->width < 4) {
        return false;
    }
    field_list header = header_fields(top, index);
    bool named = header_has_columns(&header, request);
    if (entry->row.mark) { /* a comment is a header only if it fits the rows right below it */
        named = named && index + 1 < top->count && entry[1].numeric_bytes &&
                entry[1].width == header.count;
    }
    free(header.fields);
    return named;
}

size_t find_named_header(const sample *top, const char *request) {
    enum {
        MOST_DATA_ABOVE = 20
    };
    size_t header = NO_ROW, data_above = 0;
    for (size_t i = 0; i < top->count && data_above < MOST_DATA_ABOVE; i++) {
        const sample_row *entry = &top->rows[i];
        if (header != NO_ROW && entry->numeric_bytes) {
            break;
        }
        if (entry->row.mark && (header != NO_ROW || data_above > 0)) {
            continue;
        }
        if (is_named_header(top, i, request)) {
            header = i;
        }
        data_above += entry->numeric_bytes > 0;
    }
    return header;
}

/* How well one separator explains the sample. */
typedef struct fit {
    char separator;
    bool named;     /* a header names the columns of the data below it */
    size_t rows;    /* of data, as wide as that header or else as the first of them */
    size_t numeric; /* bytes of those rows that read as numbers */
    bool pairs;     /* every row of data has two fields */
    size_t fields;
} fit;

static fit fit_of(const sample *top, const char *request) {
    fit result = {.separator = top->style.separator, .pairs = true};
    size_t header = find_named_header(top, request);
    const sample_row *model =
        header == NO_ROW || top->rows[header].row.mark ? NULL : &top->rows[header];
    for (size_t i = 0; i < top->count; i++) {
        const sample_row *entry = &top->rows[i];
        result.fields += entry->row.mark ? 0 : entry->filled;
        if (!entry->numeric_bytes || (header != NO_ROW && i <= header)) {
            continue;
        }
        model = model ? model : entry;
        result.named = header != NO_ROW;
        result.pairs = result.pairs && entry->width == 2;
        if (entry->filled <= model->width && entry->width >= model->filled) {
            result.rows++;
            result.numeric += entry->numeric_bytes;
        }
    }
    return result;
}

/* `later` comes after `earlier` in the order tab, semicolon, bar, comma, blanks. */
static bool fits_better(fit later, fit earlier) {
    if (later.named != earlier.named) {
        return later.named;
    }
    if (later.rows != earlier.rows) {
        return later.rows > earlier.rows;
    }
    if (later.rows == 0) {
        return later.fields > earlier.fields;
    }
    /* Blanks also find the 4 in "Terminal 4", which is no reason to prefer them. But two columns
     * with a tab between them may have spaces further down. */
    if (later.separator == ' ' && earlier.separator != ',') {
        return earlier.separator == '\t' && later.pairs && later.numeric >= earlier.numeric;
    }
    return later.numeric > earlier.numeric;
}

void sample_best_separator(sample *top, span head, size_t line, const read_settings *asked,
                           char declared) {
    fit best = {.separator = (char)(asked->separator ? asked->separator : declared)};
    for (const char *at = best.separator ? "" : "\t;|, "; *at; at++) {
        if (is_blank(*at) || memchr(head.begin, *at, span_length(head))) {
            take_sample(top, head, line, (dialect){*at, asked->comment});
            fit candidate = fit_of(top, asked->columns);
            best = !best.separator || fits_better(candidate, best) ? candidate : best;
        }
    }
    take_sample(top, head, line, (dialect){best.separator, asked->comment});
}
