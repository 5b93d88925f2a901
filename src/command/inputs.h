/* The files of one question. */
#ifndef KCLINE_INPUTS_H
#define KCLINE_INPUTS_H

#include "../write/report.h"

typedef struct inputs {
    kcl_points *points, *centers;
    route places;
    weights weights;
} inputs;

/* Reads into `files`, which starts as zeros; gives the weights and the route or sites to the
 * options, and lends all to the report. False after a complaint. */
bool read_inputs(inputs *files, const arguments *words, const read_settings *reading,
                 kcl_options *options, report *answer);
void inputs_clear(inputs *files);

#endif
