/* Short rational centers for the clusters of a piercing. */
#ifndef KCL_COVER_CENTERS_H
#define KCL_COVER_CENTERS_H

#include "cover/fine.h"
#include "cover/pierce.h"
#include "problem/answer.h"

#define KCL_NO_ANCHOR UINT32_MAX

/* Sets the answer's positions on answer->line, one for each cluster. A center is inside its
 * cluster's range, unless that holds no rational number: then its x is within `slack` of it.
 * `slack` may be NULL when level and line are rational, as every range then holds one.
 *
 * `anchors`, unless NULL, gets for each cluster KCL_NO_ANCHOR if its center is inside its range,
 * and otherwise the point whose chord starts that range. A stop then voids all. Returns false on
 * that, or on a failure. */
bool kcl_choose_centers(kcl_answer *answer, const kcl_section *section,
                        const kcl_piercing *piercing, mpq_srcptr slack, uint32_t *anchors);

/* For rational ranges: the center whose position has the least denominator. */
void kcl_choose_simplest_centers(kcl_answer *answer, const kcl_section *section,
                                 const kcl_piercing *piercing);

/* The x of an answer's centers in a section's chart, rising: origin + position * step, or where the
 * chord of an anchor starts. Each is worked out when it is asked for. */
typedef struct kcl_abscissas {
    const kcl_section *section;
    const kcl_answer *answer;
    const uint32_t *anchors; /* may be NULL */
    kcl_real origin, step;
    bool falling;
} kcl_abscissas;

kcl_abscissas kcl_abscissas_of(const kcl_section *section, const kcl_answer *answer,
                               const uint32_t *anchors);
kcl_real kcl_abscissa(const kcl_abscissas *xs, size_t center);
kcl_ball kcl_abscissa_ball(const kcl_abscissas *xs, size_t center);
kcl_dd kcl_abscissa_dd(const kcl_abscissas *xs, size_t center);

/* A center's place in the answer. */
static inline size_t kcl_abscissa_index(const kcl_abscissas *xs, size_t center) {
    return xs->falling ? xs->answer->center_count - 1 - center : center;
}

/* Whether the answer's positions fall as the chart's x rises. */
static inline bool kcl_positions_fall(const kcl_answer *answer, kcl_chart chart) {
    return mpq_sgn(answer->line.direction[chart.swapped]) < 0;
}

#endif
