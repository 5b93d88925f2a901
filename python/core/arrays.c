#include "arrays.h"

#include "unlocked.h"

PyObject *new_array(const char *type, size_t rows, bool pairs, void **data) {
    PyObject *numpy = PyImport_ImportModule("numpy"), *array = NULL;
    if (numpy) {
        array = pairs ? PyObject_CallMethod(numpy, "empty", "(ni)s", (Py_ssize_t)rows, 2, type)
                      : PyObject_CallMethod(numpy, "empty", "ns", (Py_ssize_t)rows, type);
        Py_DECREF(numpy);
    }
    Py_buffer view;
    if (!array || PyObject_GetBuffer(array, &view, PyBUF_CONTIG) < 0) {
        Py_XDECREF(array);
        return NULL;
    }
    *data = view.buf;
    PyBuffer_Release(&view);
    return array;
}

bool open_doubles(Py_buffer *view, PyObject *array) {
    if (PyObject_GetBuffer(array, view, PyBUF_RECORDS_RO) < 0) {
        return false;
    }
    /* NumPy marks an unaligned or byte-swapped array with a prefix. */
    if (view->ndim == 1 && strcmp(view->format, "d") == 0) {
        return true;
    }
    PyBuffer_Release(view);
    PyErr_SetString(PyExc_TypeError, "expected an aligned array of doubles");
    return false;
}

PyObject *new_list(size_t count, item_maker item, const void *source) {
    PyObject *list = PyList_New(0);
    unlocked work = {0};
    for (size_t i = 0; list && i < count; i++) {
        PyObject *made = item(source, i);
        if (!made || PyList_Append(list, made) < 0 || !give_way(&work, i)) {
            Py_CLEAR(list);
        }
        Py_XDECREF(made);
    }
    return list;
}

size_t *read_sizes(PyObject *list) {
    size_t *sizes = PyMem_Calloc((size_t)PyList_GET_SIZE(list), sizeof *sizes);
    if (!sizes) {
        PyErr_NoMemory();
    }
    for (Py_ssize_t i = 0; sizes && i < PyList_GET_SIZE(list); i++) {
        sizes[i] = PyLong_AsSize_t(PyList_GET_ITEM(list, i));
        if (PyErr_Occurred()) {
            PyMem_Free(sizes);
            sizes = NULL;
        }
    }
    return sizes;
}
