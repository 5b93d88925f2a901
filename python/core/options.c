/* The keywords of a question, as the library's options. */
#include "arrays.h"
#include "handles.h"
#include "numbers.h"

static bool set_route(kcl_options *options, const kcl_points *vertices, PyObject *list) {
    size_t *sizes = read_sizes(list), parts = (size_t)PyList_GET_SIZE(list);
    bool fine =
        sizes && accepted(kcl_options_set_route(options, vertices, sizes, parts), whole("route"));
    PyMem_Free(sizes);
    return fine;
}

static bool set_constraint(kcl_options *options, constraint kind, const kcl_points *places,
                           PyObject *sizes) {
    if (kind == CONSTRAINT_ROUTE) {
        return set_route(options, places, sizes);
    }
    if (kind == CONSTRAINT_SITES) {
        return accepted(kcl_options_set_sites(options, places), whole("sites"));
    }
    mpq_t v[4];
    mpq_inits(v[0], v[1], v[2], v[3], NULL);
    (void)kcl_points_get_mpq(places, 0, v[0], v[1]);
    (void)kcl_points_get_mpq(places, 1, v[2], v[3]);
    kcl_status status =
        kind == CONSTRAINT_DIRECTION ? kcl_options_set_direction_mpq(options, v[0], v[1])
        : kind == CONSTRAINT_LINE    ? kcl_options_set_line_mpq(options, v[0], v[1], v[2], v[3])
                                     : kcl_options_set_segment_mpq(options, v[0], v[1], v[2], v[3]);
    mpq_clears(v[0], v[1], v[2], v[3], NULL);
    return accepted(status, whole(NULL));
}

/* Text stays as it is: it may be within the library's limits where its fraction is not. */
static PyObject *weight_text(const void *source, size_t index) {
    PyObject *weight = ((PyObject *const *)source)[index], *text = NULL;
    mpq_t value;
    mpq_init(value);
    if (read_number(value, weight, (subject){"weights", (Py_ssize_t)index})) {
        text = PyUnicode_Check(weight) ? PyObject_CallMethod(weight, "strip", NULL)
                                       : rational_text(value, 10);
    }
    mpq_clear(value);
    return text;
}

static bool set_exact_weights(kcl_options *options, PyObject *weights) {
    size_t count = (size_t)PyTuple_GET_SIZE(weights);
    PyObject *list = new_list(count, weight_text, PySequence_Fast_ITEMS(weights));
    const char **texts = list ? PyMem_Calloc(count, sizeof *texts) : NULL;
    for (size_t i = 0; texts && i < count; i++) {
        texts[i] = PyUnicode_AsUTF8(PyList_GET_ITEM(list, (Py_ssize_t)i));
    }
    bool fine = list && accepted(texts ? kcl_options_set_weights_text(options, texts, count)
                                       : KCL_ERROR_MEMORY,
                                 whole("weights"));
    PyMem_Free(texts);
    Py_XDECREF(list);
    return fine;
}

/* The library would take an empty list for no weights at all. */
static bool set_weights(kcl_options *options, PyObject *weights, Py_ssize_t count) {
    if (weights == Py_None) {
        return true;
    }
    if (PyObject_Length(weights) != count) {
        return !PyErr_Occurred() && accepted(KCL_ERROR_WEIGHT_COUNT, whole("weights"));
    }
    if (PyTuple_Check(weights)) {
        return set_exact_weights(options, weights);
    }
    Py_buffer view;
    if (!open_doubles(&view, weights)) {
        return false;
    }
    kcl_status status = PyBuffer_IsContiguous(&view, 'C')
                            ? kcl_options_set_weights(options, view.buf, (size_t)count)
                            : KCL_ERROR_ARGUMENT;
    PyBuffer_Release(&view);
    return accepted(status, whole("weights"));
}

static bool set_epsilon(kcl_options *options, PyObject *epsilon) {
    mpq_t value;
    mpq_init(value);
    bool fine = read_number(value, epsilon, whole("epsilon")) &&
                accepted(kcl_options_set_epsilon_mpq(options, value), whole("epsilon"));
    mpq_clear(value);
    return fine;
}

PyObject *core_options(PyObject *module, PyObject *arguments) {
    (void)module;
    Py_ssize_t count = 0, outliers = 0, digits = 0, threads = 0;
    PyObject *weights = NULL, *epsilon = NULL;
    const char *metric = NULL;
    int method = 0;
    unsigned long long seed = 0;
    double seconds = 0;
    if (!PyArg_ParseTuple(arguments, "nOnsiOnnKd", &count, &weights, &outliers, &metric, &method,
                          &epsilon, &digits, &threads, &seed, &seconds)) {
        return NULL;
    }
    kcl_options *options = kcl_options_new();
    PyObject *handle = wrap_options(options);
    if (handle && set_weights(options, weights, count) && set_epsilon(options, epsilon) &&
        accepted(kcl_options_set_outliers(options, (size_t)outliers), whole("outliers")) &&
        accepted(kcl_options_set_metric(options, metric), whole(NULL)) &&
        accepted(kcl_options_set_method(options, (kcl_method)method), whole("method")) &&
        accepted(kcl_options_set_digits(options, (size_t)digits), whole(NULL)) &&
        accepted(kcl_options_set_threads(options, (size_t)threads), whole("threads")) &&
        accepted(kcl_options_set_seed(options, seed), whole("seed")) &&
        accepted(kcl_options_set_time_limit(options, seconds), whole("time_limit"))) {
        return handle;
    }
    Py_XDECREF(handle);
    return NULL;
}

PyObject *core_constrain(PyObject *module, PyObject *arguments) {
    (void)module;
    kcl_options *options = NULL;
    const kcl_points *places = NULL;
    PyObject *sizes = NULL;
    int kind = 0;
    if (!PyArg_ParseTuple(arguments, "O&iO&O!", unwrap_options, &options, &kind, unwrap_points,
                          &places, &PyList_Type, &sizes) ||
        !set_constraint(options, (constraint)kind, places, sizes)) {
        return NULL;
    }
    Py_RETURN_NONE;
}
