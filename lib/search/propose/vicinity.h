/* The points near those of recent chains. Where many directions are nearly optimal, each is blocked
 * by points of its own, and finding them by a pass over all would take quadratic time. They lie
 * next to those that blocked the direction before. */
#ifndef KCL_SEARCH_PROPOSE_VICINITY_H
#define KCL_SEARCH_PROPOSE_VICINITY_H

#include "problem/view.h"

enum {
    KCL_MOST_FOCI = 128,
    KCL_LEAST_REACH = 4
};

/* {context, view} and otherwise zero is closed. */
typedef struct kcl_vicinity {
    kcl_context *context;
    const kcl_view *view;
    /* The points in Z-order, without repeats, and each point's place in it. The points of a
     * quadtree's cell are consecutive there, so a walk along a curve rarely has to reach far. */
    size_t place_count;
    uint32_t *order, *place;
    size_t focus_count, most_foci;
    uint32_t foci[KCL_MOST_FOCI]; /* places, the most recent first */
    size_t count, capacity;
    uint32_t *points; /* in any order, which users may change */
} kcl_vicinity;

/* Sorts the points. For up to KCL_MOST_FOCI foci; stays closed after a failure or a stop. */
void kcl_vicinity_open(kcl_vicinity *vicinity, size_t most_foci);
void kcl_vicinity_clear(kcl_vicinity *vicinity);

static inline bool kcl_vicinity_is_open(const kcl_vicinity *vicinity) {
    return vicinity->most_foci > 0;
}

/* For good: it is opened only once. */
static inline void kcl_vicinity_close(kcl_vicinity *vicinity) {
    vicinity->most_foci = vicinity->focus_count = 0;
}

static inline bool kcl_vicinity_was_opened(const kcl_vicinity *vicinity) {
    return vicinity->place_count > 0;
}

/* Makes the point a focus, in place of one close by or else of the oldest. Nothing if closed. */
void kcl_vicinity_focus(kcl_vicinity *vicinity, uint32_t point);
/* Lists the points within `reach` places of a focus. False if there are none, or so many that a
 * pass over all points would do as well. */
bool kcl_vicinity_gather(kcl_vicinity *vicinity, size_t reach);

#endif
