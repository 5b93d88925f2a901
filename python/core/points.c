/* Sets of points, from arrays and from pairs of Python's numbers. */
#include "arrays.h"
#include "handles.h"
#include "numbers.h"
#include "unlocked.h"

enum {
    LONG_COPY = 100000 /* points; a shorter copy takes less than getting the GIL back may */
};

static bool add_doubles(kcl_points *points, const Py_buffer *view, const char *name, bool lent) {
    const Py_ssize_t count = view->shape[0], size = sizeof(double);
    const Py_ssize_t stride = count > 1 ? view->strides[0] / size : 0;
    if (stride < 0) {
        return accepted(KCL_ERROR_ARGUMENT, whole(name));
    }
    const double *x = view->buf, *y = x + view->strides[1] / size;
    PyThreadState *thread = count >= LONG_COPY ? PyEval_SaveThread() : NULL;
    kcl_status status = (lent ? kcl_points_borrow_doubles : kcl_points_add_doubles)(
        points, x, y, (size_t)count, (size_t)stride);
    if (thread) {
        PyEval_RestoreThread(thread);
    }
    subject about = whole(name);
    for (Py_ssize_t i = 0; status == KCL_ERROR_NOT_FINITE && about.index < 0 && i < count; i++) {
        about.index = isfinite(x[i * stride]) && isfinite(y[i * stride]) ? -1 : i;
    }
    return accepted(status, about);
}

static bool add_integers(kcl_points *points, const Py_buffer *view, const char *name) {
    size_t count = (size_t)view->shape[0];
    int16_t *exponents = PyMem_Calloc(count, 2 * sizeof *exponents);
    kcl_status status =
        exponents ? kcl_points_add_decimals(points, view->buf, exponents, count) : KCL_ERROR_MEMORY;
    PyMem_Free(exponents);
    return accepted(status, whole(name));
}

typedef struct filling {
    kcl_points *points;
    PyObject *handle, *parts;
} filling;

/* Only columns that are the whole set are worth keeping: the library copies anything else. */
static bool add_array(const filling *job, PyObject *array, const char *name, bool is_private) {
    kcl_points *points = job->points;
    Py_buffer view;
    if (PyObject_GetBuffer(array, &view, PyBUF_RECORDS_RO) < 0) {
        return false;
    }
    bool pairs = view.ndim == 2 && view.shape[1] == 2 && view.itemsize == sizeof(int64_t);
    bool integers = strchr("lq", *view.format) && PyBuffer_IsContiguous(&view, 'C');
    bool doubles = pairs && *view.format == 'd';
    bool lent = doubles && is_private && PyTuple_GET_SIZE(job->parts) == 1 &&
                view.strides[0] == sizeof(double);
    bool fine = doubles ? (!lent || keep_alive(job->handle, array)) &&
                              add_doubles(points, &view, name, lent)
                : pairs && integers ? add_integers(points, &view, name)
                                    : accepted(KCL_ERROR_ARGUMENT, whole(name));
    PyBuffer_Release(&view);
    return fine;
}

/* The library keeps doubles and decimals more compactly than rationals, and is quicker on them. */
static bool add_point(kcl_points *points, PyObject *x, PyObject *y, subject about) {
    double doubles[2];
    int64_t integers[2];
    if (as_double(x, doubles) && as_double(y, doubles + 1)) {
        return accepted(kcl_points_add_doubles(points, doubles, doubles + 1, 1, 1), about);
    }
    if (as_int64(x, integers) && as_int64(y, integers + 1)) {
        return accepted(kcl_points_add_decimals(points, integers, (int16_t[2]){0}, 1), about);
    }
    if (PyUnicode_Check(x) && PyUnicode_Check(y)) {
        size_t lengths[2];
        const char *first = trimmed_text(x, lengths);
        const char *second = first ? trimmed_text(y, lengths + 1) : NULL;
        return second &&
               accepted(kcl_points_add_text(points, first, lengths[0], second, lengths[1]), about);
    }
    mpq_t exact[2];
    mpq_inits(exact[0], exact[1], NULL);
    bool fine = read_number(exact[0], x, about) && read_number(exact[1], y, about) &&
                accepted(kcl_points_add_mpq(points, exact[0], exact[1]), about);
    mpq_clears(exact[0], exact[1], NULL);
    return fine;
}

static bool add_pair(kcl_points *points, PyObject *pair, subject about) {
    if (!PySequence_Check(pair) || PyUnicode_Check(pair) || PyBytes_Check(pair) ||
        PyByteArray_Check(pair)) {
        return refuse(PyExc_TypeError, about, "expected a pair (x, y), but got %s",
                      Py_TYPE(pair)->tp_name);
    }
    PyObject *both = PySequence_Tuple(pair);
    bool fine = both &&
                (PyTuple_GET_SIZE(both) == 2 ||
                 refuse(PyExc_ValueError, about, "expected a pair (x, y), but its length is %zd",
                        PyTuple_GET_SIZE(both))) &&
                add_point(points, PyTuple_GET_ITEM(both, 0), PyTuple_GET_ITEM(both, 1), about);
    Py_XDECREF(both);
    return fine;
}

/* The list may change under us, as other threads and a number's methods run. */
static bool add_pairs(kcl_points *points, PyObject *list, const char *name) {
    bool fine = true;
    unlocked work = {0};
    for (Py_ssize_t i = 0; fine && i < PyList_GET_SIZE(list); i++) {
        PyObject *pair = PyList_GET_ITEM(list, i);
        Py_INCREF(pair);
        fine = add_pair(points, pair, (subject){name, i}) && give_way(&work, (size_t)i);
        Py_DECREF(pair);
    }
    return fine;
}

static PyObject *size_after_adding(const void *source, size_t index) {
    const filling *job = source;
    const char *name = NULL;
    PyObject *data = NULL;
    int is_private = 0;
    size_t before = kcl_points_count(job->points);
    bool fine = PyArg_Parse(PyTuple_GET_ITEM(job->parts, (Py_ssize_t)index), "(sOp)", &name, &data,
                            &is_private) &&
                (PyList_Check(data) ? add_pairs(job->points, data, name)
                                    : add_array(job, data, name, is_private));
    return fine ? PyLong_FromSize_t(kcl_points_count(job->points) - before) : NULL;
}

PyObject *core_points(PyObject *module, PyObject *arguments) {
    (void)module;
    kcl_points *points = kcl_points_new();
    PyObject *handle = wrap_points(points);
    const filling job = {points, handle, arguments};
    if (!handle) {
        return NULL;
    }
    return Py_BuildValue("NN", handle,
                         new_list((size_t)PyTuple_GET_SIZE(arguments), size_after_adding, &job));
}

PyObject *core_coordinates(PyObject *module, PyObject *handle) {
    (void)module;
    const kcl_points *points = NULL;
    void *data = NULL;
    PyObject *array = unwrap_points(handle, &points)
                          ? new_array("float64", kcl_points_count(points), true, &data)
                          : NULL;
    for (size_t i = 0; array && i < kcl_points_count(points); i++) {
        (void)kcl_points_get_doubles(points, i, (double *)data + 2 * i);
    }
    return array;
}
