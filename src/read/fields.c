#include "fields.h"

#include "wkt.h"

#include <string.h>

static const char *line_end(span text) {
    while (!span_empty(text) && !is_line_end(*text.begin)) {
        text.begin++;
    }
    return text.begin;
}

static const char *after_line_end(const char *at, const char *end) {
    if (at == end) {
        return end;
    }
    return at + (end - at > 1 && at[0] == '\r' && at[1] == '\n' ? 2 : 1);
}

bool take_line(span *rest, span *line) {
    if (span_empty(*rest)) {
        return false;
    }
    *line = (span){rest->begin, line_end(*rest)};
    rest->begin = after_line_end(line->end, rest->end);
    return true;
}

static bool separates(char c, const dialect *style) {
    return c == style->separator || (style->separator == ' ' && c == '\t');
}

const char *skip_indent(span text, const dialect *style) {
    while (!span_empty(text) && is_blank(*text.begin) &&
           !(*text.begin == '\t' && style->separator == '\t')) {
        text.begin++;
    }
    return text.begin;
}

const char *closing_quote(span inside) {
    for (;;) {
        const char *quote = memchr(inside.begin, '"', span_length(inside));
        if (!quote || quote + 1 == inside.end || quote[1] != '"') {
            return quote;
        }
        inside.begin = quote + 2;
    }
}

/* The end of the WKT points that `text` starts with, if their brackets close; else its start. */
static const char *skip_points(span text) {
    const char first = lower_case(*text.begin);
    if (first != 'p' && first != 'm' && first != 's') {
        return text.begin;
    }
    if (!span_starts(text, "POINT") && !span_starts(text, "MULTIPOINT") &&
        !span_starts(text, "SRID=")) {
        return text.begin;
    }
    text.end = line_end(text);
    wkt_start start = wkt_at(text);
    const char *end = is_point_kind(start.kind) ? wkt_end(&start, text.end) : text.begin;
    span body = {start.body, end};
    if (end == text.begin || span_is(body, "EMPTY")) {
        return end;
    }
    while (!span_empty(body) && (*body.begin == '(' || is_blank(*body.begin))) {
        body.begin++;
    }
    bool is_label = span_empty(body) || (is_letter(*body.begin) && !span_starts(body, "EMPTY") &&
                                         !span_starts(body, "nan"));
    return is_label || end[-1] != ')' || memchr(body.begin, '"', span_length(body)) ? text.begin
                                                                                    : end;
}

/* Reads the field that `text` starts with, and returns where it ends. */
static const char *scan_field(span text, const dialect *style, span *field, quote_fault *fault) {
    const char *start = skip_indent(text, style), *at = start, *close = NULL;
    if (at < text.end && *at == '"') {
        close = closing_quote((span){at + 1, text.end});
        if (!close) {
            *fault = QUOTE_UNCLOSED;
            *field = text;
            return text.end;
        }
        at = close + 1;
    } else if (at < text.end && is_letter(*at)) {
        at = skip_points((span){at, text.end});
    }
    while (at < text.end && !separates(*at, style) && !is_line_end(*at)) {
        at++;
    }
    *field = (span){start, at};
    if (close && span_empty(span_trim((span){close + 1, at}))) {
        *field = (span){start + 1, close};
    } else if (close && line_end(*field) < close) { /* within one line, "a" b is only odd text */
        *fault = QUOTE_STRAY;
    }
    return at;
}

size_t comment_mark(span text, const dialect *style) {
    static const char *const usual[] = {"#", "//", "%"};
    span start = {skip_indent(text, style), text.end};
    size_t indent = (size_t)(start.begin - text.begin);
    if (style->comment) {
        return *style->comment && span_starts(start, style->comment)
                   ? indent + strlen(style->comment)
                   : 0;
    }
    for (size_t i = 0; i < LENGTH_OF(usual); i++) {
        if (!span_empty(start) && *start.begin == *usual[i] && span_starts(start, usual[i])) {
            return indent + strlen(usual[i]);
        }
    }
    return 0;
}

/* Between blanks, a comment may follow the fields. */
static bool at_trailing_comment(span text, const dialect *style) {
    return style->separator == ' ' && comment_mark(text, style) > 0 &&
           (style->comment || span_starts(span_trim(text), "# ") ||
            span_starts(span_trim(text), "// "));
}

static const char *quoted_record_end(span text, const dialect *style, quote_fault *fault) {
    for (;;) {
        span field;
        text.begin = scan_field(text, style, &field, fault);
        if (span_empty(text) || is_line_end(*text.begin)) {
            return text.begin;
        }
        if (at_trailing_comment(text, style)) {
            return line_end(text);
        }
        text.begin++;
    }
}

bool take_record(span *rest, const dialect *style, record *row) {
    if (span_empty(*rest)) {
        return false;
    }
    const char *end = line_end(*rest);
    *row = (record){.text = {rest->begin, end}, .lines = 1};
    row->mark = comment_mark(row->text, style);
    if (row->mark == 0 && memchr(rest->begin, '"', span_length(row->text))) {
        row->text.end = quoted_record_end(*rest, style, &row->fault);
        for (; end < row->text.end; row->lines++) {
            end = line_end((span){after_line_end(end, row->text.end), row->text.end});
        }
    }
    rest->begin = after_line_end(row->text.end, rest->end);
    return true;
}

field_cursor fields_of(span text, const dialect *style) {
    if (style->separator == ' ') {
        text = span_trim(text);
    }
    return (field_cursor){text, style, span_empty(text)};
}

bool take_field(field_cursor *cursor, span *field) {
    if (cursor->done) {
        return false;
    }
    quote_fault ignored = QUOTE_FINE;
    cursor->rest.begin = scan_field(cursor->rest, cursor->style, field, &ignored);
    *field = span_trim(*field);
    cursor->done = span_empty(cursor->rest) || at_trailing_comment(cursor->rest, cursor->style);
    if (!cursor->done) {
        cursor->rest.begin++;
    }
    return true;
}

bool holds_binary(span text) {
    for (; !span_empty(text); text.begin++) {
        unsigned char c = (unsigned char)*text.begin;
        if (c < '\t' || (c > '\r' && c < ' ' && c != '\x1a' && c != '\x1b')) {
            return true;
        }
    }
    return false;
}

static bool is_rule(span field) {
    bool dashes = span_contains(field, "---");
    for (; dashes && !span_empty(field); field.begin++) {
        dashes = *field.begin == '-' || *field.begin == ':';
    }
    return dashes;
}

bool is_filler(span text, const dialect *style) {
    span trimmed = span_trim(text), field;
    if (span_is_any(trimmed, "```|```csv|```tsv|```txt|```text")) {
        return true;
    }
    for (field_cursor cursor = fields_of(text, style); take_field(&cursor, &field);) {
        if (!span_empty(field) && !(style->separator == '|' && is_rule(field))) {
            return false;
        }
    }
    return true;
}
