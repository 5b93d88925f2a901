/* The norm that stands in for Lp in the sweeps: |v|_p + roundness * |v|_2.
 *
 * It is at least the Lp length, and at most 1 + 2 * roundness times that. The sides of an Lp disk
 * are flat to order p, and there no affordable precision would tell contacts apart; this disk is
 * curved everywhere. All points here are relative to its center, and its radius is 1. */
#ifndef KCL_PAPER_DECISION_GAUGE_H
#define KCL_PAPER_DECISION_GAUGE_H

#include "number/implicit.h"

typedef struct kcl_exponent {
    mpq_t exact;
    double nearest;
} kcl_exponent;

/* Its numbers borrow it. */
typedef struct kcl_gauge {
    kcl_exponent p, inverse_p, p_less_1, q, inverse_q; /* 1/p + 1/q = 1 */
    kcl_real roundness;
    kcl_equation parallel, tangent, crossing, exit;
} kcl_gauge;

/* For p > 1 and a positive roundness. NULL on failure. */
kcl_gauge *kcl_gauge_new(kcl_context *context, mpq_srcptr p, kcl_real roundness);
void kcl_gauge_free(kcl_gauge *gauge);

kcl_real kcl_gauge_length(const kcl_gauge *gauge, const kcl_real v[2]);
/* The gradient of the length, at a v other than zero. */
void kcl_gauge_normal(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]);
/* The dual length under Lp, which is at least that of the gauge. */
kcl_ball kcl_gauge_dual_bound(const kcl_gauge *gauge, const kcl_ball v[2]);

/* Each of the next three is the boundary point to the left of v... */

/* ...whose tangent is parallel to v. */
void kcl_gauge_parallel(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]);
/* ...whose tangent passes through v, which is outside. */
void kcl_gauge_tangent(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]);
/* ...at distance 1 from v, which is nearer than 2 and not zero. */
void kcl_gauge_crossing(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]);

/* The t > 0 for which inside + t * direction is on the boundary. The magnitudes of the direction's
 * parts add up to 1. */
kcl_real kcl_gauge_exit(const kcl_gauge *gauge, const kcl_real inside[2],
                        const kcl_real direction[2]);

#endif
