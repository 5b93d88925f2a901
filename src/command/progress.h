/* Shows a long run's bounds on a terminal, and turns Ctrl-C into a request to stop. */
#ifndef KCLINE_PROGRESS_H
#define KCLINE_PROGRESS_H

#include <kcline/kcline.h>

typedef struct progress {
    double started, next_display;
    bool on_terminal, displayed;
} progress;

/* `watch` must stay in place until progress_end. */
void progress_begin(progress *watch, kcl_options *options);
void progress_end(progress *watch);

#endif
