/* What changes on a line when the centers must keep to problem->span. A chord that holds a center
 * and meets the span holds the span's point nearest to that center, so clamping loses no cover. */
#ifndef KCL_COVER_SPAN_H
#define KCL_COVER_SPAN_H

#include "problem/answer.h"

/* Whether the answer's centers all lie in the span. */
bool kcl_span_holds(const kcl_line *span, const kcl_answer *answer);

/* Moves the centers that lie beyond an end to that end, where they become one. */
void kcl_clamp_centers(const kcl_line *span, kcl_answer *answer);

/* The greatest distance of a point from the end beyond which its center lies. */
typedef struct kcl_overhang {
    /* Bounds on its level: equal unless under Lp, and 0 if there is no such point. */
    mpq_t low, high;
    uint32_t point;
} kcl_overhang;

/* For an overhang of zeros, and the labels of the answer's cover. */
void kcl_measure_overhang(kcl_context *context, const kcl_problem *problem,
                          const kcl_answer *answer, const uint32_t *labels, kcl_overhang *overhang);

#endif
