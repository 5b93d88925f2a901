#include "tsplib.h"

#include <stdlib.h>
#include <string.h>

enum {
    SKIM_BYTES = 1 << 18
};

static span first_word(span text) {
    span word = {text.begin, text.begin};
    while (word.end < text.end && *word.end != ':' && !is_blank(*word.end)) {
        word.end++;
    }
    return word;
}

/* Some files leave out the colon. */
static span keyword_of(span line, span *value) {
    line = span_trim(line);
    span keyword = first_word(line), rest = span_trim((span){keyword.end, line.end});
    rest.begin += span_starts(rest, ":");
    *value = first_word(span_trim(rest));
    return keyword;
}

bool tsplib_is_section(span line) {
    span value, keyword = keyword_of(line, &value);
    size_t suffix = strlen("_SECTION");
    return span_length(keyword) > suffix &&
           span_is((span){keyword.end - suffix, keyword.end}, "_SECTION");
}

bool tsplib_is_end(span line) {
    return span_is(span_trim(line), "EOF");
}

bool is_tsplib(span head) {
    bool has_dimension = false, in_section = false;
    for (span line, value; take_line(&head, &line);) {
        span keyword = keyword_of(line, &value);
        unsigned long long count = 0;
        if (span_empty(value) &&
            span_is_any(keyword, "NODE_COORD_SECTION|DISPLAY_DATA_SECTION|EDGE_WEIGHT_SECTION|EDGE_"
                                 "DATA_SECTION|TOUR_SECTION")) {
            return true;
        }
        in_section = in_section || tsplib_is_section(line);
        if (has_dimension && ((in_section && span_empty(value)) || tsplib_is_end(line))) {
            return true;
        }
        has_dimension =
            has_dimension || (span_is(keyword, "DIMENSION") && span_to_count(value, &count));
        if (!in_section && !span_empty(keyword) && is_digit(*keyword.begin)) {
            return false;
        }
    }
    return false;
}

static const struct {
    const char *types, *notice;
} metrics[] = {
    {"EUC_2D|EUC_3D", NULL},
    {"MAN_2D|MAN_3D",
     "its distances are those of --metric l1, but rounded; the file does not set that option"},
    {"MAX_2D|MAX_3D",
     "its distances are those of --metric linf, but rounded; the file does not set that option"},
    {"CEIL_2D", "its distances are those of --metric l2, but rounded up"},
    {"ATT", "no --metric matches it; its distances are those of l2 divided by the root of 10, and "
            "rounded up"},
    {"GEO", "reading the latitude and then the longitude, in degrees.minutes; no --metric matches "
            "its distances on the globe"},
    {"GEOM", "reading the latitude and then the longitude, in degrees; no --metric matches its "
             "distances on the globe"},
};

/* What the lines above the nodes' coordinates have shown. */
typedef struct preface {
    size_t line;  /* the next one */
    excerpt type; /* of the edges' weights */
    size_t type_line;
    bool three_coordinates, ended;
    /* Coordinates for display serve only if no others follow, so they are kept aside. */
    bool in_display;
    size_t display_line;
    block display;
} preface;

/* Returns whether the nodes' coordinates start below this line. */
static bool note_line(span line, preface *seen, layout *plan) {
    span value, keyword = keyword_of(line, &value);
    const size_t number = seen->line++;
    if (!seen->ended && tsplib_is_section(line)) {
        seen->in_display = !seen->display_line && span_is(keyword, "DISPLAY_DATA_SECTION");
        seen->display_line = seen->in_display ? number : seen->display_line;
        return span_is(keyword, "NODE_COORD_SECTION");
    }
    seen->ended = seen->ended || tsplib_is_end(line);
    if (seen->in_display) {
        block_append(&seen->display, line);
        block_append_byte(&seen->display, '\n');
    } else if (span_is(keyword, "DIMENSION") && span_to_count(value, &plan->count)) {
        plan->count_line = number;
    } else if (span_is(keyword, "EDGE_WEIGHT_TYPE")) {
        seen->type = excerpt_of(value);
        seen->type_line = number;
    }
    if (span_is_any(keyword, "EDGE_WEIGHT_TYPE|NODE_COORD_TYPE") &&
        span_is_any(value, "EUC_3D|MAN_3D|MAX_3D|XRAY1|XRAY2|THREED_COORDS")) {
        seen->three_coordinates = true;
    }
    return false;
}

/* A matrix may be of any size, and on one line. */
static bool find_nodes(source *in, preface *seen, layout *plan) {
    for (span text; !span_empty(text = source_skim(in, SKIM_BYTES));) {
        const bool is_piece = !in->at_end && !is_line_end(text.end[-1]);
        for (span line; !is_piece && take_line(&text, &line);) {
            if (note_line(line, seen, plan)) {
                source_skip_to(in, text.begin);
                return true;
            }
        }
        source_skip_to(in, text.end);
    }
    return false;
}

static void tell_metric(const preface *seen, bool nodes, const layout *plan) {
    const char *notice = nodes
                             ? "no --metric matches it"
                             : "no --metric matches it, and the coordinates are those for display";
    for (size_t i = 0; nodes && i < LENGTH_OF(metrics); i++) {
        notice =
            span_is_any(span_of(seen->type.text), metrics[i].types) ? metrics[i].notice : notice;
    }
    if (notice && seen->type_line) {
        complain("%s: line %zu: the type is %s: %s", plan->name, seen->type_line, seen->type.text,
                 notice);
    }
    if (nodes && seen->three_coordinates) {
        complain("%s: warning: the nodes are in 3D, and their third coordinate is left out",
                 plan->name);
    }
}

static bool check_options(const read_settings *settings, layout *plan) {
    if (settings->weight) {
        return complain("%s: a TSPLIB file has no column for --weight", plan->name);
    }
    if (settings->columns &&
        !span_is_any(span_of(settings->columns), plan->system.degrees ? "3,2|x,y" : "2,3|x,y")) {
        return complain("%s: a TSPLIB file has no columns to choose; leave out %s", plan->name,
                        columns_option(plan));
    }
    plan->side.count = plan->side.parts = settings->id != NULL;
    return !settings->id || span_is_any(span_of(settings->id), "1|id|node") ||
           complain("%s: a TSPLIB file names its points by their numbers; give --id=1", plan->name);
}

bool tsplib_layout(source *in, size_t line, const read_settings *settings, layout *plan) {
    preface seen = {.line = line};
    const bool nodes = find_nodes(in, &seen, plan);
    const span type = span_of(seen.type.text);
    plan->tsplib = true;
    plan->style = (dialect){' ', NULL};
    plan->numbers = (notation){'.', false};
    plan->system.degrees = nodes && span_is_any(type, "GEO|GEOM");
    plan->angles.packed_minutes = nodes && span_is(type, "GEO");
    plan->column[AXIS_X] = plan->system.degrees ? 2 : 1;
    plan->column[AXIS_Y] = plan->system.degrees ? 1 : 2;
    plan->width = plan->padded_width = nodes && seen.three_coordinates ? 4 : 3;
    plan->first_line = nodes ? seen.line : seen.display_line + 1;
    plan->width_line = plan->first_line - 1;
    bool fine = source_is_sound(in, plan->name, seen.line) &&
                (nodes || seen.display_line ||
                 complain("%s: this TSPLIB file has no coordinates: neither a NODE_COORD_SECTION "
                          "nor a DISPLAY_DATA_SECTION",
                          plan->name)) &&
                check_options(settings, plan);
    if (fine && !nodes) {
        source_replay(in, seen.display.size ? block_text(&seen.display) : span_of(""));
    }
    if (fine) {
        tell_metric(&seen, nodes, plan);
    }
    free(seen.display.bytes);
    return fine;
}
