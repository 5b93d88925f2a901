/* What a patch may hold: a proven bound below all its lines, and a guess at its middle's level. A
 * wide patch is judged by the chords of all points, and a narrow one by its graph.
 *
 * `target` is the level below which a line is wanted, and never rises. A failure voids all results;
 * a stop only leaves them weaker. */
#ifndef KCL_SEARCH_PATCH_APPRAISAL_H
#define KCL_SEARCH_PATCH_APPRAISAL_H

#include "search/patch/appraiser.h"

enum {
    KCL_MOST_TIGHT_LINKS = 6
};

/* For the first patch of a chart: raises its bound by a chain of disks that are apart, towards a
 * level that some line attains. */
void kcl_prospect_bound_apart(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd attained);

/* Whether the prospect is proven to have no line below the target. If not, its bound may rise. */
bool kcl_prospect_is_blocked(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd target);

/* The same for the two parts of a prospect, which become prospects too: they share its graph, but
 * are not yet counted as users. */
void kcl_appraise_parts(kcl_appraiser *appraiser, const kcl_prospect *prospect,
                        const kcl_patch patches[2], kcl_dd target, kcl_prospect parts[2],
                        bool blocked[2]);

/* The same for the open disks of an exact metric, at a level up to the target. Links whose disks
 * only just touch, or only just fail to, are decided exactly. */
bool kcl_prospect_is_blocked_exactly(kcl_appraiser *appraiser, const kcl_prospect *prospect,
                                     const kcl_disk *disk);

/* A line's level, and the links of points that it honours most narrowly, if they are known. */
typedef struct kcl_estimate {
    kcl_dd level;
    size_t link_count;
    kcl_link links[KCL_MOST_TIGHT_LINKS];
} kcl_estimate;

/* Whether the prospect's middle seems to be below the estimate, which it then replaces. */
bool kcl_prospect_improves(kcl_appraiser *appraiser, const kcl_prospect *prospect,
                           kcl_estimate *best);

#endif
