#include "route/stretches.h"

enum {
    POLLED_WITNESSES = 64,
    FETCHED_AHEAD = 4
};

static bool is_exit(const kcl_keyed *item) {
    return item->a % 2 == 1;
}

/* At one position, closed chords meet and open ones do not. */
static int compare_crossings(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const kcl_stretches *s = data;
    const kcl_track_crossing *a = &s->crossings.items[x->a];
    const kcl_track_crossing *b = &s->crossings.items[y->a];
    if (x->a == y->a || (!a->on_rim && !b->on_rim && a->position.value == b->position.value)) {
        return 0;
    }
    const size_t mark = kcl_arena_mark(s->disks->arena);
    const int order = kcl_real_compare(kcl_crossing_position(s->scene, s->disks, a, is_exit(x)),
                                       kcl_crossing_position(s->scene, s->disks, b, is_exit(y)));
    kcl_arena_rollback(s->disks->arena, mark);
    const int exits_last = is_exit(x) - is_exit(y);
    return order != 0 ? order : (s->disks->open ? -exits_last : exits_last);
}

static bool cut_new_witnesses(kcl_stretches *s) {
    kcl_context *context = s->disks->context;
    const kcl_witnesses *witnesses = &s->scene->witnesses;
    size_t *starts = kcl_reallocate(context, s->table.starts, witnesses->count + 1, sizeof *starts);
    if (!starts) {
        return false;
    }
    s->table.starts = starts;
    starts[0] = 0;
    while (s->witness_count < witnesses->count && s->unreachable <= s->scene->outliers) {
        if (s->witness_count % POLLED_WITNESSES == 0 ? kcl_halted(context) : kcl_failed(context)) {
            return false;
        }
        const size_t before = s->crossings.count;
        if (s->witness_count + FETCHED_AHEAD < witnesses->count) {
            const uint32_t later = witnesses->items[s->witness_count + FETCHED_AHEAD].point;
            __builtin_prefetch(&s->scene->demand.view->x[later]);
            __builtin_prefetch(&s->scene->demand.view->y[later]);
        }
        kcl_cross_disk(s->scene, s->disks, &witnesses->items[s->witness_count++], false,
                       &s->crossings);
        if (s->crossings.count == before) {
            s->unreachable++;
        } else {
            starts[++s->table.row_count] = s->crossings.count / 2;
        }
    }
    if (s->crossings.count > UINT32_MAX) {
        kcl_fail(context, KCL_ERROR_MEMORY);
    }
    return s->unreachable <= s->scene->outliers && !kcl_failed(context);
}

/* Sorts those that are new, and merges them with the others from the back. */
static bool merge_crossings(kcl_stretches *s, size_t old_count) {
    const kcl_order order = {s->disks->context, compare_crossings, s};
    size_t new_count = s->crossings.count - old_count;
    kcl_keyed *sorted =
        kcl_reallocate(order.context, s->sorted, s->crossings.count, sizeof *sorted);
    s->sorted = sorted ? sorted : s->sorted;
    kcl_keyed *fresh = sorted ? kcl_allocate(order.context, new_count, sizeof *fresh) : NULL;
    if (!fresh) {
        return false;
    }
    for (size_t i = 0; i < new_count; i++) {
        fresh[i] = (kcl_keyed){.key = s->crossings.items[old_count + i].position,
                               .a = (uint32_t)(old_count + i)};
    }
    kcl_order_sort(&order, fresh, new_count, NULL);
    for (size_t to = s->crossings.count; new_count > 0;) {
        const bool old_is_later = old_count > 0 && kcl_order_compare(&order, &sorted[old_count - 1],
                                                                     &fresh[new_count - 1]) > 0;
        sorted[--to] = old_is_later ? sorted[--old_count] : fresh[--new_count];
    }
    kcl_release(fresh);
    return true;
}

static void number_columns(kcl_stretches *s) {
    uint32_t columns = 0;
    for (size_t i = 0; i < s->crossings.count; i++) {
        kcl_run *run = &s->table.runs[s->sorted[i].a / 2];
        if (!is_exit(&s->sorted[i])) {
            run->first = columns;
            continue;
        }
        if (i > 0 && !is_exit(&s->sorted[i - 1])) {
            s->entries[columns++] = (uint32_t)(i - 1);
        }
        run->last = columns - 1;
    }
    s->table.column_count = columns;
}

bool kcl_stretches_update(kcl_stretches *s) {
    kcl_context *context = s->disks->context;
    const size_t old_count = s->crossings.count;
    if (!cut_new_witnesses(s)) {
        return false;
    }
    const size_t count = s->crossings.count;
    kcl_release(s->entries);
    kcl_release(s->table.runs);
    s->entries = kcl_allocate(context, count / 2, sizeof *s->entries);
    s->table.runs = kcl_allocate(context, count / 2, sizeof *s->table.runs);
    if (!s->entries || !s->table.runs || !merge_crossings(s, old_count) || kcl_halted(context)) {
        return false;
    }
    number_columns(s);
    return true;
}

void kcl_stretches_clear(kcl_stretches *s) {
    kcl_release(s->crossings.items);
    kcl_release(s->sorted);
    kcl_release(s->entries);
    kcl_release(s->table.starts);
    kcl_release(s->table.runs);
}

void kcl_confine_witnesses(const kcl_stretches *s, kcl_witnesses *witnesses) {
    const double ceiling = kcl_ball_lower(kcl_real_ball(s->disks->level));
    for (size_t i = 0, row = 0; row < s->table.row_count; i++) {
        const kcl_track_crossing *entry = &s->crossings.items[2 * s->table.starts[row]];
        if (entry->point == witnesses->items[i].point) {
            const kcl_track_crossing *end = &s->crossings.items[2 * s->table.starts[++row] - 1];
            witnesses->items[i] = (kcl_witness){entry->point, entry->vertex, end->vertex, ceiling};
        }
    }
}

/* A chord lies around another that ends first and began later. */
void kcl_dismiss_implied(const kcl_stretches *s, kcl_witnesses *witnesses) {
    const kcl_track_crossing *items = s->crossings.items;
    const size_t count = s->crossings.count;
    uint32_t *began = kcl_allocate(s->disks->context, count / 2, sizeof *began);
    uint32_t latest = 0;
    for (uint32_t i = 0; began && i < count; i++) {
        const uint32_t at = s->sorted[i].a;
        const uint32_t point = items[at].point;
        if (!is_exit(&s->sorted[i])) {
            began[at / 2] = i;
        } else if (began[at / 2] < latest && kcl_bit(witnesses->members, point)) {
            kcl_flip_bit(witnesses->members, point);
        } else if (began[at / 2] > latest && (at == 1 || items[at - 2].point != point) &&
                   (at + 1 == count || items[at + 1].point != point)) {
            latest = began[at / 2];
        }
    }
    kcl_release(began);
    size_t kept = 0;
    for (size_t i = 0; i < witnesses->count; i++) {
        witnesses->items[kept] = witnesses->items[i];
        kept += kcl_bit(witnesses->members, witnesses->items[i].point);
    }
    witnesses->count = kept;
}

/* For two crossings on one segment. If they coincide, the level is rational and so are they. */
static kcl_real share_between(const kcl_stretches *s, const kcl_track_crossing *entry,
                              const kcl_track_crossing *end) {
    kcl_real low = kcl_crossing_share(s->scene, s->disks, entry, false);
    kcl_real high = kcl_crossing_share(s->scene, s->disks, end, true);
    return kcl_real_compare(low, high) >= 0 ? low : kcl_between(low, high);
}

uint32_t kcl_stretch_middle(const kcl_stretches *s, size_t column, kcl_real *t) {
    const kcl_track_crossing *entry = &s->crossings.items[s->sorted[s->entries[column]].a];
    const kcl_track_crossing *end = &s->crossings.items[s->sorted[s->entries[column] + 1].a];
    const double middle = (entry->position.value + end->position.value) / 2;
    if (middle >= 0 && middle > kcl_ball_upper(entry->position) &&
        middle < kcl_ball_lower(end->position) && kcl_is_linked(&s->scene->track, (size_t)middle)) {
        *t = kcl_real_d(s->disks->arena, middle - floor(middle));
        return (uint32_t)middle;
    }
    const uint32_t first_vertex = entry->vertex + entry->on_rim;
    if (first_vertex <= end->vertex) {
        *t = kcl_real_d(s->disks->arena, 0);
        return first_vertex + (end->vertex - first_vertex) / 2;
    }
    *t = share_between(s, entry, end);
    return entry->vertex;
}
