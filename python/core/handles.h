/* The library's handles, each owned by a capsule. A set of points never changes once it has one. */
#ifndef KCLINE_PYTHON_HANDLES_H
#define KCLINE_PYTHON_HANDLES_H

#include "core.h"

/* Each takes the handle over, also when it fails. NULL, from a constructor, is a MemoryError. */
PyObject *wrap_points(kcl_points *handle);
PyObject *wrap_options(kcl_options *handle);
PyObject *wrap_result(kcl_result *handle);

/* Holds on to the one object whose memory the handle borrows, for as long as the capsule lives. */
bool keep_alive(PyObject *capsule, PyObject *lender);

/* Converters for the format "O&". None stands for no points. */
int unwrap_points(PyObject *capsule, void *points);
int unwrap_options(PyObject *capsule, void *options);
int unwrap_result(PyObject *capsule, void *result);

#endif
