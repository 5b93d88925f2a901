/* Parses one block of rows. Blocks are independent, so that threads can share a file. */
#ifndef KCLINE_ROWS_H
#define KCLINE_ROWS_H

#include "batch.h"

/* Replaces the batch's contents, which borrow from `text`. `srid` is that of the rows above, or 0
 * if it is not known. */
void parse_rows(const layout *plan, const block *text, unsigned long srid, batch *rows);

#endif
