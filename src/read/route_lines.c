#include "route_lines.h"

#include "decimal.h"
#include "geometry.h"

#include <stdlib.h>

typedef struct line_sink {
    route *found;
    size_t part_start;
    block respelled;
} line_sink;

static char *error_of(kcl_status status) {
    return status == KCL_OK ? NULL : format_text("%s", kcl_status_message(status));
}

static char *parse_ordinate(line_sink *sink, span token, const char *name, mpq_ptr value) {
    sink->respelled.size = 0;
    kcl_status status = respell(token, (notation){'.', false}, &sink->respelled) == SPELLING_FINE
                            ? kcl_parse_number(value, sink->respelled.bytes, sink->respelled.size)
                            : KCL_ERROR_SYNTAX;
    return status == KCL_OK ? NULL
                            : format_text("%s = '%s': %s", name, excerpt_of(token).text,
                                          kcl_status_message(status));
}

static char *add_text(void *data, const span xy[2]) {
    line_sink *sink = data;
    int64_t mantissas[2];
    int16_t exponents[2];
    if (scan_decimal(xy[0].begin, '.', &mantissas[0], &exponents[0]) == xy[0].end &&
        scan_decimal(xy[1].begin, '.', &mantissas[1], &exponents[1]) == xy[1].end) {
        return error_of(kcl_points_add_decimals(sink->found->vertices, mantissas, exponents, 1));
    }
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    char *error = parse_ordinate(sink, xy[0], "x", x);
    error = error ? error : parse_ordinate(sink, xy[1], "y", y);
    error = error ? error : error_of(kcl_points_add_mpq(sink->found->vertices, x, y));
    mpq_clears(x, y, NULL);
    return error;
}

static char *add_doubles(void *data, const double xy[2]) {
    const line_sink *sink = data;
    return error_of(kcl_points_add_doubles(sink->found->vertices, &xy[0], &xy[1], 1, 2));
}

static void end_line(void *data) {
    line_sink *sink = data;
    size_t count = kcl_points_count(sink->found->vertices);
    route_add_part(sink->found, count - sink->part_start);
    sink->part_start = count;
}

shape_outcome add_route_lines(span cell, route *found) {
    line_sink sink = {.found = found, .part_start = kcl_points_count(found->vertices)};
    shape_outcome outcome =
        parse_lines(cell, &(shape_sink){add_text, add_doubles, end_line, &sink});
    free(sink.respelled.bytes);
    return outcome;
}
