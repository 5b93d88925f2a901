/* Runs the program under test: without a shell, for a limited time, and leaving nothing behind. */
#ifndef KCLINE_CHILD_H
#define KCLINE_CHILD_H

#include "../read/source.h"

enum {
    MOST_OUTPUT_BYTES = 1 << 20
};

typedef enum child_end {
    CHILD_EXITED,    /* `code` is its exit status */
    CHILD_SIGNALLED, /* `code` is the signal */
    CHILD_TIMED_OUT,
    CHILD_FLOODED,     /* it wrote more than MOST_OUTPUT_BYTES */
    CHILD_INTERRUPTED, /* we were asked to stop */
    CHILD_NOT_STARTED  /* `code` is errno's value */
} child_end;

typedef struct child_run {
    child_end end;
    int code;
    double seconds;
    block output, errors; /* owned; the second is cut at the limit */
} child_run;

/* From now on Ctrl-C and its like end the child and set a flag, instead of ending us. */
void catch_stop_signals(void);
bool stop_requested(void);

/* `seconds` is 0 for no limit. */
child_run run_child(char *const *argv, double seconds);
void child_run_clear(child_run *run);

#endif
