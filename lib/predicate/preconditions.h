/* What the public predicates check before they ask. A function named kcl_surely_* answers from
 * balls, and is false when in doubt; one named kcl_exactly_* is exact. */
#ifndef KCL_PREDICATE_PRECONDITIONS_H
#define KCL_PREDICATE_PRECONDITIONS_H

#include "predicate/signs.h"
#include "predicate/stages.h"

static inline bool kcl_surely_is_direction(const kcl_ball d[2]) {
    return kcl_ball_sign(d[0]) != KCL_FILTERED_UNCERTAIN ||
           kcl_ball_sign(d[1]) != KCL_FILTERED_UNCERTAIN;
}

bool kcl_exactly_is_direction(const kcl_real d[2]);

/* Whether the circles around a pair have a crossing, which is then written to `out`. */
bool kcl_surely_cross(kcl_ball out[2], const kcl_ball pair[4], kcl_ball r2);
bool kcl_exactly_cross(kcl_real out[2], const kcl_real pair[4], kcl_real r2);

/* The predicate on chord ends, if those are enumerators and both disks meet the line. */
kcl_filtered kcl_filter_chords(const kcl_ball pair[4], const int ends[2], kcl_ball r2,
                               const kcl_ball o[2], const kcl_ball d[2]);
int kcl_sign_chords(const kcl_real pair[4], const int ends[2], kcl_real r2, const kcl_real o[2],
                    const kcl_real d[2]);

#endif
