/* Reads points, with the weights and names in their other columns. */
#ifndef KCLINE_POINT_LIST_H
#define KCLINE_POINT_LIST_H

#include "name_list.h"
#include "reader.h"
#include "weights.h"

typedef struct point_list {
    kcl_points *points;
    weights weights; /* empty unless they were asked for */
    name_list names; /* likewise */
    system_hint system;
} point_list;

/* False after a complaint; the caller clears `found` in any case. */
bool read_point_list(input_file *file, const read_settings *settings, point_list *found);
void point_list_clear(point_list *found);

#endif
