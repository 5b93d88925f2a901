/* The four questions and the certificate, asked for without the GIL. */
#include "handles.h"
#include "numbers.h"
#include "unlocked.h"

/* In the order of Command, in _problem.py. */
typedef enum command {
    COMMAND_SOLVE,
    COMMAND_DECIDE,
    COMMAND_COUNT,
    COMMAND_VERIFY
} command;

typedef struct question {
    command asked;
    const kcl_points *points, *centers;
    size_t k;
    mpq_srcptr radius, tolerance;
    kcl_options *options;
} question;

typedef struct watch {
    unlocked work;
    PyObject *progress; /* or None */
} watch;

/* Returning nothing means to go on. */
static bool report(PyObject *progress, double lower, double upper) {
    PyObject *reply = PyObject_CallFunction(progress, "dd", lower, upper);
    bool go_on = reply && (reply == Py_None || PyObject_IsTrue(reply) > 0);
    Py_XDECREF(reply);
    return go_on;
}

/* An exception stays set, and stops the run. */
static bool on_progress(void *data, double lower, double upper) {
    watch *own = data;
    if (own->progress == Py_None) {
        return look_for_signals(&own->work);
    }
    retake_gil(&own->work);
    bool go_on =
        !PyErr_Occurred() && PyErr_CheckSignals() == 0 && report(own->progress, lower, upper);
    release_gil(&own->work);
    return go_on;
}

static kcl_status call_library(kcl_result **result, const question *own) {
    switch (own->asked) {
    case COMMAND_DECIDE:
        return kcl_decide(result, own->points, own->k, own->radius, own->options);
    case COMMAND_COUNT:
        return kcl_count(result, own->points, own->radius, own->options);
    case COMMAND_VERIFY:
        return kcl_verify(result, own->points, own->k, own->radius, own->centers, own->tolerance,
                          own->options);
    default:
        return kcl_solve(result, own->points, own->k, own->options);
    }
}

static void begin_call(watch *state, kcl_options *options) {
    (void)kcl_options_set_progress(options, on_progress, state);
    release_gil(&state->work);
}

static bool end_call(watch *state, kcl_options *options, kcl_status status) {
    retake_gil(&state->work);
    (void)kcl_options_set_progress(options, NULL, NULL);
    return !PyErr_Occurred() && accepted(status, whole(NULL));
}

static PyObject *answer(const question *own, PyObject *progress) {
    watch state = {.progress = progress};
    kcl_result *result = NULL;
    begin_call(&state, own->options);
    if (!end_call(&state, own->options, call_library(&result, own))) {
        kcl_result_free(result);
        return NULL;
    }
    return wrap_result(result);
}

PyObject *core_ask(PyObject *module, PyObject *arguments) {
    (void)module;
    question own = {0};
    int asked = 0;
    Py_ssize_t k = 0;
    PyObject *radius = NULL, *tolerance = NULL, *progress = NULL, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "iO&nOO&OO&O", &asked, unwrap_points, &own.points, &k, &radius,
                          unwrap_points, &own.centers, &tolerance, unwrap_options, &own.options,
                          &progress)) {
        return NULL;
    }
    mpq_t exact[2];
    mpq_inits(exact[0], exact[1], NULL);
    own.asked = (command)asked;
    own.k = (size_t)k;
    own.radius = exact[0];
    own.tolerance = tolerance == Py_None ? NULL : exact[1];
    if (read_number(exact[0], radius, whole("radius")) &&
        (!own.tolerance || read_number(exact[1], tolerance, whole("tolerance")))) {
        result = answer(&own, progress);
    }
    mpq_clears(exact[0], exact[1], NULL);
    return result;
}

PyObject *core_certify(PyObject *module, PyObject *arguments) {
    (void)module;
    const kcl_result *result = NULL;
    const kcl_points *points = NULL;
    kcl_options *options = NULL;
    Py_ssize_t k = 0;
    if (!PyArg_ParseTuple(arguments, "O&O&nO&", unwrap_result, &result, unwrap_points, &points, &k,
                          unwrap_options, &options)) {
        return NULL;
    }
    watch state = {.progress = Py_None};
    kcl_certificate *certificate = NULL;
    begin_call(&state, options);
    kcl_status status = kcl_certify(&certificate, result, points, (size_t)k, options);
    PyObject *text = end_call(&state, options, status)
                         ? PyUnicode_FromString(kcl_certificate_text(certificate))
                         : NULL;
    kcl_certificate_free(certificate);
    return text;
}
