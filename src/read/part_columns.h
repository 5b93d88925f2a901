/* Finds the columns that split a table of vertices into a route's parts, and order them. */
#ifndef KCLINE_PART_COLUMNS_H
#define KCLINE_PART_COLUMNS_H

#include "table.h"

/* `requested` says that the coordinates are the user's choice. Both are false after a complaint. */

/* Sets the plan's side columns. */
bool find_part_columns(const table *data, bool requested, layout *plan);
/* Says how the rows become parts, once all columns are chosen. */
bool explain_part_columns(const table *data, bool requested, const layout *plan);

#endif
