#include "geometry.h"

#include "wkb.h"
#include "wkt.h"

#include <stdlib.h>
#include <string.h>

geometry_start geometry_at(span text) {
    if (span_empty(text) || (*text.begin != '0' && *text.begin != '\\')) {
        wkt_start start = wkt_at(text);
        return (geometry_start){start.kind, text.begin, start.keyword, false};
    }
    wkb_start start = wkb_at(text);
    return (geometry_start){start.kind, text.begin, span_of(start.kind ? start.keyword : ""), true};
}

const char *geometry_end(const geometry_start *start, const char *end) {
    const span text = {start->begin, end};
    if (start->binary) {
        return wkb_at(text).end;
    }
    wkt_start written = wkt_at(text);
    return wkt_end(&written, end);
}

/* A number with leading zeros may begin as WKB does, but is shorter than a line's first vertex. */
static bool is_binary_line(const geometry_start *start, const char *end) {
    enum {
        LEAST_DIGITS = 26
    };
    return is_line_kind(start->kind) && geometry_end(start, end) - start->begin >= LEAST_DIGITS;
}

geometry_start geometry_within(span line, const char *end) {
    for (const char *at = line.begin; at < line.end; at++) {
        bool starts_word =
            at == line.begin ||
            !(is_letter(at[-1]) || (is_digit(*at) && (is_digit(at[-1]) || at[-1] == '.')));
        geometry_start start = starts_word ? geometry_at((span){at, end}) : (geometry_start){0};
        if (start.binary ? is_binary_line(&start, end) : start.kind >= SHAPE_LINE) {
            return start;
        }
        if (start.kind != SHAPE_NONE) {
            at = (start.binary ? geometry_end(&start, end) : start.keyword.end) - 1;
        }
    }
    return (geometry_start){0};
}

static bool holds_two_numbers(span cell) {
    for (const char *at = cell.begin; at + 2 < cell.end; at++) {
        if (is_digit(at[0]) && (at[1] == ' ' || at[1] == ',') &&
            (is_digit(at[2]) || at[2] == '-' || at[2] == ' ')) {
            return true;
        }
    }
    return false;
}

bool resembles_geometry(span cell) {
    if (span_starts(cell, "SRID=") || span_starts(cell, "\\x0") ||
        span_is_any(cell, "EMPTY|POINT Z|POINT M|POINT ZM|POINT (|POINT(|POINT ()|POINT()")) {
        return true;
    }
    geometry_start start = geometry_at(cell);
    if (start.kind != SHAPE_NONE && !start.binary) { /* but "Point (WKT)" is a name */
        span body = {start.keyword.end, cell.end};
        return !span_contains(body, "wkt") && !span_contains(body, "wgs") &&
               !span_contains(body, "epsg");
    }
    return start.kind != SHAPE_NONE ||
           (span_starts(cell, "POINT E") && span_length(cell) <= strlen("POINT EMPTY")) ||
           (holds_two_numbers(cell) &&
            (span_contains(cell, "(") || span_contains(cell, ")") || span_contains(cell, "POINT")));
}

static shape_outcome parse(span cell, const geometry_start *start, const shape_sink *sink) {
    if (start->binary) {
        return parse_wkb(cell, sink);
    }
    wkt_start written = wkt_at(cell);
    return parse_wkt(&written, cell.end, sink);
}

static char *ignore_text(void *data, const span xy[2]) {
    (void)data;
    (void)xy;
    return NULL;
}

static char *ignore_doubles(void *data, const double xy[2]) {
    (void)data;
    (void)xy;
    return NULL;
}

bool count_points(span cell, size_t *count) {
    geometry_start start = geometry_at(cell);
    if (!is_point_kind(start.kind)) {
        return false;
    }
    shape_outcome outcome =
        parse(cell, &start, &(shape_sink){ignore_text, ignore_doubles, NULL, NULL});
    bool sound = !outcome.error;
    free(outcome.error);
    *count = outcome.vertices;
    return sound;
}

/* Databases write this for any geometry that has come out empty. */
static bool is_empty_collection(span cell) {
    return span_is_any(cell, "GEOMETRYCOLLECTION EMPTY|010700000000000000");
}

shape_outcome parse_points(span cell, const shape_sink *sink) {
    geometry_start start = geometry_at(cell);
    if (is_point_kind(start.kind)) {
        return parse(cell, &start, sink);
    }
    if (is_empty_collection(cell)) {
        return (shape_outcome){.empties = 1};
    }
    if (start.kind == SHAPE_NONE) {
        return (shape_outcome){
            .error = format_text("'%s' is not a WKT point, such as POINT (1 2), nor one in WKB",
                                 excerpt_of(cell).text)};
    }
    return (shape_outcome){
        .error = format_text("expected a POINT or MULTIPOINT, but found a %s%s",
                             excerpt_of(start.keyword).text,
                             is_line_kind(start.kind) ? "; give lines to --route" : "")};
}

shape_outcome parse_lines(span cell, const shape_sink *sink) {
    geometry_start start = geometry_at(cell);
    if (is_line_kind(start.kind)) {
        return parse(cell, &start, sink);
    }
    if (is_empty_collection(cell)) {
        return (shape_outcome){.empties = 1};
    }
    if (start.kind == SHAPE_NONE) {
        return (shape_outcome){
            .error = format_text(
                "malformed WKT: expected a LINESTRING or MULTILINESTRING, but found '%s'",
                excerpt_of(cell).text)};
    }
    const char *advice = is_point_kind(start.kind)                 ? "; give points to --sites"
                         : span_contains(start.keyword, "POLYGON") ? "; give its boundary"
                                                                   : "";
    return (shape_outcome){
        .error = format_text("expected a LINESTRING or MULTILINESTRING, but found a %s%s",
                             excerpt_of(start.keyword).text, advice)};
}
