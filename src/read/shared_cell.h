/* Chooses a column whose cells hold both coordinates: as a geometry, or as a pair of numbers. */
#ifndef KCLINE_SHARED_CELL_H
#define KCLINE_SHARED_CELL_H

#include "table.h"

/* Each of these is the first such column from `start` on, or NO_COLUMN. */

/* With WKT or WKB points. */
size_t point_column(const table *data, size_t start);
/* With pairs whose order its name or their hemispheres tell. */
size_t ordered_pair_column(const table *data, size_t start);
/* With what can be neither a number nor a label: other pairs, or other geometries. */
size_t other_shared_column(const table *data, size_t start);

/* Whether the first of its points is too far east or west for degrees. */
bool exceeds_degrees(const table *data, size_t column);

/* Both are false after a complaint. */

/* `order` is a name such as latlon, or empty. */
bool use_shared_cell(const table *data, size_t column, span order, layout *plan);
/* The same for a column that was not requested: says so, and refuses if it has a rival. */
bool adopt_shared_cell(const table *data, size_t column, layout *plan);

#endif
