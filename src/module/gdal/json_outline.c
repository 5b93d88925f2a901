#include "json_outline.h"

#include <cpl_vsi.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_BYTES = 1 << 16,
    RECORD_SEPARATOR = 0x1e,
    MEMBER_DEPTH = 1,
    FEATURE_DEPTH = 2
};

typedef struct scanner {
    json_outline *outline;
    size_t depth, texts, members, collections;
    bool in_string, escaped, in_value, wants_member, stray;
    char key[16]; /* of the outermost object's member at hand, with its quotes */
    size_t key_length, crs_length;
} scanner;

static void append(char *text, size_t size, size_t *length, char c) {
    if (*length + 1 < size) {
        text[(*length)++] = c;
        text[*length] = '\0';
    }
}

static bool in_member(const scanner *state, const char *key) {
    return state->in_value && strcmp(state->key, key) == 0;
}

static void scan_structure(scanner *state, char c) {
    if (state->depth == 0) {
        state->stray = state->stray || c != '{';
        state->texts++;
    } else if (state->depth == FEATURE_DEPTH && in_member(state, "\"features\"")) {
        state->members += state->wants_member && c != ']';
        state->wants_member = c == ',';
    } else if (state->depth == MEMBER_DEPTH && c == '[' && in_member(state, "\"features\"")) {
        state->collections++;
        state->wants_member = true;
    }
    if (state->depth <= MEMBER_DEPTH && (c == ',' || c == '}' || state->depth == 0)) {
        state->in_value = false;
        state->key[state->key_length = 0] = '\0';
    } else if (state->depth == MEMBER_DEPTH && c == ':') {
        state->in_value = true;
    }
    state->in_string = c == '"';
    state->depth += c == '{' || c == '[';
    state->depth -= state->depth > 0 && (c == '}' || c == ']');
}

static void scan(scanner *state, char c) {
    if (!state->in_string && (is_blank(c) || is_line_end(c) || c == RECORD_SEPARATOR)) {
        state->outline->sequence = state->outline->sequence || c == RECORD_SEPARATOR;
        return;
    }
    if (state->depth == MEMBER_DEPTH && !state->in_value && (state->in_string || c == '"')) {
        append(state->key, sizeof state->key, &state->key_length, c);
    } else if (state->depth > MEMBER_DEPTH && in_member(state, "\"crs\"")) {
        append(state->outline->crs, sizeof state->outline->crs, &state->crs_length, c);
    }
    if (state->in_string) {
        state->in_string = state->escaped || c != '"';
        state->escaped = !state->escaped && c == '\\';
    } else {
        scan_structure(state, c);
    }
}

bool read_json_outline(const map_request *request, const char *path, json_outline *outline) {
    *outline = (json_outline){0};
    scanner state = {.outline = outline};
    VSILFILE *file = VSIFOpenL(path, "rb");
    if (!file) {
        return complain("%s: the file cannot be opened", request->name);
    }
    char *chunk = allocate(CHUNK_BYTES, 1);
    bool first = true;
    for (size_t size; (size = VSIFReadL(chunk, 1, CHUNK_BYTES, file)) > 0; first = false) {
        span text = {chunk, chunk + size};
        text.begin += first && span_starts(text, "\xef\xbb\xbf") ? 3 : 0;
        for (; !span_empty(text); text.begin++) {
            scan(&state, *text.begin);
        }
    }
    free(chunk);
    (void)VSIFCloseL(file);
    if (state.stray || state.depth > 0) {
        return complain_of_damage(request, state.stray ? "text stands outside the JSON objects"
                                                       : "it ends inside a JSON object");
    }
    outline->sequence = outline->sequence || state.texts > 1;
    outline->features = state.collections > 0 ? state.members : state.texts;
    return state.collections == 0 || (!outline->sequence && state.collections == 1) ||
           complain("%s: the file joins a FeatureCollection with more; give one collection, or one "
                    "feature a line",
                    request->name);
}
