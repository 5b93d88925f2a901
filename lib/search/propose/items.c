/* How a bisection gets its items: room for them, their projection, and their order. */
#include "search/propose/bisection.h"

enum {
    /* Insertion gives up after so many moves for each item, and a few more. */
    MOVES_PER_ITEM = 2,
    SPARE_MOVES = 256,
    LEAST_DEALT = 1 << 16,
    PILES = 512,
    AHEAD = 8,
    /* A list of these sizes, in a view of this size, is read through the cache. */
    LEAST_CACHED = 512,
    CACHE_BITS = 13,
    MOST_CACHED = 1 << CACHE_BITS,
    LARGE_VIEW = 1 << 17
};

void kcl_bisection_clear(kcl_bisection *bisection) {
    kcl_release(bisection->foot);
    kcl_release(bisection->point);
    kcl_release(bisection->entries);
    kcl_release(bisection->recent);
    kcl_release(bisection->below.clusters);
    kcl_release(bisection->above.clusters);
    kcl_release(bisection->trial.clusters);
}

bool kcl_bisection_reserve(kcl_bisection *bisection, size_t count) {
    kcl_context *context = bisection->metric->context;
    if (count + AHEAD > bisection->capacity) {
        const size_t capacity = count + count / 4 + AHEAD;
        kcl_release(bisection->foot);
        kcl_release(bisection->point);
        kcl_release(bisection->entries);
        bisection->foot = kcl_reallocate(context, NULL, capacity, 2 * sizeof *bisection->foot);
        bisection->rise = bisection->foot ? bisection->foot + capacity : NULL;
        bisection->point = kcl_reallocate(context, NULL, capacity, sizeof *bisection->point);
        bisection->entries =
            kcl_reallocate(context, NULL, capacity, 2 * sizeof *bisection->entries);
        bisection->capacity = kcl_failed(context) ? 0 : capacity;
    }
    kcl_greedy *scans[] = {&bisection->below, &bisection->above, &bisection->trial};
    for (size_t i = 0; i < 3; ++i) {
        kcl_rough_cluster *clusters =
            kcl_reserve(context, scans[i]->clusters, &scans[i]->capacity,
                        (count < bisection->k ? count : bisection->k) + 1, sizeof *clusters);
        scans[i]->clusters = clusters ? clusters : scans[i]->clusters;
        scans[i]->count = 0;
    }
    bisection->count = 0;
    return !kcl_failed(context);
}

static inline kcl_entry item_at(const kcl_bisection *bisection, size_t place) {
    return (kcl_entry){bisection->foot[place], bisection->rise[place], bisection->point[place]};
}

static inline void put_item(const kcl_bisection *bisection, size_t place, kcl_entry item) {
    bisection->foot[place] = item.key;
    bisection->rise[place] = item.value;
    bisection->point[place] = item.index;
}

static inline kcl_entry project(const kcl_projection *onto, double x, double y, uint32_t point) {
    return (kcl_entry){kcl_affine(onto->foot, x, y), kcl_affine(onto->rise, x, y), point};
}

/* ---- Sorting: every way is stable, so all give one order ---- */

/* For points in the order of a nearby line. False if they turn out not to be. */
static bool sort_by_insertion(const kcl_bisection *bisection, size_t from, size_t to) {
    size_t moves = 0;
    for (size_t i = from + 1; i < to; ++i) {
        if (bisection->foot[i] >= bisection->foot[i - 1]) {
            continue;
        }
        const kcl_entry item = item_at(bisection, i);
        size_t place = i;
        for (; place > from && item.key < bisection->foot[place - 1]; --place) {
            put_item(bisection, place, item_at(bisection, place - 1));
        }
        put_item(bisection, place, item);
        moves += i - place;
        if (moves > SPARE_MOVES && (moves - SPARE_MOVES) / MOVES_PER_ITEM > i - from) {
            return false;
        }
    }
    return true;
}

/* `entries` has room for twice these items. */
static void sort_items(const kcl_bisection *bisection, size_t from, size_t to, kcl_entry *entries) {
    if (sort_by_insertion(bisection, from, to)) {
        return;
    }
    for (size_t i = from; i < to; ++i) {
        entries[i - from] = item_at(bisection, i);
    }
    kcl_bucket_sort(entries, entries + (to - from), to - from);
    for (size_t i = from; i < to; ++i) {
        put_item(bisection, i, entries[i - from]);
    }
}

/* Many points are first dealt into piles along the line, which threads then sort in their caches.
 */
typedef struct dealing {
    const kcl_bisection *bisection;
    const kcl_columns *columns;
    size_t tasks;
    double low, scale;
    uint32_t (*next)[PILES]; /* for each task: first its counts, and then where it deals */
    uint32_t starts[PILES + 1];
} dealing;

/* Never falls as the foot rises. */
static inline int32_t pile_of(const dealing *deal, double foot) {
    return kcl_clamp_index((foot - deal->low) * deal->scale, PILES - 1);
}

static void count_share(void *data, size_t task) {
    const dealing *deal = data;
    const kcl_columns columns = *deal->columns;
    const size_t end = kcl_pass_start(columns.count, deal->tasks, task + 1);
    for (size_t i = kcl_pass_start(columns.count, deal->tasks, task); i < end; ++i) {
        const double foot =
            kcl_affine(deal->bisection->projection.foot, columns.x[i], columns.y[i]);
        ++deal->next[task][pile_of(deal, foot)];
    }
}

static void deal_share(void *data, size_t task) {
    const dealing *deal = data;
    const kcl_bisection bisection = *deal->bisection;
    const kcl_columns columns = *deal->columns;
    const size_t end = kcl_pass_start(columns.count, deal->tasks, task + 1);
    for (size_t i = kcl_pass_start(columns.count, deal->tasks, task); i < end; ++i) {
        const kcl_entry item = project(&bisection.projection, columns.x[i], columns.y[i],
                                       kcl_column_point(&columns, i));
        const size_t place = deal->next[task][pile_of(deal, item.key)]++;
        put_item(&bisection, place, item);
        /* There are more piles than the processor follows. The spare capacity holds these. */
        __builtin_prefetch(bisection.foot + place + AHEAD, 1);
        __builtin_prefetch(bisection.rise + place + AHEAD, 1);
        __builtin_prefetch(bisection.point + place + AHEAD, 1);
    }
}

/* A task sorts the piles that start in its share, all in the room of the first. */
static void sort_share(void *data, size_t task) {
    const dealing *deal = data;
    const size_t from = kcl_pass_start(deal->columns->count, deal->tasks, task);
    const size_t to = kcl_pass_start(deal->columns->count, deal->tasks, task + 1);
    size_t pile = 0;
    while (deal->starts[pile] < from) {
        ++pile;
    }
    kcl_entry *entries = deal->bisection->entries + 2 * (size_t)deal->starts[pile];
    for (; deal->starts[pile] < to; ++pile) {
        sort_items(deal->bisection, deal->starts[pile], deal->starts[pile + 1], entries);
    }
}

static bool deal_and_sort(const kcl_bisection *bisection, const kcl_columns *columns) {
    kcl_context *context = bisection->metric->context;
    double range[2];
    kcl_foot_range(&bisection->projection, bisection->view, range);
    const kcl_cells piles = kcl_cells_of(&bisection->projection, range[0], range[1], PILES);
    dealing deal = {.bisection = bisection,
                    .columns = columns,
                    .tasks = kcl_pass_tasks(context, columns->count),
                    .low = piles.low,
                    .scale = 1 / piles.width};
    deal.next = kcl_allocate(context, deal.tasks, sizeof *deal.next);
    if (!deal.next) {
        return false;
    }
    kcl_parallel(context, deal.tasks, count_share, &deal);
    for (size_t pile = 0; pile < PILES; ++pile) {
        uint32_t place = deal.starts[pile];
        for (size_t task = 0; task < deal.tasks; ++task) {
            const uint32_t size = deal.next[task][pile];
            deal.next[task][pile] = place;
            place += size;
        }
        deal.starts[pile + 1] = place;
    }
    kcl_parallel(context, deal.tasks, deal_share, &deal);
    kcl_parallel(context, deal.tasks, sort_share, &deal);
    kcl_release(deal.next);
    return true;
}

/* ---- Loading ---- */

static void finish_loading(kcl_bisection *bisection, size_t count) {
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t i = 0; i < count; ++i) {
        if (bisection->rise[i] < least) {
            least = bisection->rise[i];
            bisection->extremes[0] = bisection->point[i];
        }
        if (bisection->rise[i] > greatest) {
            greatest = bisection->rise[i];
            bisection->extremes[1] = bisection->point[i];
        }
    }
    bisection->count = count;
    bisection->farthest = kcl_greater(-least, greatest) / bisection->projection.slant.dual;
}

void kcl_bisection_load_columns(kcl_bisection *bisection, const kcl_columns *columns) {
    const size_t count = columns->count;
    if (!kcl_bisection_reserve(bisection, count) || count == 0) {
        return;
    }
    if (count < LEAST_DEALT) {
        const kcl_projection onto = bisection->projection;
        for (size_t i = 0; i < count; ++i) {
            put_item(bisection, i,
                     project(&onto, columns->x[i], columns->y[i], kcl_column_point(columns, i)));
        }
        sort_items(bisection, 0, count, bisection->entries);
    } else if (!deal_and_sort(bisection, columns)) {
        return;
    }
    finish_loading(bisection, count);
}

void kcl_bisection_pick(kcl_bisection *bisection, const kcl_columns *columns,
                        const uint32_t *places, size_t count) {
    if (!kcl_bisection_reserve(bisection, count) || count == 0) {
        return;
    }
    const kcl_projection onto = bisection->projection;
    const kcl_columns from = *columns;
    for (size_t i = 0; i < count; ++i) {
        kcl_prefetch_listed(from.x, from.y, places, i, count);
        const uint32_t at = places[i];
        put_item(bisection, i, project(&onto, from.x[at], from.y[at], kcl_column_point(&from, at)));
    }
    sort_items(bisection, 0, count, bisection->entries);
    finish_loading(bisection, count);
}

/* A working set is loaded for line after line. In a large view each of its doubles is on a page of
 * its own, and the processor remembers too few of those. */
static void load_through_cache(kcl_bisection *bisection, const uint32_t *points, size_t count) {
    if (!bisection->recent) {
        bisection->recent =
            kcl_allocate(bisection->metric->context, MOST_CACHED, sizeof *bisection->recent);
    }
    if (!kcl_bisection_reserve(bisection, count)) {
        return;
    }
    const kcl_view *view = bisection->view;
    const kcl_projection onto = bisection->projection;
    for (size_t i = 0; i < count; ++i) {
        const uint32_t point = points[i];
        kcl_entry *slot = &bisection->recent[point * KCL_GOLDEN_GAMMA >> (64 - CACHE_BITS)];
        if (slot->index != point + 1) {
            *slot = (kcl_entry){view->x[point], view->y[point], point + 1};
        }
        put_item(bisection, i, project(&onto, slot->key, slot->value, point));
    }
    sort_items(bisection, 0, count, bisection->entries);
    finish_loading(bisection, count);
}

void kcl_bisection_load(kcl_bisection *bisection, const uint32_t *points, size_t count) {
    kcl_columns all = kcl_columns_of(bisection->view);
    if (!points) {
        all.count = count;
        kcl_bisection_load_columns(bisection, &all);
    } else if (all.count >= LARGE_VIEW && count >= LEAST_CACHED && count <= MOST_CACHED / 2) {
        load_through_cache(bisection, points, count);
    } else {
        kcl_bisection_pick(bisection, &all, points, count);
    }
}
