#include "core.h"

static PyObject *core_version(PyObject *module, PyObject *nothing) {
    (void)module;
    (void)nothing;
    return PyUnicode_FromString(kcl_version());
}

static PyMethodDef functions[] = {{"version", core_version, METH_NOARGS, NULL},
                                  {"points", core_points, METH_VARARGS, NULL},
                                  {"coordinates", core_coordinates, METH_O, NULL},
                                  {"number", core_number, METH_VARARGS, NULL},
                                  {"options", core_options, METH_VARARGS, NULL},
                                  {"constrain", core_constrain, METH_VARARGS, NULL},
                                  {"ask", core_ask, METH_VARARGS, NULL},
                                  {"certify", core_certify, METH_VARARGS, NULL},
                                  {"describe", core_describe, METH_VARARGS, NULL},
                                  {"project", core_project, METH_VARARGS, NULL},
                                  {"tolerance", core_tolerance, METH_VARARGS, NULL},
                                  {"measure", core_measure, METH_VARARGS, NULL},
                                  {"sign", core_sign, METH_VARARGS, NULL},
                                  {"signs", core_signs, METH_VARARGS, NULL},
                                  {NULL, NULL, 0, NULL}};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "kcline._core",
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    if (!mpfr_buildopt_tls_p()) {
        PyErr_SetString(PyExc_ImportError, "kcline needs an MPFR built with --enable-thread-safe");
        return NULL;
    }
    return PyModuleDef_Init(&definition);
}
