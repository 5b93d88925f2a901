#include "search/propose/proposer.h"

#include <string.h>

/* A chain that holds for most of the line's slack blocks most of what the best one would. */
static const double slack_fraction = 0.25;
/* The first step away from a radius, as a share of it. Later steps grow eightfold. */
static const double least_first_step = 0x1p-20;
/* Bisection ends at this share of the noise, which is u times the largest coordinate. */
static const double finest_noise_share = 0x1p-8;
/* A hint is capped where kcl_resolves gives up. */
static const double greatest_hint = 0x1p300;

void kcl_proposer_init(kcl_proposer *proposer, const kcl_setting *setting) {
    *proposer = (kcl_proposer){
        .setting = setting,
        .bisection = {.metric = &setting->metric, .view = setting->view, .k = setting->problem->k},
        .vicinity = {.context = setting->context, .view = setting->view}};
    kcl_sketch_init(&proposer->sketch);
}

void kcl_proposer_clear(kcl_proposer *proposer) {
    kcl_sketch_clear(&proposer->sketch);
    kcl_vicinity_clear(&proposer->vicinity);
    kcl_shortlist_clear(&proposer->shortlist);
    kcl_prefilter_clear(&proposer->prefilter);
    kcl_bisection_clear(&proposer->bisection);
}

static void count_line(kcl_proposer *proposer) {
    ++proposer->lines_tried;
    ++proposer->setting->context->counters[KCL_COUNTER_LINES];
}

static kcl_bisection *load_scope(kcl_proposer *proposer, const kcl_chart_line *line,
                                 kcl_scope scope) {
    kcl_bisection *bisection = &proposer->bisection;
    bisection->projection = kcl_projection_on(proposer->setting, line);
    kcl_bisection_load(bisection, scope.points, scope.count);
    if (scope.points && bisection->count > 0) {
        /* The next line is likely to order them in the same way. */
        memcpy(scope.points, bisection->point, bisection->count * sizeof *bisection->point);
    }
    return bisection;
}

static void take_pins(kcl_context *context, const kcl_greedy *scan, kcl_chain *chain) {
    kcl_chain_resize(context, chain, scan->count);
    for (size_t i = 0; i < chain->count; ++i) {
        chain->points[i] = scan->clusters[i].pin;
    }
}

/* Why the radius fails, after a bisection. `chain` may be NULL. */
static void explain_failure(kcl_proposer *proposer, double radius, kcl_chain *chain) {
    const kcl_setting *setting = proposer->setting;
    const kcl_bisection *bisection = &proposer->bisection;
    if (bisection->below.count > 0 && bisection->farthest < radius) {
        proposer->last_slack = radius < INFINITY ? fabs(bisection->low - radius) : 0;
        if (chain) {
            take_pins(setting->context, &bisection->below, chain);
        }
    } else if (chain && kcl_chain_resize(setting->context, chain, 1)) {
        const uint32_t top = bisection->extremes[1];
        const double rise =
            kcl_affine(bisection->projection.rise, setting->view->x[top], setting->view->y[top]);
        chain->points[0] =
            bisection->extremes[rise / bisection->projection.slant.dual >= bisection->farthest];
    }
}

static kcl_goal goal_around(const kcl_proposer *proposer, double radius) {
    return (kcl_goal){.anchor = radius,
                      .start = radius,
                      .step = kcl_greater(proposer->last_slack, radius * least_first_step),
                      .tolerance = proposer->setting->noise * finest_noise_share,
                      .fraction = slack_fraction,
                      .stoppable = true};
}

void kcl_propose_extremes(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                          uint32_t extremes[2]) {
    memcpy(extremes, load_scope(proposer, line, scope)->extremes, 2 * sizeof *extremes);
}

bool kcl_seems_to_fit(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                      double radius, kcl_chain *chain) {
    count_line(proposer);
    kcl_bisection *bisection = load_scope(proposer, line, scope);
    if (bisection->farthest < radius) {
        kcl_goal goal = goal_around(proposer, radius);
        goal.stop_if_fits = true;
        kcl_bisection_search(bisection, &goal);
        if (bisection->below.count == 0) {
            return true;
        }
    }
    explain_failure(proposer, radius, chain);
    return false;
}

bool kcl_propose_link(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                      double hint, kcl_link *link, uint32_t *highest) {
    const double start = kcl_lesser(hint, greatest_hint);
    const kcl_goal goal = {.start = start,
                           .step = start * KCL_PROPOSAL_MARGIN,
                           .tolerance = proposer->setting->noise * finest_noise_share,
                           .thin = true,
                           .stoppable = true};
    count_line(proposer);
    kcl_bisection *bisection = load_scope(proposer, line, scope);
    kcl_bisection_search(bisection, &goal);
    *highest = bisection->extremes[1];
    double narrowest = INFINITY;
    for (size_t j = 0; bisection->below.count > 0 && j < bisection->above.count; ++j) {
        const kcl_rough_cluster *cluster = &bisection->above.clusters[j];
        if (cluster->end - cluster->start < narrowest) {
            narrowest = cluster->end - cluster->start;
            *link = (kcl_link){cluster->pin, cluster->starter};
        }
    }
    return narrowest < INFINITY && kcl_resolves(proposer->setting, bisection->high);
}

static void gather_deciders(const kcl_bisection *bisection, double radius, kcl_working_set *set) {
    kcl_working_set_add(set, bisection->extremes[0]);
    kcl_working_set_add(set, bisection->extremes[1]);
    for (size_t j = 0; j < bisection->below.count && !kcl_halted_at(set->context, j); ++j) {
        kcl_working_set_add(set, bisection->below.clusters[j].pin);
    }
    /* These give the centers their ranges, should this line be the last. */
    for (size_t j = 0;
         bisection->low <= radius && j < bisection->above.count && !kcl_halted_at(set->context, j);
         ++j) {
        kcl_working_set_add(set, bisection->above.clusters[j].pin);
        kcl_working_set_add(set, bisection->above.clusters[j].starter);
    }
}

kcl_proposal kcl_propose_on_all(kcl_proposer *proposer, const kcl_chart_line *line, double radius,
                                kcl_working_set *working_set, kcl_chain *chain) {
    const kcl_setting *setting = proposer->setting;
    kcl_bisection *bisection = &proposer->bisection;
    kcl_goal goal = goal_around(proposer, radius);
    if (!(radius < INFINITY)) {
        const kcl_view *view = setting->view;
        const double extent = view->high[0] - view->low[0] + view->high[1] - view->low[1];
        goal.start = isfinite(proposer->sketch.radius) ? proposer->sketch.radius
                                                       : extent / (double)(2 * setting->problem->k);
        goal.step = goal.start / 16;
    }
    count_line(proposer);
    bisection->projection = kcl_projection_on(setting, line);
    if (!(radius < INFINITY && kcl_shortlist_search(&proposer->shortlist, bisection, &goal))) {
        kcl_prefilter_search(&proposer->prefilter, bisection, &goal);
        if (setting->problem->constraint != KCL_GIVEN_LINE) {
            kcl_shortlist_add(&proposer->shortlist, &proposer->prefilter, bisection);
        }
    }
    if (bisection->count == 0) {
        if (chain) {
            chain->count = 0;
        }
        return (kcl_proposal){INFINITY, 0};
    }
    kcl_sketch_offer(&proposer->sketch, setting, bisection, line, bisection->high);
    gather_deciders(bisection, radius, working_set);
    explain_failure(proposer, radius, chain);
    return (kcl_proposal){bisection->low > radius ? bisection->low : bisection->high,
                          bisection->farthest};
}

void kcl_propose_sketch(kcl_proposer *proposer, const kcl_chart_line *line) {
    kcl_bisection *bisection = &proposer->bisection;
    bisection->projection = kcl_projection_on(proposer->setting, line);
    const double radius = kcl_prefilter_sketch(&proposer->prefilter, bisection);
    kcl_sketch_offer(&proposer->sketch, proposer->setting, bisection, line, radius);
}

void kcl_propose_spread(kcl_proposer *proposer, kcl_chain *chain) {
    enum {
        SAMPLE = 512
    };
    const kcl_view *view = proposer->setting->view;
    const kcl_sketch *sketch = &proposer->sketch;
    kcl_bisection *bisection = &proposer->bisection;
    uint32_t sample[SAMPLE];
    const size_t count = view->count < SAMPLE ? view->count : SAMPLE;
    for (size_t i = 0; i < count; ++i) {
        sample[i] = (uint32_t)(i * (view->count / count));
    }
    /* As if every point lay on the line, at its own x. */
    bisection->projection = kcl_projection_on(proposer->setting, &sketch->line);
    bisection->projection.slant.lean = 0;
    for (size_t i = 0; i < 3; ++i) {
        bisection->projection.rise[i] = 0;
        bisection->projection.foot[i] = i == sketch->line.chart.swapped;
    }
    kcl_bisection_load(bisection, sample, count);
    const double step = sketch->radius / 64;
    kcl_bisection_search(bisection, &(kcl_goal){.step = step, .tolerance = step / 64});
    take_pins(proposer->setting->context, &bisection->below, chain);
}
