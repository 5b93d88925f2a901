/* Starts GDAL so that it reads local files alone, and hears its errors. */
#ifndef KCLINE_GDAL_LIBRARY_H
#define KCLINE_GDAL_LIBRARY_H

#include "../formats.h"

#include <gdal.h>

/* Also forgets earlier errors. */
void start_gdal(void);
void forget_errors(void);

/* GDAL goes on after many errors, with fewer features, so every one counts. */
bool gdal_has_failed(void);
/* The first error since they were forgotten, as printable text; it may be empty. */
const char *gdal_error(void);

/* Complains that the file is damaged, for this reason or else for GDAL's. Returns false. */
bool complain_of_damage(const map_request *request, const char *reason);

#endif
