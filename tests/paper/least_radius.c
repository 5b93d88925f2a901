/* The searches against the decisions that they rest on, and what they leave when stopped. */
#include "cover/cover.h"
#include "paper/instances.h"
#include "paper/paper.h"

static bool line_works(trial *t, size_t k, mpq_srcptr radius, kcl_answer *answer) {
    kcl_problem asked = t->problem;
    asked.k = k;
    return answer->has_line &&
           kcl_place_centers(&t->points.context, &asked, radius, answer) == KCL_FIT_YES;
}

/* 0 if no number of disks suffices; SIZE_MAX if the count's line does not bear it out. */
static size_t count_at(trial *t, mpq_srcptr radius) {
    kcl_answer answer;
    kcl_answer_init(&answer);
    size_t count = kcl_paper_count(&t->points.context, &t->problem, radius, 1, &answer);
    if (answer.has_line && !line_works(t, count, radius, &answer)) {
        count = SIZE_MAX;
    }
    kcl_answer_clear(&answer);
    return count;
}

static bool is_least(trial *t, kcl_answer *answer) {
    const size_t k = t->problem.k;
    const size_t above = count_at(t, answer->upper);
    bool least = answer->outcome == KCL_OUTCOME_OPTIMAL && above >= 1 && above <= k &&
                 line_works(t, k, answer->upper, answer);
    if (mpq_sgn(answer->upper) > 0) {
        mpq_t radius;
        mpq_init(radius);
        mpq_div_2exp(radius, answer->lower, 200);
        mpq_sub(radius, answer->lower, radius);
        const size_t below = count_at(t, radius);
        least =
            least && (below == 0 || (below > k && below != SIZE_MAX)) && answer->support_count >= 2;
        mpq_clear(radius);
    }
    return least;
}

static bool until_bounded(void *data, double lower, double upper) {
    (void)data;
    return !(lower > 0 && upper < INFINITY);
}

/* The input is large enough to keep the search busy for many calls of the callback. */
static bool stops_with_bounds(kcl_constraint constraint, size_t count) {
    uint64_t state = 2;
    trial t;
    trial_init(&t, &state, SHAPE_UNIFORM, count, constraint);
    kcl_context context;
    kcl_context_init(&context);
    context.progress = until_bounded;
    kcl_answer answer;
    kcl_answer_init(&answer);
    kcl_paper_solve(&context, &t.problem, &answer);
    const size_t below = count_at(&t, answer.lower);
    const bool sound = !kcl_failed(&context) && answer.outcome == KCL_OUTCOME_STOPPED &&
                       mpq_sgn(answer.lower) > 0 && (below == 0 || below > t.problem.k) &&
                       line_works(&t, t.problem.k, answer.upper, &answer);
    kcl_answer_clear(&answer);
    return trial_clear(&t) && sound;
}

static void test_searches(kcl_constraint constraint, size_t rounds, long most, const char *name) {
    uint64_t state = 11;
    bool least = true;
    for (size_t round = 0; round < tap_rounds(rounds); round++) {
        trial t;
        trial_init(&t, &state, round, (size_t)random_between(&state, 1, most), constraint);
        t.problem.digits = 40;
        kcl_answer answer;
        kcl_answer_init(&answer);
        kcl_paper_solve(&t.points.context, &t.problem, &answer);
        const bool passed = is_least(&t, &answer);
        kcl_answer_clear(&answer);
        if (!trial_clear(&t) || !passed) {
            printf("# round %zu fails\n", round);
            least = false;
        }
    }
    tap_ok(least, "%s: k disks suffice at the upper bound, and not below the lower", name);
}

/* Three pairs have the least radius as half their distance, but only one lies across the line. */
static void test_support(void) {
    static const double xy[] = {100, 0, 102, 0, 0, -1, 0, 1, 50, 0, 52, 0};
    trial t;
    fixture_open(&t.points);
    kcl_points_append_doubles(&t.points.context, &t.points.points, xy, xy + 1, 6, 2);
    fixture_finish(&t.points, false);
    kcl_line_init(&t.line);
    t.problem = (kcl_problem){.view = &t.points.view,
                              .k = 5,
                              .constraint = KCL_GIVEN_DIRECTION,
                              .line = &t.line,
                              .digits = 15};
    t.instance = (kcl_instance){0};
    kcl_answer answer;
    kcl_answer_init(&answer);
    kcl_paper_solve(&t.points.context, &t.problem, &answer);
    tap_ok(answer.has_squared && mpq_cmp_ui(answer.squared, 1, 1) == 0 &&
               mpq_sgn(answer.line.point[1]) == 0,
           "an optimal line that is rational is returned as it is");
    tap_ok(answer.support_count == 2 && answer.support[0] == 2 && answer.support[1] == 3,
           "the support is the pair that pins the line");
    kcl_answer_clear(&answer);
    trial_clear(&t);
}

static bool is_refused(size_t count, kcl_constraint constraint) {
    uint64_t state = 3;
    trial t;
    trial_init(&t, &state, 0, count, constraint);
    kcl_answer answer;
    kcl_answer_init(&answer);
    kcl_paper_solve(&t.points.context, &t.problem, &answer);
    const bool refused = t.points.context.status == KCL_ERROR_PAPER_SIZE &&
                         t.points.context.counters[KCL_COUNTER_DECISIONS] == 0;
    kcl_answer_clear(&answer);
    trial_clear(&t);
    return refused;
}

int main(void) {
    test_searches(KCL_GIVEN_DIRECTION, 280, 20, "given direction");
    test_searches(KCL_FREE_LINE, 84, 7, "free line");
    test_support();
    tap_ok(stops_with_bounds(KCL_GIVEN_DIRECTION, 400) && stops_with_bounds(KCL_FREE_LINE, 30),
           "a stopped search leaves a true lower bound, and a line for its upper bound");
    tap_ok(is_refused(4500, KCL_GIVEN_DIRECTION) && is_refused(440, KCL_FREE_LINE),
           "an input past the memory limit is refused before any decision");
    return tap_done();
}
