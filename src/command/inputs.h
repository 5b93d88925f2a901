/* The files of one question. */
#ifndef KCLINE_INPUTS_H
#define KCLINE_INPUTS_H

#include "../read/point_list.h"
#include "../write/report.h"

typedef struct inputs {
    point_list points, centers;
    route places;
} inputs;

/* "-" is standard input. False after a complaint; the caller clears `found` in any case. */
bool read_point_file(const char *path, const read_settings *reading, point_list *found);

/* Reads into `files`, which starts as zeros; gives the weights and the route or sites to the
 * options, and lends all to the report. False after a complaint. */
bool read_inputs(inputs *files, const arguments *words, const read_settings *reading,
                 kcl_options *options, report *answer);
void inputs_clear(inputs *files);

#endif
