/* Chooses the columns that hold x and y, the weights and the names. */
#ifndef KCLINE_COLUMNS_H
#define KCLINE_COLUMNS_H

#include "table.h"

/* Sets the plan's columns, and says which unless they were requested. False after a complaint. */
bool choose_columns(const table *data, const read_settings *asked, layout *plan);

#endif
