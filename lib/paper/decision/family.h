/* What the parts of a sweep share: stops.c sets a family up, and sweep.c runs through it. */
#ifndef KCL_PAPER_DECISION_FAMILY_H
#define KCL_PAPER_DECISION_FAMILY_H

#include "paper/decision/sweep.h"

typedef struct kcl_family {
    kcl_sweeper *sweeper;
    kcl_arrangement *arrangement;
    const kcl_heading *heading; /* NULL for a pencil */
    const kcl_crossing *pivot;  /* NULL for parallels */
    kcl_real_contact center;    /* the pivot, exactly */
} kcl_family;

/* The sweeper holds its stops, distinct and in order. */
void kcl_sweep_family(kcl_family *self);

/* Whether a direction or its opposite rises, and is along no axis. */
bool kcl_rises(const kcl_real direction[2]);
/* The key of such a direction in a pencil. */
kcl_real kcl_slope_key(const kcl_real direction[2]);

/* Passes the line on, if the visitor wants its number. */
void kcl_sweeper_show(kcl_sweeper *sweeper, const kcl_real_line *line, size_t number);

#endif
