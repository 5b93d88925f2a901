/* Splitters among straight lines, against the list of all their crossings. */
#include "paper/structures/splitter.h"

#include "tap.h"

enum {
    MOST_BITS = 8,
    MOST = 1 << MOST_BITS
};

typedef struct line {
    int64_t heights[2]; /* at the levels 0 and 1 */
    uint32_t rank;
} line;

typedef struct slab {
    size_t count, looks;
    line by_rank[MOST];
    uint32_t ranks[MOST];
    bool rising[MOST];
} slab;

/* Lines that meet at an end of the slab do not cross in it. */
static int compare_at(const line *a, const line *b, size_t end) {
    for (size_t i = 0; i < 2; i++) {
        if (a->heights[end ^ i] != b->heights[end ^ i]) {
            return a->heights[end ^ i] < b->heights[end ^ i] ? -1 : 1;
        }
    }
    return (a->rank > b->rank) - (a->rank < b->rank);
}

static int compare_starts(const void *a, const void *b) {
    return compare_at(a, b, 0);
}

static int compare_ends(const void *a, const void *b) {
    return compare_at(a, b, 1);
}

static int64_t gap(const slab *s, const kcl_keyed *crossing, size_t end) {
    return s->by_rank[crossing->a].heights[end] - s->by_rank[crossing->b].heights[end];
}

static int compare_crossings(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const int64_t difference =
        gap(data, y, 0) * gap(data, x, 1) - gap(data, x, 0) * gap(data, y, 1);
    return (difference > 0) - (difference < 0);
}

static kcl_keyed crossing_of(void *data, uint32_t greater, uint32_t less) {
    ((slab *)data)->looks++;
    return (kcl_keyed){{0, INFINITY}, greater, less};
}

/* Small ranges give lattices, with masses of equal crossings. A few steep lines among nearly level
 * ones give thin staircases, and scales that differ from line to line lopsided ones. */
static line draw_line(uint64_t *state, size_t style, long range, int64_t index) {
    const int64_t start = random_between(state, 0, range);
    const int64_t end = random_between(state, 0, range);
    const bool rare = random_between(state, 0, 40) == 0;
    switch (style) {
    case 0:
        return (line){.heights = {start, end}};
    case 1:
        return (line){.heights = {start, rare ? end : range - start}};
    case 2:
        return (line){.heights = {start, rare ? end : start}};
    case 3:
        return (line){.heights = {index, index ^ range}};
    default:
        return (line){.heights = {start << random_between(state, 0, 16), end}};
    }
}

static void fill(slab *s, uint64_t *state, size_t style) {
    static line lines[MOST];
    s->count = (size_t)random_between(state, 1, MOST);
    s->looks = 0;
    const long range = (1L << random_between(state, 1, 12)) - 1;
    for (size_t i = 0; i < s->count; i++) {
        s->by_rank[i] = draw_line(state, style, range, (int64_t)i);
    }
    qsort(s->by_rank, s->count, sizeof *s->by_rank, compare_ends);
    for (uint32_t rank = 0; rank < s->count; rank++) {
        s->by_rank[rank].rank = rank;
        lines[rank] = s->by_rank[rank];
        s->rising[rank] = random_between(state, 0, 1);
    }
    qsort(lines, s->count, sizeof *lines, compare_starts);
    for (size_t i = 0; i < s->count; i++) {
        s->ranks[i] = lines[i].rank;
    }
}

/* Adds to `tied` if most crossings are at the splitter's level. */
static bool keeps_promise(kcl_context *context, slab *s, const bool *rising, size_t *tied) {
    static kcl_keyed items[MOST];
    const kcl_order order = {context, compare_crossings, s};
    const bool found = kcl_find_splitter(
        &(kcl_pseudolines){s->ranks, s->count, rising, &order, crossing_of}, items);
    size_t sides[3] = {0, 0, 0};
    bool listed = false;
    for (size_t j = 0; j < s->count; j++) {
        for (size_t i = 0; i < j; i++) {
            const kcl_keyed pair = {.a = s->ranks[i], .b = s->ranks[j]};
            if (pair.a > pair.b && (!rising || (rising[pair.a] && !rising[pair.b]))) {
                sides[found ? 1 + compare_crossings(s, &pair, items) : 1]++;
                listed |= pair.a == items->a && pair.b == items->b;
            }
        }
    }
    const size_t total = sides[0] + sides[1] + sides[2];
    *tied += total > MOST && 2 * sides[1] > total;
    return found == (total > 0) && (listed || !found) && 32 * (sides[0] + sides[1]) >= total &&
           32 * (sides[2] + sides[1]) >= total;
}

int main(void) {
    static slab s;
    kcl_context context;
    kcl_context_init(&context);
    uint64_t state = 6;
    bool splits[2] = {true, true};
    bool thrifty = true;
    size_t tied = 0;
    for (size_t round = 0; round < tap_rounds(400); round++) {
        fill(&s, &state, round % 5);
        splits[round % 2] &= keeps_promise(&context, &s, round % 2 ? s.rising : NULL, &tied);
        thrifty &= s.looks <= s.count * MOST_BITS;
    }
    tap_ok(splits[0], "a splitter has 1/32 of all crossings on each side");
    tap_ok(splits[1], "or of those in which a rising curve overtakes another kind");
    tap_ok(tied >= 40, "in %zu cases most crossings were equal", tied);
    tap_ok(thrifty, "it looks at no more than m log m of them");
    return tap_done();
}
