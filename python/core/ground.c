/* A problem on the ground: into its plane, and its answer back out, by the tool's own code. */
#include "arrays.h"
#include "geodesy.h"
#include "handles.h"
#include "hosting.h"
#include "numbers.h"

#include "src/ground/judgement.h"

static const char CAPSULE_NAME[] = "kcline.ground";

enum {
    SET_TOTAL = 3 /* the points, the places, and the claimed centers */
};

typedef struct held_ground {
    ground problem;
    crs systems[SET_TOTAL];
    route parts;
    Py_buffer weights;
    /* These keep alive what the problem borrows. The second has its three sets in the plane. */
    PyObject *arguments, *images;
} held_ground;

static void free_ground(PyObject *capsule) {
    held_ground *held = PyCapsule_GetPointer(capsule, CAPSULE_NAME);
    if (held->images) {
        held->problem.plane_points = held->problem.plane_claimed = NULL;
        held->problem.image.shape.vertices = NULL;
    }
    ground_clear(&held->problem);
    PyMem_Free(held->parts.sizes);
    PyBuffer_Release(&held->weights);
    Py_XDECREF(held->arguments);
    Py_XDECREF(held->images);
    PyMem_Free(held);
}

static int unwrap_ground(PyObject *capsule, void *problem) {
    held_ground *held = PyCapsule_GetPointer(capsule, CAPSULE_NAME);
    *(ground **)problem = held ? &held->problem : NULL;
    return held != NULL;
}

/* ---- Into the plane ---- */

static bool read_set(located *set, crs *system, PyObject *object) {
    PyObject *stated = NULL;
    set->system = system;
    return object == Py_None || (PyArg_Parse(object, "(ssO&O)", &set->name, &set->noun,
                                             unwrap_points, &set->points, &stated) &&
                                 read_system(system, stated));
}

static bool read_problem(held_ground *held, PyObject **warnings) {
    static const ground_constraint constraints[] = {
        [CONSTRAINT_FREE] = GROUND_FREE,    [CONSTRAINT_DIRECTION] = GROUND_DIRECTION,
        [CONSTRAINT_LINE] = GROUND_LINE,    [CONSTRAINT_SEGMENT] = GROUND_SEGMENT,
        [CONSTRAINT_ROUTE] = GROUND_PLACES, [CONSTRAINT_SITES] = GROUND_PLACES};
    ground *problem = &held->problem;
    PyObject *sets[SET_TOTAL], *sizes = NULL, *weights = NULL;
    Py_ssize_t outliers = 0;
    int kind = 0;
    if (!PyArg_ParseTuple(held->arguments, "iOOOO!OnO!", &kind, &sets[0], &sets[1], &sets[2],
                          &PyList_Type, &sizes, &weights, &outliers, &PyList_Type, warnings) ||
        !read_set(&problem->points, &held->systems[0], sets[0]) ||
        !read_set(&problem->places, &held->systems[1], sets[1]) ||
        !read_set(&problem->claimed, &held->systems[2], sets[2]) ||
        (weights != Py_None && !open_doubles(&held->weights, weights))) {
        return false;
    }
    /* The geodesy needs the GIL, and so this thread. */
    problem->flat = (plane){.geodesy = &python_geodesy, .threads = 1};
    problem->constraint = constraints[kind];
    problem->parts = &held->parts;
    problem->weights = held->weights.buf;
    problem->most_outliers = (size_t)outliers;
    held->parts.parts = kind == CONSTRAINT_SITES ? 0 : (size_t)PyList_GET_SIZE(sizes);
    held->parts.sizes = read_sizes(sizes);
    /* The library refuses these too, but only after the projection has relied on them. */
    bool hollow = problem->places.points && kcl_points_count(problem->places.points) == 0;
    for (size_t i = 0; held->parts.sizes && i < held->parts.parts; i++) {
        hollow = hollow || held->parts.sizes[i] == 0;
    }
    return held->parts.sizes &&
           (kcl_points_count(problem->points.points) > 0 ||
            accepted(KCL_ERROR_NO_POINTS, whole(NULL))) &&
           (!hollow || accepted(KCL_ERROR_ROUTE, whole(problem->places.name)));
}

static bool project(void *data) {
    ground *problem = data;
    located *const sets[SET_TOTAL] = {&problem->points, &problem->places, &problem->claimed};
    for (size_t i = 0; i < SET_TOTAL; i++) {
        if (sets[i]->points && (!locate(sets[i], &python_geodesy, 1) || PyErr_Occurred())) {
            return false;
        }
    }
    return ground_project(problem);
}

/* Capsules take the sets in the plane over, so that a result can keep them without the rest. */
static bool hand_over_images(held_ground *held) {
    ground *problem = &held->problem;
    kcl_points *const images[SET_TOTAL] = {problem->plane_points, problem->image.shape.vertices,
                                           problem->plane_claimed};
    held->images = PyTuple_New(SET_TOTAL);
    for (Py_ssize_t i = 0; held->images && i < SET_TOTAL; i++) {
        PyTuple_SET_ITEM(held->images, i, images[i] ? wrap_points(images[i]) : Py_BuildValue(""));
    }
    return !PyErr_Occurred();
}

static PyObject *size_at(const void *sizes, size_t index) {
    return PyLong_FromSize_t(((const size_t *)sizes)[index]);
}

PyObject *core_project(PyObject *module, PyObject *arguments) {
    (void)module;
    held_ground *held = PyMem_Calloc(1, sizeof *held);
    PyObject *capsule = held ? PyCapsule_New(held, CAPSULE_NAME, free_ground) : PyErr_NoMemory();
    if (!held || !capsule) {
        PyMem_Free(held);
        return NULL;
    }
    Py_INCREF(arguments);
    held->arguments = arguments;
    PyObject *warnings = NULL;
    if (!read_problem(held, &warnings) || !run_hosted(project, &held->problem, warnings) ||
        !hand_over_images(held)) {
        Py_DECREF(capsule);
        return NULL;
    }
    const route *shape = &held->problem.image.shape;
    return Py_BuildValue("NsON", capsule, held->problem.flat.definition, held->images,
                         new_list(shape->parts, size_at, shape->sizes));
}

/* ---- Back to the ground ---- */

/* The azimuthal plane's scale is a formula, so this needs no host. */
PyObject *core_tolerance(PyObject *module, PyObject *arguments) {
    (void)module;
    const ground *problem = NULL;
    PyObject *claimed = NULL, *text = NULL;
    int euclidean = 0;
    mpq_t radius, tolerance;
    mpq_inits(radius, tolerance, NULL);
    if (PyArg_ParseTuple(arguments, "O&Op", unwrap_ground, &problem, &claimed, &euclidean) &&
        read_number(radius, claimed, whole("radius"))) {
        ground_tolerance(tolerance, problem, radius, euclidean);
        text = hexadecimal(tolerance);
    }
    mpq_clears(radius, tolerance, NULL);
    return text;
}

typedef struct measuring {
    const ground *problem;
    const kcl_result *result;
    int euclidean, solving;
    Py_ssize_t digits;
    ground_cover cover;
    bool to_clear;
} measuring;

static bool measure(void *data) {
    measuring *job = data;
    bool fine =
        measure_cover(&job->cover, job->problem, job->result, job->euclidean, (size_t)job->digits);
    job->to_clear = true;
    if (fine) {
        (void)warn_of_distortion(job->problem, &job->cover, job->result, job->euclidean,
                                 job->solving);
    }
    return fine;
}

static PyObject *center_at(const void *centers, size_t index) {
    const ground_center *center = (const ground_center *)centers + index;
    return hexadecimal_pair(center->own[0], center->own[1]);
}

static PyObject *place_at(const void *centers, size_t index) {
    const vertex_source *place = &((const ground_center *)centers)[index].source;
    return Py_BuildValue("nnd", (Py_ssize_t)place->part, (Py_ssize_t)place->segment, place->along);
}

PyObject *core_measure(PyObject *module, PyObject *arguments) {
    (void)module;
    measuring job = {0};
    PyObject *warnings = NULL, *reply = NULL;
    if (PyArg_ParseTuple(arguments, "O&O&ppnO!", unwrap_ground, &job.problem, unwrap_result,
                         &job.result, &job.euclidean, &job.solving, &job.digits, &PyList_Type,
                         &warnings) &&
        run_hosted(measure, &job, warnings)) {
        const ground_cover *cover = &job.cover;
        double heading[2];
        heading_of(cover->azimuth, heading);
        PyObject *centers = new_list(cover->count, center_at, cover->centers);
        PyObject *places = centers ? new_list(cover->count, place_at, cover->centers) : NULL;
        reply = Py_BuildValue("NNN(dd)", hexadecimal_pair(cover->lower, cover->upper), centers,
                              places, heading[0], heading[1]);
    }
    if (job.to_clear) {
        ground_cover_clear(&job.cover);
    }
    return reply;
}
