/* Tells map files from tables by their first bytes, and reads them through the GDAL module. */
#ifndef KCLINE_MAP_FILE_H
#define KCLINE_MAP_FILE_H

#include "../module/formats.h"
#include "../read/point_list.h"
#include "../read/route.h"

/* Sets *format, which is MAP_NONE for a table. False after a complaint, for a file that is neither.
 * With `binary_only`, whatever is text is a table. */
bool recognise_map(input_file *file, bool binary_only, map_format *format);

typedef struct map_layer {
    point_list points; /* the lines' vertices too */
    route lines;       /* without vertices */
    char *system;      /* these three as in map_content */
    bool system_implied;
    char *table;
} map_layer;

/* `request` needs no name, path, bytes or taker. False after a complaint; the caller clears `layer`
 * in any case. */
bool read_map_file(input_file *file, const char *path, map_request request, map_layer *layer);
void map_layer_clear(map_layer *layer);

#endif
