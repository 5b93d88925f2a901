#include "api/route/set_cover.h"

#include <stdlib.h>

/* Cuts each set down to `wanted`, and keeps those that no other contains. Returns how many. */
static size_t keep_maximal(uint64_t *kept, const uint64_t *sets, size_t count, uint64_t wanted) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t set = sets[i] & wanted;
        bool contained = set == 0;
        size_t next = 0;
        for (size_t j = 0; j < total; j++) {
            if ((kept[j] & ~set) != 0) {
                contained = contained || (set & ~kept[j]) == 0;
                kept[next++] = kept[j];
            }
        }
        total = next;
        if (!contained) {
            kept[total++] = set;
        }
    }
    return total;
}

/* The element of `among` that the fewest sets hold, as a mask. */
static uint64_t rarest(const uint64_t *sets, size_t count, uint64_t among) {
    uint64_t best = 0;
    size_t fewest = SIZE_MAX;
    for (; among != 0; among &= among - 1) {
        const uint64_t element = among & -among;
        size_t holders = 0;
        for (size_t i = 0; i < count; i++) {
            holders += (sets[i] & element) != 0;
        }
        if (holders < fewest) {
            fewest = holders;
            best = element;
        }
    }
    return best;
}

/* Counts some elements of which no set holds two: each takes a set or a spare of its own. */
static size_t count_apart(const uint64_t *sets, size_t count, uint64_t wanted) {
    size_t apart = 0;
    for (; wanted != 0; apart++) {
        const uint64_t element = rarest(sets, count, wanted);
        wanted &= ~element;
        for (size_t i = 0; i < count; i++) {
            wanted &= sets[i] & element ? ~sets[i] : UINT64_MAX;
        }
    }
    return apart;
}

/* Any one element is either in a chosen set or spared. */
bool set_cover_exists(const uint64_t *sets, size_t count, uint64_t wanted, size_t k, size_t spare) {
    if ((size_t)__builtin_popcountll(wanted) <= spare) {
        return true;
    }
    if (k == 0) {
        return false;
    }
    uint64_t *kept = calloc(count + 1, sizeof *kept);
    if (!kept) {
        abort();
    }
    count = keep_maximal(kept, sets, count, wanted);
    bool exists = false;
    const size_t apart = count_apart(kept, count, wanted);
    if (apart <= spare || apart - spare <= k) {
        const uint64_t element = rarest(kept, count, wanted);
        for (size_t i = 0; i < count && !exists; i++) {
            exists = (kept[i] & element) != 0 &&
                     set_cover_exists(kept, count, wanted & ~kept[i], k - 1, spare);
        }
        exists =
            exists || (spare > 0 && set_cover_exists(kept, count, wanted & ~element, k, spare - 1));
    }
    free(kept);
    return exists;
}
