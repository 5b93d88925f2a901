/* The patches that are not yet blocked, the one with the lowest bound first. */
#ifndef KCL_SEARCH_PATCH_PROSPECT_H
#define KCL_SEARCH_PATCH_PROSPECT_H

#include "search/patch/link_graph.h"

typedef struct kcl_prospect {
    kcl_patch patch;
    kcl_dd least;          /* no line of it has a cover below this level; exact */
    kcl_link_graph *graph; /* of which it is a user; NULL while it is judged by its chords */
    size_t longest_chain;  /* that was found to hold on all of it, at the level then wanted */
    size_t gain;           /* by how much that is longer than its parent's */
    double next_gap; /* below the target, at which its parts are first tried for their bounds */
    unsigned depth;  /* in cuts, as the next two */
    unsigned anchored_at; /* where its graph was anchored, or last failed to be made */
    unsigned shrunk_at;   /* where its open links last became much fewer, */
    double open_links;    /* and how many they were: in its graph, or as guessed for one point */
} kcl_prospect;

/* A chain of wide chords falls short of the middle's by about three times its last gain. If that
 * leaves it well above k, a few more cuts will block all parts. */
static inline bool kcl_is_nearly_blocked(const kcl_prospect *prospect, size_t k) {
    return !prospect->graph && prospect->longest_chain + 2 * prospect->gain > k;
}

/* A binary heap. {0} is empty, as is {deepest_first}. */
typedef struct kcl_prospects {
    bool deepest_first;
    size_t count, capacity;
    kcl_prospect *items;
} kcl_prospects;

/* Takes over the prospect's use of its graph, even on failure. */
void kcl_prospects_push(kcl_context *context, kcl_prospects *prospects,
                        const kcl_prospect *prospect);
/* The next two are for one that is not empty. The second takes the prospect with the longest chain
 * among those that are last in order, which is likely to be blocked soon. */
kcl_prospect kcl_prospects_pop(kcl_prospects *prospects);
kcl_prospect kcl_prospects_pop_worst(kcl_prospects *prospects);
/* The lowest bound, or `least` if that is lower. */
kcl_dd kcl_prospects_least(const kcl_prospects *prospects, kcl_dd least);
/* About the bytes that its graphs take. */
double kcl_prospects_bytes(const kcl_prospects *prospects);
void kcl_prospects_clear(kcl_prospects *prospects);

/* The exact sum, in the one form in which such levels compare part by part. */
static inline kcl_dd kcl_level_sum(double a, double b) {
    return kcl_dd_without_error(kcl_dd_add(kcl_dd_exact(a), kcl_dd_exact(b)));
}

/* A prospect's levels are handled as doubles, less this one. */
static inline double kcl_prospect_base(const kcl_prospect *prospect) {
    return prospect->graph ? prospect->graph->set->anchor.base : 0;
}

static inline kcl_ball kcl_prospect_less_base(const kcl_prospect *prospect, kcl_dd level) {
    return kcl_dd_difference(level, kcl_dd_exact(kcl_prospect_base(prospect)));
}

/* Roughly, how far its bound is below the level. */
static inline double kcl_prospect_gap(const kcl_prospect *prospect, kcl_dd level) {
    return kcl_dd_difference(level, prospect->least).value;
}

static inline bool kcl_level_below(kcl_dd a, kcl_dd b) {
    return a.head < b.head || (a.head == b.head && a.tail.value < b.tail.value);
}

#endif
