/* The working memory of the sweeps, and greedy piercing of one line. */
#include "paper/decision/family.h"

bool kcl_sweeper_init(kcl_sweeper *sweeper, kcl_arrangement *arrangement, kcl_visitor *visitor) {
    kcl_context *context = arrangement->context;
    const size_t count = arrangement->sites->count;
    *sweeper = (kcl_sweeper){.arrangement = arrangement, .visitor = visitor};
    sweeper->zero = kcl_real_d(arrangement->arena, 0);
    sweeper->one = kcl_real_d(arrangement->arena, 1);
    sweeper->ends = (kcl_real *)kcl_allocate(context, 2 * count, sizeof(kcl_real));
    sweeper->through = kcl_allocate(context, count, sizeof *sweeper->through);
    sweeper->tangents = kcl_allocate(context, 2 * count, sizeof *sweeper->tangents);
    sweeper->stops = kcl_allocate(context, 2 * count + 2, sizeof *sweeper->stops);
    kcl_piercer_init(context, &sweeper->piercing, count);
    return !kcl_failed(context);
}

void kcl_sweeper_clear(kcl_sweeper *sweeper) {
    kcl_release((void *)sweeper->ends);
    kcl_release(sweeper->through);
    kcl_release(sweeper->tangents);
    kcl_release(sweeper->stops);
    kcl_release(sweeper->meetings);
    kcl_ranking_clear(&sweeper->end_order);
    kcl_ranking_clear(&sweeper->stop_order);
    kcl_ranking_clear(&sweeper->events);
    kcl_piercer_clear(&sweeper->piercing);
}

bool kcl_sweeper_goes_on(const kcl_sweeper *sweeper) {
    return sweeper->visitor->limit > 0 && !kcl_halted(sweeper->arrangement->context);
}

/* Sets the sweeper's ends; false if the line misses a disk, or the context halts. */
static bool cut_chords(kcl_sweeper *sweeper, const kcl_real_line *line, const uint32_t tangent[2]) {
    kcl_arrangement *arrangement = sweeper->arrangement;
    const kcl_ball point[2] = {kcl_real_ball(line->point[0]), kcl_real_ball(line->point[1])};
    const kcl_ball direction[2] = {kcl_real_ball(line->direction[0]),
                                   kcl_real_ball(line->direction[1])};
    if (kcl_arrangement_rejects(arrangement, point, direction)) {
        return false;
    }
    const uint32_t count = arrangement->sites->count;
    const kcl_shape *shape = arrangement->sites->shape;
    kcl_real_line prepared = *line;
    if (shape->prepare) {
        shape->prepare(&prepared, arrangement->size);
    }
    for (uint32_t i = 0; i < count; i++) {
        const kcl_chord_hint hint = {i == tangent[0] || i == tangent[1],
                                     sweeper->through[i] ? sweeper->zero : NULL};
        kcl_real ends[2];
        if ((i % 64 == 63 && kcl_halted(arrangement->context)) ||
            !shape->chord(ends, arrangement->disks[i].center, arrangement->size, &prepared, hint)) {
            return false;
        }
        sweeper->ends[i] = ends[0];
        sweeper->ends[count + i] = ends[1];
    }
    return true;
}

static int compare_ends(void *data, uint32_t a, uint32_t b) {
    const kcl_sweeper *sweeper = data;
    return kcl_real_compare(sweeper->ends[a], sweeper->ends[b]);
}

/* Puts the line's ends in the piercing structure. Equal ends stay in the order of their numbers,
 * so chords that touch overlap. */
static bool load_line(kcl_sweeper *sweeper, const kcl_real_line *line, const uint32_t tangent[2]) {
    kcl_context *context = sweeper->arrangement->context;
    context->counters[KCL_COUNTER_LINES]++;
    if (!cut_chords(sweeper, line, tangent)) {
        return false;
    }
    kcl_ranking *order = &sweeper->end_order;
    order->count = 0;
    for (uint32_t end = 0; end < 2 * sweeper->piercing.count; end++) {
        kcl_ranking_add(context, order, kcl_real_ball(sweeper->ends[end]), end);
    }
    if (!kcl_ranking_sort(context, order, compare_ends, sweeper)) {
        return false;
    }
    for (size_t place = 0; place < order->count; place++) {
        sweeper->piercing.end_at[place] = order->items[place].a;
    }
    kcl_piercer_start(&sweeper->piercing);
    return true;
}

void kcl_sweeper_show(kcl_sweeper *sweeper, const kcl_real_line *line, size_t number) {
    if (number <= sweeper->visitor->limit && !kcl_failed(sweeper->arrangement->context)) {
        sweeper->visitor->visit(sweeper->visitor, sweeper->arrangement, line, number);
    }
}

bool kcl_sweep_line(kcl_sweeper *sweeper, const kcl_real_line *line, const uint32_t tangent[2]) {
    const size_t mark = kcl_arena_mark(sweeper->arrangement->arena);
    const bool meets = load_line(sweeper, line, tangent);
    if (meets) {
        kcl_sweeper_show(sweeper, line, kcl_piercer_number(&sweeper->piercing));
    }
    kcl_arena_rollback(sweeper->arrangement->arena, mark);
    return meets;
}
