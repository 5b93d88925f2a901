/* Sorting by comparisons alone. */
#ifndef KCL_SORT_MERGE_SORT_H
#define KCL_SORT_MERGE_SORT_H

#include "base/context.h"

/* A stable merge sort of indices that stays within bounds whatever `order` answers, and gives up
 * (returning false) when the context halts. The indices always remain a permutation. */
bool kcl_sort_indices(kcl_context *context, uint32_t *indices, size_t count,
                      int (*order)(void *data, uint32_t a, uint32_t b), void *data);

#endif
