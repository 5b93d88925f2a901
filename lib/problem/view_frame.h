/* The shift and scale of a view whose input is far away, huge or tiny. */
#ifndef KCL_PROBLEM_VIEW_FRAME_H
#define KCL_PROBLEM_VIEW_FRAME_H

#include "problem/view.h"

/* Whether the set's own doubles, turned or not, keep the promises of view.h. */
bool kcl_frame_is_ordinary(const kcl_points *points);

/* Chooses the view's origin and exponent, and writes the coordinates, not yet turned, to its
 * storage: all x, then all y. Sets its error, but not its box. */
void kcl_frame_apply(kcl_context *context, kcl_view *view);

#endif
