#include "request.h"

#include "angle_names.h"

#include <stdlib.h>
#include <string.h>

/* The first column from `start` on that has this name. */
static size_t column_named(const field_list *header, span name, bool (*equal)(span, span),
                           size_t start) {
    for (size_t i = start; i < header->count; i++) {
        if (equal(header->fields[i], name)) {
            return i;
        }
    }
    return NO_COLUMN;
}

size_t find_column(const field_list *header, span name) {
    return column_named(header, name, same_name, 0);
}

/* False if there are too many. */
static bool split_sum(span text, const field_list *header, span names[PART_TOTAL], size_t *count) {
    for (*count = 0; *count < PART_TOTAL;) {
        const char *plus = find_column(header, text) == NO_COLUMN
                               ? memchr(text.begin, '+', span_length(text))
                               : NULL;
        names[(*count)++] = span_trim((span){text.begin, plus ? plus : text.end});
        if (!plus) {
            return true;
        }
        text = span_trim((span){plus + 1, text.end});
    }
    return false;
}

column_request parse_request(const char *text, const field_list *header) {
    static const dialect commas = {',', ""};
    const span whole = span_trim(span_of(text));
    const char *colon = strrchr(text, ':');
    column_request found = {.axes = 1, .name = {{whole}}, .names = {1}};
    if (!span_empty(whole) && find_column(header, whole) != NO_COLUMN) {
        return found;
    }
    if (colon && !strchr(colon, ',') && pair_name_of(span_of(colon + 1)).first_axis != AXIS_NONE) {
        found.name[0][0] = span_trim((span){text, colon});
        found.order = span_of(colon + 1);
        return found;
    }
    field_list wanted = split_fields(whole, &commas);
    found.axes = wanted.count <= 2 ? wanted.count : 0;
    if (wanted.count == 1) {
        found.name[0][0] = wanted.fields[0];
    }
    for (size_t axis = 0; wanted.count == 2 && axis < 2; axis++) {
        if (!split_sum(wanted.fields[axis], header, found.name[axis], &found.names[axis])) {
            found.axes = 0;
        }
    }
    free(wanted.fields);
    return found;
}

request_fit fit_request(const char *text, const field_list *header) {
    const column_request wanted = parse_request(text, header);
    request_fit fit = REQUEST_BY_NUMBER;
    for (size_t axis = 0; axis < wanted.axes; axis++) {
        for (size_t i = 0; i < wanted.names[axis]; i++) {
            unsigned long long number = 0;
            if (span_to_count(wanted.name[axis][i], &number)) {
                continue;
            }
            if (find_column(header, wanted.name[axis][i]) == NO_COLUMN) {
                return REQUEST_UNMET;
            }
            fit = REQUEST_NAMED;
        }
    }
    return fit;
}

static bool complain_unknown_name(const table *data, span name, const char *option,
                                  const char *file) {
    if (data->header.count == 0) {
        return complain("%s: no column is named '%s', as there is no header above line %zu; "
                        "give numbers, as in %s=%s",
                        file, excerpt_of(name).text, first_row(data)->line, option,
                        span_contains(span_of(option), "columns") ? "1,2" : "3");
    }
    suggestion nearest = {.word = name};
    for (size_t i = 0; i < data->header.count; i++) {
        suggestion_consider(&nearest, data->header.fields[i]);
    }
    return complain("%s: line %zu: no column is named '%s'; did you mean '%s'?", file,
                    data->header_line, excerpt_of(name).text, excerpt_of(nearest.best).text);
}

bool resolve_column(const table *data, span name, const char *option, const char *file,
                    size_t *column) {
    unsigned long long number = 0;
    if (span_to_count(name, &number)) {
        size_t width = first_row(data)->width;
        width = width > data->header.count ? width : data->header.count;
        *column = (size_t)number - 1;
        return (number >= 1 && number <= width) ||
               complain("%s: line %zu: there is no column %llu; %s counts from 1 to %zu here", file,
                        first_row(data)->line, number, option, width);
    }
    bool (*equal)(span, span) = span_equals;
    if (column_named(&data->header, name, equal, 0) == NO_COLUMN) {
        equal = same_name;
    }
    *column = column_named(&data->header, name, equal, 0);
    if (*column == NO_COLUMN) {
        return complain_unknown_name(data, name, option, file);
    }
    size_t twin = column_named(&data->header, name, equal, *column + 1);
    return twin == NO_COLUMN ||
           complain("%s: line %zu: columns %zu and %zu are both named '%s'; give %s a number", file,
                    data->header_line, *column + 1, twin + 1, excerpt_of(name).text, option);
}
