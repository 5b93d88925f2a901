#include "cells.h"

#include "geometry.h"
#include "pair.h"

static bool is_coordinate(const layout *plan, span cell) {
    angle written;
    return is_numeric(cell) ||
           (plan->system.degrees && parse_angle(cell, &written) && is_evident(&written));
}

bool is_point(const layout *plan, const span xy[2]) {
    size_t count = 0;
    cell_pair pair;
    switch (plan->form) {
    case FORM_GEOMETRY:
        return count_points(xy[0], &count) && count > 0;
    case FORM_PAIR:
        return split_pair(xy[0], &pair);
    default:
        return is_coordinate(plan, xy[0]) && is_coordinate(plan, xy[1]);
    }
}

/* `cell` is the first that lacks its value. */
static char *leave_out(const layout *plan, const char *what, size_t column, span cell,
                       batch *rows) {
    static const char advice[] = "give --skip-missing to leave out such rows";
    if (plan->skip_missing) {
        rows->skipped++;
        return NULL;
    }
    if (span_empty(cell)) {
        return format_text("%s is missing from column %zu; %s", what, column + 1, advice);
    }
    return format_text("%s = '%s' marks a missing value; %s", what,
                       span_is(cell, "nan") ? "NaN" : excerpt_of(cell).text, advice);
}

static char *add_point(const layout *plan, const point_cells *cells, const span *sides,
                       batch *rows) {
    const span xy[2] = {cells->of[AXIS_X][PART_DEGREES], cells->of[AXIS_Y][PART_DEGREES]};
    const bool missing[2] = {is_missing(xy[AXIS_X]), is_missing(xy[AXIS_Y])};
    if (missing[AXIS_X] || missing[AXIS_Y]) {
        const axis_id axis = missing[AXIS_X] ? AXIS_X : AXIS_Y;
        const span other = xy[!axis];
        /* A word in the other cell, or both numbers, is a fault and no gap. */
        if (!missing[!axis] && !is_coordinate(plan, other) &&
            !(plan->system.degrees && parse_angle(other, &(angle){0}))) {
            return format_text("%s is missing, and %s = '%s' is not a number", axis ? "y" : "x",
                               axis ? "x" : "y", excerpt_of(other).text);
        }
        rows->halves += !missing[!axis];
        return leave_out(plan, axis ? "y" : "x", plan->column[axis], xy[axis], rows);
    }
    size_t offset[3];
    char *error = spell_point(plan, cells, &rows->respelled, offset);
    if (!error) {
        batch_add(rows, plan, xy, offset, sides);
    }
    return error;
}

static char *add_pair(const layout *plan, span cell, const span *sides, batch *rows) {
    cell_pair pair;
    if (span_is_any(cell, ",|;|()|[]|(,)|(, )")) {
        return leave_out(plan, "the point", plan->column[0], cell, rows);
    }
    if (!split_pair(cell, &pair)) {
        return format_text("'%s' is not two coordinates, or can be split into two in several ways",
                           excerpt_of(cell).text);
    }
    const axis_id first = pair.first_axis == AXIS_NONE ? plan->pair_first : pair.first_axis;
    if (first == AXIS_NONE) {
        return format_text("nothing tells the order of the two numbers in '%s'; give it as in "
                           "%s=%zu:latlon or %s=%zu:lonlat",
                           excerpt_of(cell).text, columns_option(plan), plan->column[0] + 1,
                           columns_option(plan), plan->column[0] + 1);
    }
    point_cells cells = {0};
    cells.of[first][PART_DEGREES] = pair.half[0];
    cells.of[!first][PART_DEGREES] = pair.half[1];
    return add_point(plan, &cells, sides, rows);
}

typedef struct row_sink {
    const layout *plan;
    span cell;
    const span *sides;
    batch *rows;
} row_sink;

static char *add_text(void *data, const span xy[2]) {
    const row_sink *row = data;
    size_t offset[3];
    char *error = spell_plain_point(row->plan, xy, &row->rows->respelled, offset);
    if (!error) {
        batch_add(row->rows, row->plan, xy, offset, row->sides);
    }
    return error;
}

/* Hexadecimal text keeps a double exactly. */
static char *add_doubles(void *data, const double xy[2]) {
    const row_sink *row = data;
    block *out = &row->rows->respelled;
    size_t offset[3] = {out->size};
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        char text[sizeof "-0x1.fffffffffffffp-1022\n"];
        (void)snprintf(text, sizeof text, "%a\n", xy[axis]);
        block_append(out, span_of(text));
        offset[axis + 1] = out->size;
    }
    batch_add(row->rows, row->plan, (span[]){row->cell, row->cell}, offset, row->sides);
    return NULL;
}

static char *add_geometry(const layout *plan, span cell, const span *sides, batch *rows) {
    row_sink row = {plan, cell, sides, rows};
    const shape_outcome outcome =
        parse_points(cell, &(shape_sink){add_text, add_doubles, NULL, &row});
    if (outcome.error) {
        return outcome.error;
    }
    if (outcome.vertices == 0) {
        return leave_out(plan, "the point", plan->column[0], cell, rows);
    }
    if (outcome.srid && rows->srid && outcome.srid != rows->srid) {
        return format_text("SRID=%lu differs from the SRID=%lu of the rows above", outcome.srid,
                           rows->srid);
    }
    rows->srid = outcome.srid ? outcome.srid : rows->srid;
    return NULL;
}

char *add_cells(const layout *plan, const point_cells *cells, const span *sides, batch *rows) {
    const span cell = cells->of[AXIS_X][PART_DEGREES];
    if (plan->form == FORM_COLUMNS) {
        return add_point(plan, cells, sides, rows);
    }
    if (is_missing(cell)) {
        return leave_out(plan, "the point", plan->column[0], cell, rows);
    }
    return plan->form == FORM_PAIR ? add_pair(plan, cell, sides, rows)
                                   : add_geometry(plan, cell, sides, rows);
}
