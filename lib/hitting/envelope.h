/* The hitting set with many spare rows, for rows whose runs are few and close together.
 *
 * The best selections at all prices form a concave envelope of score against count, and no k
 * columns hit more rows than its value at k. With one run in each row some do hit as many, so the
 * finding is certain; and the time does not depend on k or on the spare rows. */
#ifndef KCL_HITTING_ENVELOPE_H
#define KCL_HITTING_ENVELOPE_H

#include "hitting/attempt.h"

/* Whether the runs are few enough for it. */
bool kcl_suits_envelope(const kcl_run_table *table);
/* For such a table, with more rows than are spare. It spends none of the attempt's work. */
kcl_hit_finding kcl_walk_envelope(kcl_attempt *attempt, const kcl_run_table *table);

#endif
