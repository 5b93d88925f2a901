#include "preamble.h"

#include "angle_names.h"
#include "cells.h"
#include "geometry.h"
#include "pair.h"

static size_t row_above(const sample *top, size_t index) {
    while (index > 0 && is_remark(top, index - 1)) {
        index--;
    }
    return index > 0 ? index - 1 : NO_ROW;
}

static bool has_field(const sample *top, size_t index, bool (*fits)(span)) {
    span field;
    for (field_cursor cursor = fields_of(top->rows[index].row.text, &top->style);
         take_field(&cursor, &field);) {
        if (fits(field)) {
            return true;
        }
    }
    return false;
}

/* A spreadsheet pads a count with separators, but so does a point that has only its number. */
static bool is_count(const sample *top, size_t index, unsigned long long *count) {
    const sample_row *entry = &top->rows[index];
    const size_t above = row_above(top, index), below = next_row(top, index + 1);
    const bool may_be_point =
        entry->width > 1 && ((above != NO_ROW && top->rows[above].filled == entry->width) ||
                             (below < top->count && has_field(top, below, resembles_geometry)));
    return entry->filled == 1 && !may_be_point &&
           span_to_count(field_at(entry->row.text, &top->style, 0), count);
}

static bool is_value(span field) {
    return resembles_number(field) || resembles_geometry(field) || span_is(field, "\\N");
}

/* Also the beginnings of (1, 2) and of N 48. */
static bool is_value_or_damaged(span field) {
    span inside = {field.begin + (span_starts(field, "(") || span_starts(field, "[")), field.end};
    angle written;
    return is_value(inside) || is_value(field) ||
           (parse_angle(field, &written) &&
            (written.marked || written.count > 1 ||
             whole_digits(written.number[0]).end < written.number[0].end));
}

static size_t first_sound_row(const sample *top) {
    size_t sound = 0;
    while (sound < top->count && !top->rows[sound].numeric_bytes) {
        sound++;
    }
    return sound;
}

/* The data start at the first row that could be a point, however faulty: a damaged row must not
 * pass for a title. */
static size_t find_first_data(const sample *top, size_t sound) {
    size_t width = sound < top->count ? top->rows[sound].width : 0;
    bool counted = false;
    for (size_t i = next_row(top, 0); i < sound; i = next_row(top, i + 1)) {
        unsigned long long count = 0;
        if (!counted && sound < top->count && is_count(top, i, &count)) {
            counted = true;
            continue;
        }
        span text = top->rows[i].row.text;
        if (is_value_or_damaged(field_at(text, &top->style, 0)) ||
            has_field(top, i, resembles_geometry) ||
            ((top->rows[i].width == width || width == 0) &&
             has_field(top, i, is_value_or_damaged))) {
            return i;
        }
    }
    return sound < top->count ? sound : next_row(top, 0);
}

/* Whether the row is as wide as a sound one, but lacks all of its numbers. */
static bool is_blank_row(const sample *top, size_t index, size_t sound) {
    if (sound == top->count || top->rows[index].width != top->rows[sound].width) {
        return false;
    }
    span field, model;
    cell_pair pair;
    field_cursor own = fields_of(top->rows[index].row.text, &top->style),
                 other = fields_of(top->rows[sound].row.text, &top->style);
    while (take_field(&own, &field) && take_field(&other, &model)) {
        if (!is_missing(field) && (is_value_or_damaged(model) || split_pair(model, &pair))) {
            return false;
        }
    }
    return true;
}

static bool names_a_pair(span name) {
    return pair_name_of(name).first_axis != AXIS_NONE ||
           span_is_any(name, "location|position|coordinates|coords|gps");
}

void spread_pair_name(table *data) {
    static const char *const names[2][2] = {{"x", "y"}, {"longitude", "latitude"}};
    field_list *header = &data->header;
    const sample_row *row = model_row(data);
    size_t column = 0;
    while (column < header->count && !names_a_pair(header->fields[column])) {
        column++;
    }
    if (column == header->count || row->width != header->count + 1 ||
        !is_numeric(field_at(row->row.text, &data->top->style, column)) ||
        !is_numeric(field_at(row->row.text, &data->top->style, column + 1)) ||
        span_contains(field_at(row->row.text, &data->top->style, column + 1), ",")) {
        return;
    }
    const pair_name name = pair_name_of(header->fields[column]);
    repeat_field(header, column);
    if (name.first_axis != AXIS_NONE) {
        header->fields[column] = span_of(names[name.degrees][name.first_axis]);
        header->fields[column + 1] = span_of(names[name.degrees][!name.first_axis]);
    }
}

/* A header may be one name short: R has none for its row names, and a pair may lack its quotes. */
static bool may_head(const sample *top, size_t index, size_t first) {
    unsigned long long count = 0;
    if (index == NO_ROW || first == top->count || is_count(top, index, &count)) {
        return false;
    }
    const sample_row *above = &top->rows[index], *row = &top->rows[first];
    return above->filled == row->filled || above->width == row->width ||
           (above->width + 1 == row->width && above->width > 1 &&
            ((span_starts(above->row.text, "\"") && span_starts(row->row.text, "\"")) ||
             (top->style.separator == ',' && has_field(top, index, names_a_pair))));
}

size_t find_unnamed_header(table *data, bool skip_missing) {
    const sample *top = data->top;
    const size_t sound = first_sound_row(top);
    data->first = find_first_data(top, sound);
    size_t header = row_above(top, data->first), blank = data->first;
    while (header != NO_ROW && is_blank_row(top, header, sound)) {
        blank = header;
        header = row_above(top, header);
    }
    if (header != NO_ROW && may_be_units(top, header) &&
        may_head(top, row_above(top, header), header)) {
        data->first = header;
        return row_above(top, header);
    }
    /* With no header above it, "a,," may be a title, and is reported as one. */
    bool is_header = may_head(top, header, data->first);
    if (is_header || skip_missing) {
        data->first = blank;
    }
    return is_header ? header : NO_ROW;
}

static bool is_word(span field) {
    return !is_missing(field) && !is_value_or_damaged(field);
}

bool may_be_title(const sample *top, size_t index) {
    size_t next = next_row(top, index + 1);
    return !top->rows[index].numeric_bytes && next < top->count && top->rows[next].numeric_bytes &&
           has_field(top, index, is_word) && !has_field(top, index, resembles_geometry) &&
           !is_blank_row(top, index, next);
}

bool is_wordy(const sample *top, size_t index) {
    return !top->rows[index].numeric_bytes && !has_field(top, index, is_value_or_damaged);
}

static bool is_unit(span unit) {
    if (span_length(unit) > 2 && (*unit.begin == '(' || *unit.begin == '[')) {
        unit = (span){unit.begin + 1, unit.end - 1};
    }
    return span_is_any(unit, "m|km|cm|mm|um|µm|nm|ft|in|mi|px|meter|metre|meters|metres|feet|deg|"
                             "degree|degrees|dd|decimal degrees|grad|°|\260|°N|°E|deg N|deg "
                             "E|degrees_east|degrees_north|degree_east|degree_north");
}

bool may_be_units(const sample *top, size_t index) {
    size_t units = 0;
    span field;
    for (field_cursor cursor = fields_of(top->rows[index].row.text, &top->style);
         take_field(&cursor, &field);) {
        units += is_unit(field);
    }
    return units >= 2 && next_row(top, index + 1) < top->count;
}

/* Any other row without numbers is refused, unless it merely lacks its coordinates. */
bool pass_units(table *data, layout *plan) {
    const sample *top = data->top;
    const sample_row *entry = first_row(data);
    const span x = field_at(entry->row.text, &top->style, plan->column[0]),
               y = field_at(entry->row.text, &top->style, plan->column[1]);
    const size_t below = next_row(top, data->first + 1);
    if (plan->form != FORM_COLUMNS || below == top->count) {
        return true;
    }
    if (is_unit(x) && is_unit(y)) {
        complain("%s: line %zu: skipping a row of units", plan->name, entry->line);
        data->first = below;
        return true;
    }
    if (!is_wordy(top, data->first) || span_empty(x) || span_empty(y) ||
        (plan->skip_missing && is_missing(x) && is_missing(y))) {
        return true;
    }
    if (has_angle_parts(plan)) { /* they may be lost with the header */
        return complain(
            "%s: line %zu: '%s' holds no number; if it is part of the header, delete it",
            plan->name, entry->line, excerpt_of(entry->row.text).text);
    }
    return complain("%s: line %zu: '%s' holds no number; if it is part of the header, give "
                    "--skip=%zu %s=%zu,%zu%s",
                    plan->name, entry->line, excerpt_of(entry->row.text).text, entry->line,
                    columns_option(plan), plan->column[0] + 1, plan->column[1] + 1,
                    advice_caveat(plan));
}

static bool holds_point(const sample *top, size_t index, const layout *plan) {
    const span text = top->rows[index].row.text;
    return is_point(plan, (span[]){field_at(text, &top->style, plan->column[0]),
                                   field_at(text, &top->style, plan->column[1])});
}

bool pass_preamble(const sample *top, size_t end, layout *plan) {
    size_t titles = 0, first = 0;
    for (size_t i = next_row(top, 0); i < end; i = next_row(top, i + 1)) {
        const sample_row *entry = &top->rows[i];
        if (entry->row.lines > 1 || holds_point(top, i, plan)) {
            return complain("%s: line %zu: '%s' stands above the header, but may hold a point; if "
                            "not, leave it out with --skip=%zu%s",
                            plan->name, entry->line, excerpt_of(entry->row.text).text,
                            top->rows[end].line - 1, advice_caveat(plan));
        }
        if (!plan->count_line && is_count(top, i, &plan->count)) {
            plan->count_line = entry->line;
        } else if (titles++ == 0) {
            first = i;
        }
    }
    if (titles > 0) {
        complain("%s: line %zu: skipping the title '%s'%s", plan->name, top->rows[first].line,
                 excerpt_of(top->rows[first].row.text).text,
                 titles > 1 ? " and the rest of the text above the table" : "");
    }
    return true;
}
