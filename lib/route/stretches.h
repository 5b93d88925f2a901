/* The witnesses' chords as a hitting set. A column is a stretch of the track from an entry to an
 * exit that follows it at once: any other place lies in no more disks than some stretch does. */
#ifndef KCL_ROUTE_STRETCHES_H
#define KCL_ROUTE_STRETCHES_H

#include "hitting/attempt.h"
#include "route/crossings.h"
#include "sort/order.h"

/* Set the first two members, and zero the others. */
typedef struct kcl_stretches {
    const kcl_scene *scene;
    const kcl_disks *disks;
    size_t witness_count; /* how many have been taken in */
    size_t unreachable;   /* of those; they have no row */
    kcl_crossings crossings;
    kcl_keyed *sorted; /* `a` is an index of the crossings */
    uint32_t *entries; /* each column's, as an index of `sorted` */
    kcl_run_table table;
} kcl_stretches;

/* Takes in the witnesses that are new. False, with no table, if the context halts or if more are
 * unreachable than may be outliers. */
bool kcl_stretches_update(kcl_stretches *stretches);
void kcl_stretches_clear(kcl_stretches *stretches);

/* Notes where the witnesses' chords lie, which saves most of the search at lower levels. For a
 * table that is up to date, as is the next. */
void kcl_confine_witnesses(const kcl_stretches *stretches, kcl_witnesses *witnesses);
/* Dismisses the witnesses that have a chord around another's only chord. At levels near this one
 * they are seldom needed, and any that is will be recruited again. */
void kcl_dismiss_implied(const kcl_stretches *stretches, kcl_witnesses *witnesses);

/* A place near the middle of a column: returns its vertex, and sets its t. */
uint32_t kcl_stretch_middle(const kcl_stretches *stretches, size_t column, kcl_real *t);

#endif
