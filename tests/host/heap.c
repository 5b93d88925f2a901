#include "host/heap.h"

#include <mpfr.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#ifdef __linux__
#include <malloc.h>
#endif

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
static atomic_llong live_bytes, peak_bytes;

static bool fails(void) {
    return ++requests == doomed_request;
}

/* With the allocator's rounding, and a word for its header. */
static long long bytes_of(void *block) {
#ifdef __linux__
    return block ? (long long)malloc_usable_size(block) + (long long)sizeof(size_t) : 0;
#else
    (void)block;
    return 0;
#endif
}

static void add_bytes(long long bytes) {
    const long long live = atomic_fetch_add(&live_bytes, bytes) + bytes;
    long long peak = peak_bytes;
    while (live > peak && !atomic_compare_exchange_weak(&peak_bytes, &peak, live)) {
    }
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    add_bytes(bytes_of(block));
    return block;
}

/* An allocator may hold both blocks at once, so they are counted as if it did. */
static void *resized(void *block, size_t size) {
    const long long before = bytes_of(block);
    void *moved = real_realloc(block, size);
    if (moved) {
        add_bytes(bytes_of(moved));
        add_bytes(-before);
    }
    return moved;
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
    return fails() ? NULL : resized(block, size);
}

void watched_free(void *block) {
    live_blocks -= block != NULL;
    add_bytes(-bytes_of(block));
    real_free(block);
}

static void *gmp_allocate(size_t size) {
    return counted(real_malloc(size));
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return resized(block, size);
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

void heap_start_peak(void) {
    mpfr_free_cache();
    live_bytes = 0;
    peak_bytes = 0;
}

double heap_peak_bytes(void) {
    return (double)peak_bytes;
}
