/* Tells a table's data from what stands above it: titles, a count, the header and a row of units.
 */
#ifndef KCLINE_PREAMBLE_H
#define KCLINE_PREAMBLE_H

#include "table.h"

/* For a table without a header that names its columns: sets data->first, and returns the row that
 * is its header all the same, or NO_ROW. */
size_t find_unnamed_header(table *data, bool skip_missing);

/* If a name such as latlng stands above two fields, gives each a name. */
void spread_pair_name(table *data);

/* Words and a number, above sound rows: a damaged point, or a title such as "Survey 2024". */
bool may_be_title(const sample *top, size_t index);
/* Whether the row has no number or geometry. */
bool is_wordy(const sample *top, size_t index);
/* Whether two of its fields are units, and more rows follow. */
bool may_be_units(const sample *top, size_t index);

/* Both are false after a complaint. */

/* Accounts for every row above `end`: it is a comment, a count, or reported as a title. */
bool pass_preamble(const sample *top, size_t end, layout *plan);
/* Moves data->first past the row right below the header, if that holds the coordinates' units. */
bool pass_units(table *data, layout *plan);

#endif
