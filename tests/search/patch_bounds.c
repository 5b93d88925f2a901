/* What is proven for a whole patch, against the exact answer on lines inside it. */
#include "problem/fixture.h"
#include "search/line/fit.h"
#include "search/line/least_level.h"
#include "search/patch/appraiser.h"
#include "search/patch/chord_scan.h"
#include "search/patch/contraction.h"

enum {
    COUNT = 60,
    DEEPEST = 150 /* cuts, which leave about 2^-75 of each side */
};

typedef enum claim {
    CUTS,
    CHAINS,
    TIGHT_CHAINS,
    LINKS,
    TIGHT_LINKS,
    CLAIMS
} claim;

typedef struct trial {
    uint64_t state;
    fixture points;
    kcl_problem problem;
    kcl_setting setting;
    kcl_appraiser appraiser;
    kcl_chart_line line; /* the patch always holds it */
    kcl_patch patch;
    size_t cases[CLAIMS], faults[CLAIMS];
} trial;

static void expect(trial *t, claim which, bool holds) {
    ++t->cases[which];
    t->faults[which] += !holds;
}

static double between(trial *t, double low, double high) {
    return low + (high - low) * random_fraction(&t->state);
}

/* In hundredths, which doubles do not hold, within 3 of the line through the origin. */
static void scatter_points(trial *t, double slope) {
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    fixture_open(&t->points);
    for (size_t i = 0; i < COUNT; ++i) {
        const double x = between(t, -100, 100);
        mpq_set_si(xy[0], lround(100 * x), 100);
        mpq_set_si(xy[1], lround(100 * (slope * x + between(t, -3, 3))), 100);
        mpq_canonicalize(xy[0]);
        mpq_canonicalize(xy[1]);
        kcl_points_append_mpq(&t->points.context, &t->points.points, xy[0], xy[1]);
    }
    mpq_clears(xy[0], xy[1], NULL);
    fixture_finish(&t->points, false);
}

/* Beside the patch's middle, to many more bits than a double has. */
static double line_offset(const trial *t, size_t axis) {
    const kcl_patch own = kcl_patch_of_line(&t->line, t->patch.pivot);
    return kcl_dd_difference(own.middle[axis], t->patch.middle[axis]).value;
}

static void cut_patch(trial *t, unsigned depth, kcl_patch parts[2]) {
    const double normal[2] = {depth % 2 ? 1 : between(t, -100, 100), depth % 2 == 0};
    const double side =
        normal[0] * line_offset(t, KCL_SLOPE_AXIS) + normal[1] * line_offset(t, KCL_HEIGHT_AXIS);
    if (!kcl_patch_cut(&t->patch, normal, parts)) {
        parts[0] = parts[1] = t->patch;
    } else if (side > 0) {
        const kcl_patch other = parts[0];
        parts[0] = parts[1];
        parts[1] = other;
    }
}

static void check_outline(trial *t) {
    const double lever = between(t, -100, 100);
    const kcl_outline outline = kcl_patch_outline(&t->patch, t->patch.middle, 100, 0);
    const kcl_ball heights = kcl_outline_heights(&outline, lever);
    const double own = line_offset(t, KCL_HEIGHT_AXIS) + line_offset(t, KCL_SLOPE_AXIS) * lever;
    expect(t, CUTS, fabs(own - heights.value) <= heights.error);
}

static bool open_disks_fit(trial *t, double level, size_t k) {
    uint32_t all[COUNT];
    for (uint32_t i = 0; i < COUNT; ++i) {
        all[i] = i;
    }
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, level);
    t->problem.k = k;
    const bool fits = kcl_line_fits(&t->setting, &t->line, exact,
                                    (kcl_scope){.count = COUNT, .points = all}, true, NULL, NULL);
    t->problem.k = COUNT;
    mpq_clear(exact);
    return fits;
}

/* A count of COUNT + 1 stands for a point without a chord. */
static void check_count(trial *t, size_t count, double level, bool tiny) {
    if (count > 1) {
        expect(t, CHAINS, !open_disks_fit(t, level, count - 1));
    }
    if (tiny && count <= COUNT) {
        expect(t, TIGHT_CHAINS, open_disks_fit(t, level * 1.01, count));
    }
}

/* The line is in the first part. */
static void check_chains(trial *t, const kcl_patch parts[2], bool tiny) {
    const double radius = between(t, tiny ? 5 : 2, 9);
    const double level = t->setting.metric.module->squared_level ? radius * radius : radius;
    const double levels[2] = {level, level * between(t, 0.8, 1)};
    kcl_widener *widener = &t->appraiser.widener;
    size_t counts[2][2];
    check_count(t, kcl_count_wide_chords(widener, &t->patch, level), level, tiny);
    kcl_count_parts(widener, &t->patch, parts, levels, counts);
    check_count(t, counts[0][0], levels[0], tiny);
    check_count(t, counts[0][1], levels[1], false);
}

/* Bounds are relative to a level near the link's own, as in the search. */
static void check_link(trial *t, bool tiny) {
    kcl_ribbon *ribbon = &t->appraiser.ribbon;
    const uint32_t first = (uint32_t)random_between(&t->state, 0, (long)ribbon->count - 5);
    const kcl_link link = {first, first + (uint32_t)random_between(&t->state, 0, 4)};
    mpq_t exact, bound;
    mpq_inits(exact, bound, NULL);
    kcl_link_level(&t->setting, &t->line,
                   (kcl_link){ribbon->point[link.first], ribbon->point[link.second]},
                   t->setting.precision, exact);
    const kcl_anchor anchor = kcl_anchor_at(&t->appraiser, &t->patch, mpq_get_d(exact), !tiny);
    const kcl_link_bound found = kcl_bound_link(ribbon, &anchor, link, 0);
    const kcl_outline outline = kcl_patch_outline(&t->patch, t->patch.middle, 200, ribbon->error);
    const double least = kcl_link_at_least(&found, kcl_outline_heights(&outline, found.lever));
    mpq_set_d(bound, anchor.base);
    mpq_sub(exact, exact, bound);
    if (least > -INFINITY) {
        mpq_set_d(bound, least);
        expect(t, LINKS, mpq_cmp(bound, exact) <= 0);
    }
    if (tiny && link.second - link.first == 4) {
        expect(t, TIGHT_LINKS, mpq_get_d(exact) - least < 1e-18 * (1 + anchor.base));
    }
    mpq_clears(exact, bound, NULL);
}

static void descend_to_a_line(trial *t) {
    const double slope = between(t, 0.1, 0.9);
    scatter_points(t, slope);
    t->problem.view = &t->points.view;
    kcl_setting_init(&t->setting, &t->points.context, &t->problem);
    t->patch = (kcl_patch){.middle = {kcl_dd_exact(slope), kcl_dd_exact(0)}, .half = {0.01, 1}};
    kcl_patch_make_rectangle(&t->patch);
    kcl_appraiser_init(&t->appraiser, &t->setting, &t->patch, 6);
    kcl_chart_line_init(&t->line);
    mpq_set_d(t->line.slope, slope + between(t, -0.01, 0.01));
    mpq_set_d(t->line.intercept, between(t, -1, 1));
    for (unsigned depth = 0; depth < DEEPEST; ++depth) {
        const bool tiny = depth > DEEPEST - 6;
        kcl_patch parts[2];
        cut_patch(t, depth, parts);
        check_outline(t);
        if (depth < 12 || depth % 16 == 0 || tiny) {
            check_chains(t, parts, tiny);
            check_link(t, tiny);
            check_link(t, tiny);
        }
        t->patch = parts[0];
    }
    expect(t, CUTS, t->patch.half[KCL_HEIGHT_AXIS] < 1e-18 && !kcl_failed(&t->points.context));
    kcl_chart_line_clear(&t->line);
    kcl_appraiser_clear(&t->appraiser);
    kcl_setting_clear(&t->setting);
    fixture_clear(&t->points);
}

static void test_metric(const char *name, kcl_norm norm, const char *p_text, size_t rounds) {
    static const char *const claims[CLAIMS] = {
        "cuts shrink a patch and keep its lines", "disjoint wide chords block its lines",
        "on a tiny patch they are nearly always as many as on a line",
        "no link's level is below its bound",
        "on a tiny patch that bound is nearly always finer than a double"};
    mpq_t p;
    mpq_init(p);
    mpq_set_str(p, p_text, 10);
    trial t = {
        .state = 1 + tap_seed(),
        .problem = {.k = COUNT, .norm = norm, .p = p, .constraint = KCL_FREE_LINE, .digits = 25}};
    for (size_t round = 0; round < tap_rounds(rounds); ++round) {
        descend_to_a_line(&t);
    }
    for (claim which = CUTS; which < CLAIMS; ++which) {
        /* Soundness has no exception. Sharpness has, at a box's corner or where one point alone
         * decides a link. */
        const size_t allowed =
            which == TIGHT_CHAINS || which == TIGHT_LINKS ? t.cases[which] / 50 : 0;
        tap_ok(t.faults[which] <= allowed && t.cases[which] > 0, "%s: %s (%zu faults in %zu)", name,
               claims[which], t.faults[which], t.cases[which]);
    }
    mpq_clear(p);
}

enum {
    NODES = 24,
    ARCS_PER_NODE = 3,
    ARCS = (NODES - 1) * ARCS_PER_NODE
};

static size_t longest_chain(const kcl_link_graph *graph, const double *link_levels) {
    double levels[8 * ARCS];
    uint32_t lengths[NODES];
    double nearest = 0;
    for (size_t i = 0; i < graph->arc_count; ++i) {
        levels[i] = graph->arcs[i].link == KCL_SURE ? INFINITY : link_levels[graph->arcs[i].link];
    }
    return kcl_link_graph_longest(graph, 1, levels, 1, lengths, &nearest);
}

/* No node's chord is known to end before another's, so only the gains decide what is dropped. */
static bool contracts_faithfully(uint64_t *state, size_t *arcs_left) {
    static const double fates[] = {-INFINITY, 0, INFINITY, INFINITY};
    kcl_arc arcs[ARCS];
    double ends[NODES][2] = {{0}};
    double known[ARCS];
    for (uint32_t i = 0; i < ARCS; ++i) {
        const uint32_t from = i / ARCS_PER_NODE;
        const uint32_t to = from + (uint32_t)random_between(state, 1, 4);
        arcs[i] =
            (kcl_arc){from, to < NODES ? to : NODES - 1, (uint32_t)random_between(state, 1, 3), i};
        known[i] = fates[random_between(state, 0, 3)];
    }
    kcl_context context;
    kcl_context_init(&context);
    kcl_link_set set = {.users = 1};
    const kcl_link_graph graph = {1, NODES, ARCS, ARCS, arcs, ends, &set};
    kcl_link_graph *smaller = kcl_link_graph_contract(&context, &graph, known);
    bool same = smaller != NULL;
    for (int round = 0; same && round < 16; ++round) {
        double levels[ARCS];
        for (size_t i = 0; i < ARCS; ++i) {
            levels[i] = known[i] == 0 ? (double)random_between(state, 0, 1) : known[i];
        }
        same = longest_chain(&graph, levels) == longest_chain(smaller, levels);
    }
    *arcs_left += smaller ? smaller->arc_count : 0;
    kcl_link_graph_release(smaller);
    return same;
}

static void test_contraction(void) {
    const size_t rounds = tap_rounds(300);
    uint64_t state = 1 + tap_seed();
    size_t arcs_left = 0;
    bool same = true;
    for (size_t round = 0; same && round < rounds; ++round) {
        same = contracts_faithfully(&state, &arcs_left);
    }
    tap_ok(same, "contraction keeps the longest chain, whichever open links hold");
    tap_ok(arcs_left < rounds * ARCS / 2, "and leaves fewer than half of the arcs");
}

int main(void) {
    test_metric("l2", KCL_NORM_L2, "2", 20);
    test_metric("box", KCL_NORM_BOX, "1", 20);
    test_metric("l3", KCL_NORM_LP, "3", 3);
    test_metric("l1.5", KCL_NORM_LP, "3/2", 2);
    test_contraction();
    return tap_done();
}
