/* A lower bound on the columns of a hitting set, by Lagrangian relaxation.
 *
 * Give each row a multiplier u >= 0, and each column the cost 1 - (the sum of its rows' u). A set
 * of columns that misses at most `spare` rows then has at least
 *
 *     (the sum of all u but the `spare` greatest) + (the sum of its columns' costs)
 *
 * members. Floats propose the multipliers; they are then whole multiples of 1 / KCL_ONE_COLUMN, and
 * the bound is summed in integers. */
#ifndef KCL_HITTING_MULTIPLIERS_H
#define KCL_HITTING_MULTIPLIERS_H

#include "hitting/incidence.h"

enum {
    KCL_ONE_COLUMN = 1 << 20
};

typedef struct kcl_pricing {
    size_t k, spare;      /* fewer spare rows than there are rows */
    int32_t *multipliers; /* by row, from 0 to KCL_ONE_COLUMN: a first guess, and then the best */
    int64_t *costs;       /* by column, at the best multipliers */
    double *shares;       /* by column: an estimate of its value in the linear relaxation */
} kcl_pricing;

/* Returns by how much k exceeds the bound with all the negative costs, in the multipliers' unit. So
 * there is no hitting set if that is negative, and none with a column whose cost is greater. */
int64_t kcl_price_columns(kcl_attempt *attempt, const kcl_incidence *incidence,
                          const kcl_pricing *pricing, size_t steps);

#endif
