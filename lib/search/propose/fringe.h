/* The points outside a parallelogram, the core, that fills most of a dense band. Disks on any line
 * that cover this fringe are likely to cover the core too, which a few chords can tell. So one pass
 * without tables can stand in for the two of every prefilter. */
#ifndef KCL_SEARCH_PROPOSE_FRINGE_H
#define KCL_SEARCH_PROPOSE_FRINGE_H

#include "search/propose/bisection.h"

/* {0} is empty. */
typedef struct kcl_fringe {
    uint32_t *points;
    kcl_columns columns;
    double corners[4][2]; /* of the core, in order */
} kcl_fringe;

/* Leaves it empty. */
void kcl_fringe_clear(kcl_fringe *fringe);
/* For a core along bisection->projection. It stays empty if no small fringe seems to do, which a
 * sample often shows without a pass. */
void kcl_fringe_gather(kcl_fringe *fringe, const kcl_bisection *bisection);
/* Whether the centers of bisection->above seem to cover the core, at the radius `high`. */
bool kcl_fringe_suffices(const kcl_fringe *fringe, const kcl_bisection *bisection);

#endif
