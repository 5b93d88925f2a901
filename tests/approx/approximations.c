/* Lemma 1 and Theorems 5 and 6 against the least radius, which the default solver gives. */
#include "approx/approx.h"
#include "approx/fan.h"
#include "cover/cover.h"
#include "problem/fixture.h"
#include "search/search.h"

/* `quick` is the factor 2^(1/2 + |1/2 - 1/p|), rounded up in its tenth digit. */
typedef struct metric {
    const char *name;
    kcl_norm norm;
    const char *p, *quick;
} metric;

static const metric metrics[] = {{"L2", KCL_NORM_L2, "2", "1414213563/1000000000"},
                                 {"the box norm", KCL_NORM_BOX, "2", "2000000001/1000000000"},
                                 {"L1.5", KCL_NORM_LP, "3/2", "1587401052/1000000000"},
                                 {"L4", KCL_NORM_LP, "4", "1681792831/1000000000"}};

typedef struct trial {
    fixture scene;
    kcl_line line;
    mpq_t p, epsilon, factor;
    kcl_problem problem;
    kcl_answer answer;
} trial;

static void pose(trial *t, const metric *m, kcl_constraint constraint, size_t k) {
    kcl_line_init(&t->line);
    mpq_inits(t->p, t->epsilon, t->factor, NULL);
    mpq_set_str(t->p, m->p, 10);
    mpq_set_str(t->factor, m->quick, 10);
    mpq_canonicalize(t->factor);
    t->problem = (kcl_problem){.view = &t->scene.view,
                               .k = k,
                               .norm = m->norm,
                               .p = t->p,
                               .constraint = constraint,
                               .line = constraint == KCL_FREE_LINE ? NULL : &t->line,
                               .digits = 3};
    kcl_answer_init(&t->answer);
}

static void trial_init(trial *t, uint64_t *state, const metric *m, kcl_constraint constraint,
                       size_t round) {
    const long count = random_between(state, 1, 10);
    fixture_init(&t->scene, state, fixture_shapes[round % FIXTURE_SHAPES], (size_t)count);
    pose(t, m, constraint, (size_t)random_between(state, 1, random_between(state, 1, count)));
    fixture_line(&t->scene, state, &t->line);
}

static void set_epsilon(trial *t, const char *epsilon) {
    mpq_set_str(t->epsilon, epsilon, 10);
    mpq_set_ui(t->factor, 1, 1);
    mpq_add(t->factor, t->factor, t->epsilon);
    t->problem.epsilon = t->epsilon;
}

static void trial_clear(trial *t) {
    kcl_answer_clear(&t->answer);
    mpq_clears(t->p, t->epsilon, t->factor, NULL);
    kcl_line_clear(&t->line);
    fixture_clear(&t->scene);
}

static bool obeys_constraint(const trial *t) {
    const kcl_line *line = &t->answer.line;
    bool obeys = true;
    for (size_t axis = 0; t->problem.line && axis < 2; axis++) {
        obeys &= mpq_equal(line->direction[axis], t->line.direction[axis]) &&
                 (t->problem.constraint != KCL_GIVEN_LINE ||
                  mpq_equal(line->point[axis], t->line.point[axis]));
    }
    return obeys;
}

/* The upper bound has a cover, and the lower bound is one. */
static bool is_sound(trial *t) {
    kcl_context context;
    kcl_context_init(&context);
    kcl_answer *answer = &t->answer;
    kcl_problem exact = t->problem;
    exact.epsilon = NULL;
    exact.digits = 6;
    kcl_answer least;
    kcl_answer_init(&least);
    kcl_search_solve(&context, &exact, NULL, &least);
    const bool sound =
        mpq_cmp(answer->lower, least.upper) <= 0 && answer->has_line && obeys_constraint(t) &&
        (answer->center_count > 0 ||
         kcl_place_centers(&context, &t->problem, answer->upper, answer) == KCL_FIT_YES) &&
        kcl_check_cover(&context, &t->problem, answer->upper, answer, NULL);
    kcl_answer_clear(&least);
    return sound && !kcl_failed(&context) && !kcl_failed(&t->scene.context);
}

static bool is_within_factor(trial *t) {
    mpq_mul(t->factor, t->factor, t->answer.lower);
    return t->answer.outcome == KCL_OUTCOME_APPROXIMATE &&
           mpq_cmp(t->answer.upper, t->factor) <= 0 && is_sound(t);
}

static void test_metric(uint64_t *state, const metric *m) {
    static const char *const epsilons[] = {"1/4", "1/20", "3"};
    bool right[4] = {true, true, true, true};
    trial t;
    for (size_t round = 0; round < tap_rounds(m->norm == KCL_NORM_LP ? 8 : 24); round++) {
        for (kcl_constraint constraint = 0; constraint <= KCL_FREE_LINE; constraint++) {
            trial_init(&t, state, m, constraint, round);
            set_epsilon(&t, epsilons[round % 3]);
            kcl_approx_scheme(&t.scene.context, &t.problem, &t.answer);
            right[constraint] &= is_within_factor(&t);
            trial_clear(&t);
        }
        trial_init(&t, state, m, KCL_FREE_LINE, round);
        kcl_approx_quick(&t.scene.context, &t.problem, &t.answer);
        right[3] &= is_within_factor(&t);
        trial_clear(&t);
    }
    static const char *const names[] = {"a given line", "Theorem 5", "Theorem 6", "Lemma 1"};
    for (size_t i = 0; i < 4; i++) {
        tap_ok(right[i], "%s under %s is within its factor", names[i], m->name);
    }
}

static void trial_of(trial *t, const double *xy, size_t count, const metric *m, size_t k) {
    fixture_open(&t->scene);
    kcl_points_append_doubles(&t->scene.context, &t->scene.points, xy, xy + 1, count, 2);
    fixture_finish(&t->scene, false);
    pose(t, m, KCL_FREE_LINE, k);
}

/* The lemma applies, and finds a better line than the one that Lemma 1 gives. */
static bool lemma_improves(trial *t, kcl_lemma lemma) {
    kcl_context *context = &t->scene.context;
    kcl_hull hull;
    kcl_hull_init(context, &hull, &t->scene.view);
    kcl_answer start;
    kcl_answer_init(&start);
    kcl_approx_quick_on(context, &t->problem, &hull, &start);
    kcl_fan fan;
    kcl_fan_init(context, &fan, &t->problem, &hull, start.upper);
    kcl_approx_scheme(context, &t->problem, &t->answer);
    const bool improves =
        fan.lemma == lemma && is_within_factor(t) &&
        kcl_place_centers(context, &t->problem, t->answer.upper, &start) == KCL_FIT_NO;
    kcl_fan_clear(&fan);
    kcl_answer_clear(&start);
    kcl_hull_clear(&hull);
    return improves;
}

static void test_lemmas(const metric *m) {
    static const double skinny[] = {17, 1, 28, 6, 22, 0, 15, 1, 35, 8, 14, 3};
    static const double fat[] = {7, 2, 4, 4, 3, 5, 5, 8, 9, 9, 1, 7};
    trial t;
    trial_of(&t, skinny, 6, m, 3);
    set_epsilon(&t, "1/50");
    tap_ok(lemma_improves(&t, KCL_LEMMA_SKINNY), "Lemma 2 is reached under %s", m->name);
    trial_clear(&t);
    trial_of(&t, fat, 6, m, 2);
    set_epsilon(&t, "1/50");
    tap_ok(lemma_improves(&t, KCL_LEMMA_FAT), "Lemma 3 is reached under %s", m->name);
    trial_clear(&t);
}

/* With so many points for each disk, decisions try their witnesses first. */
static void test_many_points(uint64_t *state, const metric *m) {
    double xy[400];
    for (size_t i = 0; i < 400; i++) {
        xy[i] = (double)random_between(state, 0, i % 2 ? 300 : 1000);
    }
    trial t;
    trial_of(&t, xy, 200, m, 3);
    set_epsilon(&t, "1/20");
    kcl_approx_scheme(&t.scene.context, &t.problem, &t.answer);
    tap_ok(is_within_factor(&t), "Theorem 6 on 200 points under %s", m->name);
    trial_clear(&t);
}

/* Two unit disks fit exactly, and Lemma 1's rectangles are squares. */
static void test_tight_factor(void) {
    static const double xy[] = {-1, 0, 0, 1, 0, -1, 1, 0, 2, 1, 2, -1, 3, 0};
    trial t;
    trial_of(&t, xy, 7, &metrics[0], 2);
    kcl_approx_quick(&t.scene.context, &t.problem, &t.answer);
    mpq_mul(t.factor, t.answer.upper, t.answer.upper);
    tap_ok(mpq_cmp_ui(t.answer.lower, 1, 1) == 0 && mpq_cmp_ui(t.factor, 2, 1) < 0 && is_sound(&t),
           "rounding does not take Lemma 1 past sqrt 2");
    trial_clear(&t);
}

static void test_zero_radius(const metric *m) {
    static const double xy[] = {0, 1, 3, 3, -6, -3, 3, 3};
    bool zero = true;
    for (size_t method = 0; method < 4; method++) {
        trial t;
        trial_of(&t, xy, 4, m, 3);
        mpq_set_ui(t.line.point[1], 1, 1);
        mpq_set_ui(t.line.direction[1], 2, 3);
        if (method < 3) {
            t.problem.constraint = (kcl_constraint)method;
            t.problem.line = method == KCL_FREE_LINE ? NULL : &t.line;
            set_epsilon(&t, "1/1000");
        }
        (method < 3 ? kcl_approx_scheme : kcl_approx_quick)(&t.scene.context, &t.problem,
                                                            &t.answer);
        zero &= mpq_sgn(t.answer.upper) == 0 && is_within_factor(&t);
        trial_clear(&t);
    }
    tap_ok(zero, "k collinear points have the radius 0 under %s", m->name);
}

static bool stop_when_close(void *data, double lower, double upper) {
    (void)data;
    return !(upper < 1.05 * lower);
}

/* Every line through the center of the smallest circle is optimal, so no direction is skipped. */
static void test_stop(void) {
    static const double xy[] = {0, 0, 7, 0, 3, 6};
    trial t;
    trial_of(&t, xy, 3, &metrics[0], 1);
    set_epsilon(&t, "1/1000000000000000000000000000000");
    t.scene.context.progress = stop_when_close;
    kcl_approx_scheme(&t.scene.context, &t.problem, &t.answer);
    tap_ok(t.answer.outcome == KCL_OUTCOME_STOPPED && is_sound(&t) &&
               mpq_get_d(t.answer.upper) < 1.05 * mpq_get_d(t.answer.lower),
           "a run with a tiny epsilon stops with its cover and its bound");
    trial_clear(&t);
}

/* The samples number about 10^12. */
static void test_skipping(void) {
    static const double xy[] = {0, 0, 1, 3, 10, 5, 12, 1, 20, -2, 23, 1, 40, 4, 41, 0};
    trial t;
    trial_of(&t, xy, 8, &metrics[0], 4);
    set_epsilon(&t, "1/100000");
    kcl_approx_scheme(&t.scene.context, &t.problem, &t.answer);
    const uint64_t decisions = t.scene.context.counters[KCL_COUNTER_DECISIONS];
    tap_ok(is_within_factor(&t) && decisions < 10000, "skipping leaves %lu decisions",
           (unsigned long)decisions);
    trial_clear(&t);
}

int main(void) {
    uint64_t state = 7;
    for (size_t i = 0; i < sizeof metrics / sizeof *metrics; i++) {
        test_metric(&state, &metrics[i]);
        test_lemmas(&metrics[i]);
        test_many_points(&state, &metrics[i]);
        test_zero_radius(&metrics[i]);
    }
    test_tight_factor();
    test_stop();
    test_skipping();
    return tap_done();
}
