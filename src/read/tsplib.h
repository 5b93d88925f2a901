/* TSPLIB: lines of `KEYWORD : value`, then sections, one of which holds rows of `id x y`. */
#ifndef KCLINE_TSPLIB_H
#define KCLINE_TSPLIB_H

#include "layout.h"

/* Whether a file that starts with this text is TSPLIB. */
bool is_tsplib(span head);
/* Fills in the plan, and moves `in` from this line to the first row of coordinates. False after a
 * complaint. */
bool tsplib_layout(source *in, size_t line, const read_settings *settings, layout *plan);

/* Whether a line starts another section, or ends the file. */
bool tsplib_is_section(span line);
bool tsplib_is_end(span line);

#endif
