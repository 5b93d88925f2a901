/* Long work, with the GIL or without, that lets other threads run and heeds Ctrl-C. */
#ifndef KCLINE_PYTHON_UNLOCKED_H
#define KCLINE_PYTHON_UNLOCKED_H

#include "core.h"

#include "src/support/support.h"

typedef struct unlocked {
    PyThreadState *thread;
    double next_look;
} unlocked;

static inline void release_gil(unlocked *work) {
    /* A busy thread takes 5 ms to hand the GIL over, so looking more often would slow the work. */
    const double seconds_between_looks = 0.05;
    *work = (unlocked){PyEval_SaveThread(), seconds_now() + seconds_between_looks};
}

static inline void retake_gil(const unlocked *work) {
    PyEval_RestoreThread(work->thread);
}

/* False if a signal's handler has raised an exception, which stays set. */
static inline bool look_for_signals(unlocked *work) {
    if (seconds_now() < work->next_look) {
        return true;
    }
    retake_gil(work);
    bool quiet = PyErr_CheckSignals() == 0;
    release_gil(work);
    return quiet;
}

/* For each `index` of a loop that holds the GIL, with `work` as zeros at first. Likewise false. */
static inline bool give_way(unlocked *work, size_t index) {
    const size_t stint = 256;
    if ((index + 1) % stint != 0) {
        return true;
    }
    if (seconds_now() >= work->next_look) {
        release_gil(work);
        retake_gil(work);
    }
    return PyErr_CheckSignals() == 0;
}

#endif
