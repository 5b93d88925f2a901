#include "search/bound/intercept_proof.h"

#include "number/rational.h"

void kcl_intercept_proof_init(kcl_intercept_proof *proof, kcl_trials *trials,
                              kcl_dual_plane *plane) {
    *proof = (kcl_intercept_proof){.trials = trials, .parallels = {.plane = plane}};
    kcl_chart_line_init(&proof->line);
}

void kcl_intercept_proof_clear(kcl_intercept_proof *proof) {
    kcl_chart_line_clear(&proof->line);
    kcl_parallels_clear(&proof->parallels);
    kcl_release(proof->built.items);
    kcl_release(proof->pending.items);
    kcl_chain_clear(&proof->chain);
}

static const kcl_setting *setting_of(const kcl_intercept_proof *proof) {
    return proof->trials->proposer->setting;
}

static void push(kcl_context *context, kcl_forbidden_list *list, const kcl_forbidden *forbidden) {
    kcl_forbidden *items =
        kcl_reserve(context, list->items, &list->capacity, list->count + 1, sizeof *items);
    if (items) {
        list->items = items;
        items[list->count++] = *forbidden;
    }
}

static const kcl_forbidden *last_of(const kcl_forbidden_list *list) {
    return &list->items[list->count - 1];
}

static bool meet(kcl_parallels *parallels, const kcl_forbidden *lower, const kcl_forbidden *upper) {
    return lower->count[KCL_ABOVE] == 0 || upper->count[KCL_BELOW] == 0 ||
           kcl_compare_barriers(parallels->plane, lower->ends[KCL_ABOVE], upper->ends[KCL_BELOW],
                                &parallels->slope) >= 0;
}

static double rough_end(kcl_parallels *parallels, const kcl_forbidden *forbidden, size_t which) {
    return kcl_barrier_ball(parallels->plane, forbidden->ends[which], &parallels->slope).value;
}

static kcl_real exact_end(kcl_parallels *parallels, const kcl_forbidden *forbidden, size_t which) {
    return kcl_barrier_value(parallels->plane, forbidden->ends[which], &parallels->slope);
}

/* Puts the interval on top, unless the last has no end above; one with no end below needs no
 * others. */
static void build_on(kcl_intercept_proof *proof, const kcl_forbidden *forbidden) {
    if (last_of(&proof->built)->count[KCL_ABOVE] > 0) {
        proof->built.count = forbidden->count[KCL_BELOW] > 0 ? proof->built.count : 0;
        push(setting_of(proof)->context, &proof->built, forbidden);
    }
}

/* Intervals that barely overlap part at once when the slope changes. One more, from the scope's
 * chain at their seam, bridges them if it reaches well into both. */
static void bridge(kcl_intercept_proof *proof, kcl_scope scope, const kcl_forbidden *upper) {
    const kcl_setting *setting = setting_of(proof);
    kcl_chart_line *line = &proof->line;
    kcl_parallels *parallels = &proof->parallels;
    const kcl_forbidden *lower = last_of(&proof->built);
    if (lower->count[KCL_ABOVE] == 0 || upper->count[KCL_BELOW] == 0) {
        return;
    }
    const double top = rough_end(parallels, lower, KCL_ABOVE);
    const double bottom = rough_end(parallels, upper, KCL_BELOW);
    const double radius = kcl_dual_plane_radius(parallels->plane);
    const double depth = fmin(top - lower->found_at, upper->found_at - bottom);
    if (!(top - bottom < depth / 2) || !kcl_resolves(setting, radius) || !isfinite(top + bottom)) {
        return;
    }
    kcl_forbidden middle;
    kcl_rational_set_double(line->intercept, (top + bottom) / 2);
    if (kcl_seems_to_fit(proof->trials->proposer, line, scope, radius, &proof->chain) ||
        !kcl_forbid_by_chain(parallels, &proof->chain, setting->problem->k,
                             kcl_real_q(parallels->plane->disk.arena, line->intercept), &middle)) {
        return;
    }
    double overlap = INFINITY;
    if (middle.count[KCL_BELOW] > 0) {
        overlap = top - rough_end(parallels, &middle, KCL_BELOW);
    }
    if (middle.count[KCL_ABOVE] > 0) {
        overlap = kcl_lesser(rough_end(parallels, &middle, KCL_ABOVE) - bottom, overlap);
    }
    if (overlap > top - bottom + setting->noise && meet(parallels, lower, &middle) &&
        meet(parallels, &middle, upper)) {
        build_on(proof, &middle);
    }
}

/* The lines outside the fence; or else those below the highest point's disk, and those above the
 * lowest point's. */
static void forbid_outermost(kcl_intercept_proof *proof, kcl_scope scope) {
    kcl_context *context = setting_of(proof)->context;
    kcl_link outermost[2] = {KCL_FENCE_LINK, KCL_FENCE_LINK};
    if (!proof->parallels.plane->fence) {
        uint32_t extremes[2];
        kcl_propose_extremes(proof->trials->proposer, &proof->line, scope, extremes);
        outermost[0] = (kcl_link){extremes[0], extremes[0]};
        outermost[1] = (kcl_link){extremes[1], extremes[1]};
    }
    proof->built.count = proof->pending.count = 0;
    const kcl_forbidden bottom = kcl_forbid_beyond(&proof->parallels, outermost[1], KCL_FLOOR);
    const kcl_forbidden top = kcl_forbid_beyond(&proof->parallels, outermost[0], KCL_CEILING);
    push(context, &proof->built, &bottom);
    push(context, &proof->pending, &top);
}

kcl_finding kcl_prove_intercepts(kcl_intercept_proof *proof, mpq_srcptr slope,
                                 const kcl_policy *policy, bool roomy, kcl_rated_line *better) {
    kcl_context *context = setting_of(proof)->context;
    kcl_parallels *parallels = &proof->parallels;
    kcl_chart_line *line = &proof->line;
    line->chart = parallels->plane->chart;
    mpq_set(line->slope, slope);
    mpq_set_ui(line->intercept, 0, 1);
    kcl_parallels_reset(parallels, slope);
    kcl_scope scope = kcl_nearest_scope(proof->trials, parallels->plane);
    forbid_outermost(proof, scope);
    while (!kcl_halted(context)) {
        const kcl_forbidden *lower = last_of(&proof->built);
        if (lower->count[KCL_ABOVE] == 0) {
            return KCL_BLOCKED;
        }
        kcl_forbidden next = *last_of(&proof->pending);
        if (meet(parallels, lower, &next)) {
            --proof->pending.count;
            if (roomy) {
                bridge(proof, scope, &next);
            }
            build_on(proof, &next);
            continue;
        }
        kcl_real_between(line->intercept, exact_end(parallels, lower, KCL_ABOVE),
                         exact_end(parallels, &next, KCL_BELOW));
        const kcl_finding finding = kcl_try_line(proof->trials, parallels, line, scope, policy,
                                                 &(kcl_evidence){&proof->chain, &next, better});
        if (finding != KCL_BLOCKED) {
            return finding;
        }
        push(context, &proof->pending, &next);
        scope = kcl_nearest_scope(proof->trials, parallels->plane);
    }
    return KCL_TOO_CLOSE;
}

bool kcl_intercept_proof_extend(kcl_intercept_proof *proof, int heading, kcl_slope *limit) {
    kcl_context *context = setting_of(proof)->context;
    const kcl_parallels *parallels = &proof->parallels;
    bool moved = false;
    for (size_t i = 1; i < proof->built.count; ++i) {
        const kcl_forbidden *upper = &proof->built.items[i];
        while (limit->value != parallels->slope.value && !kcl_halted(context) &&
               kcl_limit_by_pair(parallels->plane,
                                 kcl_forbidden_end(parallels, upper - 1, KCL_ABOVE, limit),
                                 kcl_forbidden_end(parallels, upper, KCL_BELOW, limit),
                                 &parallels->slope, heading, limit)) {
            moved = true;
        }
    }
    for (size_t i = 0; i < proof->built.count && !kcl_halted(context); ++i) {
        const kcl_forbidden *forbidden = &proof->built.items[i];
        for (size_t j = 0; j < forbidden->lens_count; ++j) {
            moved |= kcl_limit_by_tests(parallels->plane,
                                        parallels->lenses[forbidden->first_lens + j], limit);
        }
    }
    return moved;
}
