/* The working set: the few points on which exact work is done. It only grows. */
#ifndef KCL_SEARCH_SUBSET_H
#define KCL_SEARCH_SUBSET_H

#include "problem/view.h"

/* {context, view} and otherwise zero is empty. */
typedef struct kcl_subset {
    kcl_context *context;
    const kcl_view *view;
    size_t count, capacity;
    uint32_t *points; /* in any order, which users may change */
    uint64_t *known;  /* a bit for each point that is a member, or equal to one */
    size_t known_count;
    size_t slot_count;
    uint32_t *slots; /* members plus one, by hash */
} kcl_subset;

void kcl_subset_add(kcl_subset *subset, uint32_t point);
void kcl_subset_clear(kcl_subset *subset);

#endif
