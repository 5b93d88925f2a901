/* What the patches of one chart share: their ribbon, and the storage for judging them. */
#ifndef KCL_SEARCH_PATCH_APPRAISER_H
#define KCL_SEARCH_PATCH_APPRAISER_H

#include "search/patch/prospect.h"
#include "search/patch/wide_chords.h"

/* It is not moved. {0} may be cleared. */
typedef struct kcl_appraiser {
    kcl_ribbon ribbon;
    kcl_widener widener;
    kcl_chain apart; /* the best chain of disks that are apart; it is in order on the first patch */
    double *chords;  /* scratch for first graphs */
    size_t level_capacity, length_capacity;
    double *levels;    /* scratch for each arc */
    uint32_t *lengths; /* and twice for each node */
} kcl_appraiser;

/* As for kcl_ribbon_init. */
void kcl_appraiser_init(kcl_appraiser *appraiser, const kcl_setting *setting, const kcl_patch *near,
                        double radius);
void kcl_appraiser_clear(kcl_appraiser *appraiser);
/* Scratch for this graph; false on failure. */
bool kcl_appraiser_reserve(kcl_appraiser *appraiser, const kcl_link_graph *graph);
/* That, with each arc's proven level on a patch. */
bool kcl_appraiser_load(kcl_appraiser *appraiser, const kcl_link_graph *graph,
                        const kcl_patch *patch);

/* For bounds that are to tell the level from one that is `gap` below it. */
kcl_anchor kcl_anchor_at(const kcl_appraiser *appraiser, const kcl_patch *patch, double level,
                         double gap);

static inline kcl_context *kcl_appraiser_context(const kcl_appraiser *appraiser) {
    return appraiser->ribbon.setting->context;
}

#endif
