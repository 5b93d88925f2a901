#include "search/patch/appraisal.h"

#include "cover/fine.h"
#include "search/patch/apart_chain.h"
#include "search/patch/chord_scan.h"

/* How near a search for a level comes to the best possible, as for `approach`. Chords are dear. */
static const double bound_by_chords = 2.5;
static const double bound_by_links = 2.1;
static const double bound_by_apart = 2.1;
static const double middle_by_chords = 1.05;
static const double middle_by_links = 1.001;

typedef enum subject {
    WHOLE_PATCH,
    MIDDLE,
    APART_DISKS
} subject;

/* Whether there is a chain. Its levels are doubles, less those of a base. With a graph, the
 * appraiser has its arcs' levels. */
typedef struct question {
    kcl_appraiser *appraiser;
    const kcl_prospect *prospect;
    subject subject;
    const kcl_anchor *anchor; /* for disks that are apart, as is the next */
    kcl_chain chain;
    size_t longest; /* the last chain's points, for the whole patch */
} question;

/* Whether the middle has no chain at the level, or the others have one. The level may then move as
 * far as the answer holds: up if there is a chain, and down if there is none. */
static bool holds_at(question *q, double *level) {
    kcl_appraiser *a = q->appraiser;
    const kcl_prospect *prospect = q->prospect;
    const size_t k = a->ribbon.setting->problem->k;
    if (q->subject == APART_DISKS) {
        return kcl_propose_apart_chain(&a->ribbon, q->anchor, *level, &q->chain);
    }
    if (prospect->graph) {
        q->longest =
            kcl_link_graph_longest(prospect->graph, k, a->levels, *level, a->lengths, level);
        return (q->longest > k) == (q->subject == WHOLE_PATCH);
    }
    ++kcl_appraiser_context(a)->counters[KCL_COUNTER_PASSES];
    if (q->subject == MIDDLE) {
        return kcl_count_middle_chords(&a->ribbon, &prospect->patch, *level) <= k;
    }
    q->longest = kcl_count_wide_chords(&a->widener, &prospect->patch, *level);
    return q->longest > k;
}

/* From a level that holds, goes towards `goal` until the distance that is left is within a factor
 * of the least possible. It is that distance's order of magnitude which is searched for first. */
static double approach(question *q, double level, double goal, double factor) {
    enum {
        MOST_STEPS = 64
    };
    const double heading = goal > level ? 1 : -1;
    const double resolution = 16 * KCL_ROUNDOFF * (fabs(goal) + KCL_ROUNDOFF * fabs(goal - level));
    double least = 0;
    double share = 0.5;
    for (int step = 0; step < MOST_STEPS && !kcl_halted(kcl_appraiser_context(q->appraiser));
         ++step) {
        const double distance = (goal - level) * heading;
        if (distance <= kcl_greater(least * factor, resolution)) {
            break;
        }
        double trial = goal - heading * (least > 0 ? sqrt(least * distance)
                                                   : kcl_greater(distance * share, resolution / 2));
        if (holds_at(q, &trial)) {
            level = trial;
            share *= step > 0 ? share : 1;
        } else {
            least = (goal - trial) * heading;
        }
    }
    return level;
}

void kcl_prospect_bound_apart(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd attained) {
    const double gap = kcl_prospect_gap(prospect, attained);
    kcl_anchor anchor = kcl_anchor_at(appraiser, &prospect->patch, attained.head, 0);
    question q = {appraiser, prospect, APART_DISKS, .anchor = &anchor};
    const double goal = attained.tail.value;
    const double proposed = approach(&q, goal - gap, goal, bound_by_apart);
    anchor = kcl_anchor_at(appraiser, &prospect->patch, attained.head, goal - proposed);
    const double level = kcl_apart_chain_level(&appraiser->ribbon, &anchor, &q.chain);
    if (level > goal - gap) {
        const kcl_chain worse = appraiser->apart;
        prospect->least = kcl_level_sum(anchor.base, level);
        appraiser->apart = q.chain;
        q.chain = worse;
    }
    kcl_chain_clear(&q.chain);
}

/* Each try is a pass, and it takes a cut along each axis to halve the gap. On scattered points, a
 * chain grows at least as the radius shrinks, so one try is enough. */
static double bound_widely(question *q, double known, double wanted) {
    const kcl_setting *setting = q->appraiser->ribbon.setting;
    const size_t k = setting->problem->k;
    if (q->prospect->depth % 2 == 1 || kcl_is_nearly_blocked(q->prospect, k)) {
        return known;
    }
    const double share = (double)q->longest / (double)(k + 2);
    double guess = wanted * (setting->metric.module->squared_level ? share * share : share);
    return guess > known && holds_at(q, &guess) ? guess
                                                : approach(q, known, wanted, bound_by_chords);
}

static void note_chain(kcl_prospect *prospect, size_t longest) {
    const bool gained = prospect->depth > 0 && longest > prospect->longest_chain;
    prospect->gain = gained ? longest - prospect->longest_chain : 0;
    prospect->longest_chain = longest;
}

bool kcl_prospect_is_blocked(kcl_appraiser *appraiser, kcl_prospect *prospect, kcl_dd target) {
    question q = {appraiser, prospect, .subject = WHOLE_PATCH};
    const kcl_link_graph *graph = prospect->graph;
    const kcl_ball wanted = kcl_prospect_less_base(prospect, target);
    double failed = kcl_ball_upper(wanted);
    if ((graph && !kcl_appraiser_load(appraiser, graph, &prospect->patch)) ||
        holds_at(&q, &failed)) {
        return true;
    }
    note_chain(prospect, q.longest);
    const double known = kcl_prospect_less_base(prospect, prospect->least).value;
    const double level = failed <= known ? known
                         : graph         ? approach(&q, known, wanted.value, bound_by_links)
                                         : bound_widely(&q, known, wanted.value);
    if (level > known) {
        prospect->least = kcl_level_sum(kcl_prospect_base(prospect), level);
    }
    return false;
}

/* For a part that is not blocked, with its counts at the wanted level and at a lower one. Between
 * those, the count is taken to be linear. */
static void bound_by_counts(kcl_prospect *part, size_t k, const double levels[2],
                            const size_t counts[2]) {
    static const double shrinking = 0.8; /* of the gap, by one cut; it is about 0.71 */
    double gap = levels[0] - levels[1];
    note_chain(part, counts[0]);
    if (counts[1] > k) {
        part->least = kcl_dd_exact(levels[1]);
        gap *= kcl_greater((double)(k + 1 - counts[0]) / (double)(counts[1] - counts[0]), 0.25);
    } else {
        gap = sqrt(gap * (levels[0] - part->least.head));
    }
    part->next_gap = gap * shrinking;
}

void kcl_appraise_parts(kcl_appraiser *appraiser, const kcl_prospect *prospect,
                        const kcl_patch patches[2], kcl_dd target, kcl_prospect parts[2],
                        bool blocked[2]) {
    const size_t k = appraiser->ribbon.setting->problem->k;
    const bool together = !prospect->graph && kcl_is_sparse(&appraiser->ribbon);
    const double wanted = kcl_ball_upper(kcl_dd_ball(target));
    const double gap = wanted - kcl_ball_upper(kcl_dd_ball(prospect->least));
    const double tried =
        prospect->next_gap > 0 && prospect->next_gap < gap ? prospect->next_gap : gap / 2;
    const double levels[2] = {wanted, wanted - kcl_greater(tried, 0)};
    size_t counts[2][2];
    if (together) {
        ++kcl_appraiser_context(appraiser)->counters[KCL_COUNTER_PASSES];
        kcl_count_parts(&appraiser->widener, &prospect->patch, patches, levels, counts);
    }
    for (size_t side = 0; side < 2; ++side) {
        parts[side] = *prospect;
        parts[side].patch = patches[side];
        ++parts[side].depth;
        blocked[side] = together ? counts[side][0] > k
                                 : kcl_prospect_is_blocked(appraiser, &parts[side], target);
        if (together && !blocked[side]) {
            bound_by_counts(&parts[side], k, levels, counts[side]);
        }
    }
}

bool kcl_prospect_is_blocked_exactly(kcl_appraiser *appraiser, const kcl_prospect *prospect,
                                     const kcl_disk *disk) {
    const kcl_link_graph *graph = prospect->graph;
    if (!graph || !kcl_appraiser_load(appraiser, graph, &prospect->patch)) {
        return false;
    }
    const kcl_ball wanted = kcl_prospect_less_base(prospect, kcl_fine_of(disk->level));
    const double least = kcl_ball_lower(kcl_prospect_less_base(prospect, prospect->least));
    double level = kcl_ball_upper(wanted);
    for (size_t i = 0;
         i < graph->arc_count && !kcl_halted_at(kcl_appraiser_context(appraiser), 16 * i + 15);
         ++i) {
        /* A finite `apart` says that the link is in order. */
        if (appraiser->levels[i] < level && kcl_arc_bound(graph, i)->apart >= least &&
            kcl_items_are_apart(&appraiser->ribbon, graph->set->links[graph->arcs[i].link], disk)) {
            appraiser->levels[i] = INFINITY;
        }
    }
    return holds_at(&(question){appraiser, prospect, .subject = WHOLE_PATCH}, &level);
}

static bool load_middle(kcl_appraiser *appraiser, const kcl_prospect *prospect) {
    const kcl_link_graph *graph = prospect->graph;
    const kcl_patch middle = kcl_patch_shrunk(&prospect->patch);
    const kcl_outline outline = kcl_link_graph_outline(graph, &middle);
    const bool reserved = kcl_appraiser_reserve(appraiser, graph);
    for (size_t i = 0; reserved && i < graph->arc_count; ++i) {
        const kcl_link_bound *bound = kcl_arc_bound(graph, i);
        appraiser->levels[i] =
            bound ? kcl_link_at_most(bound, kcl_outline_heights(&outline, bound->lever)) : INFINITY;
    }
    return reserved;
}

static void list_tight_links(const kcl_appraiser *appraiser, const kcl_link_graph *graph,
                             double level, kcl_estimate *best) {
    const uint32_t *point = appraiser->ribbon.point;
    double levels[KCL_MOST_TIGHT_LINKS];
    size_t count = 0;
    for (size_t i = 0; graph && i < graph->arc_count; ++i) {
        const double own = appraiser->levels[i];
        const bool full = count == KCL_MOST_TIGHT_LINKS;
        if (own > level || (full && own <= levels[count - 1])) {
            continue;
        }
        size_t at = full ? count - 1 : count++;
        for (; at > 0 && levels[at - 1] < own; --at) {
            levels[at] = levels[at - 1];
            best->links[at] = best->links[at - 1];
        }
        const kcl_link items = graph->set->links[graph->arcs[i].link];
        levels[at] = own;
        best->links[at] = (kcl_link){point[items.first], point[items.second]};
    }
    best->link_count = count;
}

/* For its middle. Where chains are far too short, a better line would block nothing yet. */
static bool is_worth_a_scan(const kcl_prospect *prospect, size_t k) {
    enum {
        FAR = 128,     /* in shares of k, and */
        LEAST_FAR = 64 /* in points */
    };
    const bool far = prospect->longest_chain + k / FAR + LEAST_FAR < k;
    return prospect->depth % (far ? 8 : 2) == 0 && !kcl_is_nearly_blocked(prospect, k);
}

bool kcl_prospect_improves(kcl_appraiser *appraiser, const kcl_prospect *prospect,
                           kcl_estimate *best) {
    question q = {appraiser, prospect, .subject = MIDDLE};
    const kcl_link_graph *graph = prospect->graph;
    const double least = kcl_prospect_less_base(prospect, prospect->least).value;
    double level = kcl_prospect_less_base(prospect, best->level).value;
    if (!(graph ? load_middle(appraiser, prospect)
                : is_worth_a_scan(prospect, appraiser->ribbon.setting->problem->k)) ||
        !holds_at(&q, &level)) {
        return false;
    }
    level = approach(&q, level, least, graph ? middle_by_links : middle_by_chords);
    const kcl_dd found = kcl_level_sum(kcl_prospect_base(prospect), level);
    /* Below its proven bound, the graph must have lost an arc. */
    if (level < least || !kcl_level_below(found, best->level)) {
        return false;
    }
    best->level = found;
    list_tight_links(appraiser, graph, level, best);
    return true;
}
