/* The tool's table of geodesy, filled by _geodesy.py, so that the build needs no PROJ. */
#ifndef KCLINE_PYTHON_GEODESY_H
#define KCLINE_PYTHON_GEODESY_H

#include "core.h"

#include "src/module/geodesy.h"

/* Its functions need the GIL. Once one has met an exception, that stays set and all return harmless
 * values, so that the caller comes to its end. It makes no systems: those come from read_system. */
extern const geodesy_module python_geodesy;

/* From a System of _geodesy.py, which `system` borrows. */
bool read_system(crs *system, PyObject *object);

#endif
