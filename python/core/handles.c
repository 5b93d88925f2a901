#include "handles.h"

/* Defines wrap_KIND and take_KIND for the handle kcl_KIND. */
#define CAPSULE_OF(kind)                                                                           \
    static void free_##kind(PyObject *capsule) {                                                   \
        kcl_##kind##_free(PyCapsule_GetPointer(capsule, "kcline." #kind));                         \
        Py_XDECREF((PyObject *)PyCapsule_GetContext(capsule));                                     \
    }                                                                                              \
    PyObject *wrap_##kind(kcl_##kind *handle) {                                                    \
        PyObject *capsule =                                                                        \
            handle ? PyCapsule_New(handle, "kcline." #kind, free_##kind) : PyErr_NoMemory();       \
        if (!capsule) {                                                                            \
            kcl_##kind##_free(handle);                                                             \
        }                                                                                          \
        return capsule;                                                                            \
    }                                                                                              \
    static bool take_##kind(PyObject *capsule, kcl_##kind **handle) {                              \
        *handle = PyCapsule_GetPointer(capsule, "kcline." #kind);                                  \
        return *handle != NULL;                                                                    \
    }

CAPSULE_OF(points)
CAPSULE_OF(options)
CAPSULE_OF(result)

bool keep_alive(PyObject *capsule, PyObject *lender) {
    if (PyCapsule_SetContext(capsule, lender) != 0) {
        return false;
    }
    Py_INCREF(lender);
    return true;
}

int unwrap_points(PyObject *capsule, void *points) {
    *(kcl_points **)points = NULL;
    return capsule == Py_None || take_points(capsule, points);
}

int unwrap_options(PyObject *capsule, void *options) {
    return take_options(capsule, options);
}

int unwrap_result(PyObject *capsule, void *result) {
    return take_result(capsule, result);
}
