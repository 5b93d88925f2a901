/* Writes a file completely or not at all. */
#ifndef KCLINE_FILE_H
#define KCLINE_FILE_H

#include "../support/support.h"

typedef struct output_file {
    FILE *stream;
    const char *name;
    char *target, *temporary; /* NULL for a device or a pipe, which is written directly */
} output_file;

/* Both return false after a complaint. An old file stays until the commit has succeeded. */
bool output_open(output_file *file, const char *path);
bool output_commit(output_file *file);
/* The two in one, for a file of this text. */
bool output_text(const char *path, const char *text);

/* Flushes and closes standard output; false if any write to it has failed, after a complaint
 * unless its reader has left. */
bool finish_standard_output(void);
/* For a command that has nothing to finish or remove once its reader has gone. */
void leave_on_closed_pipe(void);

#endif
