#include "errors.h"

bool refuse(PyObject *type, subject about, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    PyObject *message = PyUnicode_FromFormatV(format, arguments);
    va_end(arguments);
    if (!message) {
        return false;
    }
    if (!about.name) {
        PyErr_SetObject(type, message);
    } else if (about.index < 0) {
        PyErr_Format(type, "%s: %U", about.name, message);
    } else {
        PyErr_Format(type, "%s[%zd]: %U", about.name, about.index, message);
    }
    Py_DECREF(message);
    return false;
}

bool accepted(kcl_status status, subject about) {
    if (status == KCL_OK) {
        return true;
    }
    PyObject *type = status == KCL_ERROR_MEMORY     ? PyExc_MemoryError
                     : status == KCL_ERROR_STOPPED  ? PyExc_TimeoutError
                     : status == KCL_ERROR_INTERNAL ? PyExc_RuntimeError
                                                    : PyExc_ValueError;
    return refuse(type, about, "%s", kcl_status_message(status));
}
