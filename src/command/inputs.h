/* The files of one question, in the plane where it is solved. */
#ifndef KCLINE_INPUTS_H
#define KCLINE_INPUTS_H

#include "../write/report.h"
#include "systems.h"

/* It starts as zeros. */
typedef struct inputs {
    dataset sets[DATASET_TOTAL];
    route ends; /* of --line or --segment */
    systems known;
    ground problem;            /* if it is on the ground */
    double *weights;           /* which it borrows */
    const kcl_points *centers; /* to verify, or NULL */
} inputs;

static inline bool is_on_ground(const inputs *files) {
    return files->known.geodesy != NULL;
}

/* Reads the files, and on the ground finds their positions. False after a complaint. */
bool read_inputs(inputs *files, const arguments *words, const read_settings *reading);

/* Then moves all into the plane; gives the weights and the places of the centers to the options,
 * and lends all to the report. False after a complaint. */
bool pose_problem(inputs *files, const arguments *words, kcl_options *options, report *answer);
void inputs_clear(inputs *files);

#endif
