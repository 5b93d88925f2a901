/* Works out from the top of a file how its rows are laid out. */
#ifndef KCLINE_LAYOUT_H
#define KCLINE_LAYOUT_H

#include "angle.h"
#include "read.h"

#define NO_COLUMN SIZE_MAX

enum {
    MAX_SIDE_COLUMNS = 8
};

/* The columns that are read beside x and y: those that name a point or a route's part, and then one
 * of numbers, which are the weights or the route's sequence. */
typedef struct side_columns {
    size_t column[MAX_SIDE_COLUMNS];
    size_t count, parts;
} side_columns;

typedef enum cell_form {
    FORM_COLUMNS, /* x and y each have a column */
    FORM_PAIR,    /* they share a cell */
    FORM_GEOMETRY
} cell_form;

/* How longitudes and latitudes are written. */
typedef struct angle_form {
    size_t column[2][PART_TOTAL]; /* of x's and y's parts after the degrees, or NO_COLUMN */
    hemisphere side[2];           /* of all rows, if the header gives it */
    bool swapped;                 /* x is the latitude, as the user has asked */
    bool either_mark;             /* a lone point or comma in degrees is a decimal mark */
    bool packed_minutes;          /* 10.30 is 10 degrees and 30 minutes, as in TSPLIB */
} angle_form;

typedef struct layout {
    const char *name; /* of the file, for messages */
    file_role role;
    side_columns side;
    dialect style;
    notation numbers;
    size_t column[2];         /* of x and y, from 0; the same if they share a cell */
    size_t width, width_line; /* the fields in a row, and the line that showed it */
    size_t padded_width;      /* with the empty fields that end the first row */
    size_t first_line;        /* where the rows start */
    size_t count_line;        /* the line that says how many rows there are, or 0 */
    unsigned long long count; /* what it says */
    bool short_header;        /* the first row has more fields than the header has names */
    cell_form form;
    axis_id pair_first; /* under FORM_PAIR; AXIS_NONE if hemispheres must tell */
    angle_form angles;
    bool ragged, skip_missing, tsplib;
    system_hint system;
} layout;

/* The position of a column among the side columns, or their count. */
static inline size_t side_slot(const side_columns *side, size_t column) {
    size_t slot = 0;
    while (slot < side->count && side->column[slot] != column) {
        slot++;
    }
    return slot;
}

static inline size_t part_column(const layout *plan, axis_id axis, angle_part part) {
    return part == PART_DEGREES ? plan->column[axis] : plan->angles.column[axis][part];
}

/* Whether a coordinate depends on more than its own cell. */
static inline bool has_angle_parts(const layout *plan) {
    bool has = plan->angles.packed_minutes;
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        has = has || plan->angles.side[axis] != HEMISPHERE_NONE;
        for (angle_part part = PART_MINUTES; part < PART_TOTAL; part++) {
            has = has || plan->angles.column[axis][part] != NO_COLUMN;
        }
    }
    return has;
}

static inline const char *columns_option(const layout *plan) {
    return plan->role == FILE_OF_POINTS ? "--columns" : "--route-columns";
}

/* Ends a message that advises one of the other options for reading. */
static inline const char *advice_caveat(const layout *plan) {
    return plan->role == FILE_OF_POINTS
               ? ""
               : " (that option applies only to the points, so mend this file instead)";
}

/* Leaves `in` at the first row. False after a complaint. */
bool find_layout(source *in, const read_settings *settings, layout *plan);

/* Complains if `in` has a fault, which lies at or after `line`. Returns whether it has none. */
bool source_is_sound(const source *in, const char *name, size_t line);

#endif
