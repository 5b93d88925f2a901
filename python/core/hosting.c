#include "hosting.h"

#include "src/support/host.h"

#include <locale.h>
#include <setjmp.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

const char SYSTEM_SETTING[] = "set_crs", COLUMNS_SETTING[] = "points_from_xy";

typedef struct visit {
    jmp_buf no_memory;
    PyObject *messages;
} visit;

/* Visits nest if a signal handler asks a question of its own. */
static _Thread_local visit *current;

void out_of_memory(void) {
    longjmp(current->no_memory, 1);
}

void deliver_message(const char *text) {
    PyObject *message =
        PyErr_Occurred() ? NULL : PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace");
    if (message) {
        (void)PyList_Append(current->messages, message);
        Py_DECREF(message);
    }
}

static bool attempt(bool (*work)(void *data), void *data) {
    if (setjmp(current->no_memory)) {
        PyErr_NoMemory();
        return false;
    }
    return work(data);
}

bool run_hosted(bool (*work)(void *data), void *data, PyObject *warnings) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        PyErr_NoMemory();
        return false;
    }
    locale_t chosen = uselocale(plain);
    visit own = {.messages = warnings}, *outer = current;
    current = &own;
    bool fine = attempt(work, data);
    current = outer;
    (void)uselocale(chosen);
    freelocale(plain);
    if (!fine && !PyErr_Occurred()) {
        PyObject *last = PyList_GetItem(warnings, PyList_GET_SIZE(warnings) - 1);
        if (last) {
            PyErr_SetObject(PyExc_ValueError, last);
        }
    }
    return !PyErr_Occurred();
}
