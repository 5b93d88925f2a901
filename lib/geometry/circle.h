/* The smallest enclosing circle, exactly. */
#ifndef KCL_GEOMETRY_CIRCLE_H
#define KCL_GEOMETRY_CIRCLE_H

#include "problem/view.h"

/* Of all the view's points, in expected linear time. Returns the number of support points, 1 to 3,
 * or 0 when the context halts. They force the circle: it is also the smallest one around them. */
size_t kcl_smallest_circle(kcl_context *context, const kcl_view *view, mpq_ptr x, mpq_ptr y,
                           mpq_ptr squared_radius, uint32_t support[3]);

#endif
