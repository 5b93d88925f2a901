/* An answer in the plane, taken back to the ground and measured there. */
#ifndef KCLINE_GROUND_COVER_H
#define KCLINE_GROUND_COVER_H

#include "ground.h"

/* Lengths on the ground have at most so many digits. */
enum {
    GROUND_DIGITS = 9
};

/* The coordinates are short decimals, and the bounds hold for them as they stand. */
typedef struct ground_center {
    mpq_t own[2]; /* in the points' system */
    mpq_t position[2];
    double reach;         /* to the farthest of its points, in metres; set only with weights */
    vertex_source source; /* on a route or at sites */
} ground_center;

typedef struct ground_cover {
    /* Under L2, no radius below `lower` suffices on the ground, and `upper` does for these centers.
     * Under other metrics both are lengths in the plane. */
    mpq_t lower, upper;
    scale_range scale;
    ground_center *centers;
    size_t count;
    double azimuth; /* of the result's line at the first center */
} ground_cover;

/* False after a complaint; the caller clears `cover` in any case. */
bool measure_cover(ground_cover *cover, const ground *problem, const kcl_result *result,
                   bool euclidean, size_t digits);
void ground_cover_clear(ground_cover *cover);

#endif
