/* Runs the program under test: without a shell, for a limited time, and leaving nothing behind.
 * Several threads may each run one. */
#ifndef KCLINE_CHILD_H
#define KCLINE_CHILD_H

#include "../read/source.h"

enum {
    MOST_OUTPUT_BYTES = 1 << 20,
    DESCRIPTORS_PER_CHILD = 2 /* and as many again for the one that is being started */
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

/* From now on Ctrl-C and its like end the children and set a flag, instead of ending us. */
void catch_stop_signals(void);
bool stop_requested(void);
/* Ends every child, now and later, as a signal would, but without a request to stop. */
void dismiss_children(void);
/* After either. */
bool children_are_unwanted(void);

/* No child starts between these calls. They enclose whatever a child must not inherit: a descriptor
 * until it is marked close-on-exec, or a changed umask. */
void hold_children(void);
void release_children(void);

/* `seconds` is 0 for no limit. */
child_run run_child(char *const *argv, double seconds);
void child_run_clear(child_run *run);

#endif
