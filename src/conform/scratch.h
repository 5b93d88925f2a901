/* A temporary folder, for the input files of one run at a time. */
#ifndef KCLINE_SCRATCH_H
#define KCLINE_SCRATCH_H

#include "../read/source.h"
#include "case.h"

typedef struct scratch {
    char *folder, *points_path, *route_path;
} scratch;

/* False after a complaint, and then there is nothing to close. */
bool scratch_open(scratch *files);
void scratch_close(scratch *files);

/* Returns what went wrong, for the caller to free, or NULL. */
char *scratch_write(const scratch *files, const test_case *question, const pins *fixed);
/* Takes the folder out of the paths in a program's text, as it differs from job to job. */
void scratch_hide(const scratch *files, block *text);

#endif
