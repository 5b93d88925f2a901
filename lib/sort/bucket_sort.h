/* Sorting by a double, with buckets rather than comparisons. */
#ifndef KCL_SORT_BUCKET_SORT_H
#define KCL_SORT_BUCKET_SORT_H

#include "base/context.h"

typedef struct kcl_entry {
    double key, value;
    uint32_t index;
} kcl_entry;

/* Stable, and linear whatever the keys' spread. No key is NaN. `spare` holds `count` items. */
void kcl_bucket_sort(kcl_entry *items, kcl_entry *spare, size_t count);

#endif
