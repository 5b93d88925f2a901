#include "compass.h"

#include <string.h>

size_t compass_count(const column_facts *facts) {
    return facts->compass[AXIS_X] + facts->compass[AXIS_Y];
}

static bool is_mostly_compass(const column_facts *facts) {
    return compass_count(facts) > 0 && 2 * compass_count(facts) >= facts->values;
}

bool is_pure_compass(const column_facts *facts, axis_id axis) {
    return is_mostly_compass(facts) && facts->compass[!axis] == 0;
}

static bool holds_numbers(const table *data, size_t column) {
    const column_facts *facts = facts_of(data, column);
    return facts->numbers > 0 && 2 * facts->numbers >= facts->values;
}

bool holds_whole_numbers(const table *data, size_t column) {
    const column_facts *facts = facts_of(data, column);
    return 2 * facts->integral > facts->values;
}

static bool is_sound_run(const table *data, const compass_run *run) {
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        for (size_t part = 0; part < run->numbers; part++) {
            size_t column = run->degrees[axis] + part;
            if (run->degrees[axis] >= data->columns || (data->row_names && column == 0) ||
                !holds_numbers(data, column) ||
                (part + 1 < run->numbers && !holds_whole_numbers(data, column))) {
                return false;
            }
        }
    }
    return true;
}

/* The next run from *cursor on, which starts at 0. Each two columns may make two. */
static bool take_run(const table *data, size_t *cursor, compass_run *run) {
    enum {
        WAYS = 2 * PART_TOTAL
    };
    for (; *cursor < WAYS * data->columns; ++*cursor) {
        size_t left = *cursor / WAYS, between = *cursor % WAYS / 2, right = left + between + 1;
        const column_facts *first = facts_of(data, left), *second = facts_of(data, right);
        axis_id axis = axis_of(hemisphere_of(first->first));
        axis = axis == AXIS_NONE ? first->compass[AXIS_Y] > 0 : axis;
        if (!is_mostly_compass(first) || !is_mostly_compass(second) ||
            second->compass[!axis] == 0) {
            continue;
        }
        run->side[axis] = left;
        run->side[!axis] = right;
        run->numbers = between ? between : 1;
        for (axis = AXIS_X; axis <= AXIS_Y;
             axis++) { /* before column 0, this wraps past the last */
            run->degrees[axis] = *cursor % 2 ? run->side[axis] + (between ? 1 : 2)
                                             : run->side[axis] - (between ? between : 2);
        }
        if (is_sound_run(data, run)) {
            ++*cursor;
            return true;
        }
    }
    return false;
}

bool find_run_of(const table *data, size_t longitude, size_t latitude, compass_run *run) {
    for (size_t cursor = 0; take_run(data, &cursor, run);) {
        if (run->degrees[AXIS_X] == longitude && run->degrees[AXIS_Y] == latitude) {
            return true;
        }
    }
    return false;
}

static bool has_sides(const table *data, size_t column, axis_id axis) {
    const column_facts *facts = facts_of(data, column);
    angle first;
    return parse_angle(facts->first, &first) && axis_of(first.side) == axis
               ? 2 * facts->angles >= facts->values
               : 2 * facts->sided[axis] > facts->values;
}

static size_t add_way(size_t column[2][2], size_t count, size_t x, size_t y) {
    if (count < 2) {
        column[count][AXIS_X] = x;
        column[count][AXIS_Y] = y;
    }
    return count + 1;
}

/* Beside two columns of numbers, E1 and S2 are labels. */
static size_t columns_with_sides(const table *data, size_t column[2][2]) {
    size_t found[2][2], counts[2] = {0, 0}, plain = 0, count = 0;
    for (size_t i = 0; i < data->columns; i++) {
        plain += holds_numbers(data, i) && facts_of(data, i)->angles == 0;
    }
    for (size_t i = 0; i < data->columns; i++) {
        const column_facts *facts = facts_of(data, i);
        bool is_label = plain >= 2 && facts->whole == facts->values && facts->values > 0 &&
                        is_letter(*facts->first.begin);
        for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
            if (!is_label && counts[axis] < 2 && has_sides(data, i, axis)) {
                found[axis][counts[axis]++] = i;
                break;
            }
        }
    }
    if (counts[AXIS_X] > 0 && counts[AXIS_Y] > 0) {
        count = add_way(column, count, found[AXIS_X][0], found[AXIS_Y][0]);
    }
    if (count > 0 && counts[AXIS_X] + counts[AXIS_Y] > 2) {
        count = add_way(column, count, found[AXIS_X][counts[AXIS_X] - 1],
                        found[AXIS_Y][counts[AXIS_Y] - 1]);
    }
    return count;
}

size_t columns_by_hemispheres(const table *data, size_t column[2][2]) {
    size_t count = columns_with_sides(data, column), runs = 0;
    compass_run run;
    for (size_t cursor = 0; take_run(data, &cursor, &run); runs++) {
        count = add_way(column, count, run.degrees[AXIS_X], run.degrees[AXIS_Y]);
    }
    /* In "1 N 48 E 2", the 1 may count the rows. */
    if (count == 2 && runs == 2 && (column[0][AXIS_X] == 0 || column[0][AXIS_Y] == 0) &&
        facts_of(data, 0)->values > 1 && counts_rows(data, 0)) {
        memcpy(column[0], column[1], sizeof column[0]);
        return 1;
    }
    return count;
}
