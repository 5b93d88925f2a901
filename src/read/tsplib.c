#include "tsplib.h"

#include <string.h>

static span keyword_of(span line, span *value) {
    const char *colon = memchr(line.begin, ':', span_length(line));
    *value = span_trim((span){colon ? colon + 1 : line.end, line.end});
    return span_trim((span){line.begin, colon ? colon : line.end});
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

bool tsplib_layout(span *text, size_t line, layout *plan) {
    layout found = {.name = plan->name,
                    .role = plan->role,
                    .style = {' ', NULL},
                    .numbers = {'.', false},
                    .column = {1, 2},
                    .width = 3,
                    .padded_width = 3,
                    .ragged = plan->ragged,
                    .tsplib = true};
    bool in_section = false;
    for (span rest = *text, row, value; take_line(&rest, &row); line++) {
        span keyword = keyword_of(row, &value);
        if (span_is_any(keyword, "NODE_COORD_SECTION|DISPLAY_DATA_SECTION")) {
            found.width_line = line;
            found.first_line = line + 1;
            *plan = found;
            *text = rest;
            return true;
        }
        in_section = in_section || tsplib_is_section(row);
        if (span_is(keyword, "DIMENSION") && span_to_count(value, &found.count)) {
            found.count_line = line;
        } else if (span_is(keyword, "EDGE_WEIGHT_TYPE")) {
            found.system.degrees = span_is_any(value, "GEO|GEOM");
        } else if (!in_section && !span_empty(keyword) && is_digit(*keyword.begin)) {
            return false;
        }
    }
    return false;
}
