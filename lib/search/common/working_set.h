/* The working set: the few points on which exact work is done. It only grows. */
#ifndef KCL_SEARCH_COMMON_WORKING_SET_H
#define KCL_SEARCH_COMMON_WORKING_SET_H

#include "problem/view.h"

/* {context, view} and otherwise zero is empty. */
typedef struct kcl_working_set {
    kcl_context *context;
    const kcl_view *view;
    size_t count, capacity;
    uint32_t *points; /* in any order, which users may change */
    uint64_t *known;  /* a bit for each point that is a member, or equal to one */
    size_t known_count;
    size_t slot_count;
    uint32_t *slots; /* members plus one, by hash */
} kcl_working_set;

void kcl_working_set_add(kcl_working_set *set, uint32_t point);
void kcl_working_set_clear(kcl_working_set *set);

#endif
