/* A route as a point file, whose side columns split it into parts and order them. */
#ifndef KCLINE_VERTEX_TABLE_H
#define KCLINE_VERTEX_TABLE_H

#include "reader.h"
#include "route.h"

/* False after a complaint. */
bool read_vertex_table(input_file *file, const read_settings *settings, route *found);

#endif
