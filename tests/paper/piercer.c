/* The dynamic structures against naive models, after every operation. */
#include "paper/structures/piercer.h"
#include "paper/structures/fenwick.h"
#include "tap.h"

enum {
    MOST = 40,
    STEPS = 300
};

static uint32_t pick(uint64_t *state, uint32_t low, uint32_t high) {
    return (uint32_t)random_between(state, low, high);
}

static bool fenwick_agrees(uint64_t *state) {
    const uint32_t size = pick(state, 1, MOST);
    uint32_t tree[MOST] = {0};
    bool member[MOST] = {false};
    for (uint32_t step = 0; step < size; step++) {
        const uint32_t added = pick(state, 0, size - 1);
        if (!member[added]) {
            member[added] = true;
            kcl_fenwick_insert(tree, size, added);
        }
        for (uint32_t value = 0, rank = 0; value < size; rank += member[value++]) {
            if (kcl_fenwick_rank(tree, value) != rank ||
                (member[value] && kcl_fenwick_select(tree, size, rank) != value)) {
                return false;
            }
        }
    }
    return true;
}

static bool is_below(const uint32_t *parent, uint32_t node, uint32_t ancestor) {
    while (node != 0 && node != ancestor) {
        node = parent[node];
    }
    return node != 0;
}

static bool trees_agree(uint64_t *state) {
    const uint32_t count = pick(state, 1, MOST);
    kcl_tree_node nodes[MOST + 1] = {{0}};
    uint32_t parent[MOST + 1] = {0};
    uint32_t weight[MOST + 1] = {0};
    for (uint32_t node = 1; node <= count; node++) {
        parent[node] = pick(state, node > 3 ? node - 3 : 0, node - 1);
        weight[node] = pick(state, 0, 9);
        nodes[node] = kcl_tree_leaf(parent[node], weight[node]);
    }
    for (size_t step = 0; step < STEPS; step++) {
        const uint32_t node = pick(state, 1, count);
        const uint32_t onto = pick(state, 0, count);
        if (!is_below(parent, onto, node)) {
            parent[node] = onto;
            weight[node] = pick(state, 0, 9);
            kcl_tree_relink(nodes, node, onto, weight[node]);
        }
        const uint32_t asked = pick(state, 1, count);
        uint32_t total = 0;
        for (uint32_t at = asked; at != 0; at = parent[at]) {
            total += weight[at];
        }
        if (kcl_tree_path_weight(nodes, asked) != total) {
            return false;
        }
    }
    return true;
}

/* End e is at position[e]; the intervals are closed. */
static size_t greedy(const long *position, uint32_t count) {
    size_t number = 0;
    for (long pierced = INT32_MIN;; number++) {
        long next = INT32_MAX;
        for (uint32_t i = 0; i < count; i++) {
            if (position[i] > pierced && position[count + i] < next) {
                next = position[count + i];
            }
        }
        if (next == INT32_MAX) {
            return number;
        }
        pierced = next;
    }
}

static void start_at(kcl_piercer *piercing, const long *position) {
    const uint32_t ends = 2 * piercing->count;
    for (uint32_t end = 0; end < ends; end++) {
        uint32_t place = 0;
        for (uint32_t other = 0; other < ends; other++) {
            place += position[other] < position[end] ||
                     (position[other] == position[end] && other < end);
        }
        piercing->end_at[place] = end;
    }
    kcl_piercer_start(piercing);
}

static bool swaps_agree(uint64_t *state, kcl_piercer *piercing) {
    const uint32_t count = piercing->count;
    long position[2 * MOST] = {0};
    const long longest = random_between(state, 1, 100);
    for (uint32_t i = 0; i < count; i++) {
        position[i] = random_between(state, 0, 100);
        position[count + i] = position[i] + random_between(state, 0, longest);
    }
    start_at(piercing, position);
    bool agrees = kcl_piercer_number(piercing) == greedy(position, count);
    for (uint32_t place = 0; place < 2 * count; place++) {
        position[piercing->end_at[place]] = place;
    }
    for (size_t step = 0; step < STEPS && agrees; step++) {
        const uint32_t place = pick(state, 0, 2 * count - 2);
        const uint32_t *ends = &piercing->end_at[place];
        if (ends[0] + count != ends[1]) {
            position[ends[0]]++;
            position[ends[1]]--;
            kcl_piercer_swap(piercing, place);
            agrees = kcl_piercer_number(piercing) == greedy(position, count);
        }
    }
    return agrees;
}

/* The ends move at small speeds through a few shared places, so that many meet at once. */
static bool instant_agrees(uint64_t *state, kcl_piercer *piercing) {
    const uint32_t count = piercing->count;
    long before[2 * MOST] = {0};
    long now[2 * MOST] = {0};
    long after[2 * MOST] = {0};
    for (uint32_t end = 0; end < 2 * count; end++) {
        const long speed = random_between(state, -4, 4);
        now[end] = end < count ? 10 * random_between(state, 0, 8)
                               : now[end - count] + 10 * random_between(state, 1, 2);
        before[end] = now[end] - speed;
        after[end] = now[end] + speed;
    }
    kcl_meeting meetings[2 * MOST * MOST];
    size_t meeting_count = 0;
    for (uint32_t a = 0; a < 2 * count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            if (now[a] == now[b] && before[a] != before[b]) {
                meetings[meeting_count++] = (kcl_meeting){{a, b}, false};
            }
        }
    }
    start_at(piercing, before);
    return kcl_piercer_pass(piercing, meetings, meeting_count) == greedy(now, count) &&
           kcl_piercer_number(piercing) == greedy(after, count);
}

static bool touch_agrees(kcl_context *context) {
    kcl_piercer piercing;
    kcl_piercer_init(context, &piercing, 2);
    start_at(&piercing, (const long[]){0, 2, 1, 3});
    const kcl_meeting touch = {{1, 2}, true};
    const bool agrees =
        kcl_piercer_pass(&piercing, &touch, 1) == 1 && kcl_piercer_number(&piercing) == 2;
    kcl_piercer_clear(&piercing);
    return agrees;
}

int main(void) {
    uint64_t state = 31;
    kcl_context context;
    kcl_context_init(&context);
    bool fenwick = true;
    bool trees = true;
    bool swaps = true;
    bool instants = true;
    for (size_t round = 0; round < tap_rounds(500); round++) {
        fenwick = fenwick_agrees(&state) && fenwick;
        trees = trees_agree(&state) && trees;
        kcl_piercer piercing;
        kcl_piercer_init(&context, &piercing, pick(&state, 1, MOST));
        swaps = swaps_agree(&state, &piercing) && swaps;
        instants = instant_agrees(&state, &piercing) && instants;
        kcl_piercer_clear(&piercing);
    }
    tap_ok(fenwick, "ranks and selections in a set match a table");
    tap_ok(trees, "path weights in dynamic trees match a walk");
    tap_ok(swaps, "the piercing number matches the greedy one after every swap");
    tap_ok(instants, "it does so at and after an instant of many meetings");
    tap_ok(touch_agrees(&context), "intervals that touch overlap for just that instant");
    return tap_done();
}
