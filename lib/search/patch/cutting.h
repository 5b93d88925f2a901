/* Where to cut a patch. A link's level depends on a line's height at the link alone. So a cut along
 * the lines of one height there settles that link, and those near it, for one of the parts. */
#ifndef KCL_SEARCH_PATCH_CUTTING_H
#define KCL_SEARCH_PATCH_CUTTING_H

#include "search/patch/appraiser.h"

/* As kcl_patch_cut. */
bool kcl_prospect_cut(kcl_appraiser *appraiser, const kcl_prospect *prospect, kcl_dd target,
                      kcl_patch parts[2]);

#endif
