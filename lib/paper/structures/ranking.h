/* A growing list of exact numbers, known by their balls, to be sorted with its ties. */
#ifndef KCL_PAPER_STRUCTURES_RANKING_H
#define KCL_PAPER_STRUCTURES_RANKING_H

#include "sort/order.h"

/* An item's `a` names its number. {0} is the empty list. */
typedef struct kcl_ranking {
    size_t count, capacity, tied_capacity;
    kcl_keyed *items;
    bool *tied; /* after sorting: equal to the item before */
} kcl_ranking;

typedef int (*kcl_exact_order)(void *data, uint32_t a, uint32_t b);

void kcl_ranking_clear(kcl_ranking *ranking);
void kcl_ranking_add(kcl_context *context, kcl_ranking *ranking, kcl_ball value, size_t name);

/* Equal numbers stay in the order in which they were added. False if the context halts. */
bool kcl_ranking_sort(kcl_context *context, kcl_ranking *ranking, kcl_exact_order order,
                      void *data);

/* The end of the run of equal items that holds this one. */
static inline size_t kcl_ranking_run_end(const kcl_ranking *ranking, size_t index) {
    size_t end = index + 1;
    while (end < ranking->count && ranking->tied[end]) {
        end++;
    }
    return end;
}

static inline size_t kcl_ranking_run_start(const kcl_ranking *ranking, size_t index) {
    while (index > 0 && ranking->tied[index]) {
        index--;
    }
    return index;
}

#endif
