/* The reader of point files, as the readers of weights and routes build on it. */
#ifndef KCLINE_READER_H
#define KCLINE_READER_H

#include "layout.h"

typedef struct input_file {
    source in;
    const char *name; /* for messages */
    bool owned;       /* whether closing it closes a descriptor */
} input_file;

/* "-" is standard input. False after a complaint. */
bool input_open(input_file *file, const char *path);
/* An input that holds a copy of this UTF-8 text. */
void input_open_text(input_file *file, const char *name, span text);
void input_close(input_file *file);

/* Gets each point's cells of plan->side, in the file's order, and returns false after a
 * complaint. */
typedef struct side_taker {
    bool (*take)(void *data, const layout *plan, size_t line, const span *cells);
    void *data;
} side_taker;

/* `sides` may be NULL. NULL after a complaint. */
kcl_points *read_rows(input_file *file, const read_settings *settings, const side_taker *sides,
                      system_hint *system);

#endif
