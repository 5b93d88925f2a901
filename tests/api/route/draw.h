/* Seeded cases on small integer grids, where ties, tangencies and coincidences are the rule. */
#ifndef KCL_TESTS_API_ROUTE_DRAW_H
#define KCL_TESTS_API_ROUTE_DRAW_H

#include "api/route/case.h"

typedef enum layout {
    LAYOUT_LINE,
    LAYOUT_SEGMENT,
    LAYOUT_SITES,
    LAYOUT_PATH, /* through random places, so that it crosses itself */
    LAYOUT_HAIRPINS,
    LAYOUT_RING,
    LAYOUT_RETRACED,
    LAYOUT_PARTS,
    LAYOUT_COUNT
} layout;

typedef enum extras {
    NO_EXTRAS,
    WITH_WEIGHTS,
    WITH_OUTLIERS,
    WITH_BOTH,
    EXTRAS_COUNT
} extras;

typedef enum disguise {
    DISGUISE_FAR,
    DISGUISE_TINY,
    DISGUISE_HUGE,
    DISGUISE_FRACTIONS, /* under L2 also turned, which keeps every tie */
    DISGUISE_NUDGED,    /* which turns the ties into near ties */
    DISGUISE_COUNT
} disguise;

extern const char *const layout_names[LAYOUT_COUNT];
extern const char *const extras_names[EXTRAS_COUNT];
extern const char *const disguise_names[DISGUISE_COUNT];

/* These keep the case's metric and method. They draw no weights and no outliers. */
void draw_small(route_case *c, layout shape, uint64_t *state);
/* About 60 points and 10 disks, on sites or on a route of the generator. */
void draw_medium(route_case *c, ground on, uint64_t *state);

void draw_extras(route_case *c, extras with, uint64_t *state);
/* Also multiplies `length` by the factor by which the case's lengths grow. */
void put_in_disguise(route_case *c, disguise how, mpq_ptr length, uint64_t *state);

#endif
