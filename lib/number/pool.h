/* A stack of items that never move. Items are zeroed once, when their block is allocated, and keep
 * their contents when they are dropped, so that the storage they own is used again. */
#ifndef KCL_NUMBER_POOL_H
#define KCL_NUMBER_POOL_H

#include "base/context.h"

enum {
    KCL_POOL_BLOCK = 64
};

/* {0} is an empty pool. Lowering `count` drops items. Every call gives the same item size. */
typedef struct kcl_pool {
    size_t count;
    size_t block_count, block_capacity;
    char **blocks;
} kcl_pool;

bool kcl_pool_grow(kcl_context *context, kcl_pool *pool, size_t size);
/* Calls `clear` on every item of every block, in use or not. */
void kcl_pool_clear(kcl_pool *pool, size_t size, void (*clear)(void *item));

/* NULL on failure. */
static inline void *kcl_pool_push(kcl_context *context, kcl_pool *pool, size_t size) {
    const size_t block = pool->count / KCL_POOL_BLOCK;
    if (block == pool->block_count && !kcl_pool_grow(context, pool, size)) {
        return NULL;
    }
    return pool->blocks[block] + pool->count++ % KCL_POOL_BLOCK * size;
}

#endif
