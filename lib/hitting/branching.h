/* The hitting set by branch and bound, for any rows. */
#ifndef KCL_HITTING_BRANCHING_H
#define KCL_HITTING_BRANCHING_H

#include "hitting/incidence.h"

/* For an incidence with nothing removed, which is left so. The chosen columns are indices in it. */
kcl_hit_finding kcl_branch_on_columns(kcl_attempt *attempt, kcl_incidence *incidence);

#endif
