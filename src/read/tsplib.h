/* TSPLIB: lines of `KEYWORD : value`, then sections, one of which holds rows of `id x y`. */
#ifndef KCLINE_TSPLIB_H
#define KCLINE_TSPLIB_H

#include "layout.h"

/* If the text, whose first line has this number, is TSPLIB: fills in the plan, and moves the text
 * to the first row. */
bool tsplib_layout(span *text, size_t line, layout *plan);

/* Whether a line starts another section, or ends the file. */
bool tsplib_is_section(span line);
bool tsplib_is_end(span line);

#endif
