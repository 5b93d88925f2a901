#include "json_outline.h"

#include "json_cursor.h"

#include <stdlib.h>
#include <string.h>

enum {
    RECORD_SEPARATOR = 0x1e,
    MOST_ORDINATES = 4,
    LONGEST_INTEGER = 18 /* GDAL clamps longer ones to 64 bits */
};

typedef enum member {
    MEMBER_TYPE,
    MEMBER_COORDINATES,
    MEMBER_GEOMETRIES,
    MEMBER_GEOMETRY,
    MEMBER_FEATURES,
    MEMBER_OTHER
} member;

typedef enum object_kind {
    OBJECT_GEOMETRY = 1,
    OBJECT_FEATURE = 2,
    OBJECT_COLLECTION = 4
} object_kind;

static const struct {
    const char *name;
    object_kind kind;
    member content;
    size_t levels; /* of arrays in its coordinates */
} types[] = {{"\"Point\"", OBJECT_GEOMETRY, MEMBER_COORDINATES, 1},
             {"\"Feature\"", OBJECT_FEATURE, MEMBER_GEOMETRY, 0},
             {"\"MultiPoint\"", OBJECT_GEOMETRY, MEMBER_COORDINATES, 2},
             {"\"LineString\"", OBJECT_GEOMETRY, MEMBER_COORDINATES, 2},
             {"\"MultiLineString\"", OBJECT_GEOMETRY, MEMBER_COORDINATES, 3},
             {"\"Polygon\"", OBJECT_GEOMETRY, MEMBER_COORDINATES, 3},
             {"\"MultiPolygon\"", OBJECT_GEOMETRY, MEMBER_COORDINATES, 4},
             {"\"GeometryCollection\"", OBJECT_GEOMETRY, MEMBER_GEOMETRIES, 0},
             {"\"FeatureCollection\"", OBJECT_COLLECTION, MEMBER_FEATURES, 0}};

typedef struct walk {
    json_cursor at;
    json_outline *outline;
    size_t feature;             /* the one at hand, from 1; 0 outside of a collection's features */
    unsigned long long matched; /* features that a server says it has */
} walk;

typedef struct object {
    span type;
    unsigned members; /* a bit for each that it has */
    object_kind kind;
    size_t levels;      /* 0 without a position */
    size_t geometries;  /* with a position, in it or itself */
    size_t with_system; /* of those, the ones under a crs member */
} object;

static const char bad_position[] = "a position must be two to four numbers";

/* A lone position without any number is how a missing one is often written. */
static size_t take_position(json_cursor *at, size_t count, bool lone) {
    size_t unknown = 0;
    do {
        span number = json_take(at);
        if (span_is_any(number, "null|NaN")) {
            unknown += count <= 2;
        } else if (span_empty(number) || !is_digit(number.end[-1])) {
            (void)json_fail(at, bad_position);
        } else if (span_length(number) > LONGEST_INTEGER && !span_contains(number, ".") &&
                   !span_contains(number, "e")) {
            (void)json_fail(at, "a coordinate is an integer of more than 18 digits");
        }
    } while (json_next_element(at, &count));
    if (count < 2 || count > MOST_ORDINATES || unknown == 1 || (unknown && !lone)) {
        (void)json_fail(at, bad_position);
    }
    return unknown == 0;
}

/* Returns how many levels of arrays there are; 0 if they hold no position. */
static size_t take_coordinates(json_cursor *at, bool outermost) {
    size_t count = 0, inner = 0;
    if (json_peek(at) != '[') {
        return json_fail(at, bad_position);
    }
    if (!json_next_element(at, &count)) {
        return 0;
    }
    if (json_peek(at) != '[') {
        return take_position(at, count, outermost);
    }
    bool any_empty = false;
    do {
        size_t levels = take_coordinates(at, false);
        any_empty = any_empty || levels == 0;
        if (levels && inner && levels != inner) {
            (void)json_fail(at, "its coordinates are nested unevenly");
        }
        inner = levels ? levels : inner;
    } while (json_next_element(at, &count));
    if (inner == 1 && any_empty) {
        (void)json_fail(at, bad_position);
    }
    return inner ? inner + 1 : 0;
}

static bool is_same_but_for_spaces(span one, span other) {
    json_cursor a = {.rest = one}, b = {.rest = other};
    for (; json_peek(&a) && json_peek(&a) == json_peek(&b); a.rest.begin++) {
        b.rest.begin++;
    }
    return json_peek(&a) == json_peek(&b);
}

/* Whether it names a system. */
static bool take_system(walk *state) {
    span value = json_take(&state->at), *known = &state->outline->crs;
    if (span_is(value, "null")) {
        return false;
    }
    if (!span_empty(*known) && !is_same_but_for_spaces(*known, value)) {
        return json_fail(&state->at, "it names another coordinate system than the file did before");
    }
    *known = value;
    return true;
}

static object take_object(walk *state, unsigned kinds);

static void take_child(walk *state, object_kind kind, object *parent) {
    object child = take_object(state, kind);
    parent->geometries += child.geometries;
    parent->with_system += child.with_system;
    if (kind == OBJECT_FEATURE) {
        state->outline->features++;
        state->outline->without_geometry += child.geometries == 0;
    }
}

static void take_children(walk *state, object_kind kind, object *parent) {
    for (size_t count = 0; json_next_element(&state->at, &count);) {
        state->feature = kind == OBJECT_FEATURE ? count : state->feature;
        take_child(state, kind, parent);
    }
    state->feature = kind == OBJECT_FEATURE && !state->at.fault ? 0 : state->feature;
}

/* ArcGIS and WFS servers send a long list in pages. */
static void take_foreign(walk *state, span key) {
    bool at_top = state->at.depth == 1;
    span value = json_take(&state->at);
    if (at_top && span_is_any(key, "numberMatched|totalFeatures")) {
        (void)span_to_count(value, &state->matched);
    } else if (at_top && span_is(key, "exceededTransferLimit")) {
        state->outline->partial = span_is(value, "true");
    } else if (at_top && span_is(key, "properties")) {
        state->outline->partial |=
            span_contains(value, "exceededTransferLimit") && span_contains(value, "true");
    }
}

static member member_named(span key) {
    static const char *const names[MEMBER_OTHER] = {"type", "coordinates", "geometries", "geometry",
                                                    "features"};
    member found = 0;
    while (found < MEMBER_OTHER && !span_is(key, names[found])) {
        found++;
    }
    return found;
}

static void take_member(walk *state, span key, object *found) {
    json_cursor *at = &state->at;
    member which = member_named(key);
    if (which != MEMBER_OTHER && found->members & 1U << which) {
        (void)json_fail(at, "an object has the same member twice");
    }
    found->members |= 1U << which;
    if (which == MEMBER_TYPE) {
        found->type = json_take(at);
    } else if (which == MEMBER_COORDINATES) {
        found->levels = take_coordinates(at, true);
        found->geometries += found->levels > 0;
    } else if (which == MEMBER_GEOMETRY && json_peek(at) != 'n') {
        take_child(state, OBJECT_GEOMETRY, found);
    } else if (which == MEMBER_GEOMETRIES || which == MEMBER_FEATURES) {
        take_children(state, which == MEMBER_FEATURES ? OBJECT_FEATURE : OBJECT_GEOMETRY, found);
    } else {
        take_foreign(state, key);
    }
}

static const char *expectation(unsigned kinds) {
    return kinds == OBJECT_GEOMETRY  ? "expected a geometry with a known type"
           : kinds == OBJECT_FEATURE ? "expected an object whose type is Feature"
                                     : "expected a FeatureCollection, a Feature or a geometry";
}

static void check_object(json_cursor *at, unsigned kinds, object *found) {
    size_t i = 0;
    while (i < LENGTH_OF(types) && !span_is(found->type, types[i].name)) {
        i++;
    }
    if (i == LENGTH_OF(types) || !(types[i].kind & kinds)) {
        (void)json_fail(at, expectation(kinds));
        return;
    }
    found->kind = types[i].kind;
    unsigned content = found->members & ~(1U << MEMBER_TYPE | 1U << MEMBER_OTHER);
    if (content != 1U << types[i].content && (content || found->kind != OBJECT_FEATURE)) {
        (void)json_fail(at, "an object's members do not fit its type");
    } else if (found->levels && found->levels != types[i].levels) {
        (void)json_fail(at, "its coordinates do not fit its type");
    }
}

/* Members may come in any order, so an object is judged at its end. */
static object take_object(walk *state, unsigned kinds) {
    object found = {.type = span_of("")};
    bool has_system = false;
    if (json_peek(&state->at) != '{') {
        (void)json_fail(&state->at, expectation(kinds));
    }
    size_t count = 0;
    for (span key; json_next_member(&state->at, &count, &key);) {
        if (span_is(key, "crs")) {
            has_system = take_system(state) || has_system;
        } else {
            take_member(state, key, &found);
        }
    }
    check_object(&state->at, kinds, &found);
    found.with_system = has_system ? found.geometries : found.with_system;
    return found;
}

/* Whether a text follows. */
static bool take_separators(json_cursor *at) {
    bool announced = false;
    for (; json_peek(at) == RECORD_SEPARATOR; at->rest.begin++) {
        announced = true;
    }
    if (announced && span_empty(at->rest)) {
        (void)json_fail(at, "the text ends where a record should begin");
    }
    return !at->fault && !span_empty(at->rest);
}

static bool complain_of_fault(const map_request *request, span text, const walk *state) {
    size_t line = 1;
    for (; text.begin < state->at.rest.begin; text.begin++) {
        line += *text.begin == '\n';
    }
    char feature[48] = "";
    if (state->feature) {
        (void)snprintf(feature, sizeof feature, ", feature %zu", state->feature);
    }
    return complain("%s: the file is truncated or corrupt, or is no GeoJSON: line %zu%s: %s",
                    request->name, line, feature, state->at.fault);
}

bool read_json_outline(const map_request *request, span text, FILE *records,
                       json_outline *outline) {
    *outline = (json_outline){.crs = span_of("")};
    walk state = {.at = {.rest = text}, .outline = outline};
    size_t geometries = 0, with_system = 0, collections = 0;
    for (; take_separators(&state.at); outline->texts++) {
        const char *start = state.at.rest.begin;
        object found = take_object(&state, OBJECT_GEOMETRY | OBJECT_FEATURE | OBJECT_COLLECTION);
        bool collection = found.kind == OBJECT_COLLECTION;
        collections += collection;
        outline->features += !collection;
        outline->without_geometry += !collection && found.geometries == 0;
        geometries += found.geometries;
        with_system += found.with_system;
        if (records) {
            (void)fputc(RECORD_SEPARATOR, records);
            (void)fwrite(start, 1, (size_t)(state.at.rest.begin - start), records);
            (void)fputc('\n', records);
        }
    }
    if (state.at.fault) {
        return complain_of_fault(request, text, &state);
    }
    outline->partial = collections > 0 && (outline->partial || state.matched > outline->features);
    if (with_system > 0 && with_system < geometries) {
        return complain("%s: only some of its features name their coordinate system",
                        request->name);
    }
    return collections == 0 || outline->texts == 1 ||
           complain("%s: the file joins a FeatureCollection with more; give one collection, or one "
                    "feature a line",
                    request->name);
}
