/* The part of the estimate of memory that grows with the points of a given line. */
#ifndef KCL_PAPER_LINE_LINE_FOOTPRINT_H
#define KCL_PAPER_LINE_LINE_FOOTPRINT_H

#include "paper/structures/weights.h"

/* Whatever the problem's constraint says, for numbers of this length. */
kcl_footprint kcl_line_footprint(const kcl_problem *problem, bool solves, double length);

#endif
