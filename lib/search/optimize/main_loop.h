/* The steps that the exact search shares with the one within a tolerance.
 *
 * Slope proofs find better lines, and descents take each to a local optimum. The last proof, at the
 * level of a checked cover, finds none. Cheap proofs come first: what they prove need not be proven
 * again. With many disks, a patch search leaves the slope proof only the lines next to the best. */
#ifndef KCL_SEARCH_OPTIMIZE_MAIN_LOOP_H
#define KCL_SEARCH_OPTIMIZE_MAIN_LOOP_H

#include "search/optimize/patch_search.h"

enum {
    KCL_MOST_BITS = 1 << 24
};

/* Its parts refer to each other, so it is not moved. */
typedef struct kcl_loop {
    kcl_solver *solver;
    const kcl_setting *setting;
    kcl_rated_line *incumbent;
    mpq_srcptr tolerance; /* NULL for none */
    kcl_slope_proof proof;
    mpq_t proof_level; /* what is proven holds up to this level; zero before the first run */
    kcl_descent descent;
    kcl_budget budget;
    size_t fallback_digits;
    kcl_patch_search *patches; /* NULL if there was none */
    kcl_regions regions;       /* what it has left to the slope proof */
} kcl_loop;

/* With a patch search begun; or else with a first, loose proof, unless the tolerance is as loose.
 */
void kcl_loop_begin(kcl_loop *l, kcl_solver *solver, const uint32_t seeds[3],
                    const kcl_fallback *fallback, mpq_srcptr tolerance);
void kcl_loop_clear(kcl_loop *l);

static inline bool kcl_loop_halted(const kcl_loop *l) {
    return kcl_halted(l->setting->context);
}

/* Runs the slope proof. A line below `better_below`, as in kcl_policy, becomes the incumbent. */
kcl_finding kcl_loop_challenge(kcl_loop *l, const kcl_disk *disk, kcl_real better_below);
/* Leaves only the gaps with lines that doubles cannot tell from the incumbent, unless it stalls. */
void kcl_loop_prove_roughly(kcl_loop *l);
/* Until no line is below the incumbent by more than three quarters of the tolerance, or it stalls.
 */
kcl_finding kcl_loop_prove_within(kcl_loop *l, mpq_srcptr tolerance, mpfr_prec_t descent_bits);

/* Begins a patch search if the slope proofs have spent their effort, and says whether it did. What
 * they have proven is then forgotten. */
bool kcl_loop_turn_to_patches(kcl_loop *l);
void kcl_loop_finish_patches(kcl_loop *l);
/* Once: leaves the slope proof only what the patches do not prove, as for kcl_patch_search_remains.
 */
void kcl_loop_confine_proof(kcl_loop *l, const kcl_disk *disk);

/* If the budget is spent, the lower bound and `exact`, unless NULL, become the least radius of the
 * working set. */
void kcl_loop_fall_back_if_due(kcl_loop *l, kcl_algebraic *exact);

/* Offers the solver a checked cover on the incumbent, and sets its level. */
void kcl_loop_cover_incumbent(const kcl_loop *l, mpq_ptr level);

#endif
