#include "number/pool.h"

bool kcl_pool_grow(kcl_context *context, kcl_pool *pool, size_t size) {
    char **blocks = kcl_reserve(context, pool->blocks, &pool->block_capacity, pool->block_count + 1,
                                sizeof *blocks);
    if (!blocks) {
        return false;
    }
    pool->blocks = blocks;
    blocks[pool->block_count] = kcl_allocate(context, KCL_POOL_BLOCK, size);
    if (!blocks[pool->block_count]) {
        return false;
    }
    pool->block_count++;
    return true;
}

void kcl_pool_clear(kcl_pool *pool, size_t size, void (*clear)(void *item)) {
    for (size_t block = 0; block < pool->block_count; block++) {
        for (size_t i = 0; i < KCL_POOL_BLOCK; i++) {
            clear(pool->blocks[block] + i * size);
        }
        kcl_release(pool->blocks[block]);
    }
    kcl_release(pool->blocks);
    *pool = (kcl_pool){0};
}
