/* However an answer was found, its bound has a slope proof. The working set of its search usually
 * suffices for that, and grows where it does not. */
#include "search/certify.h"

#include <string.h>

#include "geometry/hull.h"
#include "number/rational.h"
#include "search/bound/rounded_sector.h"
#include "search/line/fit.h"

/* Its parts refer to each other, so it is not moved. */
typedef struct prover {
    kcl_setting setting;
    kcl_working_set working_set;
    kcl_proposer proposer;
    kcl_trials trials;
    kcl_dual_plane plane;
    kcl_intercept_proof intercepts;
    kcl_rated_line better;
    kcl_chain chain;
    mpq_t level;
    kcl_disk disk;
    kcl_play play;
    kcl_hull hull;      /* empty until the vicinity opens */
    size_t extremes[2]; /* its lowest and highest vertex at the last slope */
} prover;

static void prover_init(prover *p, kcl_context *context, const kcl_problem *problem,
                        mpq_srcptr radius, mpq_srcptr claimed) {
    *p = (prover){.working_set = {.context = context, .view = problem->view},
                  .trials = {.proposer = &p->proposer, .working_set = &p->working_set}};
    kcl_setting_init(&p->setting, context, problem);
    kcl_proposer_init(&p->proposer, &p->setting);
    kcl_intercept_proof_init(&p->intercepts, &p->trials, &p->plane);
    kcl_rated_line_init(&p->better);
    mpq_init(p->level);
    kcl_level_of_radius(&p->setting.metric, p->level, radius);
    p->disk = kcl_setting_disk(&p->setting, p->level, p->setting.precision, KCL_OUTWARD);
    p->disk.radius = kcl_real_q(p->setting.arena, radius); /* a root less for exact signs */
    kcl_play_init(&p->play, problem->view, radius, claimed);
}

static void prover_clear(prover *p) {
    kcl_hull_clear(&p->hull);
    kcl_play_clear(&p->play);
    mpq_clear(p->level);
    kcl_chain_clear(&p->chain);
    kcl_rated_line_clear(&p->better);
    kcl_intercept_proof_clear(&p->intercepts);
    kcl_dual_plane_clear(&p->plane);
    kcl_proposer_clear(&p->proposer);
    kcl_working_set_clear(&p->working_set);
    kcl_setting_clear(&p->setting);
}

static void recall_points(kcl_working_set *set, const kcl_answer *answer) {
    for (size_t i = 0; i < answer->decider_count; ++i) {
        kcl_working_set_add(set, answer->deciders[i]);
    }
    for (size_t i = 0; i < answer->support_count; ++i) {
        kcl_working_set_add(set, answer->support[i]);
    }
    if (set->count == 0) {
        kcl_working_set_add(set, 0);
    }
}

/* Whether the line has a chain among all the points, exactly. It joins the working set. */
static bool is_blocked(prover *p, const kcl_chart_line *line) {
    const kcl_scope all = {KCL_SCOPE_ALL, p->setting.view->count, NULL, &p->working_set};
    return !kcl_line_fits(&p->setting, line, p->level, all, true, NULL, &p->chain) &&
           !kcl_halted(p->setting.context);
}

static bool prove_line(prover *p, const kcl_chart_line *line, kcl_sectors *sectors) {
    kcl_context *context = p->setting.context;
    if (kcl_line_fits(&p->setting, line, p->level, kcl_scope_of(&p->working_set), true, NULL,
                      &p->chain) &&
        !is_blocked(p, line)) {
        return false;
    }
    kcl_sector *sector =
        kcl_halted(context) ? NULL : kcl_sectors_add(context, sectors, line->chart, 1);
    if (!sector || !kcl_sector_make_chain(context, sector->bands, p->chain.count)) {
        return false;
    }
    memcpy(sector->bands->chain, p->chain.points, p->chain.count * sizeof *p->chain.points);
    return true;
}

static double height_of(const prover *p, kcl_chart chart, double slope, size_t vertex) {
    kcl_ball xy[2];
    kcl_chart_balls(p->setting.view, chart, p->hull.vertices[vertex], xy);
    return xy[1].value - slope * xy[0].value;
}

/* Where half the width decides, each slope is blocked by its two extreme points alone. A walk along
 * the hull proposes them, in place of passes over all the points. */
static void focus_on_extremes(prover *p, kcl_chart chart, double slope) {
    if (p->hull.count == 0) {
        kcl_hull_init(p->setting.context, &p->hull, p->setting.view);
    }
    const size_t count = p->hull.count;
    for (size_t side = 0; side < 2 && !kcl_halted(p->setting.context); ++side) {
        const double sign = side ? 1 : -1;
        size_t *at = &p->extremes[side];
        for (size_t back = 0; back < 2; ++back) {
            const size_t step = back ? count - 1 : 1;
            while (sign * height_of(p, chart, slope, (*at + step) % count) >
                   sign * height_of(p, chart, slope, *at)) {
                *at = (*at + step) % count;
            }
        }
        kcl_vicinity_focus(&p->proposer.vicinity, p->hull.vertices[*at]);
    }
}

/* Appends a sector around the slope, within the range. */
static bool prove_sector(prover *p, kcl_chart chart, mpq_srcptr slope, const mpq_srcptr range[2],
                         kcl_sectors *sectors) {
    kcl_context *context = p->setting.context;
    const kcl_policy policy = {kcl_rough_radius(&p->setting, p->level), p->disk.level};
    kcl_finding finding = KCL_BETTER;
    do {
        const size_t mark = kcl_arena_mark(p->setting.arena);
        kcl_consider_vicinity(&p->trials);
        if (kcl_vicinity_is_open(&p->proposer.vicinity)) {
            focus_on_extremes(p, chart, kcl_rational_double(slope, MPFR_RNDN));
        }
        kcl_dual_plane_reset(&p->plane, p->setting.view, chart, &p->disk, KCL_OPEN_DISKS);
        finding = kcl_prove_intercepts(&p->intercepts, slope, &policy,
                                       kcl_line_is_free(&p->setting), &p->better);
        if (finding == KCL_BLOCKED && !kcl_halted(context)) {
            kcl_round_sector(&p->intercepts, &p->play, range, sectors);
        }
        kcl_arena_rollback(p->setting.arena, mark);
    } while (finding == KCL_BETTER && is_blocked(p, &p->better.line));
    if (finding == KCL_TOO_CLOSE && !kcl_halted(context)) {
        KCL_FAIL_CHECK(context, "for a certificate, a line is neither better nor blocked");
    }
    return finding == KCL_BLOCKED && !kcl_halted(context);
}

/* Appends sectors for the slopes from 0 to 1. Those `ahead` wait, the nearest last, until the gap
 * before them is filled. */
static bool prove_chart(prover *p, kcl_chart chart, kcl_sectors *sectors) {
    kcl_context *context = p->setting.context;
    kcl_sectors ahead = {0};
    mpq_t reached, next, middle;
    mpq_inits(reached, next, middle, NULL);
    bool proven = true;
    while (proven && mpq_cmp_ui(reached, 1, 1) < 0) {
        const kcl_sector *nearest = ahead.count > 0 ? &ahead.items[ahead.count - 1] : NULL;
        mpq_set_ui(next, 1, 1);
        if (nearest) {
            mpq_set(next, nearest->slopes[0]);
        }
        if (!nearest || !mpq_equal(reached, next)) {
            kcl_rational_middle(middle, reached, next);
            proven = prove_sector(p, chart, middle, (mpq_srcptr[]){reached, next}, &ahead);
        } else if (mpq_equal(reached, nearest->slopes[1])) {
            kcl_sectors_drop_last(&ahead); /* its one slope is an end of its neighbours */
        } else {
            mpq_set(reached, nearest->slopes[1]);
            kcl_sectors_pass(context, &ahead, sectors);
            proven = !kcl_failed(context);
        }
    }
    mpq_clears(reached, next, middle, NULL);
    kcl_sectors_clear(&ahead);
    return proven;
}

static bool prove_all_charts(prover *p, kcl_sectors *sectors) {
    static const kcl_chart charts[] = {
        {.mirrored = true}, {0}, {.swapped = true}, {.swapped = true, .mirrored = true}};
    bool proven = true;
    for (size_t i = 0; proven && i < sizeof charts / sizeof *charts; ++i) {
        const size_t first = sectors->count;
        proven = prove_chart(p, charts[i], sectors);
        if (charts[i].swapped != charts[i].mirrored) { /* there a rising slope turns right */
            kcl_sectors_reverse(sectors, first);
        }
    }
    return proven;
}

static bool prove(prover *p, kcl_sectors *sectors) {
    const kcl_problem *problem = p->setting.problem;
    if (problem->constraint == KCL_FREE_LINE) {
        return prove_all_charts(p, sectors);
    }
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    kcl_chart_line_enter(&line, problem->line);
    const bool proven = problem->constraint == KCL_GIVEN_LINE
                            ? prove_line(p, &line, sectors)
                            : prove_sector(p, line.chart, line.slope,
                                           (mpq_srcptr[]){line.slope, line.slope}, sectors);
    kcl_chart_line_clear(&line);
    return proven;
}

bool kcl_search_certify(kcl_context *context, const kcl_problem *problem, const kcl_answer *answer,
                        mpq_srcptr radius, mpq_srcptr claimed, kcl_sectors *sectors) {
    prover p;
    prover_init(&p, context, problem, radius, claimed);
    recall_points(&p.working_set, answer);
    const bool proven = !kcl_halted(context) && prove(&p, sectors);
    if (!proven) {
        kcl_sectors_clear(sectors);
    }
    prover_clear(&p);
    return proven;
}
