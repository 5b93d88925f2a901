#include "columns.h"

#include "part_columns.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const size_t NO_COLUMN = SIZE_MAX;

static field_list split_request(const char *request) {
    static const dialect commas = {',', ""};
    return split_fields(span_of(request), &commas);
}

static bool is_exactly(span a, span b) {
    return span_length(a) == span_length(b) && !memcmp(a.begin, b.begin, span_length(a));
}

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

bool header_has_columns(const field_list *header, const char *request) {
    if (!request) {
        return match_names(header, false).rank != RANK_NONE;
    }
    field_list wanted = split_request(request);
    size_t by_name = 0, found = 0;
    for (size_t i = 0; i < wanted.count; i++) {
        unsigned long long number = 0;
        if (span_to_count(wanted.fields[i], &number)) {
            continue;
        }
        by_name++;
        found += column_named(header, wanted.fields[i], same_name, 0) != NO_COLUMN;
    }
    free(wanted.fields);
    return by_name ? found == by_name : match_names(header, false).rank != RANK_NONE;
}

static span name_of(const table *data, size_t column) {
    return column < data->header.count ? data->header.fields[column] : span_of("");
}

static const sample_row *first_row(const table *data) {
    return &data->top->rows[data->first];
}

static span first_value(const table *data, size_t column) {
    return field_at(first_row(data)->row.text, &data->top->style, column);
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
    bool (*equal)(span, span) = is_exactly;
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

static bool use_request(const table *data, const char *request, layout *plan) {
    const char *option = columns_option(plan);
    field_list wanted = split_request(request);
    bool fine = wanted.count == 1 || wanted.count == 2 ||
                complain("%s takes two columns, as in %s=x,y or %s=2,3", option, option, option);
    for (size_t axis = 0; fine && axis < 2; axis++) {
        fine = resolve_column(data, wanted.fields[wanted.count == 2 ? axis : 0], option, plan->name,
                              &plan->column[axis]);
    }
    plan->wkt = wanted.count == 1;
    free(wanted.fields);
    if (fine && plan->wkt && !span_contains(first_value(data, plan->column[0]), "POINT")) {
        return complain("%s takes two columns, as in %s=x,y, or one of WKT points", option, option);
    }
    if (fine && !plan->wkt && plan->column[0] == plan->column[1]) {
        return complain("%s names column %zu twice", option, plan->column[0] + 1);
    }
    return fine;
}

/* The first column from `start` on that holds a WKT point. */
static size_t wkt_column(const table *data, size_t start) {
    span field, xy[2];
    field_cursor cursor = fields_of(first_row(data)->row.text, &data->top->style);
    for (size_t column = 0; take_field(&cursor, &field); column++) {
        if (column >= start && split_wkt_point(field, xy)) {
            return column;
        }
    }
    return NO_COLUMN;
}

static bool wkt_exceeds_degrees(const table *data, size_t column) {
    span xy[2];
    if (!split_wkt_point(first_value(data, column), xy)) {
        return false;
    }
    const char *digits = xy[0].begin + (*xy[0].begin == '-');
    return strspn(digits, "0123456789") > 3;
}

static bool use_wkt(const table *data, size_t column, layout *plan) {
    size_t rival = wkt_column(data, column + 1);
    if (rival != NO_COLUMN) {
        return complain("%s: line %zu: columns %zu and %zu both hold points; choose one, as in "
                        "%s=%zu",
                        plan->name, first_row(data)->line, column + 1, rival + 1,
                        columns_option(plan), column + 1);
    }
    plan->wkt = true;
    plan->column[0] = plan->column[1] = column;
    if (first_row(data)->width > 1) {
        complain("%s: reading the WKT points of column %zu", plan->name, column + 1);
    }
    return true;
}

static bool use_names(const table *data, const size_t column[2], layout *plan) {
    memcpy(plan->column, column, sizeof plan->column);
    complain("%s: reading x from column '%s' and y from column '%s'", plan->name,
             excerpt_of(name_of(data, column[0])).text, excerpt_of(name_of(data, column[1])).text);
    return true;
}

static bool complain_two_pairs(const table *data, const name_match *match, const layout *plan) {
    const char *option = columns_option(plan);
    return complain("%s: line %zu: the coordinates could be '%s' and '%s', or '%s' and '%s'; "
                    "choose with %s=%zu,%zu or %s=%zu,%zu",
                    plan->name, data->header_line, excerpt_of(name_of(data, match->column[0])).text,
                    excerpt_of(name_of(data, match->column[1])).text,
                    excerpt_of(name_of(data, match->rival[0])).text,
                    excerpt_of(name_of(data, match->rival[1])).text, option, match->column[0] + 1,
                    match->column[1] + 1, option, match->rival[0] + 1, match->rival[1] + 1);
}

/* Whether the column counts 0, 1, 2 ... or 1, 2, 3 ... down the sample. */
static bool counts_rows(const table *data, size_t column) {
    unsigned long long start = 0, value = 0, seen = 0;
    for (size_t i = data->first; i < data->top->count; i++) {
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

/* The columns of the first row that could be coordinates. */
typedef struct candidates {
    size_t used, numeric; /* how many are not empty, and how many of those resemble numbers */
    size_t first_used[2], first_numeric[3];
} candidates;

static candidates find_candidates(const table *data, const side_columns *side) {
    candidates found = {0};
    span field;
    field_cursor cursor = fields_of(first_row(data)->row.text, &data->top->style);
    for (size_t column = 0; take_field(&cursor, &field); column++) {
        if ((span_empty(field) && span_empty(name_of(data, column))) ||
            side_slot(side, column) < side->count) {
            continue;
        }
        if (found.used++ < LENGTH_OF(found.first_used)) {
            found.first_used[found.used - 1] = column;
        }
        if (resembles_number(field) && found.numeric++ < LENGTH_OF(found.first_numeric)) {
            found.first_numeric[found.numeric - 1] = column;
        }
    }
    return found;
}

static bool complain_unclear(const table *data, const candidates *found, const layout *plan) {
    const char *file = plan->name, *option = columns_option(plan);
    const sample_row *row = first_row(data);
    if (found->numeric < 2) {
        return complain("%s: line %zu: expected the two numbers x and y, but found '%s'", file,
                        row->line, excerpt_of(row->row.text).text);
    }
    const size_t *guess = found->first_numeric;
    if (found->numeric > 2 && counts_rows(data, guess[0])) {
        guess++;
    }
    if (data->header.count > 0) {
        span names = {data->header.fields[0].begin, name_of(data, data->header.count - 1).end};
        return complain("%s: line %zu: the names '%s' do not tell which columns are x and y; "
                        "choose them by name or number, as in %s=%zu,%zu",
                        file, data->header_line, excerpt_of(names).text, option, guess[0] + 1,
                        guess[1] + 1);
    }
    return complain("%s: line %zu: '%s' has %zu fields, and no header tells which are x and y; "
                    "choose them, as in %s=%zu,%zu",
                    file, row->line, excerpt_of(row->row.text).text, row->width, option,
                    guess[0] + 1, guess[1] + 1);
}

/* Without names to go by, only a table with just two columns of numbers is clear. */
static bool use_positions(const table *data, layout *plan) {
    candidates found = find_candidates(data, &plan->side);
    if (found.used < 2 && plan->role == FILE_OF_POINTS && plan->side.parts > 0) {
        /* The names are then one of the coordinates. */
        found =
            find_candidates(data, &(side_columns){{plan->side.column[1]}, plan->side.count - 1, 0});
    }
    const size_t *pair = found.first_used;
    if (data->header.count > 0) {
        bool clear = found.used == 2 && found.numeric > 0;
        for (size_t axis = 0; clear && axis < 2; axis++) {
            clear = !names_an_id(name_of(data, pair[axis])) &&
                    !names_an_axis(name_of(data, pair[axis]));
        }
        return clear ? use_names(data, pair, plan) : complain_unclear(data, &found, plan);
    }
    if (found.used != 2) {
        pair = found.first_numeric;
        if (found.numeric != 2 || pair[1] != pair[0] + 1 || counts_rows(data, pair[0])) {
            return complain_unclear(data, &found, plan);
        }
    }
    memcpy(plan->column, pair, sizeof plan->column);
    if (pair[1] != 1 || found.used != 2) {
        complain("%s: reading x from column %zu and y from column %zu", plan->name, pair[0] + 1,
                 pair[1] + 1);
    }
    return true;
}

static bool discover(const table *data, bool prefer_degrees, layout *plan) {
    name_match match = match_names(&data->header, prefer_degrees);
    size_t wkt = wkt_column(data, 0);
    if (wkt != NO_COLUMN &&
        (match.rank == RANK_NONE ||
         (match.rank == RANK_DEGREES && !prefer_degrees && wkt_exceeds_degrees(data, wkt)))) {
        return use_wkt(data, wkt, plan);
    }
    if (match.ambiguous) {
        return complain_two_pairs(data, &match, plan);
    }
    return match.rank == RANK_NONE ? use_positions(data, plan)
                                   : use_names(data, match.column, plan);
}

static bool choose_side_columns(const table *data, const read_settings *asked, layout *plan) {
    side_columns *side = &plan->side;
    if (plan->role == FILE_OF_ROUTE) {
        return find_part_columns(data, asked->columns != NULL, plan);
    }
    side->parts = asked->id != NULL;
    side->count = side->parts + (asked->weight != NULL);
    return (!asked->id || resolve_column(data, span_trim(span_of(asked->id)), "--id", plan->name,
                                         &side->column[0])) &&
           (!asked->weight || resolve_column(data, span_trim(span_of(asked->weight)), "--weight",
                                             plan->name, &side->column[side->parts]));
}

/* Coordinates that are requested come before the side columns, and others after them. */
bool choose_columns(const table *data, const read_settings *asked, layout *plan) {
    if ((asked->columns && !use_request(data, asked->columns, plan)) ||
        !choose_side_columns(data, asked, plan) ||
        (!asked->columns && !discover(data, asked->prefer_degrees, plan))) {
        return false;
    }
    for (size_t axis = 0; axis < 2; axis++) {
        if (plan->role == FILE_OF_ROUTE
                ? side_slot(&plan->side, plan->column[axis]) < plan->side.count
                : asked->weight && plan->side.column[plan->side.parts] == plan->column[axis]) {
            return complain("%s: line %zu: column %zu cannot hold both a coordinate and the %s",
                            plan->name, first_row(data)->line, plan->column[axis] + 1,
                            asked->weight ? "--weight" : "sequence");
        }
    }
    if (plan->role == FILE_OF_ROUTE && !explain_part_columns(data, asked->columns != NULL, plan)) {
        return false;
    }
    plan->system.degrees = (names_degrees(name_of(data, plan->column[0])) &&
                            names_degrees(name_of(data, plan->column[1]))) ||
                           span_starts(first_value(data, plan->column[0]), "SRID=4326;");
    return true;
}
