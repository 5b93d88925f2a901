/* As a patch shrinks, it gets better means to be judged by: a graph, a smaller one, tighter bounds.
 * When that pays is all that is decided here, so no proof rests on it. */
#ifndef KCL_SEARCH_PATCH_SHARPENING_H
#define KCL_SEARCH_PATCH_SHARPENING_H

#include "search/patch/appraiser.h"

/* False if the prospect's parts could not be judged any better than it can now. `peers` of its
 * depth came before it without a graph. */
bool kcl_prospect_sharpen(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd target,
                          size_t peers);

#endif
