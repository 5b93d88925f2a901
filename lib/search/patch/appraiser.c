#include "search/patch/appraiser.h"

void kcl_appraiser_init(kcl_appraiser *appraiser, const kcl_setting *setting, const kcl_patch *near,
                        double radius) {
    *appraiser = (kcl_appraiser){.widener = {.ribbon = &appraiser->ribbon}};
    kcl_ribbon_init(&appraiser->ribbon, setting, near, radius);
}

void kcl_appraiser_clear(kcl_appraiser *appraiser) {
    kcl_release(appraiser->chords);
    kcl_release(appraiser->levels);
    kcl_release(appraiser->lengths);
    kcl_chain_clear(&appraiser->apart);
    kcl_widener_clear(&appraiser->widener);
    kcl_ribbon_clear(&appraiser->ribbon);
}

bool kcl_appraiser_reserve(kcl_appraiser *appraiser, const kcl_link_graph *graph) {
    kcl_context *context = kcl_appraiser_context(appraiser);
    double *levels = kcl_reserve(context, appraiser->levels, &appraiser->level_capacity,
                                 graph->arc_count + 1, sizeof *levels);
    uint32_t *lengths = kcl_reserve(context, appraiser->lengths, &appraiser->length_capacity,
                                    2 * graph->node_count, sizeof *lengths);
    appraiser->levels = levels ? levels : appraiser->levels;
    appraiser->lengths = lengths ? lengths : appraiser->lengths;
    return levels && lengths;
}

bool kcl_appraiser_load(kcl_appraiser *appraiser, const kcl_link_graph *graph,
                        const kcl_patch *patch) {
    if (!kcl_appraiser_reserve(appraiser, graph)) {
        return false;
    }
    const kcl_outline outline = kcl_link_graph_outline(graph, patch);
    for (size_t i = 0; i < graph->arc_count; ++i) {
        const kcl_link_bound *bound = kcl_arc_bound(graph, i);
        appraiser->levels[i] =
            bound ? kcl_link_at_least(bound, kcl_outline_heights(&outline, bound->lever))
                  : INFINITY;
    }
    return true;
}

kcl_anchor kcl_anchor_at(const kcl_appraiser *appraiser, const kcl_patch *patch, double level,
                         double gap) {
    enum {
        BLUR = 8 /* the view's doubles blur a level by a few times the ribbon's error */
    };
    const kcl_ribbon *ribbon = &appraiser->ribbon;
    const double radius = kcl_radius_of_level(&ribbon->setting->metric, level);
    return (kcl_anchor){
        .patch = *patch,
        .outline = kcl_patch_outline(patch, patch->middle, 0, 0),
        .slant = ribbon->setting->metric.module->slant(
            &ribbon->setting->metric,
            kcl_lesser(kcl_greater(kcl_dd_rough(patch->middle[KCL_SLOPE_AXIS]), 0), 1)),
        .base = level,
        .fine = gap / level < BLUR * ribbon->error / radius};
}
