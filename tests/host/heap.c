#include "host/heap.h"

#include <mpfr.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#ifdef NO_LINKER_WRAP
#define real_malloc malloc
#define real_calloc calloc
#define real_realloc realloc
#define real_free free
#else
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void real_free(void *block) __asm__("__real_free");
#endif
void *watched_malloc(size_t size) __asm__("__wrap_malloc");
void *watched_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *watched_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void watched_free(void *block) __asm__("__wrap_free");

static size_t doomed_request;
static atomic_size_t requests;
static atomic_long live_blocks;

static bool fails(void) {
    return ++requests == doomed_request;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

void *watched_malloc(size_t size) {
    return fails() ? NULL : counted(real_malloc(size));
}

void *watched_calloc(size_t count, size_t size) {
    return fails() ? NULL : counted(real_calloc(count, size));
}

void *watched_realloc(void *block, size_t size) {
    if (!block) {
        return watched_malloc(size);
    }
    return fails() ? NULL : real_realloc(block, size);
}

void watched_free(void *block) {
    live_blocks -= block != NULL;
    real_free(block);
}

static void *gmp_allocate(size_t size) {
    return counted(real_malloc(size));
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return real_realloc(block, size);
}

static void gmp_release(void *block, size_t size) {
    (void)size;
    watched_free(block);
}

void heap_fail_request(size_t doomed) {
    requests = 0;
    doomed_request = doomed;
}

size_t heap_requests(void) {
    return requests;
}

void heap_watch(void) {
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, gmp_release);
}

long heap_live_blocks(void) {
    mpfr_free_cache();
    return live_blocks;
}
