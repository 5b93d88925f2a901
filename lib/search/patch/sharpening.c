#include "search/patch/sharpening.h"

#include "search/patch/contraction.h"
#include "search/patch/first_graph.h"

/* A graph costs about twenty scans of the chords, and then follows its open links. So it is made
 * when a point would have this many of them, or a disk the second number. */
static const double few_links_per_point = 0.16;
static const double few_links_per_disk = 8;
/* So many patches of one depth without a graph make twice as many links bearable. */
static const double many_peers = 64;

/* A graph is contracted when it would keep less than this share of its open links. */
static const double worth_contracting = 0.6;

/* A guess at the open links counts as progress if it falls to this share. */
static const double real_gain = 0.75;

/* Makes it the prospect's graph. */
static void adopt(kcl_prospect *prospect, kcl_link_graph *graph) {
    if (!graph) {
        return;
    }
    if (!prospect->graph || 2 * (double)graph->open_count < prospect->open_links) {
        prospect->shrunk_at = prospect->depth;
        prospect->open_links = (double)graph->open_count;
    }
    kcl_link_graph_release(prospect->graph);
    prospect->graph = graph;
}

/* Returns the graph, or NULL if there is none or it is void. */
static kcl_link_graph *anchored(kcl_appraiser *appraiser, kcl_prospect *prospect,
                                kcl_link_graph *graph, kcl_dd target, double gap) {
    const kcl_anchor anchor = kcl_anchor_at(appraiser, &prospect->patch, target.head, gap);
    prospect->anchored_at = prospect->depth;
    if (graph && !kcl_link_graph_anchor(graph, &appraiser->ribbon, &anchor, prospect->least.head)) {
        kcl_link_graph_release(graph);
        return NULL;
    }
    return graph;
}

/* Whether a graph seems better than more cuts. It is if few links would be open; or if cuts have
 * ceased to settle any, or make ever more patches. */
static bool wants_graph(kcl_appraiser *appraiser, kcl_prospect *prospect, const double range[2],
                        size_t peers) {
    enum {
        PATIENCE = 6 /* cuts */
    };
    const double expected = kcl_expected_open_links(&appraiser->widener, &prospect->patch, range);
    if (prospect->depth == 0 || expected < prospect->open_links * real_gain) {
        prospect->shrunk_at = prospect->depth;
        prospect->open_links = expected;
    }
    const unsigned idle = prospect->depth - prospect->shrunk_at;
    const size_t k = appraiser->ribbon.setting->problem->k;
    const double disks_per_point = (double)k / (double)appraiser->ribbon.count;
    const double few = kcl_lesser(few_links_per_point, few_links_per_disk * disks_per_point) *
                       (1 + (double)peers / many_peers);
    return !kcl_is_nearly_blocked(prospect, k) &&
           expected < ldexp(few, idle > PATIENCE ? (int)(idle - PATIENCE) : 0);
}

static bool try_first_graph(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd target,
                            size_t peers) {
    enum {
        RETRY = 4 /* cuts after a graph was too large */
    };
    const kcl_ribbon *ribbon = &appraiser->ribbon;
    const kcl_patch *patch = &prospect->patch;
    const double range[2] = {prospect->least.head, kcl_ball_upper(kcl_dd_ball(target))};
    const kcl_sway sway =
        kcl_ribbon_sway(ribbon, patch, kcl_radius_of_level(&ribbon->setting->metric, range[1]));
    const double size =
        patch->half[KCL_HEIGHT_AXIS] + patch->half[KCL_SLOPE_AXIS] * ribbon->longest_lever;
    const bool blurred = sway.half[KCL_HEIGHT_AXIS] > 4 * size;
    const bool is_due =
        prospect->anchored_at == 0 || prospect->depth >= prospect->anchored_at + RETRY;
    if (blurred || (is_due && wants_graph(appraiser, prospect, range, peers))) {
        kcl_link_graph *graph =
            kcl_first_graph(&appraiser->widener, &appraiser->chords, patch, range);
        adopt(prospect,
              anchored(appraiser, prospect, graph, target, kcl_prospect_gap(prospect, target)));
    }
    return prospect->graph || !blurred;
}

/* Whether no link of a sample could gain from a cut. */
static bool is_blurred(const kcl_prospect *prospect) {
    const kcl_link_bound *sample[KCL_SAMPLED_LINKS];
    const size_t count = kcl_link_graph_sample(prospect->graph, sample);
    const kcl_outline outline = kcl_link_graph_outline(prospect->graph, &prospect->patch);
    bool blurred = true;
    for (size_t i = 0; blurred && i < count; ++i) {
        blurred = kcl_link_is_blurred(sample[i], &outline);
    }
    return blurred;
}

static bool try_smaller_graph(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd target) {
    enum {
        LONG_AGO = 12 /* cuts, after which one loose bound is enough for new ones */
    };
    const kcl_link_graph *graph = prospect->graph;
    const kcl_outline outline = kcl_link_graph_outline(graph, &prospect->patch);
    const double sure = kcl_ball_upper(kcl_prospect_less_base(prospect, target));
    const double hopeless = kcl_ball_lower(kcl_prospect_less_base(prospect, prospect->least));
    const double gap = kcl_prospect_gap(prospect, target);
    const bool blurred = is_blurred(prospect);
    /* A base that is far from the target blurs all bounds. */
    const double blur = 256 * KCL_ROUNDOFF * fabs(sure);
    size_t open = 0;
    size_t loose = 0;
    for (size_t i = 0; i < graph->arc_count; ++i) {
        const kcl_link_bound *bound = kcl_arc_bound(graph, i);
        appraiser->levels[i] = INFINITY;
        if (bound) {
            const kcl_ball heights = kcl_outline_heights(&outline, bound->lever);
            const double low = kcl_link_at_least(bound, heights);
            const double high = kcl_link_at_most(bound, heights);
            const bool is_open = low < sure && high >= hopeless;
            appraiser->levels[i] = is_open ? 0 : low < sure ? -INFINITY : INFINITY;
            open += is_open;
            const double sweep = fabs(bound->tilt) * heights.error;
            loose += is_open && high - low - 2 * sweep + blur > kcl_greater(gap, sweep) / 2;
        }
    }
    const unsigned age = prospect->depth - prospect->anchored_at;
    const bool anchor =
        blurred || age > 3 * LONG_AGO || (age >= 2 && loose > (age < LONG_AGO ? open * 5 / 8 : 0));
    if (!anchor && (double)open >= worth_contracting * (double)graph->open_count) {
        return true;
    }
    kcl_link_graph *smaller =
        kcl_link_graph_contract(kcl_appraiser_context(appraiser), graph, appraiser->levels);
    adopt(prospect,
          anchor ? anchored(appraiser, prospect, smaller, target, blurred ? 0 : gap) : smaller);
    return !blurred || !is_blurred(prospect);
}

bool kcl_prospect_sharpen(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd target,
                          size_t peers) {
    if (!prospect->graph) {
        return try_first_graph(appraiser, prospect, target, peers);
    }
    return kcl_appraiser_reserve(appraiser, prospect->graph) &&
           try_smaller_graph(appraiser, prospect, target);
}
