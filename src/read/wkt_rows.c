#include "wkt_rows.h"

#include "fields.h"
#include "geometry.h"

size_t line_ends_in(span text) {
    size_t count = 0;
    for (const char *at = text.begin; at < text.end; at++) {
        count += *at == '\n' || (*at == '\r' && at[1] != '\n');
    }
    return count;
}

bool is_comment_line(span line) {
    return comment_mark(span_trim(line), &(dialect){' ', NULL}) > 0;
}

/* Returns where the cell that `text` starts with ends. */
static const char *scan_cell(span text, char separator, span *cell, bool *stray_quote) {
    text.begin = skip_indent(text, &(dialect){separator, NULL});
    bool quoted = span_starts(text, "\"");
    const char *close = quoted ? closing_quote((span){text.begin + 1, text.end}) : NULL;
    geometry_start start = geometry_at(text);
    const char *at = close ? close + 1 : start.kind ? geometry_end(&start, text.end) : text.begin;
    while (at < text.end && *at != separator && !is_line_end(*at)) {
        at++;
    }
    bool closed = close && span_empty(span_trim((span){close + 1, at}));
    *stray_quote = *stray_quote || (quoted && !closed);
    *cell = span_trim(closed ? (span){text.begin + 1, close} : (span){text.begin, at});
    return at;
}

static void split_row(span text, char separator, wkt_row *row) {
    row->text.begin = text.begin;
    row->count = row->filled = 0;
    row->stray_quote = false;
    for (;; text.begin = row->text.end + 1) {
        if (row->count == row->capacity) {
            row->capacity = 2 * row->capacity + 8;
            row->cells = reallocate(row->cells, row->capacity, sizeof *row->cells);
        }
        span *cell = &row->cells[row->count++];
        row->text.end = scan_cell(text, separator, cell, &row->stray_quote);
        row->filled = span_empty(*cell) ? row->filled : row->count;
        if (row->text.end == text.end || is_line_end(*row->text.end)) {
            return;
        }
    }
}

bool take_wkt_row(row_cursor *cursor, wkt_row *row) {
    const dialect style = {cursor->separator, NULL};
    for (span after = cursor->rest, line; take_line(&after, &line); after = cursor->rest) {
        row->line = cursor->line++;
        if (is_filler(line, &style) || span_is(span_trim(line), "```wkt")) {
            cursor->rest = after;
            continue;
        }
        row->comment = is_comment_line(line);
        split_row(row->comment ? line : cursor->rest, cursor->separator, row);
        cursor->line += row->text.end > line.end ? line_ends_in(row->text) : 0;
        cursor->rest.begin = row->text.end;
        (void)take_line(&cursor->rest, &line);
        return true;
    }
    return false;
}
