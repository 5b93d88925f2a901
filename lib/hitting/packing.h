/* The cheapest proof that there is no hitting set: too many rows with no column in common. */
#ifndef KCL_HITTING_PACKING_H
#define KCL_HITTING_PACKING_H

#include "hitting/attempt.h"

/* Takes the rows greedily, smallest first. Returns whether they outnumber k and the spare rows. */
bool kcl_pack_rows(const kcl_attempt *attempt, const kcl_run_table *table);

#endif
