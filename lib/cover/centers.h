/* Short rational centers for the clusters of a piercing. */
#ifndef KCL_COVER_CENTERS_H
#define KCL_COVER_CENTERS_H

#include "cover/pierce.h"
#include "problem/answer.h"

/* Sets the answer's positions on answer->line, one for each cluster. A center is inside its
 * cluster's range, unless that holds no rational number: then its x is within `slack` of it.
 * `slack` may be NULL when level and line are rational, as every range then holds one.
 *
 * `inside`, unless NULL, gets for each cluster an x in its range, rising: the center's where it
 * can. A stop then voids all. */
void kcl_choose_centers(kcl_answer *answer, const kcl_section *section,
                        const kcl_piercing *piercing, mpq_srcptr slack, kcl_real *inside);

/* For rational ranges: the center whose position has the least denominator. */
void kcl_choose_simplest_centers(kcl_answer *answer, const kcl_section *section,
                                 const kcl_piercing *piercing);

/* The x of the answer's centers in a chart, rising; NULL on failure. The numbers refer to the
 * answer, and the caller releases the array. */
kcl_real *kcl_center_abscissas(kcl_context *context, kcl_arena *arena, const kcl_answer *answer,
                               kcl_chart chart);

/* Whether the answer's positions fall as the chart's x rises. */
static inline bool kcl_positions_fall(const kcl_answer *answer, kcl_chart chart) {
    return mpq_sgn(answer->line.direction[chart.swapped]) < 0;
}

#endif
