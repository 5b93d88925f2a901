/* What the letters N, S, E and W tell of a table's columns, whatever their names. */
#ifndef KCLINE_COMPASS_H
#define KCLINE_COMPASS_H

#include "table.h"

/* The cells that hold nothing but a hemisphere. */
size_t compass_count(const column_facts *facts);
/* A bearing has letters of both axes, and a hemisphere does not. */
bool is_pure_compass(const column_facts *facts, axis_id axis);
/* Whether most of the column's are, as degrees before minutes must be. */
bool holds_whole_numbers(const table *data, size_t column);

/* The numbers that stand with a column of N and S and one of E and W, as in "48 51 N 2 17 E",
 * "N 48 E 2" and "48 2 N E". */
typedef struct compass_run {
    size_t degrees[2], side[2];
    size_t numbers; /* for each axis */
} compass_run;

/* The run whose degrees are in these columns, if there is one. */
bool find_run_of(const table *data, size_t longitude, size_t latitude, compass_run *run);

/* The ways in which hemispheres, within cells or in columns of their own, can tell the columns of
 * longitude and latitude. Returns their number, of which the first two are given. */
size_t columns_by_hemispheres(const table *data, size_t column[2][2]);

#endif
