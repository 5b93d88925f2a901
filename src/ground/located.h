/* Points in a coordinate system, and their positions in WGS 84. */
#ifndef KCLINE_LOCATED_H
#define KCLINE_LOCATED_H

#include "../module/geodesy.h"

#include <kcline/kcline.h>

typedef struct located {
    const char *name; /* of their file or option, for messages */
    const char *noun; /* for one of them */
    const crs *system;
    const kcl_points *points;
    /* The rest is set by locate. */
    size_t count;
    double *positions; /* owned; longitudes are from -180 to 180 */
    bool eastward;     /* the system is geographic, and longitudes go on past 180 */
} located;

/* False after a complaint, if one of the points is nowhere on Earth. */
bool locate(located *set, const geodesy_module *geodesy, size_t threads);

#endif
