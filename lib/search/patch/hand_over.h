/* From the patches that double-doubles could not block to regions for the slope proof. */
#ifndef KCL_SEARCH_PATCH_HAND_OVER_H
#define KCL_SEARCH_PATCH_HAND_OVER_H

#include "search/bound/slope_proof.h"
#include "search/patch/patch.h"

/* Afterwards some region holds the patch, strictly inside its fence. One that is near and alike
 * grows to do so, since each region costs a proof of its own. */
void kcl_hand_over(const kcl_setting *setting, const kcl_patch *patch,
                   const kcl_chart_line *admissible, kcl_regions *regions);

#endif
