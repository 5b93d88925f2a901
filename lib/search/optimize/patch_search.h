/* The search for many disks: branch and bound on patches of lines.
 *
 * A slope proof takes a chain from one line, and that holds only until the first of its k links
 * gives way. Here each patch gets a chain that is made for all its lines, from the few links that
 * are still open there. What is left is the best line, and the lines that double-doubles cannot
 * tell from it, which go to the slope proof. */
#ifndef KCL_SEARCH_OPTIMIZE_PATCH_SEARCH_H
#define KCL_SEARCH_OPTIMIZE_PATCH_SEARCH_H

#include "search/bound/slope_proof.h"
#include "search/optimize/descent.h"
#include "search/optimize/solver.h"
#include "search/patch/appraisal.h"

enum {
    KCL_DEEPEST_PATCH = 320 /* cuts */
};

/* Its parts refer to each other, so it is not moved. Levels are as kcl_level_sum makes them. */
typedef struct kcl_patch_search {
    kcl_solver *solver;
    const kcl_setting *setting;
    kcl_descent *descent; /* NULL once it has run */
    kcl_estimate best;    /* the incumbent's */
    double share;
    kcl_dd target; /* the best level less that share: a line is wanted only below it */
    kcl_dd least;  /* no line has a cover below this level */
    kcl_appraiser appraisers[KCL_CHARTS];
    /* Patches wait in `open`. While that is crowded, its worst are finished in `plunge`.
     * Those that cannot be judged any better are put `aside`. */
    kcl_prospects open, plunge, aside;
    /* By depth: how many patches had no graph, and how many had one that was idle. */
    uint32_t wide_patches[KCL_DEEPEST_PATCH + 1], idle_patches[KCL_DEEPEST_PATCH + 1];
    double spares_used; /* for idle patches beyond those */
} kcl_patch_search;

/* The next two improve the incumbent and the lower bound. After a stop or a failure, the search may
 * only be freed. */

/* With what is quick to find. The descent is scratch. NULL for points on which it cannot work;
 * and without `insist`, if a slope proof is likely to be quicker. */
kcl_patch_search *kcl_patch_search_begin(kcl_solver *solver, kcl_descent *descent, double share,
                                         bool insist);
/* Until all lines outside the patches that are put aside are blocked at the target. */
void kcl_patch_search_finish(kcl_patch_search *search);
void kcl_patch_search_free(kcl_patch_search *search);

/* A descent need not look far then. Just restarted, it gets the links that were tight on the best
 * line, and stays just above the level that was proven. */
void kcl_patch_search_guide(const kcl_patch_search *search, kcl_descent *descent);
/* The bits to which the least level is known, and a few more. */
mpfr_prec_t kcl_patch_search_bits(const kcl_patch_search *search);

/* Adds regions that hold the lines which are not proven to be blocked: at the target, or unless
 * that is NULL by the open disks of an exact metric, whose level is no higher. */
void kcl_patch_search_remains(kcl_patch_search *search, const kcl_disk *disk, kcl_regions *regions);

#endif
