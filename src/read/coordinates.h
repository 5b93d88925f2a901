/* From a point's cells to its two numbers, as the library spells them. */
#ifndef KCLINE_COORDINATES_H
#define KCLINE_COORDINATES_H

#include "layout.h"

/* For x and y, the number and its other parts. A part without a column is empty. */
typedef struct point_cells {
    span of[2][PART_TOTAL];
} point_cells;

/* Each of these returns an error for the caller to free, or NULL. */

/* Appends x and y to `out`, each with a line feed, and sets where they start and end. */
char *spell_point(const layout *plan, const point_cells *cells, block *out, size_t offset[3]);
/* The same for numbers with decimal points and nothing else, as in WKT. */
char *spell_plain_point(const layout *plan, const span xy[2], block *out, size_t offset[3]);

/* Why a field of this name is no number. */
char *spelling_error(spelling_fault fault, const layout *plan, span field, const char *name);

#endif
