#include "search/optimize/patch_search.h"

#include "search/patch/apart_chain.h"
#include "search/patch/chord_scan.h"
#include "search/patch/cutting.h"
#include "search/patch/first_graph.h"
#include "search/patch/first_patches.h"
#include "search/patch/hand_over.h"
#include "search/patch/sharpening.h"

enum {
    MOST_POINTS = 1 << 26, /* so that 32 bits count a graph's arcs */
    /* A patch is idle if its graph has not shrunk for so many halvings. Where lines tie along a
     * whole curve, idle patches multiply without end. */
    IDLE_HALVINGS = 8,
    /* Of one depth. Further ones are put aside, once the spare ones are used up. */
    MOST_IDLE_PATCHES = 64,
    MOST_WIDE_PATCHES = 4096,
    SPARE_IDLE_PATCHES = 4096,
    TIED_HALVINGS = 4
};

/* Bounds that are within this share of each other are as close as double-doubles get them. */
static const double round_resolution = 0x1p-100;
/* Under a box norm, levels are linear in the points, and those that come this close tie exactly. */
static const double box_resolution = 0x1p-68;
/* A chain of disks that are apart comes this near to the best level only where links tie. */
static const double sharp_bound = 0x1p-10;
/* The open patches may take so much memory, and that much more for each point. */
static const double roomy_bytes = 0x1p27;
static const double bytes_per_point = 3072;
static const double notable_gain = 0x1p-9;

static kcl_appraiser *appraiser_of(kcl_patch_search *s, kcl_chart chart) {
    return &s->appraisers[2 * chart.swapped + chart.mirrored];
}

/* After the best level has fallen. */
static void lower_target(kcl_patch_search *s) {
    const kcl_dd level = s->best.level;
    const kcl_dd target = kcl_level_sum(level.head, level.tail.value - level.head * s->share);
    s->target = kcl_level_below(target, s->target) ? target : s->target;
}

static void take_incumbent(kcl_patch_search *s) {
    const kcl_dd level = kcl_dd_around(s->solver->incumbent.level);
    s->best = (kcl_estimate){.level = kcl_level_sum(level.head, kcl_ball_upper(level.tail))};
    lower_target(s);
}

/* An estimate skips points, so a pass has the last word on a notable gain. That also leaves a
 * sketch for a stop. */
static bool is_borne_out(kcl_solver *solver, const kcl_chart_line *line, double level) {
    const double radius = kcl_radius_of_level(&solver->setting.metric, level);
    return radius >= solver->proposer.sketch.radius * (1 - notable_gain) ||
           kcl_propose_on_all(&solver->proposer, line, INFINITY, &solver->working_set, NULL)
                   .radius <= radius * (1 + KCL_PROPOSAL_MARGIN) + 4 * solver->setting.noise;
}

static void try_middle(kcl_patch_search *s, const kcl_prospect *prospect) {
    kcl_solver *solver = s->solver;
    kcl_estimate better = s->best;
    ++s->setting->context->counters[KCL_COUNTER_LINES];
    if (kcl_halted(s->setting->context) ||
        !kcl_prospect_improves(appraiser_of(s, prospect->patch.chart), prospect, &better)) {
        return;
    }
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    kcl_chart_line_set(&line, &solver->incumbent.line);
    kcl_patch_middle(s->setting, &prospect->patch, &line);
    if (is_borne_out(solver, &line, better.level.head)) {
        s->best = better;
        kcl_chart_line_set(&solver->incumbent.line, &line);
        kcl_dd_middle(solver->incumbent.level, better.level);
        lower_target(s);
    }
    kcl_chart_line_clear(&line);
}

/* Where links nearly tie, no graph shrinks until the best level is among theirs. Halving gains a
 * bit at a time; a descent gets as far as doubles can see at once, and a graph on its line beyond.
 */
static void leap(kcl_patch_search *s, kcl_dd least) {
    kcl_rated_line *incumbent = &s->solver->incumbent;
    kcl_rated_line trial;
    kcl_rated_line_init(&trial);
    kcl_rated_line_set(&trial, &incumbent->line, incumbent->level);
    kcl_descent_restart(s->descent, &trial);
    kcl_descend(s->descent, &trial, KCL_ROUGH_BITS);
    s->descent = NULL;
    if (mpq_cmp(trial.level, incumbent->level) < 0) {
        kcl_rated_line_set(incumbent, &trial.line, trial.level);
        take_incumbent(s);
    }
    kcl_appraiser *appraiser = appraiser_of(s, trial.line.chart);
    kcl_prospect line = {.patch = kcl_patch_of_line(&trial.line, appraiser->ribbon.pivot),
                         .least = least};
    if (kcl_level_below(least, s->target) && appraiser->ribbon.count > 0 &&
        !kcl_halted(s->setting->context) && !kcl_prospect_is_blocked(appraiser, &line, s->target) &&
        kcl_prospect_sharpen(appraiser, &line, s->target, 0)) {
        try_middle(s, &line);
    }
    kcl_link_graph_release(line.graph);
    kcl_rated_line_clear(&trial);
}

static bool is_hopeless(const kcl_patch_search *s, const kcl_prospect *prospect) {
    return !kcl_level_below(prospect->least, s->target);
}

/* Boxes tie on whole areas of lines, so they get no spare patches. Parallel lines may have a local
 * optimum for each disk, with a graph that is too small to shrink, and costs little. */
static bool may_idle(kcl_patch_search *s, const kcl_prospect *prospect) {
    enum {
        FEW_LINKS = 8
    };
    static const double slight = 1.0 / 64;
    if (s->idle_patches[prospect->depth] < MOST_IDLE_PATCHES) {
        ++s->idle_patches[prospect->depth];
        return true;
    }
    s->spares_used +=
        kcl_line_is_free(s->setting) || prospect->graph->open_count > FEW_LINKS ? 1 : slight;
    return s->setting->problem->norm != KCL_NORM_BOX && s->spares_used <= SPARE_IDLE_PATCHES;
}

static bool is_exhausted(kcl_patch_search *s, const kcl_prospect *prospect) {
    const bool idle = prospect->graph && prospect->depth - prospect->shrunk_at > IDLE_HALVINGS;
    const double resolution =
        s->setting->problem->norm == KCL_NORM_BOX ? box_resolution : round_resolution;
    if ((idle && !may_idle(s, prospect)) ||
        (!prospect->graph && s->wide_patches[prospect->depth] == MOST_WIDE_PATCHES)) {
        return true;
    }
    return prospect->depth == KCL_DEEPEST_PATCH ||
           kcl_prospect_gap(prospect, s->target) < s->target.head * resolution;
}

static void expand(kcl_patch_search *s, kcl_prospect prospect, kcl_prospects *prospects) {
    if (is_hopeless(s, &prospect)) {
        kcl_link_graph_release(prospect.graph);
        return;
    }
    kcl_context *context = s->setting->context;
    kcl_appraiser *appraiser = appraiser_of(s, prospect.patch.chart);
    kcl_patch patches[2];
    bool divisible = !is_exhausted(s, &prospect);
    if (divisible) {
        s->wide_patches[prospect.depth] += !prospect.graph;
        divisible =
            kcl_prospect_sharpen(appraiser, &prospect, s->target, s->wide_patches[prospect.depth]);
        try_middle(s, &prospect);
    }
    if (!divisible || kcl_halted(context) ||
        !kcl_prospect_cut(appraiser, &prospect, s->target, patches)) {
        if (divisible || kcl_halted(context) ||
            !kcl_prospect_is_blocked(appraiser, &prospect, s->target)) {
            kcl_prospects_push(context, &s->aside, &prospect);
        } else {
            kcl_link_graph_release(prospect.graph);
        }
        return;
    }
    kcl_prospect parts[2];
    bool blocked[2];
    kcl_appraise_parts(appraiser, &prospect, patches, s->target, parts, blocked);
    for (size_t side = 0; side < 2; ++side) {
        if (!blocked[side]) {
            kcl_link_graph_use(prospect.graph);
            kcl_prospects_push(context, prospects, &parts[side]);
        }
    }
    kcl_link_graph_release(prospect.graph);
}

static void raise_lower(kcl_patch_search *s) {
    kcl_dd least = kcl_prospects_least(&s->open, s->target);
    least = kcl_prospects_least(&s->plunge, least);
    s->least = kcl_prospects_least(&s->aside, least);
    mpq_t level;
    mpq_init(level);
    kcl_dd_middle(level, s->least);
    if (!kcl_failed(s->setting->context)) {
        kcl_raise_lower(s->solver, level);
    }
    mpq_clear(level);
}

static void admit_first(kcl_patch_search *s, const kcl_patch *patch) {
    kcl_context *context = s->setting->context;
    kcl_appraiser *appraiser = appraiser_of(s, patch->chart);
    kcl_prospect first = {.patch = *patch};
    if (!kcl_halted(context)) {
        kcl_prospect_bound_apart(appraiser, &first, s->best.level);
    }
    if (s->descent && first.least.head > s->target.head * (1 - sharp_bound) &&
        !is_hopeless(s, &first)) {
        leap(s, first.least);
        if (!is_hopeless(s, &first) && !kcl_halted(context)) {
            kcl_prospect_bound_apart(appraiser, &first, s->best.level);
        }
    }
    if (!kcl_failed(context) && !is_hopeless(s, &first) &&
        !kcl_prospect_is_blocked(appraiser, &first, s->target)) {
        kcl_prospects_push(context, &s->open, &first);
    }
}

static bool shows_ties(const kcl_patch_search *s, const kcl_prospect *prospect) {
    return prospect->graph && prospect->depth - prospect->shrunk_at > TIED_HALVINGS &&
           prospect->graph->open_count > s->setting->problem->k / 2;
}

/* The incumbent; or in a neighbouring chart, a line at the border. */
static kcl_patch likeliest_line(const kcl_patch_search *s, const kcl_patch *first) {
    const kcl_chart_line *line = &s->solver->incumbent.line;
    if (kcl_same_chart(first->chart, line->chart)) {
        return kcl_patch_of_line(line, first->pivot);
    }
    kcl_patch border = *first;
    border.middle[KCL_SLOPE_AXIS] = kcl_dd_exact(first->middle[KCL_SLOPE_AXIS].head > 0.5);
    return kcl_patch_shrunk(&border);
}

/* Whether the incumbent seems to leave a disk unused, at a level that is higher by this share. */
static bool spares_a_disk(kcl_patch_search *s, double share) {
    const kcl_chart_line *line = &s->solver->incumbent.line;
    const kcl_ribbon *ribbon = &appraiser_of(s, line->chart)->ribbon;
    const kcl_patch middle = kcl_patch_of_line(line, ribbon->pivot);
    return ribbon->count > 0 &&
           kcl_count_middle_chords(ribbon, &middle, s->best.level.head * (1 + share)) <
               s->setting->problem->k;
}

/* With no disk to spare, nearly every link has to hold, and the levels of lines form one bowl. If
 * one is spared at once, links tie; with many points to a disk that makes large graphs, while a
 * slope proof settles exact ties at once. */
static bool slope_proof_is_likelier(kcl_patch_search *s) {
    enum {
        MANY_POINTS = 16
    };
    static const double slightly = 0x1p-9;
    static const double barely = 0x1p-20;
    const bool crowded = s->setting->view->count / MANY_POINTS >= s->setting->problem->k;
    return !spares_a_disk(s, slightly) || (s->share == 0 && crowded && spares_a_disk(s, barely));
}

static bool is_crowded(const kcl_patch_search *s) {
    return kcl_prospects_bytes(&s->open) >
           roomy_bytes + bytes_per_point * (double)s->setting->view->count;
}

/* Depth first, which takes little memory. Parts that are nearly blocked wait for a better target.
 */
static void finish_worst(kcl_patch_search *s) {
    enum {
        DEFERRED_SHARE = 256
    };
    kcl_context *context = s->setting->context;
    const kcl_prospect worst = kcl_prospects_pop_worst(&s->open);
    const double least_gap = kcl_prospect_gap(&worst, s->target) / DEFERRED_SHARE;
    kcl_prospects_push(context, &s->plunge, &worst);
    while (s->plunge.count > 0 && !kcl_halted(context)) {
        const kcl_prospect next = kcl_prospects_pop(&s->plunge);
        if (next.depth > worst.depth && kcl_prospect_gap(&next, s->target) < least_gap) {
            kcl_prospects_push(context, &s->open, &next);
        } else {
            expand(s, next, &s->plunge);
        }
    }
}

static void branch_and_bound(kcl_patch_search *s) {
    enum {
        REVIEW_INTERVAL = 8
    };
    kcl_context *context = s->setting->context;
    size_t until_review = 0;
    while (s->open.count > 0 && !is_hopeless(s, s->open.items) && !kcl_halted(context)) {
        if (until_review == 0 && is_crowded(s)) {
            finish_worst(s);
        } else if (until_review == 0) {
            raise_lower(s);
            until_review = REVIEW_INTERVAL + s->open.count / REVIEW_INTERVAL;
        } else if (s->descent && shows_ties(s, s->open.items)) {
            leap(s, s->open.items->least);
        } else {
            expand(s, kcl_prospects_pop(&s->open), &s->open);
            --until_review;
        }
    }
    raise_lower(s);
}

/* The exact work that follows is on lines that doubles cannot tell from the incumbent. */
static void fill_working_set(kcl_patch_search *s) {
    const kcl_chart_line *line = &s->solver->incumbent.line;
    kcl_appraiser *appraiser = appraiser_of(s, line->chart);
    kcl_patch near = kcl_patch_of_line(line, appraiser->ribbon.pivot);
    near.half[KCL_HEIGHT_AXIS] = 4 * s->setting->noise;
    kcl_patch_make_rectangle(&near);
    if (appraiser->ribbon.count > 0 && !kcl_halted(s->setting->context)) {
        kcl_gather_chain_points(&appraiser->widener, &appraiser->chords, &near,
                                (double[]){s->best.level.head, s->best.level.head},
                                &s->solver->working_set);
    }
}

kcl_patch_search *kcl_patch_search_begin(kcl_solver *solver, kcl_descent *descent, double share,
                                         bool insist) {
    const kcl_setting *setting = &solver->setting;
    const double radius = kcl_incumbent_radius(solver) * KCL_BOUND_SLACK;
    kcl_patch patches[KCL_CHARTS];
    size_t count = 0;
    if (setting->view->count > MOST_POINTS || !kcl_resolves(setting, radius) ||
        !kcl_first_patches(setting, &solver->incumbent.line, radius, patches, &count)) {
        return NULL;
    }
    kcl_patch_search *s = kcl_allocate(setting->context, 1, sizeof *s);
    if (!s) {
        return NULL;
    }
    s->solver = solver;
    s->setting = setting;
    s->descent = descent;
    s->share = share;
    s->target = kcl_dd_exact(INFINITY);
    s->plunge.deepest_first = true;
    take_incumbent(s);
    for (size_t i = 0; i < count; ++i) {
        const kcl_patch near = likeliest_line(s, &patches[i]);
        kcl_appraiser_init(appraiser_of(s, near.chart), setting, &near,
                           kcl_incumbent_radius(solver));
    }
    if (!insist && slope_proof_is_likelier(s)) {
        kcl_patch_search_free(s);
        return NULL;
    }
    for (size_t i = 0; i < count; ++i) {
        admit_first(s, &patches[i]);
    }
    raise_lower(s);
    return s;
}

void kcl_patch_search_finish(kcl_patch_search *s) {
    branch_and_bound(s);
    fill_working_set(s);
    kcl_prospects_clear(&s->open);
}

void kcl_patch_search_free(kcl_patch_search *s) {
    if (s) {
        kcl_prospects_clear(&s->open);
        kcl_prospects_clear(&s->plunge);
        kcl_prospects_clear(&s->aside);
        for (size_t i = 0; i < KCL_CHARTS; ++i) {
            kcl_appraiser_clear(&s->appraisers[i]);
        }
        kcl_release(s);
    }
}

/* How far the proven level is below the best. They may be equal as double-doubles. */
static double remaining_gap(const kcl_patch_search *s) {
    return kcl_greater(kcl_dd_difference(s->best.level, s->least).value,
                       s->best.level.head * round_resolution);
}

void kcl_patch_search_guide(const kcl_patch_search *s, kcl_descent *descent) {
    const kcl_rated_line *incumbent = &s->solver->incumbent;
    mpq_t level;
    mpq_init(level);
    for (size_t i = 0; i < s->best.link_count; ++i) {
        kcl_link_level(s->setting, &incumbent->line, s->best.links[i], s->setting->precision,
                       level);
        if (mpq_cmp(level, incumbent->level) <= 0) {
            kcl_relaxation_add(&descent->relaxation, s->best.links[i]);
        }
    }
    const double gap = remaining_gap(s);
    kcl_dd_middle(level, kcl_level_sum(s->least.head, s->least.tail.value - gap));
    if (mpq_sgn(level) > 0 && mpq_cmp(level, incumbent->level) < 0) {
        mpq_swap(level, descent->low);
    }
    mpq_clear(level);
}

mpfr_prec_t kcl_patch_search_bits(const kcl_patch_search *s) {
    enum {
        SPARE_BITS = 4
    };
    const double gap = remaining_gap(s) / s->best.level.head;
    return gap > 0 && gap < 1 ? SPARE_BITS - ilogb(gap) : 0;
}

void kcl_patch_search_remains(kcl_patch_search *s, const kcl_disk *disk, kcl_regions *regions) {
    bool blocked[KCL_CHARTS];
    for (size_t i = 0; i < KCL_CHARTS; ++i) {
        const kcl_appraiser *appraiser = &s->appraisers[i];
        blocked[i] = disk && appraiser->apart.count > 0 &&
                     kcl_apart_chain_reaches(&appraiser->ribbon, &appraiser->apart, disk);
    }
    for (size_t i = 0; i < s->aside.count + s->open.count && !kcl_halted(s->setting->context);
         ++i) {
        const kcl_prospect *prospect =
            i < s->aside.count ? &s->aside.items[i] : &s->open.items[i - s->aside.count];
        kcl_appraiser *appraiser = appraiser_of(s, prospect->patch.chart);
        if (!is_hopeless(s, prospect) && !blocked[appraiser - s->appraisers] &&
            !(disk && kcl_prospect_is_blocked_exactly(appraiser, prospect, disk))) {
            kcl_hand_over(s->setting, &prospect->patch, &s->solver->incumbent.line, regions);
        }
    }
}
