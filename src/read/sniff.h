/* Finds the separator and the header in the first rows of a file. */
#ifndef KCLINE_SNIFF_H
#define KCLINE_SNIFF_H

#include "sample.h"

/* Samples `head`, whose first line has this number, under the separator that was asked for, else
 * the one that the file has declared, else the one that fits best. */
void sample_best_separator(sample *top, span head, size_t line, const read_settings *asked,
                           char declared);

/* The last row with the columns' names before the first data that follow such a row, or NO_ROW. */
size_t find_named_header(const sample *top, const char *request);

/* The row as a header: without the mark of a comment, unless that names a column. */
field_list header_fields(const sample *top, size_t index);

#endif
