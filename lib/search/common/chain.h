/* Chains: why a line has no cover (Lemma 1 of doc/solver.md). */
#ifndef KCL_SEARCH_COMMON_CHAIN_H
#define KCL_SEARCH_COMMON_CHAIN_H

#include "base/context.h"

/* Two points in order, such as neighbours in a chain; or one point, twice. */
typedef struct kcl_link {
    uint32_t first, second;
} kcl_link;

/* k + 1 points with disjoint chords, in order, or one point that has none. {0} is empty. */
typedef struct kcl_chain {
    size_t count, capacity;
    uint32_t *points;
} kcl_chain;

/* Makes room for `count` points, to be written by the caller. False on failure, which empties it.
 */
bool kcl_chain_resize(kcl_context *context, kcl_chain *chain, size_t count);
void kcl_chain_clear(kcl_chain *chain);

static inline size_t kcl_chain_links(const kcl_chain *chain) {
    return chain->count > 1 ? chain->count - 1 : chain->count;
}

static inline kcl_link kcl_chain_link(const kcl_chain *chain, size_t index) {
    return (kcl_link){chain->points[index], chain->points[index + (chain->count > 1)]};
}

static inline bool kcl_same_link(kcl_link a, kcl_link b) {
    return a.first == b.first && a.second == b.second;
}

#endif
