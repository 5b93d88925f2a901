#include "wkt.h"

#include "decimal.h"
#include "spelling.h"

#include <stdlib.h>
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
static wkt_kind kind_of(span word, size_t *ordinates) {
    static const char *const keywords[] = {
        [WKT_POINT] = "POINT",
        [WKT_LINE] = "LINESTRING|LINEARRING",
        [WKT_LINES] = "MULTILINESTRING",
        [WKT_OTHER] = ("MULTIPOINT|POLYGON|MULTIPOLYGON|GEOMETRYCOLLECTION|CIRCULARSTRING|"
                       "COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE|POLYHEDRALSURFACE")};
    for (size_t tag = 0; tag <= 2 && tag < span_length(word); tag++) {
        if (!span_is_any((span){word.end - tag, word.end}, "|Z|M|ZM")) {
            continue;
        }
        for (wkt_kind kind = WKT_POINT; kind <= WKT_OTHER; kind++) {
            if (span_is_any((span){word.begin, word.end - tag}, keywords[kind])) {
                *ordinates = tag ? 2 + tag : 0;
                return kind;
            }
        }
    }
    return WKT_NONE;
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
    wkt_kind kind = kind_of(start.keyword, &start.ordinates);
    span after = text, tag = take_letters(&after);
    if (start.ordinates == 0 && span_is_any(tag, "Z|M|ZM")) {
        start.ordinates = 2 + span_length(tag);
        text = after;
    }
    bool same_line = !span_empty(text) && !is_line_end(*text.begin);
    skip_space(&text);
    start.body = text.begin;
    bool opens = span_starts(text, "(");
    /* A wrong keyword or a lost bracket must not turn a line into a row of a table. */
    if (kind == WKT_NONE) {
        start.kind = opens && same_line && starts_vertices(text) ? WKT_OTHER : WKT_NONE;
    } else if (opens || (same_line && starts_vertices(text)) || take_keyword(&text, "EMPTY")) {
        start.kind = kind;
    }
    return start;
}

wkt_start wkt_within(span line, const char *end) {
    for (const char *at = line.begin; at < line.end; at++) {
        if (is_letter(*at) && (at == line.begin || !is_letter(at[-1]))) {
            wkt_start start = wkt_at((span){at, end});
            if (start.kind > WKT_POINT) {
                return start;
            }
            at = start.kind == WKT_POINT ? start.body : at;
        }
    }
    return (wkt_start){0};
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
    route *found;
    block respelled;
    wkt_outcome outcome;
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

/* A height or a measure is not used, and may be NaN. */
static bool parse_ordinate(parser *state, span token, size_t index, mpq_ptr value) {
    static const char *const names[] = {"x", "y", "the height or measure"};
    state->respelled.size = 0;
    kcl_status status = respell(token, (notation){'.', false}, &state->respelled) == SPELLING_FINE
                            ? kcl_parse_number(value, state->respelled.bytes, state->respelled.size)
                            : KCL_ERROR_SYNTAX;
    return status == KCL_OK || (index >= 2 && status == KCL_ERROR_NOT_FINITE) ||
           fail(state, token.begin,
                format_text("%s = '%s': %s", names[index < 2 ? index : 2], excerpt_of(token).text,
                            kcl_status_message(status)));
}

static bool add_vertex(parser *state, const span *tokens, size_t count) {
    int64_t mantissas[4];
    int16_t exponents[4];
    bool quick = true, fine = true;
    for (size_t i = 0; quick && i < count; i++) {
        quick = scan_decimal(tokens[i].begin, '.', &mantissas[i], &exponents[i]) == tokens[i].end;
    }
    kcl_status status = KCL_OK;
    if (quick) {
        status = kcl_points_add_decimals(state->found->vertices, mantissas, exponents, 1);
    } else {
        mpq_t values[3];
        mpq_inits(values[0], values[1], values[2], NULL);
        for (size_t i = 0; fine && i < count; i++) {
            fine = parse_ordinate(state, tokens[i], i, values[i < 2 ? i : 2]);
        }
        status = fine ? kcl_points_add_mpq(state->found->vertices, values[0], values[1]) : KCL_OK;
        mpq_clears(values[0], values[1], values[2], NULL);
    }
    return fine && (status == KCL_OK ||
                    fail(state, tokens[0].begin, format_text("%s", kcl_status_message(status))));
}

/* PostGIS writes heights and measures without a tag, so then the first vertex sets their number. */
static bool parse_vertex(parser *state) {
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
        state->ordinates = count == 4 && take_symbol(&after, ')') ? 2 : count;
    }
    if (count != state->ordinates) {
        return fail(state, tokens[0].begin,
                    format_text("malformed WKT: the vertex '%s' has %zu numbers, not %zu",
                                excerpt_of((span){tokens[0].begin, tokens[count - 1].end}).text,
                                count, state->ordinates));
    }
    return add_vertex(state, tokens, count);
}

/* EMPTY, or items between brackets. */
static bool parse_list(parser *state, bool (*parse_item)(parser *)) {
    if (take_keyword(&state->rest, "EMPTY")) {
        state->outcome.empties++;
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

static bool parse_line(parser *state) {
    size_t before = kcl_points_count(state->found->vertices);
    bool fine = parse_list(state, parse_vertex);
    size_t size = kcl_points_count(state->found->vertices) - before;
    if (fine && size > 0) {
        route_add_part(state->found, size);
    }
    return fine;
}

wkt_outcome parse_wkt_lines(span text, route *found) {
    wkt_start start = wkt_at(text);
    parser state = {.rest = {start.body, text.end}, .ordinates = start.ordinates, .found = found};
    if (start.kind == WKT_NONE) {
        state.rest = text;
        (void)expected(&state, "a LINESTRING or MULTILINESTRING");
    } else if (start.kind != WKT_LINE && start.kind != WKT_LINES) {
        const char *advice = span_contains(start.keyword, "POINT")     ? "; give points to --sites"
                             : span_contains(start.keyword, "POLYGON") ? "; give its boundary"
                                                                       : "";
        (void)fail(&state, text.begin,
                   format_text("expected a LINESTRING or MULTILINESTRING, but found a %s%s",
                               excerpt_of(start.keyword).text, advice));
    } else if ((start.kind == WKT_LINE ? parse_line(&state) : parse_list(&state, parse_line)) &&
               !span_empty(span_trim(state.rest))) {
        (void)expected(&state, "nothing after the line");
    }
    free(state.respelled.bytes);
    return state.outcome;
}
