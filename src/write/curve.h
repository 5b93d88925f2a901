/* A picture of the radius against k. */
#ifndef KCLINE_CURVE_H
#define KCLINE_CURVE_H

#include "report.h"

typedef struct curve_point {
    mpq_t lower, upper;
    bool least; /* to the digits asked for */
} curve_point;

/* For consecutive k. It starts as zeros. */
typedef struct curve {
    curve_point *points;
    size_t count, capacity;
} curve;

void curve_add(curve *radii, const report *answer);
void curve_clear(curve *radii);
/* The curve has a point, and the first is for problem->k. */
void write_curve(FILE *out, const curve *radii, const report *problem);

#endif
