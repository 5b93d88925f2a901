/* A smooth map of the square [-1, 1]^2 to the plane, as a Chebyshev series. */
#ifndef KCLINE_SERIES_H
#define KCLINE_SERIES_H

#include <stdbool.h>
#include <stddef.h>

enum {
    SERIES_NODES = 28 /* on each axis */
};

typedef struct series {
    size_t terms; /* the total degree is below this */
    double coefficients[SERIES_NODES][SERIES_NODES][2];
} series;

typedef void (*smooth_map)(const void *data, const double uv[2], double xy[2]);

/* Returns whether the series is within `error` of the map halfway between all its nodes, which is
 * where the error of such a series peaks. */
bool series_fit(series *fit, smooth_map map, const void *data, double error);
void series_at(const series *fit, const double uv[2], double xy[2]);

#endif
