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

/* From now on, a warning that holds this text counts as an error; none does for "". */
void fail_on_warning(const char *part);

/* Puts a question mark for each byte that is no text. */
void mask_binary(char *text);
/* The start of a file's text, masked likewise, for a message. */
excerpt readable(span text);

/* Complains that the file is damaged, for this reason or else for GDAL's. Returns false. */
bool complain_of_damage(const map_request *request, const char *reason);
/* Likewise, for a coordinate system that refers to another file. */
bool complain_of_linked_system(const map_request *request);
/* Whether the definition of a system names a file by its path, which PROJ would open on reading it.
 * A bare name is one of PROJ's own grids. */
bool names_a_path(span definition);
/* Complains of damage if fewer were seen than the file states. */
bool is_complete(const map_request *request, const char *things, GIntBig stated, size_t seen);

#endif
