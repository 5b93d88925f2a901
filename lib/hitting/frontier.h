/* The hitting set by a scan along the columns, for rows whose runs lie close together. */
#ifndef KCL_HITTING_FRONTIER_H
#define KCL_HITTING_FRONTIER_H

#include "hitting/attempt.h"

/* A scan keeps some partial solutions for each number of columns and of rows given up, and proves
 * that there is none only if it never had to drop one. Scans keep ever more while
 * there is work. With one run in each row and no spare rows the first is greedy piercing. */
kcl_hit_finding kcl_scan_frontier(kcl_attempt *attempt, const kcl_run_table *table);

#endif
