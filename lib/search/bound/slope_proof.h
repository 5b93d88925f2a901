/* The proof that no admissible line has a cover below a level: intercept proofs, until the slopes
 * that they serve leave no gap. The level may fall between runs, and what is proven stays. */
#ifndef KCL_SEARCH_BOUND_SLOPE_PROOF_H
#define KCL_SEARCH_BOUND_SLOPE_PROOF_H

#include "search/bound/intercept_proof.h"
#include "search/common/budget.h"

/* An end of a gap: outside it lies `outer`, and at the level of `run` exactly `origin`. */
typedef struct kcl_gap_end {
    mpq_t outer;
    kcl_slope_origin origin;
    size_t run;
} kcl_gap_end;

/* An open interval of slopes that no intercept proof serves yet; one slope for a given direction.
 */
typedef struct kcl_gap {
    kcl_chart chart;
    kcl_gap_end ends[2];
    const kcl_fence *fence; /* NULL for all intercepts */
} kcl_gap;

/* The lines of a closed interval of slopes that pass a fence. */
typedef struct kcl_region {
    kcl_chart chart;
    mpq_t slopes[2];
    kcl_fence fence;
} kcl_region;

/* {0} is empty. */
typedef struct kcl_regions {
    size_t count, capacity;
    kcl_region *items;
} kcl_regions;

/* A new one, with all numbers zero; NULL on failure. */
kcl_region *kcl_regions_add(kcl_context *context, kcl_regions *regions);
void kcl_regions_drop_last(kcl_regions *regions);
void kcl_regions_clear(kcl_regions *regions);

/* A queue, from `first` to `count`. */
typedef struct kcl_gaps {
    size_t first, count, capacity;
    kcl_gap *items;
} kcl_gaps;

typedef struct kcl_slope_proof {
    const kcl_setting *setting;
    kcl_trials trials;
    kcl_dual_plane plane;
    kcl_intercept_proof intercepts;
    mpq_t middle; /* storage for the slope of a gap */
    size_t run;
    kcl_gaps gaps;
} kcl_slope_proof;

/* With no gaps yet: restart it before it runs. It is not moved afterwards. */
void kcl_slope_proof_init(kcl_slope_proof *proof, kcl_proposer *proposer,
                          kcl_working_set *working_set);
void kcl_slope_proof_clear(kcl_slope_proof *proof);
/* Forgets what was proven, so that the level may rise. `admissible` is any such line; its chart
 * comes first. */
void kcl_slope_proof_restart(kcl_slope_proof *proof, const kcl_chart_line *admissible);
/* Leaves only these regions to be proven, since all lines outside them, or on a fence, are known to
 * be blocked. They must outlive the proof. */
void kcl_slope_proof_confine(kcl_slope_proof *proof, const kcl_regions *regions);

static inline bool kcl_slope_proof_is_complete(const kcl_slope_proof *proof) {
    return proof->gaps.first == proof->gaps.count;
}

/* KCL_BLOCKED says that the open disks have no cover, and KCL_BETTER sets `better`. KCL_TOO_CLOSE
 * says that some gaps remain, and is also the finding of a stop. */
kcl_finding kcl_prove_slopes(kcl_slope_proof *proof, const kcl_disk *disk, const kcl_policy *policy,
                             const kcl_budget *budget, kcl_rated_line *better);

#endif
