/* One input file, be it a table or a map. Maps are read first, as their systems decide which
 * columns of a table are meant. */
#ifndef KCLINE_DATASET_H
#define KCLINE_DATASET_H

#include "../cli/options.h"
#include "../map/map_file.h"

typedef enum dataset_role {
    DATASET_POINTS,
    DATASET_PLACES, /* the route or the sites */
    DATASET_CENTERS,
    DATASET_TOTAL
} dataset_role;

/* It starts as zeros, which also stand for a file that is not given. */
typedef struct dataset {
    const char *name; /* for messages */
    read_settings settings;
    input_file table; /* open until it is read */
    bool is_open, is_map;
    map_layer content; /* the places are in its `lines`, and all else in its `points` */
} dataset;

const char *dataset_path(const arguments *words, dataset_role role);

/* Reads a map, or opens a table. Both are false after a complaint. */
bool dataset_open(dataset *set, const arguments *words, dataset_role role,
                  const read_settings *reading);
bool dataset_read(dataset *set, bool prefer_degrees);
void dataset_clear(dataset *set);

const kcl_points *dataset_points(const dataset *set);
system_hint dataset_hint(const dataset *set);

#endif
