/* Rows and columns that can go without changing whether there is a hitting set. */
#ifndef KCL_HITTING_DOMINANCE_H
#define KCL_HITTING_DOMINANCE_H

#include "hitting/incidence.h"

/* Each marks items as removed, and returns their number; fewer when the work runs out. Of equal
 * items the first dominates. */

/* A column whose rows all hold one other column, or that is in no row. */
size_t kcl_remove_weak_columns(kcl_attempt *attempt, kcl_incidence *incidence);
/* A row that includes more than `spare` others: one of those is hit. */
size_t kcl_remove_implied_rows(kcl_attempt *attempt, kcl_incidence *incidence, size_t spare);

#endif
