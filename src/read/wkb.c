#include "wkb.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* PostGIS flags these in a type's top bits. ISO adds 1000 for Z, 2000 for M and 3000 for both. */
static const uint32_t FLAG_Z = UINT32_C(1) << 31, FLAG_M = UINT32_C(1) << 30,
                      FLAG_SRID = UINT32_C(1) << 29;

static const struct {
    const char *keyword;
    shape_kind kind;
} types[] = {{"", SHAPE_NONE},
             {"POINT", SHAPE_POINT},
             {"LINESTRING", SHAPE_LINE},
             {"POLYGON", SHAPE_OTHER},
             {"MULTIPOINT", SHAPE_POINTS},
             {"MULTILINESTRING", SHAPE_LINES},
             {"MULTIPOLYGON", SHAPE_OTHER},
             {"GEOMETRYCOLLECTION", SHAPE_OTHER},
             {"CIRCULARSTRING", SHAPE_OTHER},
             {"COMPOUNDCURVE", SHAPE_OTHER},
             {"CURVEPOLYGON", SHAPE_OTHER},
             {"MULTICURVE", SHAPE_OTHER},
             {"MULTISURFACE", SHAPE_OTHER}};

typedef struct parser {
    span rest;
    bool big_endian;
    const shape_sink *sink;
    shape_outcome outcome;
} parser;

typedef struct header {
    size_t type; /* an index of `types` */
    size_t ordinates;
    bool has_srid;
} header;

static int digit_value(char c) {
    c = lower_case(c);
    return is_digit(c) ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

static bool take_integer(parser *state, size_t bytes, uint64_t *value) {
    *value = 0;
    if (span_length(state->rest) < 2 * bytes) {
        return false;
    }
    for (size_t i = 0; i < bytes; i++) {
        const char *at = state->rest.begin + 2 * (state->big_endian ? i : bytes - 1 - i);
        int high = digit_value(at[0]), low = digit_value(at[1]);
        if (high < 0 || low < 0) {
            return false;
        }
        *value = *value << 8 | (uint64_t)(16 * high + low);
    }
    state->rest.begin += 2 * bytes;
    return true;
}

static bool take_header(parser *state, header *found) {
    uint64_t order = 0, code = 0;
    if (!take_integer(state, 1, &order) || order > 1) {
        return false;
    }
    state->big_endian = order == 0;
    if (!take_integer(state, 4, &code)) {
        return false;
    }
    uint64_t iso = code & (FLAG_SRID - 1), thousands = iso / 1000;
    bool z = (code & FLAG_Z) != 0 || thousands % 2 == 1, m = (code & FLAG_M) != 0 || thousands >= 2;
    *found = (header){(size_t)(iso % 1000), 2 + (size_t)z + (size_t)m, (code & FLAG_SRID) != 0};
    return thousands <= 3 && found->type > 0 && found->type < LENGTH_OF(types);
}

static span without_prefix(span text) {
    text.begin += span_starts(text, "\\\\x")                            ? 3
                  : span_starts(text, "\\x") || span_starts(text, "0x") ? 2
                                                                        : 0;
    return text;
}

wkb_start wkb_at(span text) {
    parser state = {.rest = without_prefix(text)};
    header top;
    if (!take_header(&state, &top)) {
        return (wkb_start){0};
    }
    while (!span_empty(state.rest) && digit_value(*state.rest.begin) >= 0) {
        state.rest.begin++;
    }
    return (wkb_start){types[top.type].kind, types[top.type].keyword, state.rest.begin};
}

static bool fail(parser *state, const char *cause) {
    state->outcome.error = format_text("malformed WKB: %s", cause);
    return false;
}

static bool need_integer(parser *state, size_t bytes, uint64_t *value) {
    return take_integer(state, bytes, value) ||
           fail(state, span_length(state->rest) < 2 * bytes
                           ? "it is cut short"
                           : "it holds other characters than hexadecimal digits");
}

/* An empty point is written as NaN. */
static bool parse_vertex(parser *state, const header *owner) {
    double values[4] = {0};
    for (size_t i = 0; i < owner->ordinates; i++) {
        uint64_t bits = 0;
        if (!need_integer(state, sizeof bits, &bits)) {
            return false;
        }
        memcpy(&values[i], &bits, sizeof bits);
    }
    if (types[owner->type].kind == SHAPE_POINT && isnan(values[0]) && isnan(values[1])) {
        state->outcome.empties++;
        return true;
    }
    if (!isfinite(values[0]) || !isfinite(values[1])) {
        return fail(state, "a coordinate is NaN or infinite");
    }
    state->outcome.vertices++;
    state->outcome.error = state->sink->add_doubles(state->sink->data, values);
    return !state->outcome.error;
}

static bool parse_srid(parser *state) {
    uint64_t srid = 0;
    if (!need_integer(state, 4, &srid)) {
        return false;
    }
    srid = srid > INT32_MAX ? 0 : srid; /* -1 is an old way to give none */
    if (srid && state->outcome.srid && srid != state->outcome.srid) {
        return fail(state, "its members have different SRIDs");
    }
    state->outcome.srid = srid ? (unsigned long)srid : state->outcome.srid;
    return true;
}

/* `expected` is the kind of a member, or SHAPE_NONE at the top. */
static bool parse_geometry(parser *state, shape_kind expected) {
    header own;
    if (!take_header(state, &own) || (expected != SHAPE_NONE && types[own.type].kind != expected)) {
        return fail(state,
                    span_empty(state->rest) ? "it is cut short" : "a member is of the wrong type");
    }
    const shape_kind kind = types[own.type].kind;
    uint64_t count = 1;
    if ((own.has_srid && !parse_srid(state)) ||
        (kind != SHAPE_POINT && !need_integer(state, 4, &count))) {
        return false;
    }
    const shape_kind member = kind == SHAPE_POINTS  ? SHAPE_POINT
                              : kind == SHAPE_LINES ? SHAPE_LINE
                                                    : SHAPE_NONE;
    for (uint64_t i = 0; i < count; i++) {
        if (!(member == SHAPE_NONE ? parse_vertex(state, &own) : parse_geometry(state, member))) {
            return false;
        }
    }
    state->outcome.empties += count == 0;
    if (kind == SHAPE_LINE && count > 0 && state->sink->end_line) {
        state->sink->end_line(state->sink->data);
    }
    return true;
}

shape_outcome parse_wkb(span text, const shape_sink *sink) {
    parser state = {.rest = without_prefix(text), .sink = sink};
    if (parse_geometry(&state, SHAPE_NONE) && !span_empty(state.rest)) {
        (void)fail(&state, "more follows its end");
    }
    return state.outcome;
}
