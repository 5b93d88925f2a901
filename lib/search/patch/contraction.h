/* A smaller graph with the same longest chain on every line of a patch. */
#ifndef KCL_SEARCH_PATCH_CONTRACTION_H
#define KCL_SEARCH_PATCH_CONTRACTION_H

#include "search/patch/link_graph.h"

/* A new graph, with one user and the same set. `levels` bounds each arc's level: it is -infinity
 * for one to be dropped, and infinity for a sure one. NULL on failure. */
kcl_link_graph *kcl_link_graph_contract(kcl_context *context, const kcl_link_graph *graph,
                                        const double *levels);

#endif
