/* A route as rows of WKT lines, alone or in a column of a table. */
#ifndef KCLINE_WKT_TABLE_H
#define KCLINE_WKT_TABLE_H

#include "reader.h"
#include "route.h"

/* `request` is the value of --route-columns, or NULL. */

/* The first line near the file's top with WKT other than points; 0 if there is none, or if x and y
 * are requested instead. */
size_t wkt_shape_line(input_file *file, const char *request);
/* Only if there is such a line. False after a complaint. */
bool read_wkt_table(input_file *file, const char *request, route *found);

#endif
