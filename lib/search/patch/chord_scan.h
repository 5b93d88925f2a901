/* Lemma 1's scan on the chords of a patch. */
#ifndef KCL_SEARCH_PATCH_CHORD_SCAN_H
#define KCL_SEARCH_PATCH_CHORD_SCAN_H

#include "search/patch/wide_chords.h"

/* These two look only at the items near where the next chord must lie. */

/* How many wide chords are disjoint. More than k prove that no line of the patch has a cover below
 * the level, and an empty one counts as that. */
size_t kcl_count_wide_chords(kcl_widener *widener, const kcl_patch *patch, double level);
/* How many disks the patch's middle seems to need at the level. Counting ends soon after k. */
size_t kcl_count_middle_chords(const kcl_ribbon *ribbon, const kcl_patch *patch, double level);

/* Whether there are so few points for each disk that a scan can skip none. */
static inline bool kcl_is_sparse(const kcl_ribbon *ribbon) {
    enum {
        SHORTEST_SKIP = 48
    };
    return ribbon->count / SHORTEST_SKIP < ribbon->setting->problem->k;
}

/* Four counts of wide chords for the price of one: by part of the patch, and by level. The first
 * level is the higher. */
void kcl_count_parts(kcl_widener *widener, const kcl_patch *patch, const kcl_patch parts[2],
                     const double levels[2], size_t counts[2][2]);

#endif
