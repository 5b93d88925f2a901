/* The part of a module's table that every metric has. A module names its functions as the members
 * of kcl_metric_module; those in doubles may have a prefix, if they stand in a file of their own.
 */
#ifndef KCL_METRIC_OPERATIONS_H
#define KCL_METRIC_OPERATIONS_H

#define KCL_METRIC_OPERATIONS(prefix)                                                              \
    .slant = prefix##slant, .length = prefix##length, .chords = prefix##chords,                    \
    .rough_tangent = prefix##rough_tangent, .bend = prefix##bend, .tangent = prefix##tangent,      \
    .surely_inside = prefix##surely_inside, .within_filter = prefix##within_filter,                \
    .chord_filter = prefix##chord_filter, .within = within, .reach = reach, .chord = chord,        \
    .pair_level = pair_level, .gap = gap, .order = order, .corner = corner,                        \
    .touching_slope = touching_slope

#endif
