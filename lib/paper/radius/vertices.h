/* Section 4.2: the vertices of the arrangement of surfaces, which are the levels at which one line
 * has three contacts. The strip has no level of a pair or a triple strictly inside, so the same
 * contacts exist all through it, and no two of them meet. */
#ifndef KCL_PAPER_RADIUS_VERTICES_H
#define KCL_PAPER_RADIUS_VERTICES_H

#include "paper/radius/strip.h"

/* A contact, and where it is at any level of the strip. */
typedef struct kcl_surface {
    kcl_contact contact;
    kcl_ball_contact range;
} kcl_surface;

typedef struct kcl_surfaces {
    const kcl_strip *strip;
    kcl_arrangement arrangement; /* at a level inside the strip */
    kcl_ball level, radius;      /* hold those of the strip */
    size_t crossing_count;       /* these come first; the rest are tangents */
    size_t count;
    kcl_surface *items;
    size_t first_pivot; /* the crossings before it are left out of an enumeration */
} kcl_surfaces;

/* False if the context halts; clear them in either case. */
bool kcl_surfaces_init(kcl_surfaces *surfaces, const kcl_strip *strip, const kcl_layout *sites);
void kcl_surfaces_clear(kcl_surfaces *surfaces);

/* Appends the vertices in the strip of three surfaces, and perhaps other levels, in rising order. A
 * round tangent is taken on its other side where `turns` is negative. */
void kcl_surfaces_add_vertices(const kcl_surfaces *surfaces, const size_t triple[3],
                               const int turns[3], kcl_candidates *list);

/* Appends the level of every vertex strictly inside the strip, and perhaps others, in
 * O((n^4 + vertices) log n). The strip's `low` is not the level of a pair or a triple.
 *
 * Returns the first crossing whose vertices may not all be listed. That is `crossing_count`, unless
 * the context halts or the list is full of different levels. */
size_t kcl_surfaces_enumerate(const kcl_surfaces *surfaces, kcl_candidates *list);
/* The most that its own arrays hold for each surface, but for one ranking. */
size_t kcl_enumeration_bytes(void);

/* Theorem 4: narrows a new strip until `list` holds the least level, perhaps several times. */
void kcl_search_free_line(kcl_strip *strip, kcl_candidates *list);

#endif
