#include "shared_cell.h"

#include "geometry.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

static size_t first_column(const table *data, size_t start, bool (*fits)(const table *, size_t)) {
    for (size_t column = start; column < data->columns; column++) {
        if (fits(data, column)) {
            return column;
        }
    }
    return NO_COLUMN;
}

static bool holds_points(const table *data, size_t column) {
    return facts_of(data, column)->points > 0;
}

static bool holds_geometry(const table *data, size_t column) {
    const column_facts *facts = facts_of(data, column);
    return facts->points + facts->shapes > 0 ||
           (facts->values == 0 && names_a_geometry(name_of(data, column)));
}

static bool holds_pairs(const table *data, size_t column) {
    const column_facts *facts = facts_of(data, column);
    return facts->pairs > 0 && 2 * facts->pairs >= facts->values;
}

/* Under such a name, 52,13 is a pair too. */
static bool holds_ordered_pairs(const table *data, size_t column) {
    const column_facts *facts = facts_of(data, column);
    if (pair_name_of(name_of(data, column)).first_axis == AXIS_NONE) {
        return holds_pairs(data, column) && 2 * facts->sided_pairs >= facts->pairs;
    }
    return !holds_geometry(data, column) &&
           (facts->values == 0 || facts->pairs > 0 || span_contains(facts->first, ",") ||
            span_contains(facts->first, " "));
}

static bool holds_other(const table *data, size_t column) {
    return holds_geometry(data, column) || holds_pairs(data, column);
}

size_t point_column(const table *data, size_t start) {
    return first_column(data, start, holds_points);
}

size_t ordered_pair_column(const table *data, size_t start) {
    return first_column(data, start, holds_ordered_pairs);
}

size_t other_shared_column(const table *data, size_t start) {
    return first_column(data, start, holds_other);
}

bool exceeds_degrees(const table *data, size_t column) {
    span cell = facts_of(data, column)->first;
    geometry_start start = geometry_at(cell);
    const char *open =
        start.kind == SHAPE_POINT ? memchr(cell.begin, '(', span_length(cell)) : NULL;
    if (!open) {
        return false;
    }
    span x = span_trim((span){open + 1, cell.end});
    x.begin += span_starts(x, "-");
    return span_length(whole_digits(x)) > 3;
}

static bool complain_of_order(const table *data, size_t column, const layout *plan) {
    const char *option = columns_option(plan);
    span name = name_of(data, column);
    char *label = span_empty(name) ? format_text("column %zu", column + 1)
                                   : format_text("the column '%s'", excerpt_of(name).text);
    complain("%s: line %zu: %s holds two numbers, as in '%s', but nothing tells their order; give "
             "%s=%zu:latlon if the latitude is first, %s=%zu:lonlat if the longitude is, or "
             "%s=%zu:xy for x and y",
             plan->name, model_row(data)->line, label,
             excerpt_of(facts_of(data, column)->first).text, option, column + 1, option, column + 1,
             option, column + 1);
    free(label);
    return false;
}

bool use_shared_cell(const table *data, size_t column, span order, layout *plan) {
    const column_facts *facts = facts_of(data, column);
    const char *option = columns_option(plan);
    plan->column[AXIS_X] = plan->column[AXIS_Y] = column;
    if (span_empty(order) && holds_geometry(data, column)) {
        plan->form = FORM_GEOMETRY;
        return true;
    }
    const pair_name name = pair_name_of(span_empty(order) ? name_of(data, column) : order);
    plan->form = FORM_PAIR;
    plan->pair_first = name.first_axis;
    plan->system.degrees = name.degrees || facts->sided_pairs > 0;
    if (name.first_axis != AXIS_NONE || facts->sided_pairs > 0 || facts->values == 0) {
        return true;
    }
    return facts->pairs > 0
               ? complain_of_order(data, column, plan)
               : complain(
                     "%s takes two columns, as in %s=x,y, or one whose cells hold both coordinates",
                     option, option);
}

bool adopt_shared_cell(const table *data, size_t column, layout *plan) {
    size_t rival = holds_points(data, column)          ? point_column(data, column + 1)
                   : holds_ordered_pairs(data, column) ? ordered_pair_column(data, column + 1)
                                                       : NO_COLUMN;
    if (rival != NO_COLUMN) {
        return complain("%s: line %zu: columns %zu and %zu both hold points; choose one, as in "
                        "%s=%zu",
                        plan->name, first_row(data)->line, column + 1, rival + 1,
                        columns_option(plan), column + 1);
    }
    if (!use_shared_cell(data, column, span_of(""), plan)) {
        return false;
    }
    if (!span_empty(name_of(data, column))) {
        complain("%s: reading x and y from column '%s'", plan->name,
                 excerpt_of(name_of(data, column)).text);
    } else if (first_row(data)->width > 1) {
        complain("%s: reading x and y from column %zu", plan->name, column + 1);
    }
    return true;
}
