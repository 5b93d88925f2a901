#include "paper/line/given_line.h"

#include "number/rational.h"
#include "paper/line/bracket.h"
#include "paper/line/line_footprint.h"

typedef struct solver {
    const kcl_problem *problem;
    kcl_sites sites;
    kcl_bracket bracket;
    size_t mark; /* of the sites' own numbers */
} solver;

/* A decimal bound on the radius at a level. */
static void bound_radius(const kcl_problem *problem, mpq_ptr out, mpq_srcptr level,
                         mpfr_rnd_t rounding) {
    mpfr_t radius;
    mpfr_init2(radius, 128);
    mpfr_set_q(radius, level, rounding);
    if (problem->norm == KCL_NORM_L2) {
        mpfr_sqrt(radius, radius, rounding);
    }
    mpfr_get_q(out, radius);
    kcl_rational_round(out, out, problem->digits, rounding);
    mpfr_clear(radius);
}

/* One line's bounds say nothing of a problem that has other lines. */
static void report(const solver *s, mpq_srcptr level, bool fits) {
    kcl_context *context = s->sites.comparer.context;
    if (s->problem->constraint != KCL_GIVEN_LINE || kcl_halted(context)) {
        return;
    }
    const mpfr_rnd_t rounding = fits ? MPFR_RNDU : MPFR_RNDD;
    mpq_t radius;
    mpq_init(radius);
    bound_radius(s->problem, radius, level, rounding);
    *(fits ? &context->upper : &context->lower) = kcl_rational_double(radius, rounding);
    mpq_clear(radius);
}

static bool decide(void *data, mpq_srcptr value) {
    const solver *s = data;
    kcl_site_intervals level = kcl_site_intervals_at(&s->sites, value);
    const bool fits = kcl_site_intervals_pierce(&level, s->problem->k, NULL) <= s->problem->k;
    report(s, value, fits);
    /* Theorem 1's search keeps no number across a decision, so its levels need not pile up. */
    if (s->problem->norm == KCL_NORM_L2) {
        kcl_arena_rollback(s->sites.comparer.arena, s->mark);
    }
    return fits;
}

/* A level at which one disk around the line's origin holds every point, with room to spare. */
static void set_ceiling(solver *s) {
    const kcl_view *view = s->problem->view;
    kcl_real radius = kcl_real_d(s->sites.comparer.arena, 0);
    for (size_t axis = 0; axis < 2; axis++) {
        kcl_real origin = s->sites.origin[axis];
        const double reach = 2 * fmax(-view->low[axis], view->high[axis]);
        radius = kcl_add(radius, kcl_add(kcl_scale(origin, kcl_real_sign(origin)),
                                         kcl_real_d(s->sites.comparer.arena, reach)));
    }
    if (!kcl_real_rational(s->bracket.high,
                           s->problem->norm == KCL_NORM_L2 ? kcl_square(radius) : radius)) {
        KCL_FAIL_CHECK(s->sites.comparer.context,
                       "paper: the first upper bound on a given line is not rational");
    }
}

/* Of k + 1 intervals that are disjoint at `low`, two neighbours meet at `high`, and no sooner. */
static void find_contact(solver *s, kcl_answer *answer) {
    kcl_context *context = s->sites.comparer.context;
    uint32_t *chain = kcl_allocate(context, s->problem->k + 1, sizeof *chain);
    if (!chain) {
        return;
    }
    kcl_site_intervals level = kcl_site_intervals_at(&s->sites, s->bracket.low);
    const size_t length = kcl_site_intervals_pierce(&level, s->problem->k, chain);
    level = kcl_site_intervals_at(&s->sites, s->bracket.high);
    const kcl_order order = {context, kcl_site_intervals_compare, &level};
    size_t place = 1;
    for (; place < length; place++) {
        kcl_keyed ends[2][2];
        kcl_site_intervals_ends(&level, chain[place - 1], ends[0]);
        kcl_site_intervals_ends(&level, chain[place], ends[1]);
        if (kcl_order_compare(&order, &ends[0][1], &ends[1][0]) == 0) {
            break;
        }
    }
    if (place < length && !kcl_halted(context)) {
        kcl_answer_add_support(answer, s->sites.items[chain[place - 1]].point);
        kcl_answer_add_support(answer, s->sites.items[chain[place]].point);
    } else if (!kcl_halted(context)) {
        KCL_FAIL_CHECK(context, "paper: no link of the chain has the least level");
    }
    kcl_release(chain);
}

/* Leaves the least level in the bracket's high end, unless the context halts. */
static void search(solver *s, kcl_answer *answer) {
    s->mark = kcl_arena_mark(s->sites.comparer.arena);
    if (kcl_bracket_try(s->sites.comparer.context, &s->bracket, s->sites.tangent)) {
        kcl_answer_add_support(answer, s->sites.farthest);
        return;
    }
    set_ceiling(s);
    if (s->problem->norm == KCL_NORM_L2) {
        kcl_narrow_hyperbolas(&s->sites, &s->bracket);
    } else {
        kcl_narrow_matrices(&s->sites, &s->bracket);
    }
    if (!kcl_halted(s->sites.comparer.context)) {
        find_contact(s, answer);
    }
}

static void conclude(kcl_context *context, const solver *s, kcl_answer *answer) {
    if (context->stopped) {
        answer->support_count = 0;
        answer->has_line = mpq_sgn(s->bracket.high) > 0;
        bound_radius(s->problem, answer->lower, s->bracket.low, MPFR_RNDD);
        bound_radius(s->problem, answer->upper, s->bracket.high, MPFR_RNDU);
    } else {
        kcl_algebraic level;
        kcl_algebraic_init(&level);
        kcl_algebraic_set_q(&level, s->bracket.high);
        kcl_answer_set_exact(context, answer, s->problem, &level);
        kcl_algebraic_clear(&level);
        answer->has_line = true;
    }
    kcl_line_set(&answer->line, s->problem->line);
}

void kcl_paper_solve_line(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    /* The approximations come here unchecked, and are refused only for their number of points. */
    if (kcl_line_footprint(problem, true, 0).arrays > (double)KCL_PAPER_MEMORY_LIMIT) {
        kcl_fail(context, KCL_ERROR_PAPER_SIZE);
        return;
    }
    solver s = {.problem = problem, .bracket = {.holds = decide, .data = &s}};
    mpq_inits(s.bracket.low, s.bracket.high, NULL);
    context->counters[KCL_COUNTER_LINES]++;
    if (kcl_sites_init(context, &s.sites, problem)) {
        search(&s, answer);
    }
    if (!kcl_failed(context)) {
        conclude(context, &s, answer);
    }
    kcl_sites_clear(&s.sites);
    mpq_clears(s.bracket.low, s.bracket.high, NULL);
}

size_t kcl_paper_count_line(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius) {
    kcl_sites sites;
    size_t count = 0;
    if (kcl_sites_init(context, &sites, problem)) {
        mpq_t value;
        mpq_init(value);
        mpq_set(value, radius);
        if (problem->norm == KCL_NORM_L2) {
            mpq_mul(value, value, value);
        }
        kcl_site_intervals level = kcl_site_intervals_at(&sites, value);
        if (kcl_real_compare(level.value, sites.tangent) >= 0) {
            count = kcl_site_intervals_pierce(&level, sites.count, NULL);
        } else {
            context->counters[KCL_COUNTER_DECISIONS]++;
        }
        mpq_clear(value);
    }
    kcl_sites_clear(&sites);
    return kcl_halted(context) ? 0 : count;
}
