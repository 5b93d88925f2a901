#include "search/common/chain.h"

bool kcl_chain_resize(kcl_context *context, kcl_chain *chain, size_t count) {
    uint32_t *points =
        kcl_reserve(context, chain->points, &chain->capacity, count + 1, sizeof *points);
    chain->points = points ? points : chain->points;
    chain->count = points ? count : 0;
    return points != NULL;
}

void kcl_chain_clear(kcl_chain *chain) {
    kcl_release(chain->points);
}
