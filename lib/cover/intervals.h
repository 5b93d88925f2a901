/* Greedy piercing of intervals that the caller gives, for kcl_pierce_intervals. No solver uses it.
 * It reads the set itself: a view shifts x and y apart. */
#ifndef KCL_COVER_INTERVALS_H
#define KCL_COVER_INTERVALS_H

#include "base/context.h"

/* Returns the count, and writes `chosen` unless the context fails. */
size_t kcl_pierce_given_intervals(kcl_context *context, const kcl_points *intervals, size_t *chosen,
                                  size_t capacity);

#endif
