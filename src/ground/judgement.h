/* What the plane's distortion means for an answer, and for a claim. */
#ifndef KCLINE_GROUND_JUDGEMENT_H
#define KCLINE_GROUND_JUDGEMENT_H

#include "cover.h"

/* Returns whether it warned. `solved` is false for a decision, a count or a verdict. */
bool warn_of_distortion(const ground *problem, const ground_cover *cover, const kcl_result *result,
                        bool euclidean, bool solved);

/* A claim is made on the ground and judged in the plane, so by default it may be off by as much as
 * the two can differ. */
void ground_tolerance(mpq_ptr tolerance, const ground *problem, mpq_srcptr claimed, bool euclidean);

#endif
