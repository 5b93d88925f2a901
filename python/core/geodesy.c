#include "geodesy.h"

static PyObject *object_of(const crs *system) {
    return (PyObject *)system->objects;
}

bool read_system(crs *system, PyObject *object) {
    int geographic = 0, wgs84 = 0;
    PyObject *transformer = NULL, *stated = NULL;
    *system = (crs){.objects = (struct crs_objects *)object};
    bool fine = PyArg_Parse(object, "(sppdOO)", &system->name, &geographic, &wgs84, &system->unit,
                            &stated, &transformer);
    system->geographic = geographic;
    system->wgs84 = wgs84;
    return fine;
}

/* Calls a function of _geodesy.py, with a tuple as for Py_BuildValue. */
static PyObject *call(const char *name, const char *format, ...) {
    if (PyErr_Occurred()) {
        return NULL;
    }
    va_list values;
    va_start(values, format);
    PyObject *arguments = Py_VaBuildValue(format, values);
    va_end(values);
    PyObject *module = arguments ? PyImport_ImportModule("kcline._geodesy") : NULL;
    PyObject *function = module ? PyObject_GetAttrString(module, name) : NULL;
    PyObject *reply = function ? PyObject_CallObject(function, arguments) : NULL;
    Py_XDECREF(function);
    Py_XDECREF(module);
    Py_XDECREF(arguments);
    return reply;
}

static Py_ssize_t size_of_pairs(size_t count) {
    return (Py_ssize_t)(count * 2 * sizeof(double));
}

/* Pairs go both ways as copies, since a traceback may outlive our memory. */
static void take_pairs(double *xy, size_t count, PyObject *reply) {
    Py_buffer view;
    bool opened = reply && PyObject_GetBuffer(reply, &view, PyBUF_SIMPLE) == 0;
    if (!opened || PyBuffer_ToContiguous(xy, &view, size_of_pairs(count), 'C') < 0) {
        memset(xy, 0, (size_t)size_of_pairs(count));
    }
    if (opened) {
        PyBuffer_Release(&view);
    }
    Py_XDECREF(reply);
}

static void move(const crs *system, bool forward, double *xy, size_t count) {
    if (!system->wgs84 && count > 0) {
        take_pairs(xy, count,
                   call("move", "(Oiy#)", object_of(system), forward, xy, size_of_pairs(count)));
    }
}

static void to_positions(const crs *system, double *xy, size_t count, size_t threads) {
    (void)threads;
    move(system, true, xy, count);
}

static void from_positions(const crs *system, double *xy, size_t count, size_t threads) {
    (void)threads;
    move(system, false, xy, count);
}

static bool crs_equal(const crs *a, const crs *b) {
    PyObject *reply = call("are_equal", "(OO)", object_of(a), object_of(b));
    bool equal = reply == Py_True;
    Py_XDECREF(reply);
    return equal;
}

static void to_polar(const double from[2], double *positions, size_t count) {
    if (count > 0) {
        take_pairs(positions, count,
                   call("to_polar", "(ddy#)", from[0], from[1], positions, size_of_pairs(count)));
    }
}

static geodesic between(const double from[2], const double to[2]) {
    geodesic way = {0};
    PyObject *reply = call("between", "(dddd)", from[0], from[1], to[0], to[1]);
    if (reply) {
        (void)PyArg_Parse(reply, "(dd)", &way.length, &way.azimuth);
        Py_DECREF(reply);
    }
    return way;
}

static double travel(const double from[2], geodesic way, double to[2]) {
    double azimuth = 0;
    PyObject *reply = call("travel", "(dddd)", from[0], from[1], way.length, way.azimuth);
    memmove(to, from, 2 * sizeof *to);
    if (reply) {
        (void)PyArg_Parse(reply, "(ddd)", &to[0], &to[1], &azimuth);
        Py_DECREF(reply);
    }
    return azimuth;
}

const geodesy_module python_geodesy = {.interface = MODULE_INTERFACE,
                                       .crs_equal = crs_equal,
                                       .to_positions = to_positions,
                                       .from_positions = from_positions,
                                       .between = between,
                                       .to_polar = to_polar,
                                       .travel = travel};
