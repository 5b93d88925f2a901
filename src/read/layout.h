/* Works out from the top of a file how its rows are laid out. */
#ifndef KCLINE_LAYOUT_H
#define KCLINE_LAYOUT_H

#include "read.h"
#include "spelling.h"

typedef struct layout {
    const char *name; /* of the file, for messages */
    dialect style;
    notation numbers;
    size_t column[2];         /* of x and y, from 0; the same for WKT */
    size_t width, width_line; /* the fields in a row, and the line that showed it */
    size_t padded_width;      /* with the empty fields that end the first row */
    size_t first_line;        /* where the rows start */
    size_t count_line;        /* the line that says how many rows there are, or 0 */
    unsigned long long count; /* what it says */
    bool short_header;        /* the first row has more fields than the header has names */
    bool ragged, tsplib, wkt, degrees;
} layout;

/* Leaves `in` at the first row. False after a complaint. */
bool find_layout(source *in, const read_settings *settings, layout *plan);

/* Complains if `in` has a fault, which lies at or after `line`. Returns whether it has none. */
bool source_is_sound(const source *in, const char *name, size_t line);

#endif
