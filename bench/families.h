/* The benchmark's inputs: seeded, and in no useful order. */
#ifndef KCL_BENCH_FAMILIES_H
#define KCL_BENCH_FAMILIES_H

#include <kcline/kcline.h>

#include "generator/double_shapes.h"

typedef struct family {
    const char *name;
    const char *description;
    double_shape *make;
    bool turned;      /* runs along (4, 3), not the x-axis, unless the line is given */
    bool long_digits; /* enters the library as 40-digit text */
} family;

/* Ends with a NULL name. */
extern const family families[];

/* Exits if there is none of that name. */
const family *family_named(const char *name);
/* The caller frees the array. */
point *family_points(const family *source, size_t count, bool turned);
kcl_points *family_point_set(const family *source, size_t count, bool turned);

#endif
