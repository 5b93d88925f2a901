/* Theorems 1 to 3 leave nothing to chance: they draw no random number, and splitters alone find the
 * same radius as sampling, in a logarithmic number of decisions. */
#include "paper/instances.h"
#include "paper/line/bracket.h"
#include "paper/radius/curves.h"

/* ---- The seed ---- */

static kcl_result *solve_with_seed(const trial *t, size_t round, uint64_t seed) {
    static const char *const metrics[] = {"l2", "l1", "linf"};
    kcl_options *options = kcl_options_new();
    const double slope = (double)(round / 6 % 3);
    if (round % 2 == 0) {
        kcl_options_set_line(options, 0, 1, 2, slope);
    } else {
        kcl_options_set_direction(options, 2, slope);
    }
    kcl_options_set_metric(options, metrics[round % 3]);
    kcl_options_set_method(options, KCL_METHOD_PAPER);
    kcl_options_set_seed(options, seed);
    kcl_result *result = NULL;
    kcl_solve(&result, &t->points.points, t->problem.k, options);
    kcl_options_free(options);
    return result;
}

static void test_seeds(void) {
    uint64_t state = 8;
    bool same = true;
    size_t sampled = 0;
    for (size_t round = 0; round < tap_rounds(48); round++) {
        trial t;
        trial_init(&t, &state, round, round % 2 == 0 ? 100 : 16, KCL_GIVEN_LINE);
        kcl_result *results[2] = {solve_with_seed(&t, round, 1), solve_with_seed(&t, round, 2)};
        same = same && results[0] && results[1];
        for (kcl_counter i = 0; same && i < (kcl_counter)KCL_COUNTER_COUNT; i++) {
            same = kcl_result_counter(results[0], i) == kcl_result_counter(results[1], i);
        }
        sampled += same && kcl_result_counter(results[0], KCL_COUNTER_SAMPLED_VERTICES) > 0;
        kcl_result_free(results[0]);
        kcl_result_free(results[1]);
        trial_clear(&t);
    }
    tap_ok(same && sampled >= 12, "the seed changes no counter; %zu cases drew samples", sampled);
}

/* ---- Theorem 1 ---- */

typedef struct judge {
    kcl_sites sites;
    size_t k;
} judge;

static bool suffices(void *data, mpq_srcptr value) {
    const judge *self = data;
    kcl_site_intervals level = kcl_site_intervals_at(&self->sites, value);
    return kcl_site_intervals_pierce(&level, self->k, NULL) <= self->k;
}

/* Returns the number of decisions. */
static uint64_t narrow(judge *self, size_t tries, mpq_ptr least) {
    uint64_t *decisions = &self->sites.comparer.context->counters[KCL_COUNTER_DECISIONS];
    kcl_bracket bracket = {.holds = suffices, .data = self};
    mpq_inits(bracket.low, bracket.high, NULL);
    kcl_real_rational(bracket.low, self->sites.tangent);
    mpq_set_ui(bracket.high, 1000000000, 1);
    *decisions = 0;
    kcl_narrow_hyperbolas_trying(&self->sites, &bracket, tries);
    mpq_set(least, bracket.high);
    mpq_clears(bracket.low, bracket.high, NULL);
    return *decisions;
}

/* Evenly spaced points, on one line or scattered a little off it. */
static void test_given_line(long scatter) {
    uint64_t state = 9;
    fixture f;
    fixture_open(&f);
    for (size_t i = 0; i < 400; i++) {
        const double xy[2] = {(double)i, (double)random_between(&state, 0, scatter)};
        kcl_points_append_doubles(&f.context, &f.points, xy, xy + 1, 1, 1);
    }
    fixture_finish(&f, false);
    kcl_line line;
    kcl_line_init(&line);
    judge self = {.k = 5};
    kcl_sites_init(&f.context, &self.sites, &(kcl_problem){.view = &f.view, .line = &line});
    mpq_t levels[2];
    mpq_inits(levels[0], levels[1], NULL);
    narrow(&self, SIZE_MAX, levels[0]);
    bool same = true;
    for (size_t tries = 0; tries < 2; tries++) {
        same = same && narrow(&self, tries, levels[1]) < 30 && mpq_equal(levels[0], levels[1]);
    }
    tap_ok(same && f.context.random_state == 0 && !kcl_failed(&f.context),
           "Theorem 1 by splitters, with a scatter of %ld", scatter);
    mpq_clears(levels[0], levels[1], NULL);
    kcl_sites_clear(&self.sites);
    kcl_line_clear(&line);
    fixture_clear(&f);
}

/* ---- Theorem 3 ---- */

/* Returns the number of decisions. */
static uint64_t search(trial *t, size_t tries, kcl_candidates *list) {
    uint64_t *decisions = &t->points.context.counters[KCL_COUNTER_DECISIONS];
    kcl_strip strip;
    kcl_strip_init(&strip, &t->instance);
    *decisions = 0;
    kcl_search_direction_trying(&strip, list, tries);
    kcl_strip_clear(&strip);
    return *decisions;
}

static void test_given_direction(void) {
    uint64_t state = 10;
    bool same = true;
    size_t split = 0;
    for (size_t round = 0; round < tap_rounds(42); round++) {
        trial t;
        trial_init(&t, &state, round, 14, KCL_GIVEN_DIRECTION);
        kcl_context *context = &t.points.context;
        const uint64_t random_state = context->random_state;
        kcl_candidates lists[2] = {{0}, {0}};
        const bool along_side = t.problem.norm == KCL_NORM_BOX &&
                                mpq_sgn(t.line.direction[0]) * mpq_sgn(t.line.direction[1]) == 0;
        if (t.instance.sets[0].count > t.problem.k && !along_side) {
            const size_t tries = round % 3 == 0;
            same &= search(&t, tries, &lists[0]) < 30;
            split += tries == 0 && context->counters[KCL_COUNTER_SAMPLED_VERTICES] > 0;
            search(&t, SIZE_MAX, &lists[1]);
            same =
                same && lists[0].count > 0 && lists[1].count > 0 &&
                kcl_algebraic_compare(context, &lists[0].items->level, &lists[1].items->level) == 0;
        }
        kcl_candidates_clear(&lists[0]);
        kcl_candidates_clear(&lists[1]);
        same &= context->random_state == random_state;
        same &= trial_clear(&t);
    }
    tap_ok(same && split >= 10, "Theorem 3 by splitters, which %zu cases reached", split);
}

int main(void) {
    test_seeds();
    test_given_line(0);
    test_given_line(9);
    test_given_direction();
    return tap_done();
}
