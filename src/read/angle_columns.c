#include "angle_columns.h"

#include "compass.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

bool look_like_degrees(const table *data, const size_t column[2]) {
    const column_facts *x = facts_of(data, column[AXIS_X]), *y = facts_of(data, column[AXIS_Y]);
    return x->beyond[AXIS_X] + y->beyond[AXIS_Y] == 0 &&
           (x->whole + y->whole < x->values + y->values || x->values + y->values == 0);
}

/* ---- By name ---- */

typedef struct finder {
    const table *data;
    layout *plan;
    angle_name *names; /* of all columns */
    size_t degrees[2]; /* the columns of longitude and latitude, whichever is x */
} finder;

static size_t *part_of(const finder *state, axis_id axis, angle_part part) {
    return &state->plan->angles.column[state->plan->angles.swapped ? !axis : axis][part];
}

static size_t distance(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

static bool is_taken(const finder *state, size_t column) {
    const side_columns *side = &state->plan->side;
    return column == state->degrees[AXIS_X] || column == state->degrees[AXIS_Y] ||
           (side->count > side->parts && column == side->column[side->parts]);
}

static bool is_coordinate_name(const angle_name *name, axis_id axis) {
    return name->has_axis_word && !name->doubtful && name->axis == axis &&
           name->part != PART_HEMISPHERE;
}

static bool same_stem(const angle_name *a, const angle_name *b) {
    return strcmp(a->stem.text, b->stem.text) == 0;
}

/* Whether a column belongs to the chosen coordinate, and not to another of the same axis: by its
 * name's stem, or else as the nearer. */
static bool belongs(const finder *state, size_t column, axis_id axis) {
    const angle_name *own = &state->names[column], *chosen = &state->names[state->degrees[axis]];
    size_t nearest = state->degrees[axis];
    if ((own->has_axis_word || own->stem.text[0]) && same_stem(own, chosen)) {
        return true;
    }
    for (size_t i = 0; i < state->data->columns; i++) {
        const angle_name *other = &state->names[i];
        if (i == column || !is_coordinate_name(other, axis)) {
            continue;
        }
        if (own->stem.text[0] && same_stem(own, other)) {
            return false;
        }
        nearest = distance(i, column) < distance(nearest, column) ? i : nearest;
    }
    return same_stem(&state->names[nearest], chosen);
}

static bool has_maximum(const finder *state, axis_id axis) {
    for (size_t i = 0; i < state->data->columns; i++) {
        if (state->names[i].axis == axis && has_word(&state->names[i].stem, "max|maximum")) {
            return true;
        }
    }
    return false;
}

/* The column named for this part of the axis, or for the part alone if it is next in line. */
static size_t named_part(const finder *state, axis_id axis, angle_part part) {
    const size_t degrees = state->degrees[axis];
    size_t best = NO_COLUMN;
    for (size_t i = 0; i < state->data->columns; i++) {
        const angle_name *name = &state->names[i];
        bool fits = name->has_axis_word
                        ? name->axis == axis && same_stem(name, &state->names[degrees])
                        : i == degrees + part;
        if (fits && name->part == part && !is_taken(state, i) &&
            (best == NO_COLUMN || i == degrees + part)) {
            best = i;
        }
    }
    return best;
}

/* Whole degrees have minutes, but lat_min beside lat_max or beside decimal degrees is a minimum. */
static void find_named_minutes(const finder *state) {
    size_t minutes[2];
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        minutes[axis] = named_part(state, axis, PART_MINUTES);
        const column_facts *facts = facts_of(state->data, minutes[axis]);
        if (minutes[axis] == NO_COLUMN || !holds_whole_numbers(state->data, state->degrees[axis]) ||
            2 * facts->beyond[AXIS_X] > facts->values || has_maximum(state, axis)) {
            return;
        }
    }
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        if (*part_of(state, axis, PART_MINUTES) == NO_COLUMN) {
            *part_of(state, axis, PART_MINUTES) = minutes[axis];
            *part_of(state, axis, PART_SECONDS) = named_part(state, axis, PART_SECONDS);
        }
    }
}

static bool is_signed(const finder *state) {
    return facts_of(state->data, state->degrees[AXIS_X])->negative +
               facts_of(state->data, state->degrees[AXIS_Y])->negative >
           0;
}

static bool is_named_hemisphere(const finder *state, size_t column, axis_id axis) {
    const angle_name *name = &state->names[column];
    const column_facts *facts = facts_of(state->data, column);
    if (is_taken(state, column) || span_empty(name_of(state->data, column))) {
        return false;
    }
    bool is_compass = compass_count(facts) > 0;
    if (name->has_axis_word && !name->doubtful) { /* lat_ref may be anything, but lat_hem may not */
        bool is_plain =
            name->part == PART_HEMISPHERE && facts->numbers == 0 &&
            (name->says_hemisphere || facts->values == 0 || span_length(facts->first) == 1);
        bool is_factor = name->part == PART_HEMISPHERE && !is_signed(state) &&
                         facts->whole == facts->values && span_is_any(facts->first, "1|+1|-1");
        return name->axis == axis &&
               (is_compass || is_factor || (is_plain && (facts->values > 0 || !is_signed(state))));
    }
    if (name->axis != AXIS_NONE) { /* S/N is also yes or no, and ns is nanoseconds */
        return name->axis == axis && name->part == PART_HEMISPHERE &&
               !span_contains(name_of(state->data, column), "s/n") &&
               (is_compass || (facts->numbers == 0 && !name->stem.text[0] && !is_signed(state)));
    }
    return name->says_hemisphere &&
           (facts->quadrants > 0 || facts->compass[axis] > facts->compass[!axis]) &&
           facts_of(state->data, state->degrees[axis])->negative == 0;
}

static void find_named_hemisphere(const finder *state, axis_id axis) {
    size_t *found = part_of(state, axis, PART_HEMISPHERE), best = NO_COLUMN;
    for (size_t i = 0; i < state->data->columns; i++) {
        if (is_named_hemisphere(state, i, axis) && belongs(state, i, axis) &&
            (best == NO_COLUMN ||
             distance(i, state->degrees[axis]) < distance(best, state->degrees[axis]))) {
            best = i;
        }
    }
    *found = *found == NO_COLUMN ? best : *found;
}

/* ---- By place and content ---- */

static bool is_anonymous(const finder *state, size_t column) {
    const angle_name *name = &state->names[column];
    words stem = name->stem;
    return name->part == PART_HEMISPHERE || !stem.text[0] || is_digit(stem.text[0]) ||
           has_word(&stem, "unnamed|v|col|column|field|var");
}

/* Columns under names of their own count only if they hold nothing else, and signs do not already
 * tell the hemispheres. */
static void find_run(const finder *state) {
    const size_t *degrees = state->degrees;
    compass_run run;
    const bool straight = find_run_of(state->data, degrees[AXIS_X], degrees[AXIS_Y], &run);
    bool fits = straight || find_run_of(state->data, degrees[AXIS_Y], degrees[AXIS_X], &run);
    const bool apart = fits && distance(run.side[AXIS_X], run.side[AXIS_Y]) > 1;
    for (axis_id axis = AXIS_X; fits && axis <= AXIS_Y; axis++) {
        fits = is_anonymous(state, run.side[axis]) ||
               (straight && is_pure_compass(facts_of(state->data, run.side[axis]), axis) &&
                !is_signed(state));
    }
    for (axis_id axis = AXIS_X; fits && axis <= AXIS_Y; axis++) {
        /* A hemisphere next to the wrong axis is taken too, so that the rows refuse it. */
        axis_id own = straight || !apart ? axis : !axis;
        for (angle_part part = PART_MINUTES; part < PART_TOTAL; part++) {
            size_t *column = part_of(state, own, part);
            if (*column == NO_COLUMN && (part == PART_HEMISPHERE || part < run.numbers)) {
                *column = part == PART_HEMISPHERE ? run.side[axis] : run.degrees[axis] + part;
            }
        }
    }
}

/* Blanks split 48° 51' 30" into three columns. */
static void find_marked_parts(const finder *state, axis_id axis) {
    const size_t degrees = state->degrees[axis];
    for (angle_part part = PART_MINUTES;
         part <= PART_SECONDS && facts_of(state->data, degrees)->angles > 0 &&
         marked_part(facts_of(state->data, degrees + part)->first) == part;
         part++) {
        *part_of(state, axis, part) = degrees + part;
    }
}

/* The nearest column with nothing but the axis's letters that nothing else has claimed. */
static size_t lone_hemisphere(const finder *state, axis_id axis) {
    const size_t degrees = state->degrees[axis];
    size_t best = NO_COLUMN;
    if (*part_of(state, axis, PART_HEMISPHERE) != NO_COLUMN || is_signed(state) ||
        facts_of(state->data, degrees)->numbers == 0) {
        return NO_COLUMN;
    }
    for (size_t i = 0; i < state->data->columns; i++) {
        const column_facts *facts = facts_of(state->data, i);
        if (facts->values > 0 && facts->compass[axis] == facts->values && !is_taken(state, i) &&
            i != *part_of(state, !axis, PART_HEMISPHERE) && belongs(state, i, axis) &&
            distance(i, degrees) < distance(best, degrees)) {
            best = i;
        }
    }
    return best;
}

/* Returns whether the reading may go on without the column. */
static bool doubt_hemisphere(const finder *state, axis_id axis, size_t column, bool refuses) {
    const layout *plan = state->plan;
    const size_t x = plan->column[AXIS_X] + 1, y = plan->column[AXIS_Y] + 1;
    const char *option = columns_option(plan);
    char *with = state->degrees[axis] + 1 == x ? format_text("%zu+%zu,%zu", x, column + 1, y)
                                               : format_text("%zu,%zu+%zu", x, y, column + 1);
    if (refuses) {
        complain("%s: line %zu: the '%s' in column %zu may be a hemisphere; give %s=%s if it is, "
                 "or else %s=%zu,%zu",
                 plan->name, model_row(state->data)->line,
                 excerpt_of(facts_of(state->data, column)->first).text, column + 1, option, with,
                 option, x, y);
    } else {
        complain("%s: warning: column %zu is not read; if it holds hemispheres, give %s=%s",
                 plan->name, column + 1, option, with);
    }
    free(with);
    return !refuses;
}

/* Such letters are also sizes, sides of a road, and yes or no. One column is read only if it has no
 * name and stands next to its coordinate; with one for each axis, there is less doubt. */
static bool find_lone_hemispheres(const finder *state, bool degrees, bool requested) {
    const size_t lone[2] = {lone_hemisphere(state, AXIS_X), lone_hemisphere(state, AXIS_Y)};
    const bool both = degrees && lone[AXIS_X] != NO_COLUMN && lone[AXIS_Y] != NO_COLUMN;
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        const size_t column = lone[axis];
        if (column == NO_COLUMN) {
            continue;
        }
        const bool adjacent = distance(column, state->degrees[axis]) == 1,
                   anonymous = is_anonymous(state, column);
        const bool paired = *part_of(state, !axis, PART_HEMISPHERE) != NO_COLUMN;
        if ((anonymous &&
             (paired || (degrees && adjacent && state->names[column].part != PART_HEMISPHERE))) ||
            (both && ((anonymous && is_anonymous(state, lone[!axis])) ||
                      facts_of(state->data, lone[AXIS_Y])->negative_sides > 0))) {
            *part_of(state, axis, PART_HEMISPHERE) = column;
        } else if (facts_of(state->data, column)->negative_sides > 0 && (degrees || adjacent) &&
                   !facts_of(state->data, state->degrees[axis])->beyond[axis] &&
                   !doubt_hemisphere(state, axis, column,
                                     !requested && degrees &&
                                         (both || paired || (adjacent && anonymous)))) {
            return false;
        }
    }
    return true;
}

/* "Longitude (W)" holds positive numbers for the west. Beside lon_e, lon_w is a box's edge. */
static void find_side_in_name(const finder *state, axis_id axis) {
    const size_t degrees = state->degrees[axis];
    const angle_name *name = &state->names[degrees];
    const column_facts *facts = facts_of(state->data, degrees);
    bool is_side =
        is_negative_side(name->side) && name->axis == axis &&
        facts->negative + facts->sided[axis] == 0 &&
        *part_of(state, axis, PART_HEMISPHERE) == NO_COLUMN &&
        (name->part == PART_DEGREES || state->names[state->degrees[!axis]].part == PART_DEGREES);
    for (size_t i = 0; is_side && i < state->data->columns; i++) {
        is_side = state->names[i].axis != axis || state->names[i].side == HEMISPHERE_NONE ||
                  is_negative_side(state->names[i].side);
    }
    if (is_side) {
        state->plan->angles.side[state->plan->angles.swapped ? !axis : axis] = name->side;
        complain("%s: reading the values of '%s' as degrees %s", state->plan->name,
                 excerpt_of(name_of(state->data, degrees)).text, axis == AXIS_X ? "west" : "south");
    }
}

static bool names_longitude_and_latitude(const finder *state, size_t longitude, size_t latitude) {
    const angle_name *x = &state->names[longitude], *y = &state->names[latitude];
    return x->has_axis_word && y->has_axis_word && x->axis == AXIS_X && y->axis == AXIS_Y &&
           (!(x->doubtful || y->doubtful) ||
            (!x->is_length && !y->is_length &&
             look_like_degrees(state->data, (size_t[]){longitude, latitude})));
}

/* Whether the user has asked for the latitude as x. */
static bool is_swapped(const finder *state) {
    const size_t x = state->plan->column[AXIS_X], y = state->plan->column[AXIS_Y];
    compass_run run;
    if (find_run_of(state->data, x, y, &run)) {
        return false;
    }
    if (state->data->header.count == 0) {
        return find_run_of(state->data, y, x, &run);
    }
    return names_longitude_and_latitude(state, y, x) &&
           facts_of(state->data, x)->sided[AXIS_X] == 0 &&
           facts_of(state->data, state->plan->angles.column[AXIS_X][PART_HEMISPHERE])
                   ->compass[AXIS_X] == 0;
}

/* Metres east and north, as in "500000 E 4000000 N", are no degrees. */
static bool is_grid(const finder *state) {
    bool large = false, negative = false;
    for (size_t i = 0; i < state->data->columns; i++) {
        negative = negative || facts_of(state->data, i)->negative_sides > 0;
    }
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        large = large || facts_of(state->data, state->degrees[axis])->beyond[axis] > 0;
    }
    return large && !negative && names_an_axis(name_of(state->data, state->degrees[AXIS_X]));
}

static void report_parts(const table *data, const layout *plan) {
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        for (angle_part part = PART_MINUTES; part < PART_TOTAL; part++) {
            size_t column = plan->angles.column[axis][part];
            if (column != NO_COLUMN && span_empty(name_of(data, column))) {
                complain("%s: reading the %s of %c from column %zu", plan->name,
                         angle_part_name(part), "xy"[axis], column + 1);
            } else if (column != NO_COLUMN) {
                complain("%s: reading the %s of %c from column '%s'", plan->name,
                         angle_part_name(part), "xy"[axis], excerpt_of(name_of(data, column)).text);
            }
        }
    }
}

static bool find_parts(const finder *state, bool degrees, bool requested) {
    find_named_minutes(state);
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        find_marked_parts(state, axis);
        if (degrees || !facts_of(state->data, state->degrees[axis])->beyond[axis]) {
            find_named_hemisphere(state, axis);
        }
    }
    find_run(state);
    if (!find_lone_hemispheres(state, degrees, requested)) {
        return false;
    }
    find_side_in_name(state, AXIS_X);
    find_side_in_name(state, AXIS_Y);
    report_parts(state->data, state->plan);
    return true;
}

bool find_angle_columns(const table *data, bool requested, layout *plan) {
    const size_t x = plan->column[AXIS_X], y = plan->column[AXIS_Y];
    if (x >= data->columns || y >= data->columns) {
        return true;
    }
    finder state = {data, plan, allocate(data->columns, sizeof *state.names), {x, y}};
    for (size_t i = 0; i < data->columns; i++) {
        state.names[i] = angle_name_of(name_of(data, i));
    }
    plan->angles.swapped = is_swapped(&state);
    if (plan->angles.swapped) {
        state.degrees[AXIS_X] = y;
        state.degrees[AXIS_Y] = x;
        complain("%s: warning: x is the latitude here; for the longitude as x, swap the two in %s",
                 plan->name, columns_option(plan));
    }
    bool degrees = (names_degrees(name_of(data, x)) && names_degrees(name_of(data, y))) ||
                   names_longitude_and_latitude(&state, x, y) ||
                   names_longitude_and_latitude(&state, y, x) ||
                   (facts_of(data, x)->angles > 0 && facts_of(data, y)->angles > 0);
    bool fine = (!degrees && is_grid(&state)) || find_parts(&state, degrees, requested);
    plan->system.degrees = degrees || has_angle_parts(plan);
    free(state.names);
    return fine;
}
