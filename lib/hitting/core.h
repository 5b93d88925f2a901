/* The hitting set for any rows: what is forced or dominated goes, the core that is left falls into
 * components, and each is searched. */
#ifndef KCL_HITTING_CORE_H
#define KCL_HITTING_CORE_H

#include "hitting/attempt.h"

kcl_hit_finding kcl_search_core(kcl_attempt *attempt, const kcl_run_table *table);

#endif
