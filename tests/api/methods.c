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

/* Only the default solver has a working set. */
static bool stands_alone(const kcl_result *result) {
    return kcl_result_counter(result, KCL_COUNTER_WORKING_SET) == 0;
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
                (counts[c->method] > 0 && counts[c->method] <= c->k) == feasible &&
                (c->method == KCL_METHOD_AUTO || (stands_alone(decided) && stands_alone(counted)));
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

/* Both enclosures hold the least radius, and the decisions outside them are known. */
static bool enclosures_agree(test_case *c) {
    kcl_result *results[2];
    mpq_t bounds[2][2];
    for (c->method = KCL_METHOD_AUTO; c->method <= KCL_METHOD_PAPER; c->method++) {
        mpq_t *own = bounds[c->method];
        mpq_inits(own[0], own[1], NULL);
        results[c->method] = case_solve(c);
        if (results[c->method]) {
            kcl_result_enclosure(results[c->method], own[0], own[1]);
        }
    }
    c->method = KCL_METHOD_PAPER;
    bool agree = results[0] && results[1] &&
                 ((mpq_cmp(bounds[0][0], bounds[1][1]) <= 0 &&
                   mpq_cmp(bounds[1][0], bounds[0][1]) <= 0 && stands_alone(results[1])) ||
                  case_failed(c, "two enclosures"));
    if (agree && mpq_sgn(bounds[1][0]) > 0) {
        nudge(bounds[1][0], bounds[1][0], -1, c->digits);
        agree = answers_agree(c, bounds[1][0], false);
    }
    agree = agree && answers_agree(c, bounds[1][1], true);
    for (size_t i = 0; i < 2; i++) {
        kcl_result_free(results[i]);
        mpq_clears(bounds[i][0], bounds[i][1], NULL);
    }
    return agree;
}

static void test_lp(test_case *c, family from) {
    static const char *const metrics[] = {"l3", "l1.5", "l4", "l1.1", "l12"};
    static const long most_lp_points[KIND_COUNT] = {10, 6, 4};
    bool agree = true;
    uint64_t state = from + tap_seed();
    for (size_t round = 0; round < tap_rounds(3); round++) {
        c->kind = (line_kind)(round % KIND_COUNT);
        c->metric = metrics[(round + from) % (sizeof metrics / sizeof *metrics)];
        c->digits = c->kind == FREE_LINE ? 6 : 18;
        c->seed = kcl_splitmix(&state) % 1000;
        case_generate(c, from, (size_t)random_between(&state, 3, most_lp_points[c->kind]), &state);
        agree = enclosures_agree(c) && agree;
    }
    tap_ok(agree, "%s: under Lp their enclosures meet, and they decide alike", family_names[from]);
}

typedef struct example {
    const char *name, *points, *metric;
    size_t k;
    const char *radius; /* k disks of it suffice, and no fewer */
    line_kind kind;     /* a direction or a line is along the x-axis */
    unsigned support;   /* as bits; 0 if the radius is not the least */
} example;

static const example examples[] = {
    {"no rational line at hand", "9 1 0 9 6 0 0 5 0 0", "l2", 2, "4.5", FREE_LINE, 0},
    {"a hair above the least", "0 6 8 4 2 8 2 6 4 8", "l2", 2, "2.23606797749979", FREE_LINE, 0},
    {"a tangent", "0 3 1 -1 20 1", "l3", 2, "3", GIVEN_LINE, 1},
    {"two tangents", "0 3 21 -1 20 1", "l1.5", 2, "2", GIVEN_DIRECTION, 3},
    {"two pinned centers", "0 0 2 0 10 3 10 5 0.5 0.2", "l3", 2, "1", FREE_LINE, 15},
    {"events beside the tangents of an axis", "0.1 7/3 2.3 -0.9 4.75 1.25 7.1 10/3 69/7 1/11", "l3",
     2, "4.5", FREE_LINE, 0}};

static void test_example(test_case *c, const example *e) {
    case_read_points(c, e->points);
    c->metric = e->metric;
    c->kind = e->kind;
    c->k = e->k;
    c->digits = 6;
    c->seed = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_set_ui(c->through[axis], 0, 1);
        mpq_set_ui(c->direction[axis], axis == 0, 1);
    }
    mpq_t radius;
    mpq_t bounds[2];
    mpq_inits(radius, bounds[0], bounds[1], NULL);
    set_number(radius, e->radius);
    c->method = KCL_METHOD_PAPER;
    kcl_result *const results[] = {case_decide(c, radius), case_count(c, radius),
                                   e->support ? case_solve(c) : NULL};
    bool right = true;
    for (size_t i = 0; i < 2 && right; i++) {
        right =
            results[i] && stands_alone(results[i]) && kcl_result_center_count(results[i]) == e->k;
        if (right) {
            kcl_result_enclosure(results[i], bounds[0], bounds[1]);
            right = mpq_equal(bounds[1], radius);
        }
    }
    unsigned support = 0;
    for (size_t i = 0; results[2] && i < kcl_result_support_count(results[2]); i++) {
        support |= 1U << kcl_result_support(results[2], i);
    }
    tap_ok(right && support == e->support, "the paper alone: %s", e->name);
    for (size_t i = 0; i < 3; i++) {
        kcl_result_free(results[i]);
    }
    mpq_clears(radius, bounds[0], bounds[1], NULL);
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
    for (size_t f = 0; f < sizeof families / sizeof *families; f++) {
        test_lp(&c, families[f]);
    }
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        test_example(&c, &examples[i]);
    }
    case_clear(&c);
    return tap_done();
}
