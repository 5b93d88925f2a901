#include "columns.h"

#include "angle_columns.h"
#include "compass.h"
#include "names.h"
#include "part_columns.h"
#include "request.h"
#include "shared_cell.h"

#include <stdlib.h>
#include <string.h>

/* After the degrees come minutes and seconds in their order, and the hemisphere anywhere. */
static bool use_sum(const table *data, const column_request *wanted, axis_id axis, layout *plan) {
    const char *option = columns_option(plan);
    const size_t count = wanted->names[axis];
    size_t *parts = plan->angles.column[axis];
    angle_part next = PART_DEGREES;
    for (size_t i = 0; i < count; i++) {
        size_t column = 0;
        if (!resolve_column(data, wanted->name[axis][i], option, plan->name, &column)) {
            return false;
        }
        const column_facts *facts = facts_of(data, column);
        bool is_side = count > 1 && facts->numbers == 0 && facts->values > 0 &&
                       parts[PART_HEMISPHERE] == NO_COLUMN &&
                       (next > PART_DEGREES || i + 1 < count);
        angle_part part = is_side ? PART_HEMISPHERE : next++;
        *(part == PART_DEGREES ? &plan->column[axis] : &parts[part]) = column;
    }
    return true;
}

static bool use_request(const table *data, const char *text, layout *plan) {
    const char *option = columns_option(plan);
    const column_request wanted = parse_request(text, &data->header);
    size_t column = 0;
    if (wanted.axes == 0) {
        return complain("%s takes two columns, as in %s=x,y or %s=2,3", option, option, option);
    }
    if (wanted.axes == 1) {
        return resolve_column(data, wanted.name[0][0], option, plan->name, &column) &&
               use_shared_cell(data, column, wanted.order, plan);
    }
    return use_sum(data, &wanted, AXIS_X, plan) && use_sum(data, &wanted, AXIS_Y, plan) &&
           (plan->column[0] != plan->column[1] ||
            complain("%s names column %zu twice", option, plan->column[0] + 1));
}

static bool use_columns(const table *data, const size_t column[2], layout *plan) {
    memcpy(plan->column, column, sizeof plan->column);
    if (data->header.count > 0) {
        complain("%s: reading x from column '%s' and y from column '%s'", plan->name,
                 excerpt_of(name_of(data, column[0])).text,
                 excerpt_of(name_of(data, column[1])).text);
    } else if (column[0] != 0 || column[1] != 1 || model_row(data)->filled != 2) {
        complain("%s: reading x from column %zu and y from column %zu", plan->name, column[0] + 1,
                 column[1] + 1);
    }
    return true;
}

/* By the columns' names, or else by their first values. */
static bool complain_two_pairs(const table *data, const size_t one[2], const size_t other[2],
                               const layout *plan) {
    const char *option = columns_option(plan);
    const size_t columns[] = {one[0], one[1], other[0], other[1]};
    excerpt shown[4];
    for (size_t i = 0; i < LENGTH_OF(shown); i++) {
        shown[i] = excerpt_of(data->header.count ? name_of(data, columns[i])
                                                 : facts_of(data, columns[i])->first);
    }
    return complain("%s: line %zu: the coordinates could be '%s' and '%s', or '%s' and '%s'; "
                    "choose with %s=%zu,%zu or %s=%zu,%zu",
                    plan->name, data->header.count ? data->header_line : first_row(data)->line,
                    shown[0].text, shown[1].text, shown[2].text, shown[3].text, option, one[0] + 1,
                    one[1] + 1, option, other[0] + 1, other[1] + 1);
}

static bool complain_of_order(const table *data, const size_t pair[2], const layout *plan) {
    const char *option = columns_option(plan);
    return complain("%s: line %zu: nothing in '%s' tells a longitude from a latitude; give "
                    "%s=%zu,%zu if the latitude is first, or else %s=%zu,%zu",
                    plan->name, model_row(data)->line, excerpt_of(model_row(data)->row.text).text,
                    option, pair[1] + 1, pair[0] + 1, option, pair[0] + 1, pair[1] + 1);
}

/* The columns of the model row that could be coordinates. */
typedef struct candidates {
    size_t used, numeric; /* how many are not empty, and how many of those resemble numbers */
    size_t first_used[2], first_numeric[3];
} candidates;

static candidates find_candidates(const table *data, const side_columns *side) {
    candidates found = {0};
    span field;
    field_cursor cursor = fields_of(model_row(data)->row.text, &data->top->style);
    for (size_t column = 0; take_field(&cursor, &field); column++) {
        if ((span_empty(field) && span_empty(name_of(data, column))) ||
            side_slot(side, column) < side->count || (data->row_names && column == 0)) {
            continue;
        }
        if (found.used++ < LENGTH_OF(found.first_used)) {
            found.first_used[found.used - 1] = column;
        }
        if ((resembles_number(field) || (span_empty(field) && facts_of(data, column)->numbers > 0 &&
                                         data->header.count > 0)) &&
            found.numeric++ < LENGTH_OF(found.first_numeric)) {
            found.first_numeric[found.numeric - 1] = column;
        }
    }
    return found;
}

/* A column whose name is a longitude's or a latitude's is never advised for the other axis. */
static void guess_by_names(const table *data, size_t guess[2]) {
    size_t named[2] = {NO_COLUMN, NO_COLUMN};
    for (size_t column = data->header.count; column-- > 0;) {
        const angle_name name = angle_name_of(name_of(data, column));
        if (name.has_axis_word && facts_of(data, column)->numbers > 0) {
            named[name.axis] = column;
        }
    }
    if (named[AXIS_X] != NO_COLUMN && named[AXIS_Y] != NO_COLUMN) {
        memcpy(guess, named, sizeof named);
    } else if (named[AXIS_X] == guess[AXIS_Y] || named[AXIS_Y] == guess[AXIS_X]) {
        memcpy(guess, (size_t[]){guess[AXIS_Y], guess[AXIS_X]}, sizeof named);
    }
}

static bool complain_unclear(const table *data, const candidates *found, const layout *plan) {
    const char *file = plan->name, *option = columns_option(plan);
    const sample_row *row = model_row(data);
    if (found->numeric < 2) {
        return complain("%s: line %zu: expected the two numbers x and y, but found '%s'", file,
                        row->line, excerpt_of(row->row.text).text);
    }
    size_t guess[2];
    memcpy(guess,
           found->first_numeric +
               (found->numeric > 2 && counts_rows(data, found->first_numeric[0])),
           sizeof guess);
    guess_by_names(data, guess);
    if (data->header.count > 0) {
        const span names = data->header_text;
        return complain("%s: line %zu: the names '%s' do not tell which columns are x and y; "
                        "choose them by name or number, as in %s=%zu,%zu (a longitude is x)",
                        file, data->header_line, excerpt_of(names).text, option, guess[0] + 1,
                        guess[1] + 1);
    }
    if (row->filled == 6 && found->numeric == 6 && facts_of(data, 0)->whole > 0 &&
        !facts_of(data, 1)->beyond[AXIS_Y]) {
        return complain("%s: line %zu: '%s' has 6 fields, and no header tells which are x and y; "
                        "choose them, as in %s=%zu,%zu, or as in %s=4+5+6,1+2+3 for a latitude and "
                        "a longitude in degrees, minutes and seconds",
                        file, row->line, excerpt_of(row->row.text).text, option, guess[0] + 1,
                        guess[1] + 1, option);
    }
    return complain("%s: line %zu: '%s' has %zu fields, and no header tells which are x and y; "
                    "choose them, as in %s=%zu,%zu (a longitude is x)",
                    file, row->line, excerpt_of(row->row.text).text, row->width, option,
                    guess[0] + 1, guess[1] + 1);
}

/* Without names to go by, only a table with just two columns of numbers is clear. NULL otherwise.
 */
static const size_t *clear_pair(const table *data, const candidates *found) {
    const size_t *pair = found->used == 2 ? found->first_used : found->first_numeric;
    bool clear = data->header.count > 0
                     ? found->used == 2 && found->numeric > 0
                     : found->used == 2 || (found->numeric == 2 && pair[1] == pair[0] + 1 &&
                                            !counts_rows(data, pair[0]));
    for (size_t axis = 0; clear && axis < 2; axis++) {
        span name = name_of(data, pair[axis]);
        clear = other_shared_column(data, pair[axis]) != pair[axis] &&
                (data->header.count == 0 || (!names_an_id(name) && !names_an_axis(name)));
    }
    return clear ? pair : NULL;
}

/* `doubted` is a match of names that may as well be a length and a width. */
static bool use_positions(const table *data, const name_match *doubted, layout *plan) {
    candidates found = find_candidates(data, &plan->side);
    if (found.used < 2 && plan->role == FILE_OF_POINTS && plan->side.parts > 0) {
        /* The names are then one of the coordinates. */
        found =
            find_candidates(data, &(side_columns){{plan->side.column[1]}, plan->side.count - 1, 0});
    }
    const size_t *pair = clear_pair(data, &found);
    if (!pair) {
        size_t shared = other_shared_column(data, 0);
        return shared == NO_COLUMN ? complain_unclear(data, &found, plan)
                                   : adopt_shared_cell(data, shared, plan);
    }
    const column_facts *first = facts_of(data, pair[0]), *second = facts_of(data, pair[1]);
    if ((first->angles > 0 && second->angles > 0) ||
        (doubted->rank != RANK_NONE && doubted->column[AXIS_Y] == pair[0] &&
         2 * first->beyond[AXIS_Y] <= first->values &&
         2 * second->beyond[AXIS_X] <= second->values)) {
        return complain_of_order(data, pair, plan);
    }
    return use_columns(data, pair, plan);
}

static bool is_planar(pair_rank rank) {
    return rank <= RANK_AFFIXED || rank == RANK_OTHER_PLANAR;
}

/* The column with both coordinates that comes before the names' match, or NO_COLUMN. */
static size_t better_shared_column(const table *data, pair_rank rank, bool prefer_degrees) {
    size_t points = point_column(data, 0), pairs = ordered_pair_column(data, 0);
    if (points != NO_COLUMN && rank >= RANK_DEGREES) {
        bool is_projected = exceeds_degrees(data, points);
        bool names_win = rank == RANK_DEGREES
                             ? prefer_degrees || !is_projected
                             : rank == RANK_OTHER_DEGREES && prefer_degrees && is_projected;
        return names_win ? NO_COLUMN : points;
    }
    bool pairs_win = pairs != NO_COLUMN &&
                     (rank >= RANK_DOUBTFUL || (prefer_degrees && is_planar(rank) &&
                                                pair_name_of(name_of(data, pairs)).degrees));
    return pairs_win ? pairs : NO_COLUMN;
}

static bool discover(const table *data, bool prefer_degrees, layout *plan) {
    const name_match match = match_names(&data->header, prefer_degrees);
    size_t shared = better_shared_column(data, match.rank, prefer_degrees), ways[2][2];
    if (shared != NO_COLUMN) {
        return adopt_shared_cell(data, shared, plan);
    }
    if (match.rank != RANK_NONE &&
        (match.rank != RANK_DOUBTFUL || look_like_degrees(data, match.column))) {
        return match.ambiguous ? complain_two_pairs(data, match.column, match.rival, plan)
                               : use_columns(data, match.column, plan);
    }
    size_t count = columns_by_hemispheres(data, ways);
    if (count > 0) {
        return count > 1 ? complain_two_pairs(data, ways[0], ways[1], plan)
                         : use_columns(data, ways[0], plan);
    }
    return use_positions(data, &match, plan);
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
    if (plan->form == FORM_COLUMNS && !find_angle_columns(data, asked->columns != NULL, plan)) {
        return false;
    }
    return plan->role != FILE_OF_ROUTE || explain_part_columns(data, asked->columns != NULL, plan);
}
