/* The points that prefilters have kept. On a line near a filtered one they stand in for all the
 * points, and on any other they may show that a radius fails; either saves two passes. */
#ifndef KCL_SEARCH_PROPOSE_SHORTLIST_H
#define KCL_SEARCH_PROPOSE_SHORTLIST_H

#include "search/propose/prefilter.h"

enum {
    KCL_REMEMBERED_LINES = 64
};

/* {0} is empty. */
typedef struct kcl_shortlist {
    size_t count, capacity;
    uint32_t *points;
    uint64_t *listed;
    kcl_columns columns; /* of those points, in the order of a recent line; or empty */
    /* The last lines filtered, each as its map to the rise and the shift that its points allow. */
    size_t line_count;
    double lines[KCL_REMEMBERED_LINES][4];
} kcl_shortlist;

void kcl_shortlist_clear(kcl_shortlist *shortlist);
/* After kcl_prefilter_search. The list stays a small part of the points. */
void kcl_shortlist_add(kcl_shortlist *shortlist, const kcl_prefilter *prefilter,
                       const kcl_bisection *bisection);
/* As kcl_prefilter_search. False if that is still needed. */
bool kcl_shortlist_search(kcl_shortlist *shortlist, kcl_bisection *bisection, const kcl_goal *goal);

#endif
