/* The default solver on sets large enough for the prefilter and a working set, where the brute
 * force cannot follow; its vector paths; and its fallback. */
#include <string.h>

#include "cover/cover.h"
#include "paper/paper.h"
#include "problem/fixture.h"

#include "search/optimize/stopped.h"
#include "search/search.h"

static const char *const kind_names[] = {"given line", "given direction", "free line"};

static kcl_problem problem_for(fixture *s, uint64_t *state, kcl_constraint constraint,
                               kcl_line *line) {
    const size_t k = (size_t)random_between(state, 1, random_between(state, 0, 2) ? 6 : 40);
    fixture_line(s, state, line);
    return (kcl_problem){.view = &s->view,
                         .k = k < s->count ? k : s->count,
                         .norm = random_between(state, 0, 2) ? KCL_NORM_L2 : KCL_NORM_BOX,
                         .constraint = constraint,
                         .line = constraint == KCL_FREE_LINE ? NULL : line,
                         .digits = 15};
}

static bool solve(fixture *s, const kcl_problem *problem, const kcl_fallback *fallback,
                  kcl_answer *answer) {
    kcl_answer_init(answer);
    kcl_search_solve(&s->context, problem, fallback, answer);
    return answer->outcome == KCL_OUTCOME_OPTIMAL &&
           kcl_check_cover(&s->context, problem, answer->upper, answer, NULL);
}

static bool agrees_with_paper(fixture *s, const kcl_problem *problem,
                              const kcl_fallback *fallback) {
    kcl_answer ours, theirs;
    bool agrees = solve(s, problem, fallback, &ours);
    kcl_answer_init(&theirs);
    kcl_paper_solve(&s->context, problem, &theirs);
    agrees = agrees && kcl_algebraic_compare(&s->context, &ours.radius, &theirs.radius) == 0;
    kcl_answer_clear(&ours);
    kcl_answer_clear(&theirs);
    return agrees && !kcl_failed(&s->context);
}

static bool matches_paper(fixture *s, const kcl_problem *problem) {
    return agrees_with_paper(s, problem, NULL);
}

/* The free line's own direction is no worse, and directions beside it are no better. */
static bool beats_directions(fixture *s, const kcl_problem *problem) {
    kcl_answer best;
    kcl_line turned;
    mpq_t step;
    bool holds = solve(s, problem, NULL, &best);
    kcl_line_init(&turned);
    mpq_init(step);
    kcl_problem fixed = *problem;
    fixed.constraint = KCL_GIVEN_DIRECTION;
    fixed.line = &turned;
    for (long i = -3; holds && i <= 3; ++i) {
        mpq_set_si(step, i, 1);
        kcl_rational_scale10(step, step, -2 * labs(i) + 1);
        mpq_mul(turned.direction[0], best.line.direction[1], step);
        mpq_sub(turned.direction[0], best.line.direction[0], turned.direction[0]);
        mpq_mul(turned.direction[1], best.line.direction[0], step);
        mpq_add(turned.direction[1], best.line.direction[1], turned.direction[1]);
        kcl_answer other;
        holds = solve(s, &fixed, NULL, &other) &&
                kcl_algebraic_compare(&s->context, &other.radius, &best.radius) >= 0 &&
                (i != 0 || kcl_algebraic_compare_q(&s->context, &other.radius, best.upper) <= 0);
        kcl_answer_clear(&other);
    }
    mpq_clear(step);
    kcl_line_clear(&turned);
    kcl_answer_clear(&best);
    return holds;
}

static size_t fallback_calls;

static void counted_paper(kcl_context *context, const kcl_problem *problem, kcl_answer *answer) {
    ++fallback_calls;
    kcl_paper_solve(context, problem, answer);
}

static bool survives_stalling(fixture *s, const kcl_problem *problem) {
    return agrees_with_paper(s, problem, &(kcl_fallback){counted_paper, .spare_lines = 2});
}

/* Under Lp both give enclosures, which must overlap. */
static bool encloses_after_stalling(fixture *s, const kcl_problem *problem) {
    mpq_t p;
    mpq_init(p);
    mpq_set_ui(p, 3, 1);
    kcl_problem cubic = *problem;
    cubic.norm = KCL_NORM_LP;
    cubic.p = p;
    cubic.digits = 3;
    kcl_answer answers[2];
    for (size_t i = 0; i < 2; ++i) {
        kcl_answer_init(&answers[i]);
        kcl_search_solve(&s->context, &cubic,
                         i ? &(kcl_fallback){counted_paper, .spare_lines = 2} : NULL, &answers[i]);
    }
    const bool agrees = answers[1].outcome == KCL_OUTCOME_ENCLOSED &&
                        mpq_cmp(answers[0].lower, answers[1].upper) <= 0 &&
                        mpq_cmp(answers[1].lower, answers[0].upper) <= 0 &&
                        mpq_get_d(answers[1].upper) <= 1.001 * mpq_get_d(answers[1].lower) &&
                        kcl_check_cover(&s->context, &cubic, answers[1].upper, &answers[1], NULL);
    kcl_answer_clear(&answers[0]);
    kcl_answer_clear(&answers[1]);
    mpq_clear(p);
    return agrees && !kcl_failed(&s->context);
}

static bool same_cover(const kcl_answer *a, const kcl_answer *b) {
    bool same = a->center_count == b->center_count && mpq_equal(a->upper, b->upper);
    for (size_t axis = 0; axis < 2; ++axis) {
        same = same && mpq_equal(a->line.point[axis], b->line.point[axis]) &&
               mpq_equal(a->line.direction[axis], b->line.direction[axis]);
    }
    mpq_t spares[2];
    mpq_inits(spares[0], spares[1], NULL);
    for (size_t i = 0; same && i < a->center_count; ++i) {
        same =
            mpq_equal(kcl_answer_position(a, i, spares[0]), kcl_answer_position(b, i, spares[1]));
    }
    mpq_clears(spares[0], spares[1], NULL);
    return same;
}

static bool solve_on(kcl_vectors path, fixture *s, const kcl_problem *problem, kcl_answer *answer,
                     uint32_t *labels) {
    s->context.vectors = path;
    s->context.random_state = 0;
    return solve(s, problem, NULL, answer) &&
           kcl_check_cover(&s->context, problem, answer->upper, answer, labels);
}

static bool ignores_vectors(fixture *s, const kcl_problem *problem) {
    uint32_t *labels = calloc(2 * s->count, sizeof *labels);
    if (!labels) {
        return false;
    }
    kcl_answer portable;
    bool same = solve_on(KCL_VECTORS_PORTABLE, s, problem, &portable, labels);
    for (kcl_vectors path = KCL_VECTORS_WIDEST; same && path < KCL_VECTORS_PORTABLE; ++path) {
        kcl_answer other;
        same = solve_on(path, s, problem, &other, labels + s->count) &&
               same_cover(&portable, &other) &&
               memcmp(labels, labels + s->count, s->count * sizeof *labels) == 0;
        kcl_answer_clear(&other);
    }
    kcl_answer_clear(&portable);
    free(labels);
    return same;
}

/* The check refuses the optimal centers just below their radius, and placing agrees on both sides.
 */
static bool is_tight(fixture *s, const kcl_problem *problem) {
    kcl_answer answer;
    mpq_t below;
    bool tight = solve(s, problem, NULL, &answer);
    mpq_init(below);
    kcl_rational_scale10(below, answer.lower, -40);
    mpq_sub(below, answer.lower, below);
    if (mpq_sgn(below) > 0) {
        tight = tight && !kcl_check_cover(&s->context, problem, below, &answer, NULL) &&
                kcl_place_centers(&s->context, problem, below, &answer) == KCL_FIT_NO;
    }
    tight = tight &&
            kcl_place_centers(&s->context, problem, answer.upper, &answer) == KCL_FIT_YES &&
            kcl_check_cover(&s->context, problem, answer.upper, &answer, NULL);
    mpq_clear(below);
    kcl_answer_clear(&answer);
    return tight;
}

static void check(const char *what, bool (*holds)(fixture *, const kcl_problem *),
                  kcl_constraint constraint, size_t count, size_t rounds) {
    size_t faults = 0;
    for (size_t round = 0; round < tap_rounds(rounds); ++round) {
        uint64_t state = 1000 * count + round;
        fixture s;
        kcl_line line;
        kcl_line_init(&line);
        fixture_init(&s, &state, fixture_shapes[round % FIXTURE_SHAPES], count);
        const kcl_problem problem = problem_for(&s, &state, constraint, &line);
        if (!holds(&s, &problem)) {
            printf("# round %zu: %s, k = %zu, status %d\n", round,
                   whole_shapes[fixture_shapes[round % FIXTURE_SHAPES]].name, problem.k,
                   s.context.status);
            ++faults;
        }
        fixture_clear(&s);
        kcl_line_clear(&line);
    }
    tap_ok(faults == 0, "%s, %zu points: %s", kind_names[constraint], count, what);
}

/* 40,000 points a unit apart and k = 20,000, so that the least radius is 1/2. */
static void check_stop_with_many_disks(void) {
    enum {
        COUNT = 40000
    };
    fixture s;
    fixture_open(&s);
    for (size_t i = 0; i < COUNT; ++i) {
        kcl_points_append_doubles(&s.context, &s.points, &(double){(double)i}, &(double){0}, 1, 1);
    }
    fixture_finish(&s, false);
    kcl_line axis;
    kcl_answer answer;
    kcl_solver solver;
    kcl_line_init(&axis);
    kcl_answer_init(&answer);
    const kcl_problem problem = {.view = &s.view, .k = COUNT / 2, .line = &axis, .digits = 15};
    kcl_solver_init(&solver, &s.context, &problem, &answer);
    kcl_propose_on_all(&solver.proposer, &solver.incumbent.line, INFINITY, &solver.working_set,
                       NULL);
    s.context.stopped = true;
    kcl_answer_stopped(&solver);
    tap_ok(answer.center_count == COUNT / 2 && fabs(mpq_get_d(answer.upper) - 0.5) < 1e-6 &&
               kcl_check_cover(&s.context, &problem, answer.upper, &answer, NULL),
           "a stop keeps all 20,000 disks at the least radius, and covers every point");
    kcl_solver_clear(&solver);
    kcl_answer_clear(&answer);

    /* 80 points to a disk, so that the least radius is 39.5. */
    kcl_problem fewer = problem;
    fewer.k = COUNT / 80;
    kcl_answer_init(&answer);
    kcl_search_solve(&s.context, &fewer, NULL, &answer);
    tap_ok(answer.outcome == KCL_OUTCOME_STOPPED && mpq_get_d(answer.upper) < 39.5 * 1.06 &&
               kcl_check_cover(&s.context, &fewer, answer.upper, &answer, NULL),
           "a run that is stopped from the start makes good use of 500 disks");
    kcl_answer_clear(&answer);
    kcl_line_clear(&axis);
    fixture_clear(&s);
}

int main(void) {
    check("the paper's radius", matches_paper, KCL_GIVEN_LINE, 5000, 16);
    check("the paper's radius", matches_paper, KCL_GIVEN_DIRECTION, 70, 16);
    check("no direction is better", beats_directions, KCL_FREE_LINE, 300, 16);
    check("the cover is tight", is_tight, KCL_GIVEN_LINE, 3000, 16);
    for (kcl_constraint kind = KCL_GIVEN_LINE; kind <= KCL_FREE_LINE; ++kind) {
        check("every vector path gives one answer", ignores_vectors, kind, 4500, 3);
    }
    for (kcl_constraint kind = KCL_GIVEN_DIRECTION; kind <= KCL_FREE_LINE; ++kind) {
        fallback_calls = 0;
        check("the same radius after a stall", survives_stalling, kind, 7, 32);
        tap_ok(fallback_calls > 0, "the fallback ran %zu times", fallback_calls);
        fallback_calls = 0;
        check("an enclosure under l3 after a stall", encloses_after_stalling, kind, 5, 8);
        tap_ok(fallback_calls > 0, "the fallback ran %zu times", fallback_calls);
    }
    check_stop_with_many_disks();
    return tap_done();
}
