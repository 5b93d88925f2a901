/* Local search for a hitting set. It can find one, and never proves that there is none. */
#ifndef KCL_HITTING_EXCHANGE_H
#define KCL_HITTING_EXCHANGE_H

#include "hitting/incidence.h"

/* For k >= 1 and rows that are not empty. It gives up after so many exchanges. The chosen columns
 * are indices in `incidence`. */
bool kcl_exchange_columns(kcl_attempt *attempt, const kcl_incidence *incidence, size_t exchanges);

#endif
