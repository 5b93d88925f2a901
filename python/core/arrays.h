/* Arrays and lists, in and out. NumPy is reached through buffers, so the build does not need it. */
#ifndef KCLINE_PYTHON_ARRAYS_H
#define KCLINE_PYTHON_ARRAYS_H

#include "core.h"

/* A new, unset NumPy array of `rows` items, or of so many pairs. *data lives as long as it does. */
PyObject *new_array(const char *type, size_t rows, bool pairs, void **data);

/* Opens an aligned, one-dimensional array of doubles with any stride. */
bool open_doubles(Py_buffer *view, PyObject *array);

/* The list of item(source, 0), item(source, 1) and so on. */
typedef PyObject *(*item_maker)(const void *source, size_t index);
PyObject *new_list(size_t count, item_maker item, const void *source);

/* From a list of ints. The caller frees them with PyMem_Free. */
size_t *read_sizes(PyObject *list);

#endif
