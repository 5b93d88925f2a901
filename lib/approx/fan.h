/* The directions that Theorem 6 samples, and how much a wrong one can cost. */
#ifndef KCL_APPROX_FAN_H
#define KCL_APPROX_FAN_H

#include "geometry/hull.h"

typedef enum kcl_lemma {
    KCL_LEMMA_SKINNY, /* Lemma 2: small slopes against the diameter, in one range */
    KCL_LEMMA_FAT     /* Lemma 3: every direction, in two ranges */
} kcl_lemma;

/* Range i has the directions first[i] + u * change[i], for u from 0 to 1. Some range has an optimal
 * line at some u*, and at every u it has a line that needs at most lever * |u - u*| more radius. */
typedef struct kcl_fan {
    kcl_lemma lemma;
    size_t ranges;
    mpq_t first[2][2], change[2][2];
    mpq_t lever;
} kcl_fan;

/* `radius` is positive, and at least the least radius. */
void kcl_fan_init(kcl_context *context, kcl_fan *fan, const kcl_problem *problem,
                  const kcl_hull *hull, mpq_srcptr radius);
void kcl_fan_clear(kcl_fan *fan);

#endif
