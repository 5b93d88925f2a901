/* A result as plain values, which need no handle and can be pickled. */
#include "arrays.h"
#include "handles.h"
#include "numbers.h"

#include "src/support/outcome.h"

static PyObject *none(void) {
    Py_RETURN_NONE;
}

static PyObject *coefficient_at(const void *result, size_t power) {
    mpq_t value;
    mpq_init(value);
    (void)kcl_result_coefficient(result, power, mpq_numref(value));
    PyObject *text = hexadecimal(value);
    mpq_clear(value);
    return text;
}

static PyObject *center_at(const void *result, size_t index) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    bool read = accepted(kcl_result_center_mpq(result, index, x, y), whole(NULL));
    PyObject *pair = read ? hexadecimal_pair(x, y) : NULL;
    mpq_clears(x, y, NULL);
    return pair;
}

static PyObject *place_at(const void *result, size_t index) {
    size_t part = 0, segment = 0;
    const char *along = NULL;
    (void)kcl_result_place(result, index, &part, &segment, &along);
    double length = PyOS_string_to_double(along, NULL, NULL);
    return length < 0 ? NULL : Py_BuildValue("nnd", (Py_ssize_t)part, (Py_ssize_t)segment, length);
}

static PyObject *support_at(const void *result, size_t index) {
    return PyLong_FromSize_t(kcl_result_support(result, index));
}

static PyObject *uncovered_at(const void *result, size_t index) {
    return PyLong_FromSize_t(kcl_result_uncovered(result, index));
}

static PyObject *enclosure_of(const kcl_result *result) {
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    PyObject *pair = hexadecimal_pair(lower, upper);
    mpq_clears(lower, upper, NULL);
    return pair;
}

static PyObject *line_of(const kcl_result *result) {
    mpq_t x, y, dx, dy;
    mpq_inits(x, y, dx, dy, NULL);
    PyObject *line = kcl_result_line_mpq(result, x, y, dx, dy) == KCL_OK
                         ? Py_BuildValue("NN", hexadecimal_pair(x, y), hexadecimal_pair(dx, dy))
                         : none();
    mpq_clears(x, y, dx, dy, NULL);
    return line;
}

static PyObject *centers_of(const kcl_result *result) {
    size_t count = kcl_result_center_count(result);
    void *data = NULL;
    PyObject *array = new_array("float64", count, true, &data);
    for (size_t i = 0; array && i < count; i++) {
        if (!accepted(kcl_result_center(result, i, (double *)data + 2 * i), whole(NULL))) {
            Py_CLEAR(array);
        }
    }
    return array;
}

/* SIZE_MAX, the label of an outlier, reads as -1. */
static PyObject *labels_of(const kcl_result *result, size_t count) {
    void *data = NULL;
    PyObject *array = new_array("intp", count, false, &data);
    for (size_t i = 0; array && i < count; i++) {
        ((size_t *)data)[i] = kcl_result_label(result, i);
    }
    return array;
}

static PyObject *places_of(const kcl_result *result) {
    size_t part = 0, segment = 0;
    const char *along = NULL;
    bool placed = kcl_result_place(result, 0, &part, &segment, &along) == KCL_OK;
    return new_list(placed ? kcl_result_center_count(result) : 0, place_at, result);
}

/* Takes `value` over. */
static bool put(PyObject *fields, const char *key, PyObject *value) {
    bool fine = value && PyDict_SetItemString(fields, key, value) == 0;
    Py_XDECREF(value);
    return fine;
}

PyObject *core_describe(PyObject *module, PyObject *arguments) {
    (void)module;
    const kcl_result *result = NULL;
    const kcl_points *points = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O&", unwrap_result, &result, unwrap_points, &points)) {
        return NULL;
    }
    kcl_verdict verdict = KCL_VERDICT_INVALID;
    const char *reason = NULL;
    bool judged = kcl_result_verdict(result, &verdict, &reason) == KCL_OK;
    const char *word = judged ? verdict_name(result, &reason) : NULL;
    size_t degree = kcl_result_degree(result);
    PyObject *fields =
        Py_BuildValue("{sssssssd}", "status", status_name(result), "verdict", word, "reason",
                      judged ? reason : NULL, "radius", kcl_result_radius(result));
    if (fields && put(fields, "enclosure", enclosure_of(result)) &&
        put(fields, "polynomial", degree ? new_list(degree + 1, coefficient_at, result) : none()) &&
        put(fields, "line", line_of(result)) && put(fields, "centers", centers_of(result)) &&
        put(fields, "exact_centers",
            new_list(kcl_result_center_count(result), center_at, result)) &&
        put(fields, "places", places_of(result)) &&
        put(fields, "labels", labels_of(result, kcl_points_count(points))) &&
        put(fields, "support", new_list(kcl_result_support_count(result), support_at, result)) &&
        put(fields, "uncovered",
            new_list(kcl_result_uncovered_count(result), uncovered_at, result))) {
        return fields;
    }
    Py_XDECREF(fields);
    return NULL;
}
