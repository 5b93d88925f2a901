/* From chords to links: the graph of a patch in which few links are still open. */
#ifndef KCL_SEARCH_PATCH_FIRST_GRAPH_H
#define KCL_SEARCH_PATCH_FIRST_GRAPH_H

#include "search/common/working_set.h"
#include "search/patch/link_graph.h"
#include "search/patch/wide_chords.h"

/* The next two are for the levels from range[0] to range[1]. A link is sure if it holds at the
 * last, and hopeless if it does not seem to hold anywhere at the first. */

/* How many open links a point would have, if the points were spread at random. */
double kcl_expected_open_links(kcl_widener *widener, const kcl_patch *patch, const double range[2]);

/* Contracted, but not yet anchored. NULL on failure, or if it would be much larger than the points.
 * `scratch` starts as NULL, is kept for the next graph of the ribbon, and is released by the
 * caller.
 */
kcl_link_graph *kcl_first_graph(kcl_widener *widener, double **scratch, const kcl_patch *patch,
                                const double range[2]);

/* The points that its chains pass through join the working set. On the patch and at those levels,
 * the others seem to have no say. */
void kcl_gather_chain_points(kcl_widener *widener, double **scratch, const kcl_patch *patch,
                             const double range[2], kcl_working_set *set);

#endif
