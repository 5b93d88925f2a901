/* kcline._core: the public C API, and the tool's ground/, as functions on plain Python values.
 * python/kcline/_core.pyi describes each.
 *
 * As everywhere in CPython, a function that returns NULL or false has set an exception. Python.h
 * must precede every other header, so each file starts with this one. */
#ifndef KCLINE_PYTHON_CORE_H
#define KCLINE_PYTHON_CORE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <kcline/kcline.h>

/* In the order of Constraint, in _problem.py. */
typedef enum constraint {
    CONSTRAINT_FREE,
    CONSTRAINT_DIRECTION,
    CONSTRAINT_LINE,
    CONSTRAINT_SEGMENT,
    CONSTRAINT_ROUTE,
    CONSTRAINT_SITES
} constraint;

PyObject *core_points(PyObject *module, PyObject *arguments);
PyObject *core_coordinates(PyObject *module, PyObject *handle);
PyObject *core_number(PyObject *module, PyObject *arguments);
PyObject *core_options(PyObject *module, PyObject *arguments);
PyObject *core_constrain(PyObject *module, PyObject *arguments);
PyObject *core_ask(PyObject *module, PyObject *arguments);
PyObject *core_certify(PyObject *module, PyObject *arguments);
PyObject *core_describe(PyObject *module, PyObject *arguments);
PyObject *core_project(PyObject *module, PyObject *arguments);
PyObject *core_tolerance(PyObject *module, PyObject *arguments);
PyObject *core_measure(PyObject *module, PyObject *arguments);
PyObject *core_sign(PyObject *module, PyObject *arguments);
PyObject *core_signs(PyObject *module, PyObject *arguments);

#endif
