#include "table.h"

#include "geometry.h"
#include "pair.h"

#include <stdlib.h>

static void note_angle(column_facts *facts, const angle *written) {
    span degrees = written->number[PART_DEGREES];
    facts->whole += written->count == 1 && whole_digits(degrees).end == degrees.end;
    facts->integral += written->count == 1 && is_integral(degrees);
    facts->negative += written->negative;
    facts->angles += is_evident(written);
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        facts->beyond[axis] += exceeds_axis(written, axis);
        facts->sided[axis] += axis_of(written->side) == axis;
    }
}

/* One that is no plain decimal, such as 4.9E+01 or 1,234.5. */
static void note_number(column_facts *facts, span field) {
    block text = {0};
    mpq_t value;
    mpq_init(value);
    if (respell(field, notation_shown(field), &text) == SPELLING_FINE &&
        kcl_parse_number(value, text.bytes, text.size) == KCL_OK) {
        facts->negative += mpq_sgn(value) < 0;
        mpq_abs(value, value);
        for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
            facts->beyond[axis] += mpq_cmp_ui(value, most_degrees(axis), 1) > 0;
        }
    }
    mpq_clear(value);
    free(text.bytes);
}

/* Of the characters of a number, 1,234.5 is one and 52.5,13.4 is a pair. */
static bool is_one_number(span field) {
    const bool has_point = span_contains(field, ".");
    return is_numeric(field) && !(has_point && span_contains(field, "/")) &&
           (notation_shown(field).mark || !has_point || !span_contains(field, ","));
}

static void note_other(column_facts *facts, span field) {
    cell_pair pair;
    hemisphere side = hemisphere_of(field);
    if (side != HEMISPHERE_NONE) {
        facts->compass[axis_of(side)]++;
        facts->negative_sides += is_negative_side(side);
    } else if (hemisphere_of_quadrant(field, AXIS_X) != HEMISPHERE_NONE) {
        facts->quadrants++;
    } else if (marked_part(field) != PART_TOTAL) {
        facts->numbers++;
        facts->integral += !span_contains(field, ".") && !span_contains(field, ",");
    } else if (!is_one_number(field) && split_pair(field, &pair)) {
        facts->pairs++;
        facts->sided_pairs += pair.first_axis != AXIS_NONE;
    } else if (resembles_number(field)) {
        facts->numbers++;
        note_number(facts, field);
        facts->grouped = facts->grouped || notation_shown(field).grouped;
        facts->shapes += geometry_at(field).kind != SHAPE_NONE && span_length(field) >= 20;
    } else {
        facts->shapes += geometry_at(field).kind != SHAPE_NONE;
    }
}

static void note_cell(column_facts *facts, span field) {
    size_t points = 0;
    angle written;
    if (is_missing(field)) {
        return;
    }
    if (facts->values++ == 0) {
        facts->first = field;
    }
    if (count_points(field, &points)) {
        facts->points++;
    } else if (parse_angle(field, &written) && geometry_at(field).kind == SHAPE_NONE) {
        facts->numbers++;
        note_angle(facts, &written);
        /* Without a mark, "52 13" may as well be two numbers. */
        facts->pairs += written.count == 2 && !is_evident(&written) && !written.colons;
    } else {
        note_other(facts, field);
    }
}

void survey_columns(table *data) {
    const sample *top = data->top;
    data->columns = data->header.count;
    for (size_t i = data->first; i < top->count; i++) {
        data->columns = top->rows[i].width > data->columns ? top->rows[i].width : data->columns;
    }
    data->columns = data->columns > MAX_COLUMNS ? MAX_COLUMNS + 1 : data->columns;
    data->facts = allocate(data->columns + 1, sizeof *data->facts);
    for (size_t i = next_row(top, data->first); i < top->count; i = next_row(top, i + 1)) {
        span field;
        field_cursor cursor = fields_of(top->rows[i].row.text, &top->style);
        for (size_t column = 0; column < data->columns && take_field(&cursor, &field); column++) {
            note_cell(&data->facts[column], field);
        }
    }
}

void table_clear(table *data) {
    free(data->header.fields);
    free(data->facts);
}

const column_facts *facts_of(const table *data, size_t column) {
    return &data->facts[column < data->columns ? column : data->columns];
}

const sample_row *model_row(const table *data) {
    for (size_t i = data->first; i < data->top->count; i++) {
        if (data->top->rows[i].numeric_bytes) {
            return &data->top->rows[i];
        }
    }
    return first_row(data);
}

bool counts_rows(const table *data, size_t column) {
    unsigned long long start = 0, value = 0, seen = 0;
    for (size_t i = data->first; i < data->top->count && i < SAMPLE_ROWS; i++) {
        const record *row = &data->top->rows[i].row;
        if (row->mark) {
            continue;
        }
        if (!span_to_count(field_at(row->text, &data->top->style, column), &value)) {
            return false;
        }
        start = seen ? start : value;
        if (start > 1 || value != start + seen++) {
            return false;
        }
    }
    return true;
}
