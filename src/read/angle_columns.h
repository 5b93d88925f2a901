/* Finds the columns that hold a coordinate's minutes, seconds and hemisphere. */
#ifndef KCLINE_ANGLE_COLUMNS_H
#define KCLINE_ANGLE_COLUMNS_H

#include "table.h"

/* Completes the plan's angles and system for its two columns, and says what it has added.
 * `requested` says that they are the user's choice. False after a complaint. */
bool find_angle_columns(const table *data, bool requested, layout *plan);

/* Whether the columns' values could be a longitude and a latitude, and are not all whole. */
bool look_like_degrees(const table *data, const size_t column[2]);

#endif
