/* Works out from the top of a file how its rows are laid out. */
#ifndef KCLINE_LAYOUT_H
#define KCLINE_LAYOUT_H

#include "read.h"
#include "spelling.h"

enum {
    MAX_SIDE_COLUMNS = 8
};

/* The columns that are read beside x and y: those that name a point or a route's part, and then one
 * of numbers, which are the weights or the route's sequence. */
typedef struct side_columns {
    size_t column[MAX_SIDE_COLUMNS];
    size_t count, parts;
} side_columns;

typedef struct layout {
    const char *name; /* of the file, for messages */
    file_role role;
    side_columns side;
    dialect style;
    notation numbers;
    size_t column[2];         /* of x and y, from 0; the same for WKT */
    size_t width, width_line; /* the fields in a row, and the line that showed it */
    size_t padded_width;      /* with the empty fields that end the first row */
    size_t first_line;        /* where the rows start */
    size_t count_line;        /* the line that says how many rows there are, or 0 */
    unsigned long long count; /* what it says */
    bool short_header;        /* the first row has more fields than the header has names */
    bool ragged, skip_missing, tsplib, wkt;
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
