/* R writes a table's row names in a first column that the header leaves out. */
#ifndef KCLINE_ROW_NAMES_H
#define KCLINE_ROW_NAMES_H

#include "table.h"

/* If the table has row names, gives its header an empty name for them. False after a complaint, if
 * the rows may as well have an unnamed last column. */
bool find_row_names(table *data, const read_settings *asked, const layout *plan);

#endif
