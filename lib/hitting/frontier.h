/* The hitting set by a scan along the columns, for rows whose runs lie close together. */
#ifndef KCL_HITTING_FRONTIER_H
#define KCL_HITTING_FRONTIER_H

#include "hitting/attempt.h"

/* Keeps at most `width` partial solutions for each number of columns and of rows given up, and
 * proves that there is none only if it never had to drop one. With one run in each row and no spare
 * rows it is greedy piercing. What it finds has the fewest columns, unless it dropped some. */
kcl_finding kcl_scan_frontier(kcl_attempt *attempt, const kcl_run_table *table, size_t width);

#endif
