/* The proof that no line of one slope has a cover: forbidden intervals that leave no intercept out.
 *
 * The same intervals serve every slope at which their lenses pass their tests and each still
 * reaches the next, and those slopes form an interval too (Lemma 5). */
#ifndef KCL_SEARCH_BOUND_INTERCEPT_PROOF_H
#define KCL_SEARCH_BOUND_INTERCEPT_PROOF_H

#include "search/bound/trial.h"

typedef struct kcl_forbidden_list {
    size_t count, capacity;
    kcl_forbidden *items;
} kcl_forbidden_list;

typedef struct kcl_intercept_proof {
    kcl_trials *trials;
    kcl_parallels parallels;
    kcl_forbidden_list built;   /* upward, each reaching the next */
    kcl_forbidden_list pending; /* downward, and all above those */
    /* Storage for the trials. */
    kcl_chart_line line;
    kcl_chain chain;
} kcl_intercept_proof;

void kcl_intercept_proof_init(kcl_intercept_proof *proof, kcl_trials *trials,
                              kcl_dual_plane *plane);
void kcl_intercept_proof_clear(kcl_intercept_proof *proof);

/* KCL_BLOCKED says that the proof is complete; KCL_BETTER sets `better`. With `roomy`, intervals
 * overlap generously, so as to serve many slopes. A stop voids the finding. */
kcl_finding kcl_prove_intercepts(kcl_intercept_proof *proof, mpq_srcptr slope,
                                 const kcl_policy *policy, bool roomy, kcl_rated_line *better);

/* Moves `limit` back towards the slope of a complete proof until that serves all slopes between,
 * and returns whether it moved. `heading` is the sign of limit - slope. */
bool kcl_intercept_proof_extend(kcl_intercept_proof *proof, int heading, kcl_slope *limit);

#endif
