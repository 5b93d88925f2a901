/* An order of the parts in which each begins near the end of the one before. It is only for speed:
 * a disk then meets few stretches of the sequence, and those lie close together. */
#ifndef KCL_ROUTE_PART_ORDER_H
#define KCL_ROUTE_PART_ORDER_H

#include "problem/polylines.h"

typedef struct kcl_leg {
    uint32_t part;
    bool reversed;
} kcl_leg;

/* One for each part, to be released; NULL on failure. */
kcl_leg *kcl_order_parts(kcl_context *context, const kcl_polylines *lines);

#endif
