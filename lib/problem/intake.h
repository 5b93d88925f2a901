/* The one pass that takes a caller's doubles in: it copies them if need be, and measures them. */
#ifndef KCL_PROBLEM_INTAKE_H
#define KCL_PROBLEM_INTAKE_H

#include "base/context.h"

/* Point i is (x[i * stride], y[i * stride]). */
typedef struct kcl_doubles {
    const double *x, *y;
    size_t count, stride;
} kcl_doubles;

typedef struct kcl_measures {
    double low[2], high[2];
    double least; /* magnitude, other than zero */
    bool finite;  /* a NaN leaves the rest without meaning */
} kcl_measures;

/* Widens the measures to hold these points, and copies them to the columns `to`. That may be NULL
 * if the stride is 1. */
void kcl_take_in(kcl_context *context, const kcl_doubles *from, double *const to[2],
                 kcl_measures *measures);

#endif
