#include "sort/bucket_sort.h"

#include <math.h>
#include <string.h>

enum {
    MOST_BUCKETS = 2048,
    INSERTION = 24,
    EVEN_DEPTH = 3 /* deeper, buckets divide the keys' bit patterns, which must run out */
};

/* A scale within this of 1 is normal, so that no key is sent past the last bucket. */
static const double scale_range = 0x1p900;

static void insertion_sort(kcl_entry *items, size_t count) {
    for (size_t i = 1; i < count; ++i) {
        if (items[i].key < items[i - 1].key) {
            const kcl_entry item = items[i];
            size_t j = i;
            for (; j > 0 && item.key < items[j - 1].key; --j) {
                items[j] = items[j - 1];
            }
            items[j] = item;
        }
    }
}

static uint64_t ordered_bits(double key) {
    const double unsigned_zero = key + 0.0;
    uint64_t bits = 0;
    memcpy(&bits, &unsigned_zero, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

typedef struct division {
    bool even;
    double low, scale;
    uint64_t low_bits, width;
} division;

static inline size_t bucket_of(const division *d, double key) {
    return d->even ? (uint32_t)((key - d->low) * d->scale)
                   : (size_t)((ordered_bits(key) - d->low_bits) / d->width);
}

/* One level. Returns the start of the first bucket of over INSERTION items, or `count`. At the
 * start of each such bucket `spare` then has its end, and after that the start of the next. Out of
 * line, so that the table is no part of the recursion's frames. */
__attribute__((noinline)) static size_t scatter(kcl_entry *items, kcl_entry *spare, size_t count,
                                                int depth) {
    double low = items[0].key;
    double high = low;
    for (size_t i = 1; i < count; ++i) {
        low = items[i].key < low ? items[i].key : low;
        high = items[i].key > high ? items[i].key : high;
    }
    if (!(low < high)) {
        return count;
    }
    const size_t buckets = count < MOST_BUCKETS ? count : MOST_BUCKETS;
    const double scale = ((double)buckets - 0.5) / (high - low);
    const division d = {depth < EVEN_DEPTH && scale > 1 / scale_range && scale < scale_range, low,
                        scale, ordered_bits(low),
                        (ordered_bits(high) - ordered_bits(low)) / buckets + 1};
    uint32_t ends[MOST_BUCKETS + 1];
    memset(ends, 0, (buckets + 1) * sizeof *ends);
    for (size_t i = 0; i < count; ++i) {
        ++ends[bucket_of(&d, items[i].key) + 1];
    }
    for (size_t b = 0; b < buckets; ++b) {
        ends[b + 1] += ends[b];
    }
    for (size_t i = 0; i < count; ++i) {
        spare[ends[bucket_of(&d, items[i].key)]++] = items[i];
    }
    memcpy(items, spare, count * sizeof *items);
    uint32_t first = (uint32_t)count;
    for (size_t b = buckets; b-- > 0;) {
        const uint32_t start = b > 0 ? ends[b - 1] : 0;
        if (ends[b] - start > INSERTION) {
            spare[start].index = ends[b];
            spare[start + 1].index = first;
            first = start;
        }
    }
    return first;
}

/* Leaves the items sorted but for runs of at most INSERTION. */
/* NOLINTNEXTLINE(misc-no-recursion): each level past EVEN_DEPTH uses up 4 of the 64 bits */
static void distribute(kcl_entry *items, kcl_entry *spare, size_t count, int depth) {
    for (size_t start = scatter(items, spare, count, depth); start < count;) {
        const size_t next = spare[start + 1].index;
        distribute(items + start, spare + start, spare[start].index - start, depth + 1);
        start = next;
    }
}

void kcl_bucket_sort(kcl_entry *items, kcl_entry *spare, size_t count) {
    if (count > INSERTION) {
        distribute(items, spare, count, 0);
    }
    insertion_sort(items, count);
}
