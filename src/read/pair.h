/* Both coordinates in one cell, as in "52.5, 13.4" and "(48°51'N 2°17'E)". */
#ifndef KCLINE_PAIR_H
#define KCLINE_PAIR_H

#include "angle.h"

typedef struct cell_pair {
    span half[2];       /* as they are written */
    axis_id first_axis; /* if hemispheres tell it */
} cell_pair;

/* False unless there is exactly one way to split the cell. */
bool split_pair(span cell, cell_pair *found);

#endif
