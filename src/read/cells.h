/* What one row's cells add to a batch: a point, several, or none. */
#ifndef KCLINE_CELLS_H
#define KCLINE_CELLS_H

#include "batch.h"
#include "coordinates.h"

/* Whether the cells of x and y have the form of a point. */
bool is_point(const layout *plan, const span xy[2]);

/* Each point gets the cells `sides`. Returns an error for the caller to free, or NULL. */
char *add_cells(const layout *plan, const point_cells *cells, const span *sides, batch *rows);

#endif
