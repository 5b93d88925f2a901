#include "base/context.h"

#include <stdlib.h>

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

enum {
    LEAST_CAPACITY = 8,
    HUGE_BLOCK_BYTES = 4 << 20
};

/* Faulting in small pages costs more than several passes over them. The advice covers the block's
 * whole mapping, because realloc can move a mapping without copying only while it is in one piece.
 */
static void prefer_huge_pages(void *block) {
#ifdef MADV_HUGEPAGE
    const size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)block - offset, offset + malloc_usable_size(block), MADV_HUGEPAGE);
#else
    (void)block;
#endif
}

/* At least 1, or 0 if no object can be that large. */
static size_t byte_count(size_t count, size_t size) {
    if (count == 0 || size == 0) {
        return 1;
    }
    return count <= PTRDIFF_MAX / size ? count * size : 0;
}

static void *checked(kcl_context *context, void *block, size_t bytes) {
    if (!block) {
        kcl_fail(context, KCL_ERROR_MEMORY);
    } else if (bytes >= HUGE_BLOCK_BYTES) {
        prefer_huge_pages(block);
    }
    return block;
}

void *kcl_allocate(kcl_context *context, size_t count, size_t size) {
    const size_t bytes = byte_count(count, size);
    return checked(context, bytes ? calloc(bytes, 1) : NULL, bytes);
}

void *kcl_reallocate(kcl_context *context, void *block, size_t count, size_t size) {
    const size_t bytes = byte_count(count, size);
    return checked(context, bytes ? realloc(block, bytes) : NULL, bytes);
}

void kcl_release(void *block) {
    free(block);
}

void *kcl_reserve(kcl_context *context, void *block, size_t *capacity, size_t needed, size_t size) {
    if (block && needed <= *capacity) {
        return block;
    }
    size_t grown = *capacity < LEAST_CAPACITY ? LEAST_CAPACITY : *capacity + *capacity / 2;
    if (grown < needed) {
        grown = needed;
    }
    void *moved = kcl_reallocate(context, block, grown, size);
    if (moved) {
        *capacity = grown;
    }
    return moved;
}
