/* Chains whose disks are apart from their neighbours'. Such a chain blocks every line that keeps
 * its order, however the points nearly tie. On evenly spaced points it often bounds the radius
 * sharply.
 */
#ifndef KCL_SEARCH_PATCH_APART_CHAIN_H
#define KCL_SEARCH_PATCH_APART_CHAIN_H

#include "search/patch/link_bound.h"

/* The next two take levels less the anchor's base. */

/* Whether there seems to be one of k + 1 items at the level. If so it replaces `chain`. */
bool kcl_propose_apart_chain(kcl_ribbon *ribbon, const kcl_anchor *anchor, double level,
                             kcl_chain *chain);
/* The level up to which it blocks the anchor's patch; -infinity for none. */
double kcl_apart_chain_level(kcl_ribbon *ribbon, const kcl_anchor *anchor, const kcl_chain *chain);

/* For a chain that has such a level: whether it reaches that of these disks, exactly. */
bool kcl_apart_chain_reaches(const kcl_ribbon *ribbon, const kcl_chain *chain,
                             const kcl_disk *disk);

#endif
