/* GDAL and PROJ take far longer to start than the whole tool, so each sits in a module that is
 * loaded on demand. A module exports one table of functions, and complains for itself. */
#ifndef KCLINE_MODULE_H
#define KCLINE_MODULE_H

#include "../support/support.h"

#define MODULE_EXPORT __attribute__((visibility("default")))

/* Each table starts with this number, which rises with every change to a table or its types. */
enum {
    MODULE_INTERFACE = 2
};

/* argv[0], for systems that cannot tell where the program is. */
void set_program_path(const char *path);

/* The table of the module `name`. If there is none, complains that `subject` needs `library`, and
 * returns NULL. */
const void *load_module(const char *name, const char *library, const char *subject);

#endif
