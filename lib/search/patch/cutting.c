#include "search/patch/cutting.h"

#include <string.h>

enum {
    SMALL_GRAPH = 256, /* arcs */
    RECENT = 8 /* cuts since the anchor, within which its offset adds little to the errors */
};

/* Of the links that alone would complete a chain, the one that the middle misses furthest. The cut
 * along it blocks one part at once, however thin a valley the other holds. NULL if there is none.
 * `thin` is set if the patch has become no more than the edge of such a link. */
static const kcl_link_bound *decisive_link(kcl_appraiser *appraiser, const kcl_prospect *prospect,
                                           kcl_dd target, bool *thin) {
    const kcl_link_graph *graph = prospect->graph;
    const size_t k = appraiser->ribbon.setting->problem->k;
    if ((prospect->longest_chain < k && graph->arc_count > SMALL_GRAPH) ||
        !kcl_appraiser_load(appraiser, graph, &prospect->patch)) {
        return NULL;
    }
    const double level = kcl_ball_upper(kcl_prospect_less_base(prospect, target));
    const kcl_patch middle = kcl_patch_shrunk(&prospect->patch);
    const kcl_outline outline = kcl_link_graph_outline(graph, &middle);
    const kcl_outline whole = kcl_link_graph_outline(graph, &prospect->patch);
    const uint32_t *after = appraiser->lengths;
    uint32_t *before = appraiser->lengths + graph->node_count;
    double highest = 0;
    kcl_link_graph_longest(graph, k, appraiser->levels, level, appraiser->lengths, &highest);
    memset(before, 0, graph->node_count * sizeof *before);
    const kcl_link_bound *decisive = NULL;
    highest = level;
    for (size_t i = 0; i < graph->arc_count; ++i) {
        const kcl_arc *arc = &graph->arcs[i];
        const uint32_t length = before[arc->from] + arc->gain;
        if (appraiser->levels[i] >= level) {
            before[arc->to] = length > before[arc->to] ? length : before[arc->to];
        } else if (length + after[arc->to] > k) {
            const kcl_link_bound *bound = kcl_arc_bound(graph, i);
            const double own =
                kcl_link_at_least(bound, kcl_outline_heights(&outline, bound->lever));
            if (kcl_link_is_blurred(bound, &whole)) {
                *thin |=
                    bound->tilt != 0 &&
                    kcl_link_at_most(bound, kcl_outline_heights(&whole, bound->lever)) >= level;
                continue;
            }
            decisive = own >= highest ? bound : decisive;
            highest = kcl_greater(own, highest);
        }
    }
    return decisive;
}

/* The levers of links that the line can move, rising. Returns how many. */
static size_t sample_levers(const kcl_link_graph *graph, double levers[KCL_SAMPLED_LINKS]) {
    const kcl_link_bound *sample[KCL_SAMPLED_LINKS];
    const size_t sampled = kcl_link_graph_sample(graph, sample);
    size_t count = 0;
    for (size_t i = 0; i < sampled; ++i) {
        if (sample[i]->tilt != 0 || sample[i]->bend > sample[i]->tilt_error ||
            sample[i]->low == -INFINITY) {
            size_t at = count++;
            for (; at > 0 && levers[at - 1] > sample[i]->lever; --at) {
                levers[at] = levers[at - 1];
            }
            levers[at] = sample[i]->lever;
        }
    }
    return count;
}

/* A cut at the middle lever takes half the range of heights there from every link. A cut across the
 * slopes takes half of what the others have beyond that. */
bool kcl_prospect_cut(kcl_appraiser *appraiser, const kcl_prospect *prospect, kcl_dd target,
                      kcl_patch parts[2]) {
    const kcl_patch *patch = &prospect->patch;
    if (!kcl_line_is_free(appraiser->ribbon.setting)) {
        return kcl_patch_cut(patch, (double[]){0, 1}, parts);
    }
    bool thin = false;
    const kcl_link_bound *decisive =
        prospect->graph ? decisive_link(appraiser, prospect, target, &thin) : NULL;
    if (thin && prospect->anchored_at + RECENT >= prospect->depth &&
        prospect->graph->set->anchor.fine) {
        return false;
    }
    if (decisive && kcl_patch_cut(patch, (double[]){decisive->lever, 1}, parts)) {
        return true;
    }
    double levers[KCL_SAMPLED_LINKS];
    size_t count = prospect->graph ? sample_levers(prospect->graph, levers) : 0;
    if (count == 0) {
        count = 3;
        for (size_t i = 0; i < count; ++i) {
            levers[i] = appraiser->ribbon.longest_lever * 0.75 * ((double)i - 1);
        }
    }
    const kcl_outline outline = kcl_patch_outline(patch, patch->middle, 0, 0);
    const double middle = levers[count / 2];
    double mean = 0;
    for (size_t i = 0; i < count; ++i) {
        mean += kcl_outline_heights(&outline, levers[i]).error / (double)count;
    }
    const bool across = mean > 2 * kcl_outline_heights(&outline, middle).error;
    return kcl_patch_cut(patch, (double[]){across ? 1 : middle, across ? 0 : 1}, parts);
}
