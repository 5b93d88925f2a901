/* The paper's algorithms and the default solver share no search code, so each checks the other.
 * KCL_TEST_SCALE=N compares 200 N radii. */
#include "api/cases.h"
#include "tap.h"

static const family families[] = {SCATTERED, LATTICE, COCIRCULAR, MIRRORED, NUDGED};
static const long most_points[KIND_COUNT] = {30, 12, 7};

static void generate(test_case *c, family from, size_t round, uint64_t *state) {
    c->kind = (line_kind)(round % KIND_COUNT);
    c->metric = exact_metrics[round / KIND_COUNT % 4 % 3];
    c->seed = kcl_splitmix(state) % 1000;
    c->method = KCL_METHOD_AUTO;
    case_generate(c, from, (size_t)random_between(state, 3, most_points[c->kind]), state);
}

static bool radii_agree(test_case *c) {
    kcl_result *fast = case_solve(c);
    c->method = KCL_METHOD_PAPER;
    kcl_result *paper = case_solve(c);
    const bool agree = fast && paper && (same_radius(fast, paper) || case_failed(c, "two radii"));
    kcl_result_free(fast);
    kcl_result_free(paper);
    return agree;
}

/* Both methods must give the expected decision, and one count that bears it out. */
static bool answers_agree(test_case *c, mpq_srcptr radius, bool feasible) {
    size_t counts[2] = {0, 0};
    bool right = true;
    for (c->method = KCL_METHOD_AUTO; c->method <= KCL_METHOD_PAPER; c->method++) {
        kcl_result *decided = case_decide(c, radius);
        kcl_result *counted = case_count(c, radius);
        counts[c->method] = counted ? kcl_result_center_count(counted) : 0;
        right = right && decided && counted &&
                (kcl_result_outcome(decided) == KCL_OUTCOME_FEASIBLE) == feasible &&
                (counts[c->method] > 0 && counts[c->method] <= c->k) == feasible;
        kcl_result_free(decided);
        kcl_result_free(counted);
    }
    c->method = KCL_METHOD_AUTO;
    if (right && counts[0] == counts[1]) {
        return true;
    }
    gmp_printf("# --radius %Qd: counts %zu and %zu\n", radius, counts[0], counts[1]);
    return case_failed(c, feasible ? "expected a yes" : "expected a no");
}

static bool decisions_agree(test_case *c, size_t *ties) {
    kcl_result *least = case_solve(c);
    if (!least) {
        return false;
    }
    mpq_t lower;
    mpq_t upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(least, lower, upper);
    nudge(lower, lower, -1, 35);
    nudge(upper, upper, 1, 35);
    bool agree = answers_agree(c, upper, true);
    agree = (mpq_sgn(lower) == 0 || answers_agree(c, lower, false)) && agree;
    if (kcl_result_degree(least) == 1) {
        kcl_result_coefficient(least, 0, mpq_numref(upper));
        kcl_result_coefficient(least, 1, mpq_denref(upper));
        mpq_neg(upper, upper);
        agree = answers_agree(c, upper, true) && agree;
        ++*ties;
    }
    mpq_clears(lower, upper, NULL);
    kcl_result_free(least);
    return agree;
}

int main(void) {
    test_case c;
    case_init(&c);
    size_t ties = 0;
    for (size_t f = 0; f < sizeof families / sizeof *families; f++) {
        const char *name = family_names[families[f]];
        bool agree = true;
        for (uint64_t seed = 1; seed <= 4; seed++) {
            uint64_t state = 100 * seed + f;
            for (size_t round = 0; round < tap_rounds(10); round++) {
                generate(&c, families[f], round + 3 * seed, &state);
                agree = radii_agree(&c) && agree;
            }
        }
        tap_ok(agree, "%s: both methods give the same algebraic number", name);
        agree = true;
        uint64_t state = f;
        for (size_t round = 0; round < tap_rounds(9); round++) {
            generate(&c, families[f], round, &state);
            agree = decisions_agree(&c, &ties) && agree;
        }
        tap_ok(agree, "%s: they decide and count alike below, at and above the least radius", name);
    }
    tap_ok(ties >= 10, "%zu of those radii were exactly the least", ties);
    case_clear(&c);
    return tap_done();
}
