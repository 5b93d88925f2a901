#include "cover/pierce.h"

#include "cover/chords.h"
#include "sort/bucket_sort.h"
#include "sort/merge_sort.h"

enum {
    LOOKS_PER_ITEM = 8,
    POLL_INTERVAL = 256
};

/* The items rise by a lower bound on their right ends, so the least right end is found by looking a
 * little ahead. Where doubles tell too few ends apart for that, the rest is sorted exactly. */
typedef struct scan {
    kcl_context *context;
    const kcl_pierce_task *task;
    kcl_chords chords;
    uint32_t *order;
    size_t looks_left, steps;
    bool sorted_exactly;
} scan;

static bool interrupted(scan *s) {
    if (s->task->stoppable && (s->context->stopped || ++s->steps % POLL_INTERVAL == 0)) {
        return kcl_halted(s->context);
    }
    return kcl_failed(s->context);
}

static double right_end_below(const scan *s, size_t item) {
    const double bound = kcl_ball_lower(s->chords.ends[item][KCL_RIGHT_END]);
    return isnan(bound) ? -INFINITY : bound;
}

static void sort_roughly(scan *s) {
    const size_t count = s->chords.count;
    kcl_entry *entries = kcl_allocate(s->context, 2 * count, sizeof *entries);
    s->order = kcl_allocate(s->context, count, sizeof *s->order);
    if (entries && s->order) {
        for (size_t i = 0; i < count; ++i) {
            entries[i] = (kcl_entry){.key = right_end_below(s, i), .index = (uint32_t)i};
        }
        kcl_bucket_sort(entries, entries + count, count);
        for (size_t i = 0; i < count; ++i) {
            s->order[i] = entries[i].index;
        }
    }
    kcl_release(entries);
}

static int by_right_end(void *data, uint32_t a, uint32_t b) {
    scan *s = data;
    return interrupted(s) ? 0 : kcl_chords_compare(&s->chords, a, KCL_RIGHT_END, b, KCL_RIGHT_END);
}

static void sort_exactly(scan *s, size_t from) {
    /* The sort gives up when its context stops, so it gets one that never does. */
    kcl_context unstoppable;
    kcl_context_init(&unstoppable);
    s->chords.sorting = true;
    kcl_sort_indices(&unstoppable, s->order + from, s->chords.count - from, by_right_end, s);
    if (kcl_failed(&unstoppable)) {
        kcl_fail(s->context, unstoppable.status);
    }
    s->sorted_exactly = true;
}

/* Whether the item's chord lies wholly to the right of that of `pin`, which may be SIZE_MAX. */
static bool beyond(scan *s, size_t item, size_t pin) {
    return pin == SIZE_MAX ||
           (item != pin && kcl_chords_compare(&s->chords, item, KCL_LEFT_END, pin, KCL_RIGHT_END) >=
                               !s->task->open);
}

static size_t later_to_start(scan *s, size_t a, size_t b) {
    return a != b && kcl_chords_compare(&s->chords, b, KCL_LEFT_END, a, KCL_LEFT_END) > 0 ? b : a;
}

/* Of the items from `at` on that are beyond `pin`, the one that ends first; the item at `at` is
 * beyond it. Others that end sooner still belong to the pin's cluster, whose `start` they may be.
 */
static size_t next_pin(scan *s, size_t at, size_t pin, size_t *start) {
    size_t best = s->order[at];
    for (size_t i = at + 1; i < s->chords.count && !s->sorted_exactly && !interrupted(s); ++i) {
        const size_t item = s->order[i];
        if (right_end_below(s, item) > kcl_ball_upper(s->chords.ends[best][KCL_RIGHT_END])) {
            break;
        }
        if (s->looks_left-- == 0) {
            sort_exactly(s, at);
            for (; at + 1 < s->chords.count && !beyond(s, s->order[at], pin); ++at) {
                *start = later_to_start(s, *start, s->order[at]);
            }
            return s->order[at];
        }
        if (kcl_chords_compare(&s->chords, item, KCL_RIGHT_END, best, KCL_RIGHT_END) < 0) {
            if (beyond(s, item, pin)) {
                best = item;
            } else {
                *start = later_to_start(s, *start, item);
            }
        }
    }
    return best;
}

/* Of `best` and the items in [from, to), the one that starts last. Doubles propose it first, so
 * that only ties with the winner are settled exactly. */
static size_t last_to_start(scan *s, size_t best, size_t from, size_t to) {
    for (size_t i = from; i < to; ++i) {
        if (s->chords.ends[s->order[i]][KCL_LEFT_END].value >
            s->chords.ends[best][KCL_LEFT_END].value) {
            best = s->order[i];
        }
    }
    for (size_t i = from; i < to && !interrupted(s); ++i) {
        best = later_to_start(s, best, s->order[i]);
    }
    return best;
}

static void add_cluster(scan *s, kcl_piercing *piercing, size_t left, size_t right) {
    kcl_cluster *clusters = kcl_reserve(s->context, piercing->clusters, &piercing->capacity,
                                        piercing->count + 1, sizeof *clusters);
    if (clusters) {
        piercing->clusters = clusters;
        clusters[piercing->count++] = (kcl_cluster){
            {kcl_chords_point(&s->chords, left), kcl_chords_point(&s->chords, right)},
            {s->chords.ends[left][KCL_LEFT_END], s->chords.ends[right][KCL_RIGHT_END]}};
    }
}

static void run(scan *s, kcl_piercing *piercing) {
    size_t start = SIZE_MAX;
    size_t at = 0;
    size_t pin = next_pin(s, at, SIZE_MAX, &start);
    while (piercing->count <= s->task->limit && !interrupted(s)) {
        const size_t from = at;
        while (at < s->chords.count && !beyond(s, s->order[at], pin) && !interrupted(s)) {
            ++at;
        }
        start = last_to_start(s, pin, from, at);
        if (at == s->chords.count) {
            add_cluster(s, piercing, start, pin);
            break;
        }
        const size_t next = next_pin(s, at, pin, &start);
        add_cluster(s, piercing, start, pin);
        pin = next;
    }
    piercing->fits = piercing->count <= s->task->limit;
}

bool kcl_pierce(kcl_piercing *piercing, const kcl_section *section, const kcl_pierce_task *task) {
    scan s = {.context = section->disk.metric->context,
              .task = task,
              .looks_left = LOOKS_PER_ITEM * task->count};
    piercing->fits = false;
    piercing->of_all = !task->points && task->count == section->view->count;
    piercing->count = 0;
    const size_t missed =
        kcl_chords_init(&s.chords, section, task->points, task->count, task->open, task->stoppable);
    if (missed != SIZE_MAX) {
        add_cluster(&s, piercing, missed, missed);
    } else if (!interrupted(&s)) {
        sort_roughly(&s);
        if (!kcl_failed(s.context)) {
            run(&s, piercing);
        }
    }
    piercing->fits = piercing->fits && !interrupted(&s);
    kcl_release(s.order);
    kcl_chords_clear(&s.chords);
    return piercing->fits;
}

void kcl_piercing_clear(kcl_piercing *piercing) {
    kcl_release(piercing->clusters);
}
