/* The chains that can matter on a patch, as paths in a graph (Lemma 10 of doc/solver.md).
 *
 * A node is the last point of a chain so far. An arc continues the chain by `gain` points. It is
 * sure, if all its links hold on the whole patch; or else it depends on one open link. As the patch
 * shrinks, links become sure or hopeless, and runs of sure arcs are contracted. So the work on a
 * patch follows its open links, not k. Any path is a chain, so a lost arc costs no proof its truth.
 */
#ifndef KCL_SEARCH_PATCH_LINK_GRAPH_H
#define KCL_SEARCH_PATCH_LINK_GRAPH_H

#include "search/patch/link_bound.h"

#define KCL_SURE UINT32_MAX

typedef struct kcl_arc {
    uint32_t from, to, gain;
    uint32_t link; /* a place in the graph's links, or KCL_SURE */
} kcl_arc;

/* Links of items, with their bounds at one anchor. Graphs share them. */
typedef struct kcl_link_set {
    size_t users, count;
    kcl_link *links;
    kcl_link_bound *bounds;
    kcl_anchor anchor;
    double longest_lever, lever_error;
} kcl_link_set;

/* Chains start at node 0. Arcs lead to higher nodes, and are in the order of those that they leave.
 * None leaves the last node. A point without a chord is an arc to it from the first, of gain k + 1.
 */
typedef struct kcl_link_graph {
    size_t users; /* patches share it */
    size_t node_count, arc_count, open_count;
    kcl_arc *arcs;
    double (*ends)[2]; /* by node: the range in which its chord seems to end */
    kcl_link_set *set;
} kcl_link_graph;

/* These begin and end one use of it, and accept NULL. */
void kcl_link_graph_use(kcl_link_graph *graph);
void kcl_link_graph_release(kcl_link_graph *graph);

/* The bytes that fall to one of its users. */
double kcl_link_graph_share(const kcl_link_graph *graph);

/* Gives a graph with one user a set of its own, with new bounds; `least` is as for kcl_bound_link.
 * False on failure or a stop, which voids the graph. */
bool kcl_link_graph_anchor(kcl_link_graph *graph, kcl_ribbon *ribbon, const kcl_anchor *anchor,
                           double least);

/* NULL for a sure arc. */
static inline const kcl_link_bound *kcl_arc_bound(const kcl_link_graph *graph, size_t arc) {
    const uint32_t link = graph->arcs[arc].link;
    return link == KCL_SURE ? NULL : &graph->set->bounds[link];
}

/* For its bounds, on a patch inside the anchor's. */
static inline kcl_outline kcl_link_graph_outline(const kcl_link_graph *graph,
                                                 const kcl_patch *patch) {
    const kcl_link_set *set = graph->set;
    return kcl_patch_outline(patch, set->anchor.patch.middle, set->longest_lever, set->lever_error);
}

enum {
    KCL_SAMPLED_LINKS = 64
};

/* Open links from all along the graph. Returns how many. */
size_t kcl_link_graph_sample(const kcl_link_graph *graph,
                             const kcl_link_bound *sample[KCL_SAMPLED_LINKS]);

/* The points of the longest chain of arcs whose levels reach `level`. If they are more than k,
 * *nearest is the least of those levels, and otherwise the greatest of the others'. `lengths` is
 * scratch for each node.
 */
size_t kcl_link_graph_longest(const kcl_link_graph *graph, size_t k, const double *levels,
                              double level, uint32_t *lengths, double *nearest);

#endif
