#include "numbers.h"

#include <float.h>

bool as_int64(PyObject *object, int64_t *value) {
    int overflow = 1;
    if (PyLong_Check(object)) {
        *value = PyLong_AsLongLongAndOverflow(object, &overflow);
    }
    return !overflow;
}

bool as_double(PyObject *object, double *value) {
    const int64_t limit = INT64_C(1) << DBL_MANT_DIG;
    int64_t integer = 0;
    if (PyFloat_Check(object)) {
        *value = PyFloat_AS_DOUBLE(object);
        return true;
    }
    bool exact = as_int64(object, &integer) && integer >= -limit && integer <= limit;
    *value = (double)integer;
    return exact;
}

const char *trimmed_text(PyObject *object, size_t *length) {
    Py_ssize_t size = 0;
    const char *text = PyUnicode_AsUTF8AndSize(object, &size);
    while (text && size > 0 && Py_ISSPACE(text[size - 1])) {
        size--;
    }
    for (; text && size > 0 && Py_ISSPACE(*text); size--) {
        text++;
    }
    *length = (size_t)size;
    return text;
}

/* The next three take over a new reference, or the NULL of a call that failed. */

static bool read_text(mpq_ptr value, PyObject *string, subject about) {
    size_t length = 0;
    const char *text = string ? trimmed_text(string, &length) : NULL;
    bool fine = text && accepted(kcl_parse_number(value, text, length), about);
    Py_XDECREF(string);
    return fine;
}

static bool read_integer(mpz_ptr value, PyObject *integer) {
    PyObject *digits = integer ? PyNumber_ToBase(integer, 16) : NULL;
    const char *text = digits ? PyUnicode_AsUTF8(digits) : NULL;
    if (text) {
        (void)mpz_set_str(value, text, 0);
    }
    Py_XDECREF(digits);
    Py_XDECREF(integer);
    return text != NULL;
}

static bool read_ratio(mpq_ptr value, PyObject *ratio, subject about) {
    bool fine = ratio && read_integer(mpq_numref(value), PySequence_GetItem(ratio, 0)) &&
                read_integer(mpq_denref(value), PySequence_GetItem(ratio, 1)) &&
                (mpz_sgn(mpq_denref(value)) != 0 || accepted(KCL_ERROR_ZERO_DENOMINATOR, about));
    if (fine) {
        mpq_canonicalize(value);
    }
    Py_XDECREF(ratio);
    return fine;
}

/* Through the library, since mpq_set_d loses subnormals once any module of the process has
 * switched on denormals-are-zero. */
static bool read_double(mpq_ptr value, double number, subject about) {
    kcl_points *holder = kcl_points_new();
    kcl_status status =
        holder ? kcl_points_add_doubles(holder, &number, &number, 1, 1) : KCL_ERROR_MEMORY;
    if (status == KCL_OK) {
        status = kcl_points_get_mpq(holder, 0, value, value);
    }
    kcl_points_free(holder);
    return accepted(status, about);
}

/* By that mark, a Decimal or one of a subclass. Its text meets the library's limits, where the
 * ratio of 1e999999999 would fill the memory. */
static bool is_decimal(PyObject *object) {
    return PyObject_HasAttrString(object, "quantize") && PyObject_HasAttrString(object, "is_snan");
}

bool read_number(mpq_ptr value, PyObject *object, subject about) {
    if (PyFloat_Check(object)) {
        return read_double(value, PyFloat_AS_DOUBLE(object), about);
    }
    if (PyUnicode_Check(object) || (!PyLong_Check(object) && is_decimal(object))) {
        return read_text(value, PyObject_Str(object), about);
    }
    if (PyIndex_Check(object) && !PySequence_Check(object)) {
        mpz_set_ui(mpq_denref(value), 1);
        return read_integer(mpq_numref(value), PyNumber_Index(object));
    }
    if (PyObject_HasAttrString(object, "as_integer_ratio")) {
        PyObject *ratio = PyObject_CallMethod(object, "as_integer_ratio", NULL);
        if (!ratio && (PyErr_ExceptionMatches(PyExc_OverflowError) ||
                       PyErr_ExceptionMatches(PyExc_ValueError))) {
            PyErr_Clear();
            return accepted(KCL_ERROR_NOT_FINITE, about);
        }
        return read_ratio(value, ratio, about);
    }
    if (PyObject_HasAttrString(object, "denominator")) {
        PyObject *top = PyObject_GetAttrString(object, "numerator");
        return top &&
               read_ratio(value,
                          Py_BuildValue("NN", top, PyObject_GetAttrString(object, "denominator")),
                          about);
    }
    return refuse(PyExc_TypeError, about,
                  "expected a float, an int, a Fraction, a Decimal or a str, but got %s",
                  Py_TYPE(object)->tp_name);
}

PyObject *rational_text(mpq_srcptr value, int base) {
    char *digits = PyMem_Malloc(mpz_sizeinbase(mpq_numref(value), base) +
                                mpz_sizeinbase(mpq_denref(value), base) + sizeof "-/");
    PyObject *text =
        digits ? PyUnicode_FromString(mpq_get_str(digits, base, value)) : PyErr_NoMemory();
    PyMem_Free(digits);
    return text;
}

PyObject *hexadecimal_pair(mpq_srcptr x, mpq_srcptr y) {
    return Py_BuildValue("NN", hexadecimal(x), hexadecimal(y));
}

PyObject *core_number(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *name = NULL;
    PyObject *object = NULL;
    mpq_t value;
    mpq_init(value);
    bool fine = PyArg_ParseTuple(arguments, "sO", &name, &object) &&
                read_number(value, object, whole(name));
    PyObject *text = fine ? hexadecimal(value) : NULL;
    mpq_clear(value);
    return text;
}
