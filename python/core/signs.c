/* The predicates, on one row of exact numbers and on columns of doubles. */
#include "arrays.h"
#include "numbers.h"
#include "unlocked.h"

#include "src/predicate.h"

enum {
    ROWS_BETWEEN_LOOKS = 1 << 12
};

static const predicate_call *find_call(const char *name, Py_ssize_t operands) {
    for (size_t i = 0; i < PREDICATE_TOTAL; i++) {
        if (strcmp(predicate_calls[i].name, name) == 0 &&
            predicate_operand_count(&predicate_calls[i]) == (size_t)operands) {
            return &predicate_calls[i];
        }
    }
    (void)accepted(KCL_ERROR_ARGUMENT, whole(name));
    return NULL;
}

static bool is_answer(kcl_sign sign, subject about) {
    return sign <= KCL_SIGN_UNDEFINED ||
           accepted(sign == KCL_SIGN_NOT_FINITE ? KCL_ERROR_NOT_FINITE : KCL_ERROR_MEMORY, about);
}

static bool exact_sign(kcl_sign *sign, const predicate_call *call, PyObject *operands) {
    Py_ssize_t count = PyTuple_GET_SIZE(operands), read = 0;
    mpq_t values[PREDICATE_MOST_OPERANDS];
    mpq_srcptr row[PREDICATE_MOST_OPERANDS];
    bool fine = true;
    for (; fine && read < count; read++) {
        mpq_init(values[read]);
        row[read] = values[read];
        fine = read_number(values[read], PyTuple_GET_ITEM(operands, read), whole(call->name));
    }
    if (fine) {
        *sign = call->on_rationals(row, NULL);
    }
    while (read > 0) {
        mpq_clear(values[--read]);
    }
    return fine;
}

PyObject *core_sign(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *name = NULL;
    PyObject *operands = NULL;
    const predicate_call *call = PyArg_ParseTuple(arguments, "sO!", &name, &PyTuple_Type, &operands)
                                     ? find_call(name, PyTuple_GET_SIZE(operands))
                                     : NULL;
    if (!call) {
        return NULL;
    }
    double row[PREDICATE_MOST_OPERANDS];
    bool doubles = true;
    for (Py_ssize_t i = 0; doubles && i < PyTuple_GET_SIZE(operands); i++) {
        doubles = as_double(PyTuple_GET_ITEM(operands, i), &row[i]);
    }
    kcl_sign sign = doubles ? call->on_doubles(row, NULL) : KCL_SIGN_UNDEFINED;
    return (doubles || exact_sign(&sign, call, operands)) && is_answer(sign, whole(name))
               ? PyLong_FromLong(sign)
               : NULL;
}

typedef struct table {
    const predicate_call *call;
    const char *columns[PREDICATE_MOST_OPERANDS];
    Py_ssize_t strides[PREDICATE_MOST_OPERANDS];
    Py_ssize_t width, rows;
    int8_t *signs;
} table;

/* Returns the first row without an answer, or `end`. */
__attribute__((always_inline)) static inline Py_ssize_t
fill_rows(const table *job, Py_ssize_t width, Py_ssize_t begin, Py_ssize_t end) {
    for (Py_ssize_t i = begin; i < end; i++) {
        double row[PREDICATE_MOST_OPERANDS];
#pragma GCC unroll 12
        for (Py_ssize_t j = 0; j < width; j++) {
            memcpy(&row[j], job->columns[j] + i * job->strides[j], sizeof *row);
        }
        const kcl_sign sign = job->call->on_doubles(row, NULL);
        job->signs[i] = (int8_t)sign;
        if (sign > KCL_SIGN_UNDEFINED) {
            return i;
        }
    }
    return end;
}

/* Orientation and in-circle take no longer than a loop over their operands, so theirs is unrolled.
 */
static Py_ssize_t fill_signs(const table *job, Py_ssize_t begin, Py_ssize_t end) {
    return job->width == 6   ? fill_rows(job, 6, begin, end)
           : job->width == 8 ? fill_rows(job, 8, begin, end)
                             : fill_rows(job, job->width, begin, end);
}

static bool fill_all_signs(const table *job) {
    Py_ssize_t done = 0, end = 0;
    bool quiet = true;
    unlocked work;
    release_gil(&work);
    while (quiet && done == end && end < job->rows) {
        end = Py_MIN(job->rows, done + ROWS_BETWEEN_LOOKS);
        done = fill_signs(job, done, end);
        quiet = look_for_signals(&work);
    }
    retake_gil(&work);
    return quiet &&
           (done == end || is_answer((kcl_sign)job->signs[done], (subject){job->call->name, done}));
}

PyObject *core_signs(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *name = NULL;
    PyObject *columns = NULL;
    table job = {0};
    if (PyArg_ParseTuple(arguments, "snO!", &name, &job.rows, &PyTuple_Type, &columns)) {
        job.call = find_call(name, PyTuple_GET_SIZE(columns));
    }
    bool fine = job.call != NULL;
    Py_buffer views[PREDICATE_MOST_OPERANDS];
    while (fine && job.width < PyTuple_GET_SIZE(columns)) {
        Py_buffer *view = &views[job.width];
        fine = open_doubles(view, PyTuple_GET_ITEM(columns, job.width));
        if (fine) {
            job.columns[job.width] = view->buf;
            job.strides[job.width++] = view->strides[0];
            fine = view->shape[0] == job.rows || accepted(KCL_ERROR_ARGUMENT, whole(name));
        }
    }
    void *data = NULL;
    PyObject *signs = fine ? new_array("int8", (size_t)job.rows, false, &data) : NULL;
    job.signs = data;
    if (signs && !fill_all_signs(&job)) {
        Py_CLEAR(signs);
    }
    while (job.width > 0) {
        PyBuffer_Release(&views[--job.width]);
    }
    return signs;
}
