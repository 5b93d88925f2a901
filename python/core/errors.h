/* The library's statuses as exceptions. */
#ifndef KCLINE_PYTHON_ERRORS_H
#define KCLINE_PYTHON_ERRORS_H

#include "core.h"

/* Which argument a message is about. */
typedef struct subject {
    const char *name; /* NULL for the call as a whole */
    Py_ssize_t index; /* of its item, or -1 */
} subject;

static inline subject whole(const char *name) {
    return (subject){name, -1};
}

/* Raises `type`, with the subject before a message as for PyUnicode_FromFormat. Returns false. */
bool refuse(PyObject *type, subject about, const char *format, ...);

/* True for KCL_OK; any other status is raised with the library's message. */
bool accepted(kcl_status status, subject about);

#endif
