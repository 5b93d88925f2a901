/* The exact level of a relaxation that a descent has bracketed, for an exact metric. */
#ifndef KCL_SEARCH_OPTIMUM_H
#define KCL_SEARCH_OPTIMUM_H

#include "search/descent.h"

typedef struct kcl_optimum {
    kcl_algebraic level;
    kcl_arena *arena; /* whose variable is the level */
    kcl_disk disk;
    size_t link_count;
    kcl_link links[3]; /* whose contacts define it */
} kcl_optimum;

void kcl_optimum_init(kcl_optimum *optimum);
void kcl_optimum_clear(kcl_optimum *optimum);

/* Looks in the bracket for a level at which the relaxation fits and two disks touch, or two or
 * three of the `breadth` tightest contacts line up. There are finitely many such levels, and the
 * relaxation's least is one. On success the relaxation holds its fit at that level. */
bool kcl_optimum_find(kcl_optimum *optimum, kcl_descent *descent, size_t breadth);

#endif
