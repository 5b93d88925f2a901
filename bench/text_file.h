/* A workload's points in a file, and the whole command on that. */
#ifndef KCL_BENCH_TEXT_FILE_H
#define KCL_BENCH_TEXT_FILE_H

#include <limits.h>

#include "workload.h"

typedef struct text_file {
    workload work;
    bool short_numbers; /* three decimals, not 17 digits */
    char path[PATH_MAX];
} text_file;

/* The caller removes the file. There is one at a time. */
text_file text_file_of(workload work, bool short_numbers);
/* With the workload's k, kind of line, metric and epsilon. */
measurement time_tool(const text_file *text);

#endif
