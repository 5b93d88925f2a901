/* Runs code of the tool's ground/ inside Python, where it may neither print nor exit. */
#ifndef KCLINE_PYTHON_HOSTING_H
#define KCLINE_PYTHON_HOSTING_H

#include "core.h"

/* Calls work(data) in the C locale, with the GIL held. Its warnings are added to the list
 * `warnings`. If it returns false, its last message is raised as a ValueError, unless it has met
 * another exception. After a MemoryError its temporaries are lost, and what it was filling is half
 * done. */
bool run_hosted(bool (*work)(void *data), void *data, PyObject *warnings);

#endif
