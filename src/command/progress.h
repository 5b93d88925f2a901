/* Shows a long run's bounds on a terminal, and turns Ctrl-C into a request to stop. */
#ifndef KCLINE_PROGRESS_H
#define KCLINE_PROGRESS_H

#include <kcline/kcline.h>

typedef struct progress {
    double started, next_display;
    bool on_terminal, displayed;
    size_t k; /* to show with the bounds, unless it is 0 */
} progress;

/* `watch` must stay in place until progress_end. */
void progress_begin(progress *watch, kcl_options *options);
/* Takes the display off the terminal, before something else is printed. */
void progress_erase(progress *watch);
bool progress_interrupted(void);
void progress_end(progress *watch);

#endif
