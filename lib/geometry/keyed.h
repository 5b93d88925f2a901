/* Sorting by a double, with buckets rather than comparisons. */
#ifndef KCL_GEOMETRY_KEYED_H
#define KCL_GEOMETRY_KEYED_H

#include "base/context.h"

typedef struct kcl_keyed {
    double key, value;
    uint32_t index;
} kcl_keyed;

/* Stable, and linear whatever the keys' spread. No key is NaN. `spare` holds `count` items. */
void kcl_sort_keyed(kcl_keyed *items, kcl_keyed *spare, size_t count);

#endif
