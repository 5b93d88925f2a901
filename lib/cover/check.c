#include "cover/check.h"

#include <stdlib.h>
#include <string.h>

#include "base/bitset.h"
#include "base/kernel.h"
#include "cover/centers.h"
#include "cover/rim.h"
#include "problem/pass.h"

enum {
    CELLS_PER_CENTER = 128,
    MOST_CELLS = 1 << 18,
    REMEMBERED = 256
};

/* Takes 8u off a radius: one for the rounding of a point's difference from its center, and the rest
 * for the steps that compute the safe radius. */
static const double radius_slack = 1 - 8 * KCL_ROUNDOFF;
/* Any share is sound. This one is well beyond the rounding of a radius. */
static const double record_share = 1 - 0x1p-44;
/* Any positive share is sound, since a smaller disk can only miss more. Double-doubles resolve
 * about 2^-100, so they tell this one from the rim. */
static const double rim_share = 0x1p-90;

typedef struct checker {
    kcl_context *context;
    const kcl_section *section;
    kcl_check_task *task;
    size_t center_count;
    kcl_abscissas xs;
    kcl_section outward;
    kcl_disk tested; /* the section's, or one just inside it */
    kcl_fine fine;
    kcl_rim rim; /* if the task is on its own line */
    bool at_rim; /* the last doubtful point was beyond the filters, so the next is likely to be */
    kcl_projection projection;
    kcl_cells cells;
    size_t tasks;

    /* Centers in doubles: the chart's x, and the view's coordinates. One more, which covers
     * nothing, is the `nearest` of every cell in which the nearest center changes. `first` is the
     * nearest center at a cell's start. */
    double *abscissa;
    double (*at)[2];
    uint32_t *nearest, *first;
    double safe_radius;
    uint64_t *doubtful;

    /* Points that needed exact work, and their centers: a repeated point needs none. */
    uint32_t remembered[REMEMBERED][2];
} checker;

static void center_balls(const checker *c, size_t center, kcl_ball xy[2]) {
    xy[0] = kcl_abscissa_ball(&c->xs, center);
    xy[1] = kcl_ball_add(kcl_ball_mul(kcl_real_ball(c->section->slope), xy[0]),
                         kcl_real_ball(c->section->intercept));
}

/* A computed difference is off by the errors of its point and its center, and by a relative 2^-53.
 * No length here exceeds the sum of its coordinates, so a computed one below the result is truly
 * below the radius. */
static double lay_out_centers(checker *c) {
    const kcl_view *view = c->section->view;
    const kcl_chart chart = c->section->chart;
    double error = 0;
    for (size_t i = 0; i < c->center_count; ++i) {
        kcl_ball xy[2];
        center_balls(c, i, xy);
        c->abscissa[i] = c->at[i][chart.swapped] = xy[0].value;
        c->at[i][!chart.swapped] = chart.mirrored ? -xy[1].value : xy[1].value;
        const double sum = xy[0].error + xy[1].error;
        error = sum < INFINITY ? kcl_greater(error, sum) : INFINITY;
    }
    error += 4 * view->error * kcl_view_magnitude(view) + 2 * KCL_BALL_FLOOR;
    const double safe = kcl_ball_lower(kcl_real_ball(c->section->disk.radius)) * radius_slack -
                        error * KCL_BOUND_SLACK;
    /* A record leaves room for the same centers to come out differently. */
    return kcl_greater(c->task->record ? safe * record_share - 4 * error : safe, 0);
}

/* The foot beyond which the next center is the nearer. */
static double border_after(const checker *c, size_t center) {
    return center + 1 < c->center_count ? (c->abscissa[center] + c->abscissa[center + 1]) / 2
                                        : INFINITY;
}

static void fill_cells(checker *c) {
    size_t center = 0;
    double border = border_after(c, center);
    for (size_t cell = 0; cell < c->cells.count; ++cell) {
        const size_t first = center;
        while (border < c->cells.low + (double)(cell + 1) * c->cells.width) {
            border = border_after(c, ++center);
        }
        c->nearest[cell] = (uint32_t)(center == first ? center : c->center_count);
        c->first[cell] = (uint32_t)first;
    }
}

static bool prepare(checker *c) {
    const kcl_section *section = c->section;
    const size_t count = c->center_count;
    size_t cells = count < MOST_CELLS / CELLS_PER_CENTER ? CELLS_PER_CENTER * count : MOST_CELLS;
    cells = cells < 2 * count ? 2 * count : cells;
    cells = cells < section->view->count ? cells : section->view->count;
    c->abscissa = kcl_allocate(c->context, count, sizeof *c->abscissa);
    c->at = kcl_allocate(c->context, count + 1, sizeof *c->at);
    c->nearest = kcl_allocate(c->context, 2 * cells, sizeof *c->nearest);
    c->doubtful = kcl_allocate(c->context, section->view->count / 64 + 1, sizeof *c->doubtful);
    if (kcl_failed(c->context)) {
        return false;
    }
    c->first = c->nearest + cells;
    c->safe_radius = lay_out_centers(c);
    c->at[count][0] = c->at[count][1] = INFINITY;
    c->projection = kcl_projection_of(section->disk.metric, section->view, section->chart,
                                      kcl_real_ball(section->slope).value,
                                      kcl_real_ball(section->intercept).value);
    c->cells = kcl_cells_of(&c->projection, c->abscissa[0], c->abscissa[count - 1], cells);
    fill_cells(c);
    memset(c->remembered, 0xff, sizeof c->remembered);
    return true;
}

/* ---- The pass ---- */

typedef struct block {
    double dx[KCL_BLOCK], dy[KCL_BLOCK];
    int32_t cell[KCL_BLOCK];
    uint32_t center[KCL_BLOCK];
    unsigned char inside[KCL_BLOCK];
} block;

KCL_KERNEL_BODY nearest_loop(const checker *c, size_t count, const double *restrict x,
                             const double *restrict y, block *restrict b) {
    const kcl_cells cells = c->cells;
    const double last = (double)(cells.count - 1);
    for (size_t i = 0; i < count; ++i) {
        b->cell[i] = kcl_clamp_index(kcl_affine(cells.map, x[i], y[i]), last);
    }
    const uint32_t *nearest = c->nearest;
    double(*centers)[2] = c->at;
    double at[KCL_BLOCK][2];
    for (size_t i = 0; i < count; ++i) {
        b->center[i] = nearest[b->cell[i]];
        memcpy(at[i], centers[b->center[i]], sizeof *at);
        KCL_SCALAR_LOOP;
    }
    for (size_t i = 0; i < count; ++i) {
        b->dx[i] = at[i][0] - x[i];
        b->dy[i] = at[i][1] - y[i];
    }
}
KCL_KERNEL(nearest_kernel, nearest_loop,
           (const checker *c, size_t count, const double *x, const double *y, block *b),
           (c, count, x, y, b))

/* A chord holds its foot, so if any center covers a point, one of the two around its foot does.
 * Sets them, the nearer first. The point's cell says where they are likely to be. */
static void centers_around(const checker *c, size_t point, size_t cell, size_t around[2]) {
    const kcl_view *view = c->section->view;
    const double foot = kcl_affine(c->projection.foot, view->x[point], view->y[point]);
    const size_t count = c->center_count;
    const size_t first = c->first[cell];
    const size_t after = (cell + 1 < c->cells.count ? c->first[cell + 1] : count) + (size_t)1;
    size_t low = first > 0 && c->abscissa[first - 1] <= foot ? first - 1 : 0;
    size_t high = after < count && foot < c->abscissa[after] ? after : count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        const bool before = c->abscissa[middle] <= foot;
        low = before ? middle : low;
        high = before ? high : middle;
    }
    const bool past_border = foot > border_after(c, low);
    around[past_border] = low;
    around[!past_border] = low + (low + 1 < count);
}

static void try_neighbours(const checker *c, size_t start, size_t count, block *b) {
    const kcl_view *view = c->section->view;
    const kcl_metric *metric = c->section->disk.metric;
    size_t open[KCL_BLOCK];
    size_t around[KCL_BLOCK][2];
    size_t open_count = 0;
    for (const unsigned char *next = b->inside;
         (next = memchr(next, 0, (size_t)(b->inside + count - next))); ++next) {
        open[open_count++] = (size_t)(next - b->inside);
    }
    /* The searches branch on what they load, so they would wait for memory one by one. */
    for (size_t j = 0; j < open_count; ++j) {
        const size_t first = c->first[b->cell[open[j]]];
        __builtin_prefetch(&c->abscissa[first]);
        __builtin_prefetch(c->at[first]);
    }
    for (size_t j = 0; j < open_count; ++j) {
        centers_around(c, start + open[j], (size_t)b->cell[open[j]], around[open[j]]);
    }
    for (size_t choice = 0; choice < 2 && open_count > 0; ++choice) {
        for (size_t j = 0; j < open_count; ++j) {
            const size_t center = around[open[j]][choice];
            b->center[open[j]] = (uint32_t)center;
            b->dx[j] = c->at[center][0] - view->x[start + open[j]];
            b->dy[j] = c->at[center][1] - view->y[start + open[j]];
        }
        metric->module->surely_inside(metric, c->safe_radius, open_count, b->dx, b->dy, b->inside);
        size_t still_open = 0;
        for (size_t j = 0; j < open_count; ++j) {
            open[still_open] = open[j];
            still_open += !b->inside[j];
        }
        open_count = still_open;
    }
    for (size_t j = 0; j < open_count; ++j) {
        kcl_set_bit(c->doubtful, start + open[j]);
        b->center[open[j]] = (uint32_t)around[open[j]][0];
    }
}

static void run_pass(void *data, size_t task) {
    const checker *c = data;
    const kcl_view *view = c->section->view;
    const kcl_metric *metric = c->section->disk.metric;
    uint32_t *labels = c->task->labels;
    const size_t end = kcl_pass_start(view->count, c->tasks, task + 1);
    for (size_t at = kcl_pass_start(view->count, c->tasks, task); at < end; at += KCL_BLOCK) {
        const size_t count = kcl_block_size(at, end);
        block b;
        nearest_kernel(c->context, c, count, view->x + at, view->y + at, &b);
        metric->module->surely_inside(metric, c->safe_radius, count, b.dx, b.dy, b.inside);
        try_neighbours(c, at, count, &b);
        for (size_t i = 0; labels && c->xs.falling && i < count; ++i) {
            b.center[i] = (uint32_t)c->center_count - 1 - b.center[i];
        }
        if (labels) {
            memcpy(labels + at, b.center, count * sizeof *labels);
        }
    }
}

/* A point that was within the recorded radius of a center is within that and the center's drift of
 * where it is now. The slack covers the four roundings here. */
static bool clearance_holds(const checker *c, const kcl_clearance *recorded) {
    bool holds = recorded->view == c->section->view &&
                 recorded->module == c->section->disk.metric->module &&
                 recorded->center_count == c->center_count;
    for (size_t center = 0; holds && center < c->center_count; ++center) {
        const double *then = recorded->at[kcl_abscissa_index(&c->xs, center)];
        const double drift = fabs(c->at[center][0] - then[0]) + fabs(c->at[center][1] - then[1]);
        holds = (recorded->radius + drift) * KCL_BOUND_SLACK < c->safe_radius;
    }
    return holds;
}

static void clear_points(checker *c) {
    const kcl_view *view = c->section->view;
    const kcl_clearance *recorded = c->task->recorded;
    if (recorded && clearance_holds(c, recorded)) {
        memcpy(c->doubtful, recorded->doubtful, (view->count / 64 + 1) * sizeof *c->doubtful);
        return;
    }
    c->tasks = kcl_pass_tasks(c->context, view->count);
    kcl_parallel(c->context, c->tasks, run_pass, c);
    ++c->context->counters[KCL_COUNTER_PASSES];
}

/* Hands over the checker's own arrays, with the centers in the answer's order. */
static void record_clearance(checker *c, kcl_clearance *record) {
    for (size_t i = 0, j = c->center_count; c->xs.falling && i < --j; ++i) {
        double first[2];
        memcpy(first, c->at[i], sizeof first);
        memcpy(c->at[i], c->at[j], sizeof first);
        memcpy(c->at[j], first, sizeof first);
    }
    *record = (kcl_clearance){c->section->view,
                              c->section->disk.metric->module,
                              c->safe_radius,
                              c->center_count,
                              c->at,
                              record->labels,
                              c->doubtful};
    c->at = NULL;
    c->doubtful = NULL;
}

/* ---- The doubtful points ---- */

static kcl_filtered filter_covers(checker *c, size_t center, size_t point) {
    const kcl_disk *disk = &c->section->disk;
    kcl_ball d[2];
    kcl_ball xy[2];
    center_balls(c, center, d);
    kcl_chart_balls(c->section->view, c->section->chart, point, xy);
    d[0] = kcl_ball_sub(xy[0], d[0]);
    d[1] = kcl_ball_sub(xy[1], d[1]);
    const kcl_filtered sign =
        disk->metric->module->within_filter(disk->metric, kcl_real_ball(disk->level), d);
    return sign != KCL_FILTERED_UNCERTAIN
               ? sign
               : kcl_fine_covers(&c->fine, kcl_abscissa_dd(&c->xs, center), point);
}

static bool covers_exactly(checker *c, size_t center, size_t point) {
    const kcl_section *section = c->section;
    kcl_real x = kcl_abscissa(&c->xs, center);
    kcl_real d[2];
    kcl_chart_reals(section->view, section->chart, section->disk.arena, point, d);
    d[0] = kcl_sub(d[0], x);
    d[1] = kcl_sub(d[1], kcl_add(kcl_mul(section->slope, x), section->intercept));
    return section->disk.metric->module->within(&c->tested, d) == KCL_FIT_YES;
}

static bool covers(checker *c, size_t center, size_t point) {
    enum {
        LONG_SCALE = 32 /* decades, at which the rim's whole numbers cost more than they save */
    };
    const kcl_filtered filtered = filter_covers(c, center, point);
    const bool settled = kcl_settled(c->context, filtered);
    c->at_rim = !settled && c->task->on_own_line && labs(c->section->view->exponent) < LONG_SCALE;
    return settled     ? filtered == KCL_FILTERED_POSITIVE
           : c->at_rim ? kcl_rim_covers(&c->rim, kcl_abscissa_index(&c->xs, center), point)
                       : covers_exactly(c, center, point);
}

/* Needs nothing of the doubles: a binary search for the centers on the point's chord. */
static size_t search_chord(checker *c, size_t point) {
    kcl_real ends[2];
    if (kcl_section_chord(&c->outward, point, ends) < 0) {
        return SIZE_MAX;
    }
    size_t low = 0;
    for (size_t high = c->center_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (kcl_real_compare(kcl_abscissa(&c->xs, middle), ends[0]) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < c->center_count && kcl_real_compare(kcl_abscissa(&c->xs, low), ends[1]) <= 0;
         ++low) {
        if (covers(c, low, point)) {
            return low;
        }
    }
    return SIZE_MAX;
}

static size_t find_center(checker *c, size_t point) {
    const kcl_view *view = c->section->view;
    uint32_t *memory = c->remembered[kcl_view_hash(view, point) % REMEMBERED];
    if (memory[0] != UINT32_MAX && kcl_view_equal(view, memory[0], point)) {
        return memory[1];
    }
    size_t around[2];
    const double place = kcl_affine(c->cells.map, view->x[point], view->y[point]);
    centers_around(c, point, (size_t)kcl_clamp_index(place, (double)(c->cells.count - 1)), around);
    const size_t nearer = around[0];
    const size_t farther = around[1];
    const size_t mark = kcl_arena_mark(c->section->disk.arena);
    size_t center = nearer;
    if (!covers(c, nearer, point)) {
        center = farther != nearer && covers(c, farther, point) ? farther : SIZE_MAX;
    }
    if (center == SIZE_MAX && !c->section->shortcut) {
        center = search_chord(c, point);
    }
    kcl_arena_rollback(c->section->disk.arena, mark);
    if (center != SIZE_MAX) {
        memory[0] = (uint32_t)point;
        memory[1] = (uint32_t)center;
    }
    return center;
}

/* The pass has labelled the point with its nearest center, which spares the search. */
static bool keeps_label(checker *c, size_t point) {
    const size_t label = c->task->labels[point];
    if (c->at_rim) {
        return kcl_rim_surely_covers(&c->rim, label, point);
    }
    const bool covered =
        filter_covers(c, kcl_abscissa_index(&c->xs, label), point) == KCL_FILTERED_POSITIVE;
    c->context->counters[KCL_COUNTER_SIGNS_DOUBLE] += covered;
    return covered;
}

/* Returns whether to go on. */
static bool settle_word(checker *c, size_t word, bool *covered) {
    kcl_check_task *task = c->task;
    const uint64_t doubts = c->doubtful[word] & ~(task->known ? task->known[word] : 0);
    for (uint64_t bits = doubts; bits && task->labels && task->answer->packed; bits &= bits - 1) {
        __builtin_prefetch(
            task->answer->packed[task->labels[word * 64 + (size_t)__builtin_ctzll(bits)]]);
    }
    for (uint64_t bits = doubts; bits; bits &= bits - 1) {
        const size_t point = word * 64 + (size_t)__builtin_ctzll(bits);
        if (task->labels && keeps_label(c, point)) {
            continue;
        }
        const size_t center = find_center(c, point);
        if (center != SIZE_MAX) {
            if (task->labels) {
                task->labels[point] = (uint32_t)kcl_abscissa_index(&c->xs, center);
            }
            continue;
        }
        *covered = false;
        if (task->miss_count == task->miss_limit) {
            return false;
        }
        task->misses[task->miss_count++] = (uint32_t)point;
    }
    return true;
}

static bool settle_doubts(checker *c) {
    enum {
        STRIDE = 61
    }; /* so that the misses of sorted input come from all along it */
    const size_t words = c->section->view->count / 64 + 1;
    size_t cleared = c->section->view->count;
    bool covered = true;
    for (size_t phase = 0; phase < STRIDE; ++phase) {
        for (size_t word = phase; word < words; word += STRIDE) {
            if (!c->doubtful[word]) {
                continue;
            }
            cleared -= (size_t)__builtin_popcountll(c->doubtful[word]);
            if (!settle_word(c, word, &covered) ||
                (c->task->stoppable ? kcl_halted(c->context) : kcl_failed(c->context))) {
                return false;
            }
        }
    }
    c->context->counters[KCL_COUNTER_SIGNS_DOUBLE] += cleared;
    return covered;
}

/* Intervals tell a point on the rim from a slightly smaller disk, with no need of an exact sign. */
static kcl_disk disk_to_test(const kcl_section *section) {
    kcl_disk disk = section->disk;
    if (section->shortcut) {
        disk.level = kcl_sub(disk.level, kcl_scale(disk.level, rim_share));
        disk.radius = NULL;
    }
    return disk;
}

bool kcl_check_points(const kcl_section *section, kcl_check_task *task) {
    checker c = {.context = section->disk.metric->context,
                 .section = section,
                 .task = task,
                 .center_count = task->answer->center_count,
                 .xs = kcl_abscissas_of(section, task->answer, task->anchors),
                 .outward = *section,
                 .tested = disk_to_test(section),
                 .fine = {.section = section}};
    c.outward.disk.bias = KCL_OUTWARD;
    kcl_rim_init(&c.rim, section, task->answer);
    bool covered = false;
    task->miss_count = 0;
    if (c.center_count > 0 && prepare(&c)) {
        clear_points(&c);
        covered = settle_doubts(&c);
    }
    if (covered && task->record) {
        record_clearance(&c, task->record);
    }
    kcl_rim_clear(&c.rim);
    kcl_release(c.abscissa);
    kcl_release(c.at);
    kcl_release(c.nearest);
    kcl_release(c.doubtful);
    return covered;
}
