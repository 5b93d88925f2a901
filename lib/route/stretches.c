#include "route/stretches.h"

enum {
    POLLED_WITNESSES = 64
};

static bool is_exit(const kcl_keyed *item) {
    return item->a % 2 == 1;
}

/* At one position, closed chords meet and open ones do not. */
static int compare_crossings(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const kcl_stretches *s = data;
    const kcl_crossing *a = &s->crossings.items[x->a];
    const kcl_crossing *b = &s->crossings.items[y->a];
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
        kcl_cross_disk(s->scene, s->disks, witnesses->points[s->witness_count++], false,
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
    if (!cut_new_witnesses(s)) {
        return false;
    }
    const size_t count = s->crossings.count;
    kcl_release(s->sorted);
    kcl_release(s->entries);
    kcl_release(s->table.runs);
    s->sorted = kcl_allocate(context, count, sizeof *s->sorted);
    s->entries = kcl_allocate(context, count / 2, sizeof *s->entries);
    s->table.runs = kcl_allocate(context, count / 2, sizeof *s->table.runs);
    if (!s->sorted || !s->entries || !s->table.runs) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        s->sorted[i] = (kcl_keyed){.key = s->crossings.items[i].position, .a = (uint32_t)i};
    }
    kcl_order_sort(&(kcl_order){context, compare_crossings, s}, s->sorted, count, NULL);
    if (kcl_halted(context)) {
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

/* For two crossings on one segment. If they coincide, the level is rational and so are they. */
static kcl_real share_between(const kcl_stretches *s, const kcl_crossing *entry,
                              const kcl_crossing *end) {
    kcl_real low = kcl_crossing_share(s->scene, s->disks, entry, false);
    kcl_real high = kcl_crossing_share(s->scene, s->disks, end, true);
    if (kcl_real_compare(low, high) >= 0) {
        return low;
    }
    mpq_t middle;
    mpq_init(middle);
    kcl_real_between(middle, low, high);
    kcl_real t = kcl_real_q(s->disks->arena, middle);
    mpq_clear(middle);
    return t;
}

uint32_t kcl_stretch_middle(const kcl_stretches *s, size_t column, kcl_real *t) {
    const kcl_crossing *entry = &s->crossings.items[s->sorted[s->entries[column]].a];
    const kcl_crossing *end = &s->crossings.items[s->sorted[s->entries[column] + 1].a];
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
