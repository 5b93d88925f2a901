/* A route as rows of lines in WKT or WKB, alone or in a column of a table. */
#ifndef KCLINE_WKT_TABLE_H
#define KCLINE_WKT_TABLE_H

#include "reader.h"
#include "route.h"

/* The first line near the file's top with a geometry other than points; 0 if there is none, or if x
 * and y are requested instead. */
size_t wkt_shape_line(input_file *file, const read_settings *settings);
/* Only if there is such a line. False after a complaint. */
bool read_wkt_table(input_file *file, const read_settings *settings, route *found);

#endif
