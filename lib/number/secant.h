/* Narrowing the range of a zero by proven signs, in doubles. */
#ifndef KCL_NUMBER_SECANT_H
#define KCL_NUMBER_SECANT_H

#include "number/ball.h"

/* The sign is proven. The ball only proposes, and may have lost the sign to underflow. */
typedef struct kcl_sample {
    kcl_filtered sign;
    kcl_ball near;
} kcl_sample;

/* A function that is negative before its zero and positive after it, between ends of magnitude at
 * most 8. */
typedef struct kcl_secant {
    kcl_sample (*take)(const void *data, double x);
    const void *data;
    double ends[2];
} kcl_secant;

/* Moves the ends as near to the zero as the samples allow. `values` are those at the ends, and only
 * propose. */
void kcl_secant_narrow(kcl_secant *s, const double values[2]);

#endif
