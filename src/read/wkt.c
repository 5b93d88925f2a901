#include "wkt.h"

#include "spelling.h"

#include <limits.h>
#include <string.h>

static bool is_space(char c) {
    return is_blank(c) || is_line_end(c);
}

static void skip_space(span *rest) {
    while (!span_empty(*rest) && is_space(*rest->begin)) {
        rest->begin++;
    }
}

static bool take_symbol(span *rest, char symbol) {
    skip_space(rest);
    bool found = !span_empty(*rest) && *rest->begin == symbol;
    rest->begin += found;
    return found;
}

static span take_letters(span *rest) {
    skip_space(rest);
    span word = {rest->begin, rest->begin};
    while (word.end < rest->end && is_letter(*word.end)) {
        word.end++;
    }
    rest->begin = word.end;
    return word;
}

static bool take_keyword(span *rest, const char *keyword) {
    span after = *rest;
    bool found = span_is(take_letters(&after), keyword);
    *rest = found ? after : *rest;
    return found;
}

/* Whatever stands before the next space, comma or bracket. */
static span take_token(span *rest) {
    skip_space(rest);
    span token = {rest->begin, rest->begin};
    while (token.end < rest->end && !is_space(*token.end) && *token.end != ',' &&
           *token.end != '(' && *token.end != ')') {
        token.end++;
    }
    rest->begin = token.end;
    return token;
}

/* ---- Recognising ---- */

/* Sets *ordinates if the word ends in Z, M or ZM. */
static shape_kind kind_of(span word, size_t *ordinates) {
    static const char *const keywords[] = {
        [SHAPE_POINT] = "POINT",
        [SHAPE_POINTS] = "MULTIPOINT",
        [SHAPE_LINE] = "LINESTRING|LINEARRING",
        [SHAPE_LINES] = "MULTILINESTRING",
        [SHAPE_OTHER] = ("POLYGON|TRIANGLE|TIN|MULTIPOLYGON|GEOMETRYCOLLECTION|CIRCULARSTRING|"
                         "COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE|POLYHEDRALSURFACE")};
    if (span_is(word, "POINT")) {
        return SHAPE_POINT;
    }
    for (size_t tag = 0; tag <= 2 && tag < span_length(word); tag++) {
        if (!span_is_any((span){word.end - tag, word.end}, "|Z|M|ZM")) {
            continue;
        }
        for (shape_kind kind = SHAPE_POINT; kind <= SHAPE_OTHER; kind++) {
            if (span_is_any((span){word.begin, word.end - tag}, keywords[kind])) {
                *ordinates = tag ? 2 + tag : 0;
                return kind;
            }
        }
    }
    return SHAPE_NONE;
}

/* Whether two numbers and a comma follow, after any brackets. */
static bool starts_vertices(span rest) {
    while (take_symbol(&rest, '(') || take_symbol(&rest, '[')) {
    }
    span x = take_token(&rest), y = take_token(&rest);
    return resembles_number(x) && resembles_number(y) && take_symbol(&rest, ',');
}

static span take_srid(span *rest) {
    span srid = {rest->begin, rest->begin};
    if (span_starts(*rest, "SRID=")) {
        srid.begin = srid.end = rest->begin + strlen("SRID=");
        while (srid.end < rest->end && (is_digit(*srid.end) || *srid.end == '-')) {
            srid.end++;
        }
        if (srid.end < rest->end && *srid.end == ';') {
            rest->begin = srid.end + 1;
        }
    }
    return srid;
}

wkt_start wkt_at(span text) {
    wkt_start start = {0};
    if (span_empty(text) || !is_letter(*text.begin)) {
        return start;
    }
    start.srid = take_srid(&text);
    start.keyword = take_letters(&text);
    span after = text;
    skip_space(&after);
    /* Most words are labels, which no bracket, tag or number follows. */
    if (span_empty(after) || !(is_letter(*after.begin) || strchr("([+-.0123456789", *after.begin) ||
                               (unsigned char)*after.begin >= 0x80)) {
        return (wkt_start){0};
    }
    shape_kind kind = kind_of(start.keyword, &start.ordinates);
    span tag = take_letters(&after);
    if (start.ordinates == 0 && !span_empty(tag) && span_is_any(tag, "Z|M|ZM")) {
        start.ordinates = 2 + span_length(tag);
        text = after;
    }
    bool same_line = !span_empty(text) && !is_line_end(*text.begin);
    skip_space(&text);
    start.body = text.begin;
    bool opens = span_starts(text, "(");
    /* A wrong keyword or a lost bracket must not turn a line into a row of a table. */
    if (kind == SHAPE_NONE) {
        start.kind = opens && same_line && starts_vertices(text) ? SHAPE_OTHER : SHAPE_NONE;
    } else if (opens || (same_line && starts_vertices(text)) || take_keyword(&text, "EMPTY")) {
        start.kind = kind;
    }
    return start;
}

const char *wkt_end(const wkt_start *start, const char *end) {
    span rest = {start->body, end};
    if (take_keyword(&rest, "EMPTY")) {
        return rest.begin;
    }
    for (ptrdiff_t depth = 0; !span_empty(rest);) {
        char c = *rest.begin++;
        depth += (c == '(') - (c == ')');
        if (c == ')' && depth <= 0) {
            break;
        }
    }
    return rest.begin;
}

/* ---- Parsing ---- */

typedef struct parser {
    span rest;
    size_t ordinates; /* 0 until the keyword or the first vertex has shown them */
    const shape_sink *sink;
    shape_outcome outcome;
} parser;

static bool fail(parser *state, const char *at, char *error) {
    state->outcome.at = at;
    state->outcome.error = error;
    return false;
}

static bool expected(parser *state, const char *what) {
    span rest = span_trim(state->rest), line = rest;
    if (!take_line(&rest, &line)) {
        return fail(state, NULL, format_text("malformed WKT: it ends where %s should be", what));
    }
    return fail(
        state, line.begin,
        format_text("malformed WKT: expected %s, but found '%s'", what, excerpt_of(line).text));
}

/* A height or a measure is not used, and may be NaN. A point of NaNs is empty. */
static bool add_vertex(parser *state, const span *tokens, size_t count, bool is_point) {
    for (size_t i = 2; i < count; i++) {
        if (!is_numeric(tokens[i])) {
            return fail(state, tokens[i].begin,
                        format_text("the height or measure '%s' is not a number",
                                    excerpt_of(tokens[i]).text));
        }
    }
    if (is_point && !is_digit(tokens[0].end[-1]) && span_is_any(tokens[0], "nan|-nan") &&
        span_is_any(tokens[1], "nan|-nan")) {
        state->outcome.empties++;
        return true;
    }
    state->outcome.vertices++;
    char *error = state->sink->add_text(state->sink->data, tokens);
    return !error || fail(state, tokens[0].begin, error);
}

typedef enum vertex_place {
    IN_LINE,
    AMONG_POINTS,
    IN_BRACKETS /* of its own */
} vertex_place;

/* PostGIS writes heights and measures without a tag, so then the first vertex sets their number. */
static bool parse_vertex(parser *state, vertex_place place) {
    span tokens[4];
    size_t count = 0;
    for (; count < LENGTH_OF(tokens); count++) {
        span after = state->rest;
        tokens[count] = take_token(&after);
        if (span_empty(tokens[count]) || (count >= 2 && !resembles_number(tokens[count]))) {
            break;
        }
        state->rest = after;
    }
    if (count < 2) {
        return expected(state, count ? "a y after the x" : "a vertex");
    }
    if (state->ordinates == 0) {
        /* A lone vertex of four numbers is more likely two that lack their comma. */
        span after = state->rest;
        state->ordinates =
            place != IN_BRACKETS && count == 4 && take_symbol(&after, ')') ? 2 : count;
    }
    if (count != state->ordinates) {
        return fail(state, tokens[0].begin,
                    format_text("malformed WKT: the vertex '%s' has %zu numbers, not %zu",
                                excerpt_of((span){tokens[0].begin, tokens[count - 1].end}).text,
                                count, state->ordinates));
    }
    return add_vertex(state, tokens, count, place != IN_LINE);
}

static bool take_empty(parser *state) {
    bool empty = take_keyword(&state->rest, "EMPTY");
    state->outcome.empties += empty;
    return empty;
}

/* EMPTY, or items between brackets. */
static bool parse_list(parser *state, bool (*parse_item)(parser *)) {
    if (take_empty(state)) {
        return true;
    }
    if (!take_symbol(&state->rest, '(')) {
        return expected(state, "'('");
    }
    do {
        if (!parse_item(state)) {
            return false;
        }
    } while (take_symbol(&state->rest, ','));
    return take_symbol(&state->rest, ')') || expected(state, "',' or ')'");
}

static bool parse_point(parser *state) {
    if (take_symbol(&state->rest, '(')) {
        return parse_vertex(state, IN_BRACKETS) &&
               (take_symbol(&state->rest, ')') || expected(state, "')'"));
    }
    return take_empty(state) || expected(state, "'('");
}

/* A MULTIPOINT's members may lack their brackets. */
static bool parse_member(parser *state) {
    span after = state->rest;
    return take_symbol(&after, '(') ? parse_point(state)
                                    : take_empty(state) || parse_vertex(state, AMONG_POINTS);
}

static bool parse_line_vertex(parser *state) {
    return parse_vertex(state, IN_LINE);
}

static bool parse_line(parser *state) {
    size_t before = state->outcome.vertices;
    bool fine = parse_list(state, parse_line_vertex);
    if (fine && state->outcome.vertices > before && state->sink->end_line) {
        state->sink->end_line(state->sink->data);
    }
    return fine;
}

/* -1 is an old way to give no SRID. */
static bool parse_srid(parser *state, span text) {
    unsigned long long srid = 0;
    if (!span_empty(text) && !span_is(text, "-1") &&
        (!span_to_count(text, &srid) || srid > INT_MAX)) {
        return fail(state, text.begin,
                    format_text("malformed WKT: '%s' is no SRID", excerpt_of(text).text));
    }
    state->outcome.srid = (unsigned long)srid;
    return true;
}

shape_outcome parse_wkt(const wkt_start *start, const char *end, const shape_sink *sink) {
    parser state = {.rest = {start->body, end}, .ordinates = start->ordinates, .sink = sink};
    bool fine = parse_srid(&state, start->srid) &&
                (start->kind == SHAPE_POINT ? parse_point(&state)
                 : start->kind == SHAPE_LINE
                     ? parse_line(&state)
                     : parse_list(&state, start->kind == SHAPE_POINTS ? parse_member : parse_line));
    if (fine && !span_empty(span_trim(state.rest))) {
        (void)expected(&state, "nothing after the geometry");
    }
    return state.outcome;
}
