/* The prefilter's two passes. */
#ifndef KCL_SEARCH_PROPOSE_BUCKETS_H
#define KCL_SEARCH_PROPOSE_BUCKETS_H

#include "problem/pass.h"
#include "search/propose/columns.h"

enum {
    KCL_TIERS = 256
};

typedef struct kcl_buckets {
    kcl_context *context;
    kcl_columns columns;
    kcl_projection projection;
    kcl_cells cells;
    size_t tasks;
    double (*rises)[2];

    /* Rises in `span` fall into equal tiers, each with a chord relative to the foot. A point is
     * kept unless its tier's chord spans its bucket's stand-in: a range that is sure to hold a
     * center. */
    double span[2];
    double tiers[KCL_TIERS][2];
    double (*stand_ins)[2];
    uint64_t *kept;
} kcl_buckets;

/* Sets rises[b] to the least and the greatest rise in bucket b; reversed infinities if it is empty.
 * The array has room for every task's buckets. */
void kcl_buckets_fill(kcl_buckets *pass);
/* Sets a bit of `kept` for each point. */
void kcl_buckets_sift(kcl_buckets *pass);

#endif
