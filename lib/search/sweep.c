#include "search/sweep.h"

#include <string.h>

#include "number/rational.h"
#include "search/stall.h"

static void gap_clear(kcl_gap *gap) {
    mpq_clears(gap->ends[0].outer, gap->ends[1].outer, NULL);
}

static void end_set(kcl_gap_end *out, const kcl_gap_end *end) {
    mpq_set(out->outer, end->outer);
    out->origin = end->origin;
    out->run = end->run;
}

/* A new gap at the back of the queue, with both ends at zero; NULL on failure. */
static kcl_gap *enqueue(kcl_context *context, kcl_gaps *queue, kcl_chart chart) {
    if (queue->first > queue->count / 2) {
        queue->count -= queue->first;
        memmove(queue->items, queue->items + queue->first, queue->count * sizeof *queue->items);
        queue->first = 0;
    }
    kcl_gap *items =
        kcl_reserve(context, queue->items, &queue->capacity, queue->count + 1, sizeof *items);
    if (!items) {
        return NULL;
    }
    queue->items = items;
    kcl_gap *gap = &items[queue->count++];
    *gap = (kcl_gap){.chart = chart};
    mpq_inits(gap->ends[0].outer, gap->ends[1].outer, NULL);
    return gap;
}

static void enqueue_copy(kcl_context *context, kcl_gaps *queue, const kcl_gap *gap) {
    kcl_gap *copy = enqueue(context, queue, gap->chart);
    if (copy) {
        end_set(&copy->ends[0], &gap->ends[0]);
        end_set(&copy->ends[1], &gap->ends[1]);
    }
}

static void drop_gaps(kcl_gaps *queue) {
    for (size_t i = queue->first; i < queue->count; ++i) {
        gap_clear(&queue->items[i]);
    }
    queue->first = queue->count = 0;
}

static bool is_free(const kcl_sweep *sweep) {
    return sweep->search->problem->constraint == KCL_FREE_LINE;
}

void kcl_sweep_restart(kcl_sweep *sweep) {
    const kcl_chart_line *best = &sweep->search->best.line;
    drop_gaps(&sweep->gaps);
    for (unsigned turn = 0; turn < (is_free(sweep) ? 4U : 1U); ++turn) {
        kcl_gap *gap = enqueue(sweep->search->context, &sweep->gaps,
                               (kcl_chart){best->chart.swapped != (turn / 2 == 1),
                                           best->chart.mirrored != (turn % 2 == 1)});
        if (gap && is_free(sweep)) {
            mpq_set_ui(gap->ends[1].outer, 1, 1);
        } else if (gap) {
            mpq_set(gap->ends[0].outer, best->slope);
        }
    }
}

void kcl_sweep_init(kcl_sweep *sweep, kcl_search *search) {
    *sweep = (kcl_sweep){.search = search, .stack = {.search = search, .scene = &sweep->scene}};
    kcl_sweep_restart(sweep);
}

void kcl_sweep_clear(kcl_sweep *sweep) {
    drop_gaps(&sweep->gaps);
    kcl_release(sweep->gaps.items);
    kcl_stack_clear(&sweep->stack);
    kcl_scene_clear(&sweep->scene);
}

static kcl_slope slope_of(kcl_sweep *sweep, const kcl_gap_end *end) {
    if (end->origin.kind != KCL_SLOPE_FIXED && end->run == sweep->run) {
        return kcl_slope_again(&sweep->scene, &end->origin);
    }
    return kcl_fixed_slope(kcl_real_q(sweep->scene.disk.arena, end->outer));
}

/* A stack at `from` serves up to `limit`, where a smaller gap begins. */
static void end_at(const kcl_sweep *sweep, kcl_gap_end *end, const kcl_slope *limit,
                   mpq_srcptr from, int heading) {
    if (!sweep->search->metric.module->exact) {
        kcl_real_rational(end->outer, limit->value);
        return;
    }
    end->origin = limit->origin;
    end->run = sweep->run;
    const kcl_ball ball = kcl_real_ball(limit->value);
    const double outer = heading > 0 ? kcl_ball_lower(ball) : kcl_ball_upper(ball);
    if (isfinite(outer)) {
        kcl_rational_set_double(end->outer, outer);
    }
    if (!isfinite(outer) || mpq_cmp(end->outer, from) * heading < 0) {
        mpq_set(end->outer, from);
    }
}

/* If the gap is blocked, what its stack does not serve is queued. */
static kcl_finding split(kcl_sweep *sweep, const kcl_gap *gap, kcl_chart_line *line,
                         const kcl_policy *policy) {
    line->chart = gap->chart;
    if (!is_free(sweep)) {
        mpq_set(line->slope, gap->ends[0].outer);
        return kcl_stack_build(&sweep->stack, line, policy, false);
    }
    kcl_slope limits[2] = {slope_of(sweep, &gap->ends[0]), slope_of(sweep, &gap->ends[1])};
    if (kcl_failed(sweep->search->context)) {
        return KCL_TOO_CLOSE;
    }
    kcl_real_between(line->slope, limits[0].value, limits[1].value);
    const kcl_finding finding = kcl_stack_build(&sweep->stack, line, policy, true);
    for (size_t side = 0; side < 2 && finding == KCL_BLOCKED; ++side) {
        const int heading = side ? 1 : -1;
        kcl_gap *rest = kcl_stack_extend(&sweep->stack, heading, &limits[side])
                            ? enqueue(sweep->search->context, &sweep->gaps, gap->chart)
                            : NULL;
        if (rest) {
            end_set(&rest->ends[side], &gap->ends[side]);
            end_at(sweep, &rest->ends[!side], &limits[side], line->slope, heading);
        }
    }
    return finding;
}

/* Once the passes have cost as much as sorting the points would. */
static void consider_vicinity(const kcl_sweep *sweep) {
    enum {
        PASSES_PER_SORT = 48,
        FOCI_PER_CHAIN_POINT = 4,
        LEAST_WORKING_SET = 48 /* a stall on fewer points is left to the fallback */
    };
    kcl_search *search = sweep->search;
    const size_t k = search->problem->k;
    if (is_free(sweep) && !kcl_vicinity_is_open(&search->vicinity) &&
        k < KCL_MOST_FOCI / FOCI_PER_CHAIN_POINT && search->subset.count > LEAST_WORKING_SET &&
        sweep->stack.points_scanned / PASSES_PER_SORT > search->view->count) {
        kcl_vicinity_open(&search->vicinity, FOCI_PER_CHAIN_POINT * (k + 1));
    }
}

/* The oldest gap is the widest, and the likeliest to hold a better line. The newest is next to the
 * last stack, and so to the vicinity. */
static kcl_gap take_gap(kcl_sweep *sweep) {
    kcl_gaps *queue = &sweep->gaps;
    return queue
        ->items[kcl_vicinity_is_open(&sweep->search->vicinity) ? --queue->count : queue->first++];
}

kcl_finding kcl_sweep_run(kcl_sweep *sweep, const kcl_disk *disk, const kcl_policy *policy) {
    kcl_context *context = sweep->search->context;
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    ++sweep->run;
    ++context->counters[KCL_COUNTER_DECISIONS];
    kcl_finding finding = KCL_BLOCKED;
    kcl_gaps put_off = {0};
    while (finding != KCL_BETTER && sweep->gaps.first < sweep->gaps.count && !kcl_halted(context)) {
        if (kcl_stalled(sweep->search)) {
            finding = KCL_STALLED;
            break;
        }
        consider_vicinity(sweep);
        kcl_gap gap = take_gap(sweep);
        const size_t mark = kcl_arena_mark(disk->arena);
        kcl_scene_reset(&sweep->scene, sweep->search->view, gap.chart, disk, KCL_OPEN_DISKS);
        finding = split(sweep, &gap, &line, policy);
        kcl_arena_rollback(disk->arena, mark);
        if (finding != KCL_BLOCKED) {
            enqueue_copy(context, finding == KCL_TOO_CLOSE ? &put_off : &sweep->gaps, &gap);
        }
        gap_clear(&gap);
    }
    const bool remaining = put_off.count > 0;
    for (size_t i = 0; i < put_off.count; ++i) {
        enqueue_copy(context, &sweep->gaps, &put_off.items[i]);
    }
    drop_gaps(&put_off);
    kcl_release(put_off.items);
    kcl_chart_line_clear(&line);
    if (kcl_halted(context)) {
        return KCL_TOO_CLOSE;
    }
    if (finding == KCL_BETTER || finding == KCL_STALLED) {
        return finding;
    }
    return remaining ? KCL_TOO_CLOSE : KCL_BLOCKED;
}
