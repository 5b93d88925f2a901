#include "search/patch/link_graph.h"

#include <string.h>

#include "problem/pass.h"

static void release_set(kcl_link_set *set) {
    if (set && --set->users == 0) {
        kcl_release(set->links);
        kcl_release(set->bounds);
        kcl_release(set);
    }
}

void kcl_link_graph_use(kcl_link_graph *graph) {
    if (graph) {
        ++graph->users;
    }
}

void kcl_link_graph_release(kcl_link_graph *graph) {
    if (graph && --graph->users == 0) {
        release_set(graph->set);
        kcl_release(graph->arcs);
        kcl_release(graph->ends);
        kcl_release(graph);
    }
}

double kcl_link_graph_share(const kcl_link_graph *graph) {
    const kcl_link_set *set = graph->set;
    const double links = (double)set->count * (sizeof *set->links + sizeof *set->bounds);
    const double own = (double)graph->arc_count * sizeof *graph->arcs +
                       (double)graph->node_count * sizeof *graph->ends;
    return (own + links / (double)set->users) / (double)graph->users;
}

bool kcl_link_graph_anchor(kcl_link_graph *graph, kcl_ribbon *ribbon, const kcl_anchor *anchor,
                           double least) {
    kcl_context *context = ribbon->setting->context;
    kcl_link_set *old = graph->set;
    kcl_link_set *set = graph->set = kcl_allocate(context, 1, sizeof *set);
    if (set) {
        *set =
            (kcl_link_set){.users = 1,
                           .links = kcl_allocate(context, graph->open_count, sizeof *set->links),
                           .bounds = kcl_allocate(context, graph->open_count, sizeof *set->bounds),
                           .anchor = *anchor,
                           .longest_lever = ribbon->longest_lever};
    }
    bool halted = !set || kcl_failed(context);
    for (size_t i = 0; i < graph->arc_count && !halted; ++i) {
        kcl_arc *arc = &graph->arcs[i];
        if (arc->link != KCL_SURE) {
            const kcl_link link = old->links[arc->link];
            arc->link = (uint32_t)set->count++;
            set->links[arc->link] = link;
            set->bounds[arc->link] = kcl_bound_link(ribbon, anchor, link, least);
            set->longest_lever =
                kcl_greater(fabs(set->bounds[arc->link].lever), set->longest_lever);
            halted = set->count % KCL_BLOCK == 0 && kcl_halted(context);
        }
    }
    release_set(old);
    if (halted || kcl_failed(context)) {
        return false;
    }
    /* A lever rounds twice, after the error of a coordinate. A fine one's is far below u of the
     * view. */
    set->lever_error =
        ribbon->error * (anchor->fine ? KCL_ROUNDOFF : 1) + 4 * KCL_ROUNDOFF * set->longest_lever;
    return true;
}

size_t kcl_link_graph_sample(const kcl_link_graph *graph,
                             const kcl_link_bound *sample[KCL_SAMPLED_LINKS]) {
    const size_t stride =
        graph->open_count > KCL_SAMPLED_LINKS ? graph->arc_count / KCL_SAMPLED_LINKS : 0;
    size_t count = 0;
    for (size_t i = 0; i < graph->arc_count && count < KCL_SAMPLED_LINKS; ++i) {
        if (graph->arcs[i].link != KCL_SURE) {
            sample[count++] = kcl_arc_bound(graph, i);
            i += stride;
        }
    }
    return count;
}

size_t kcl_link_graph_longest(const kcl_link_graph *graph, size_t k, const double *levels,
                              double level, uint32_t *lengths, double *nearest) {
    memset(lengths, 0, graph->node_count * sizeof *lengths);
    for (size_t i = graph->arc_count; i-- > 0;) {
        const kcl_arc *arc = &graph->arcs[i];
        const uint32_t length = (lengths[arc->to] + arc->gain) & -(uint32_t)(levels[i] >= level);
        lengths[arc->from] = length > lengths[arc->from] ? length : lengths[arc->from];
    }
    const bool has_chain = lengths[0] > k;
    const double sign = has_chain ? 1 : -1;
    double least = INFINITY;
    for (size_t i = 0; i < graph->arc_count; ++i) {
        const double candidate = (levels[i] >= level) == has_chain ? sign * levels[i] : INFINITY;
        least = candidate < least ? candidate : least;
    }
    *nearest = sign * least;
    return lengths[0];
}
