/* An order of the parts in which each begins near the end of the one before. It is only for speed:
 * a disk then meets few stretches of the sequence, and those lie close together. */
#ifndef KCL_ROUTE_PART_ORDER_H
#define KCL_ROUTE_PART_ORDER_H

#include "problem/polylines.h"

/* The parts' indices, to be released; NULL on failure. */
uint32_t *kcl_order_parts(kcl_context *context, const kcl_polylines *lines);

#endif
