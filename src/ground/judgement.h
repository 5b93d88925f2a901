/* What the plane's distortion means for an answer, and for a claim. */
#ifndef KCLINE_GROUND_JUDGEMENT_H
#define KCLINE_GROUND_JUDGEMENT_H

#include "cover.h"

/* Returns whether it warned. `in_plane` says that the answer is one about the plane: a decision, a
 * count, a verdict, or a radius in another metric than L2. */
bool warn_of_distortion(const ground *problem, const ground_cover *cover, const kcl_result *result,
                        bool in_plane);

/* A claim is made on the ground and judged in the plane, so by default it may be off by as much as
 * the two can differ. */
void ground_tolerance(mpq_ptr tolerance, const ground *problem, mpq_srcptr claimed, bool euclidean);

#endif
