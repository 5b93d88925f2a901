/* The exact level of a relaxation that a descent has bracketed, for an exact metric (Lemma 6). */
#ifndef KCL_SEARCH_OPTIMIZE_CRITICAL_LEVEL_H
#define KCL_SEARCH_OPTIMIZE_CRITICAL_LEVEL_H

#include "search/optimize/descent.h"

typedef struct kcl_critical_level {
    kcl_algebraic level;
    kcl_arena *arena; /* whose variable is the level */
    kcl_disk disk;
    size_t link_count;
    kcl_link links[3]; /* whose barriers define it */
} kcl_critical_level;

void kcl_critical_level_init(kcl_critical_level *critical);
void kcl_critical_level_clear(kcl_critical_level *critical);

/* Looks in the bracket for a level at which the relaxation fits and two disks touch, or two or
 * three of the `breadth` tightest barriers line up. There are finitely many such levels, and the
 * relaxation's least is one. `slope` is the incumbent's. On success the relaxation holds its fit at
 * that level. */
bool kcl_critical_level_find(kcl_critical_level *critical, kcl_descent *descent, mpq_srcptr slope,
                             size_t breadth);

#endif
