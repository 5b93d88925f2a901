#include "search/bound/slope_proof.h"

#include <string.h>

#include "number/rational.h"

kcl_region *kcl_regions_add(kcl_context *context, kcl_regions *regions) {
    kcl_region *items =
        kcl_reserve(context, regions->items, &regions->capacity, regions->count + 1, sizeof *items);
    if (!items) {
        return NULL;
    }
    regions->items = items;
    kcl_region *r = &items[regions->count++];
    mpq_inits(r->slopes[0], r->slopes[1], r->fence.x, r->fence.y[0], r->fence.y[1], NULL);
    return r;
}

void kcl_regions_drop_last(kcl_regions *regions) {
    kcl_region *r = &regions->items[--regions->count];
    mpq_clears(r->slopes[0], r->slopes[1], r->fence.x, r->fence.y[0], r->fence.y[1], NULL);
}

void kcl_regions_clear(kcl_regions *regions) {
    while (regions->count > 0) {
        kcl_regions_drop_last(regions);
    }
    kcl_release(regions->items);
    *regions = (kcl_regions){0};
}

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
        copy->fence = gap->fence;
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

void kcl_slope_proof_restart(kcl_slope_proof *proof, const kcl_chart_line *admissible) {
    drop_gaps(&proof->gaps);
    for (unsigned turn = 0; turn < (kcl_line_is_free(proof->setting) ? KCL_CHARTS : 1U); ++turn) {
        kcl_gap *gap = enqueue(proof->setting->context, &proof->gaps,
                               kcl_turned_chart(admissible->chart, turn));
        if (gap && kcl_line_is_free(proof->setting)) {
            mpq_set_ui(gap->ends[1].outer, 1, 1);
        } else if (gap) {
            mpq_set(gap->ends[0].outer, admissible->slope);
        }
    }
}

void kcl_slope_proof_confine(kcl_slope_proof *proof, const kcl_regions *regions) {
    drop_gaps(&proof->gaps);
    for (size_t i = 0; i < regions->count; ++i) {
        const kcl_region *region = &regions->items[i];
        kcl_gap *gap = enqueue(proof->setting->context, &proof->gaps, region->chart);
        if (gap) {
            mpq_set(gap->ends[0].outer, region->slopes[0]);
            mpq_set(gap->ends[1].outer, region->slopes[1]);
            gap->fence = &region->fence;
        }
    }
}

void kcl_slope_proof_init(kcl_slope_proof *proof, kcl_proposer *proposer,
                          kcl_working_set *working_set) {
    *proof = (kcl_slope_proof){.setting = proposer->setting,
                               .trials = {.proposer = proposer, .working_set = working_set}};
    kcl_intercept_proof_init(&proof->intercepts, &proof->trials, &proof->plane);
    mpq_init(proof->middle);
}

void kcl_slope_proof_clear(kcl_slope_proof *proof) {
    drop_gaps(&proof->gaps);
    kcl_release(proof->gaps.items);
    mpq_clear(proof->middle);
    kcl_intercept_proof_clear(&proof->intercepts);
    kcl_dual_plane_clear(&proof->plane);
}

static kcl_slope slope_of(kcl_slope_proof *proof, const kcl_gap_end *end) {
    if (end->origin.kind != KCL_SLOPE_FIXED && end->run == proof->run) {
        return kcl_slope_again(&proof->plane, &end->origin);
    }
    return kcl_fixed_slope(kcl_real_q(proof->plane.disk.arena, end->outer));
}

/* An intercept proof at `from` serves up to `limit`, where a smaller gap begins. */
static void end_at(const kcl_slope_proof *proof, kcl_gap_end *end, const kcl_slope *limit,
                   mpq_srcptr from, int heading) {
    if (!proof->setting->metric.module->exact) {
        kcl_real_rational(end->outer, limit->value);
        return;
    }
    end->origin = limit->origin;
    end->run = proof->run;
    const kcl_ball ball = kcl_real_ball(limit->value);
    const double outer = heading > 0 ? kcl_ball_lower(ball) : kcl_ball_upper(ball);
    if (isfinite(outer)) {
        kcl_rational_set_double(end->outer, outer);
    }
    if (!isfinite(outer) || mpq_cmp(end->outer, from) * heading < 0) {
        mpq_set(end->outer, from);
    }
}

/* Proves the gap's middle slope. If that is blocked, what its proof does not serve is queued. */
static kcl_finding split(kcl_slope_proof *proof, const kcl_gap *gap, const kcl_policy *policy,
                         kcl_rated_line *better) {
    kcl_context *context = proof->setting->context;
    if (!kcl_line_is_free(proof->setting)) {
        return kcl_prove_intercepts(&proof->intercepts, gap->ends[0].outer, policy, false, better);
    }
    kcl_slope limits[2] = {slope_of(proof, &gap->ends[0]), slope_of(proof, &gap->ends[1])};
    if (kcl_failed(context)) {
        return KCL_TOO_CLOSE;
    }
    mpq_ptr middle = proof->middle;
    kcl_real_between(middle, limits[0].value, limits[1].value);
    const kcl_finding finding =
        kcl_prove_intercepts(&proof->intercepts, middle, policy, true, better);
    for (size_t side = 0; side < 2 && finding == KCL_BLOCKED; ++side) {
        const int heading = side ? 1 : -1;
        kcl_gap *rest = kcl_intercept_proof_extend(&proof->intercepts, heading, &limits[side])
                            ? enqueue(context, &proof->gaps, gap->chart)
                            : NULL;
        if (rest) {
            rest->fence = gap->fence;
            end_set(&rest->ends[side], &gap->ends[side]);
            end_at(proof, &rest->ends[!side], &limits[side], middle, heading);
        }
    }
    return finding;
}

/* The oldest gap is the widest, and the likeliest to hold a better line. The newest is next to the
 * last intercept proof, and so to the vicinity. */
static kcl_gap take_gap(kcl_slope_proof *proof) {
    kcl_gaps *queue = &proof->gaps;
    const bool newest = kcl_vicinity_is_open(&proof->trials.proposer->vicinity);
    return queue->items[newest ? --queue->count : queue->first++];
}

kcl_finding kcl_prove_slopes(kcl_slope_proof *proof, const kcl_disk *disk, const kcl_policy *policy,
                             const kcl_budget *budget, kcl_rated_line *better) {
    kcl_context *context = proof->setting->context;
    ++proof->run;
    ++context->counters[KCL_COUNTER_DECISIONS];
    kcl_finding finding = KCL_BLOCKED;
    kcl_gaps put_off = {0};
    while (finding != KCL_BETTER && finding != KCL_STALLED && !kcl_slope_proof_is_complete(proof) &&
           !kcl_halted(context)) {
        if (kcl_budget_is_spent(budget, proof->setting->problem->constraint,
                                proof->trials.working_set->count,
                                proof->trials.proposer->lines_tried)) {
            finding = KCL_STALLED;
            break;
        }
        kcl_consider_vicinity(&proof->trials);
        kcl_gap gap = take_gap(proof);
        const size_t mark = kcl_arena_mark(disk->arena);
        kcl_dual_plane_reset(&proof->plane, proof->setting->view, gap.chart, disk, KCL_OPEN_DISKS);
        proof->plane.fence = gap.fence;
        finding = split(proof, &gap, policy, better);
        kcl_arena_rollback(disk->arena, mark);
        if (finding != KCL_BLOCKED) {
            enqueue_copy(context, finding == KCL_TOO_CLOSE ? &put_off : &proof->gaps, &gap);
        }
        gap_clear(&gap);
    }
    const bool remaining = put_off.count > 0;
    for (size_t i = 0; i < put_off.count; ++i) {
        enqueue_copy(context, &proof->gaps, &put_off.items[i]);
    }
    drop_gaps(&put_off);
    kcl_release(put_off.items);
    if (kcl_halted(context)) {
        return KCL_TOO_CLOSE;
    }
    if (finding == KCL_BETTER || finding == KCL_STALLED) {
        return finding;
    }
    return remaining ? KCL_TOO_CLOSE : KCL_BLOCKED;
}
