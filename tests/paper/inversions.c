/* Counting and sampling inversions, against the list of all pairs. */
#include "paper/structures/inversions.h"

#include <string.h>

#include "tap.h"

enum {
    MOST = 70
};

typedef struct tally {
    unsigned visits[MOST][MOST];
    size_t total;
} tally;

static void record(void *data, uint32_t greater, uint32_t less) {
    tally *seen = data;
    seen->visits[greater][less]++;
    seen->total++;
}

static uint64_t list_inversions(const uint32_t *values, size_t count, tally *all) {
    memset(all, 0, sizeof *all);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = i + 1; j < count; j++) {
            if (values[i] > values[j]) {
                record(all, values[i], values[j]);
            }
        }
    }
    return all->total;
}

static bool is_part_of(const tally *part, const tally *all) {
    bool inside = true;
    for (size_t a = 0; a < MOST; a++) {
        for (size_t b = 0; b < MOST; b++) {
            inside &= part->visits[a][b] <= all->visits[a][b];
        }
    }
    return inside;
}

/* 10 of the 190 inversions of a reversed sequence, in 19000 phases: 1000 visits to each. */
static void test_fairness(kcl_context *context) {
    static tally seen;
    uint32_t values[20];
    for (uint32_t i = 0; i < 20; i++) {
        values[i] = 19 - i;
    }
    for (size_t round = 0; round < 19000; round++) {
        kcl_inversions_sample(context, values, 20, 190, 10, round, record, &seen);
    }
    bool fair = true;
    for (size_t a = 0; a < 20; a++) {
        for (size_t b = 0; b < a; b++) {
            fair &= seen.visits[a][b] > 850 && seen.visits[a][b] < 1150;
        }
    }
    tap_ok(fair, "every inversion is sampled equally often");
}

int main(void) {
    static tally all, seen;
    kcl_context context;
    kcl_context_init(&context);
    uint64_t state = 2;
    bool counted = true;
    bool sampled = true;
    for (size_t round = 0; round < tap_rounds(1000); round++) {
        uint32_t values[MOST];
        const size_t count = (size_t)random_between(&state, 0, MOST);
        const long greatest = random_between(&state, 0, MOST - 1);
        for (size_t i = 0; i < count; i++) {
            values[i] = (uint32_t)random_between(&state, 0, greatest);
        }
        const uint64_t total = list_inversions(values, count, &all);
        counted &= kcl_inversions_count(&context, values, count) == total;
        const size_t wanted = (size_t)random_between(&state, 0, 2 * (long)total);
        memset(&seen, 0, sizeof seen);
        kcl_inversions_sample(&context, values, count, total, wanted, round, record, &seen);
        sampled &= seen.total == (wanted < total ? wanted : total) && is_part_of(&seen, &all);
    }
    tap_ok(counted, "the count is that of all pairs");
    tap_ok(sampled, "a sample holds distinct inversions: as many as wanted, or all");
    test_fairness(&context);
    return tap_done();
}
