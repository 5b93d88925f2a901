/* How much memory the paper's algorithms may take. */
#ifndef KCL_PAPER_FOOTPRINT_H
#define KCL_PAPER_FOOTPRINT_H

#include "paper/structures/weights.h"

/* Of deciding or counting at this radius, or of solving if it is NULL. */
kcl_footprint kcl_paper_footprint(const kcl_problem *problem, mpq_srcptr radius);

#endif
