/* The hitting set, exactly. It is NP-hard, so the caller says how much work it may take. */
#ifndef KCL_HITTING_HITTING_H
#define KCL_HITTING_HITTING_H

#include "hitting/attempt.h"

/* The attempt's `work` bounds each of the methods, beyond what a plain scan takes. With enough of
 * it, and unless the context halts, the finding is certain. */
kcl_hit_finding kcl_find_hitting_set(kcl_attempt *attempt, const kcl_run_table *table);

#endif
