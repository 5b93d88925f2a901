/* Laws that the least radius obeys whatever the points. */
#include <string.h>

#include "api/cases.h"
#include "tap.h"

/* `c` is a copy, free to change, of the case whose result is `base`. */
typedef bool law(test_case *c, const kcl_result *base, uint64_t *state);

/* Whether the case's radius minus that of `base` has a sign from `low` to `high`. */
static bool compares(const test_case *c, const kcl_result *base, int low, int high) {
    kcl_result *result = case_solve(c);
    int order = 0;
    const bool solved = kcl_result_compare(result, base, &order) == KCL_OK;
    kcl_result_free(result);
    return solved && order >= low && order <= high;
}

static bool permuting(test_case *c, const kcl_result *base, uint64_t *state) {
    for (size_t i = 1; i < c->n; i++) {
        const long other = random_between(state, 0, (long)i);
        mpq_swap(c->points[i][0], c->points[other][0]);
        mpq_swap(c->points[i][1], c->points[other][1]);
    }
    c->seed = kcl_splitmix(state);
    return compares(c, base, 0, 0);
}

static bool repeating(test_case *c, const kcl_result *base, uint64_t *state) {
    for (long extra = random_between(state, 1, 20); extra > 0; extra--, c->n++) {
        const size_t other = c->n > 1 ? kcl_splitmix(state) % c->n : 0;
        mpq_set(c->points[c->n][0], c->points[other][0]);
        mpq_set(c->points[c->n][1], c->points[other][1]);
    }
    return compares(c, base, 0, 0);
}

static bool translating(test_case *c, const kcl_result *base, uint64_t *state) {
    static const char *const shifts[] = {"0.1", "-7/3", "6500000.25", "1e15", "-1e40", "1e400"};
    mpq_t shift;
    mpq_init(shift);
    for (size_t axis = 0; axis < 2; axis++) {
        set_number(shift, shifts[random_between(state, 0, 5)]);
        mpq_add(c->through[axis], c->through[axis], shift);
        for (size_t i = 0; i < c->n; i++) {
            mpq_add(c->points[i][axis], c->points[i][axis], shift);
        }
    }
    mpq_clear(shift);
    return compares(c, base, 0, 0);
}

static void map_pair(mpq_t pair[2], mpq_t matrix[4]) {
    mpq_t terms[2];
    mpq_inits(terms[0], terms[1], NULL);
    mpq_mul(terms[0], matrix[1], pair[1]);
    mpq_mul(terms[1], matrix[2], pair[0]);
    mpq_mul(pair[0], matrix[0], pair[0]);
    mpq_mul(pair[1], matrix[3], pair[1]);
    mpq_add(pair[0], pair[0], terms[0]);
    mpq_add(pair[1], pair[1], terms[1]);
    mpq_clears(terms[0], terms[1], NULL);
}

/* Applies the matrix with the rows (a, b) and (d, e) to the points and the line. */
static void map_case(test_case *c, const char *a, const char *b, const char *d, const char *e) {
    const char *const entries[] = {a, b, d, e};
    mpq_t matrix[4];
    for (size_t i = 0; i < 4; i++) {
        mpq_init(matrix[i]);
        set_number(matrix[i], entries[i]);
    }
    for (size_t i = 0; i < c->n; i++) {
        map_pair(c->points[i], matrix);
    }
    map_pair(c->through, matrix);
    map_pair(c->direction, matrix);
    mpq_clears(matrix[0], matrix[1], matrix[2], matrix[3], NULL);
}

static bool scaling(test_case *c, const kcl_result *base, uint64_t *state) {
    static const char *const factors[] = {"3", "1/7", "1e12", "0x1p-1070", "1e400", "1e-322"};
    const char *text = factors[random_between(state, 0, 5)];
    map_case(c, text, "0", "0", text);
    kcl_result *result = case_solve(c);
    if (!result) {
        return false;
    }
    mpq_t factor;
    mpq_t before[2];
    mpq_t after[2];
    mpq_inits(factor, before[0], before[1], after[0], after[1], NULL);
    set_number(factor, text);
    kcl_result_enclosure(base, before[0], before[1]);
    kcl_result_enclosure(result, after[0], after[1]);
    mpq_mul(before[0], before[0], factor);
    mpq_mul(before[1], before[1], factor);
    const bool overlap = mpq_cmp(before[0], after[1]) <= 0 && mpq_cmp(after[0], before[1]) <= 0;
    mpq_clears(factor, before[0], before[1], after[0], after[1], NULL);
    kcl_result_free(result);
    return overlap;
}

/* By the 3-4-5 angle under L2, and by a right angle under the others. */
static bool turning(test_case *c, const kcl_result *base, uint64_t *state) {
    if (strcmp(c->metric, "l2") == 0) {
        map_case(c, "0.6", "-0.8", "0.8", "0.6");
    } else {
        map_case(c, "0", "-1", "1", "0");
    }
    if (random_between(state, 0, 1)) {
        map_case(c, "-1", "0", "0", "1");
    }
    return compares(c, base, 0, 0);
}

static bool turning_the_box(test_case *c, const kcl_result *base, uint64_t *state) {
    c->seed = kcl_splitmix(state);
    if (strcmp(c->metric, "l1") == 0) {
        c->metric = "linf";
        map_case(c, "1", "-1", "1", "1");
    } else if (strcmp(c->metric, "linf") == 0) {
        c->metric = "l1";
        map_case(c, "0.5", "-0.5", "0.5", "0.5");
    } else {
        c->metric = "l1";
        const bool longer = compares(c, base, 0, 1);
        c->metric = "linf";
        return longer && compares(c, base, -1, 0);
    }
    return compares(c, base, 0, 0);
}

static bool freeing(test_case *c, const kcl_result *base, uint64_t *state) {
    c->seed = kcl_splitmix(state);
    const line_kind own = c->kind;
    bool holds = true;
    for (c->kind = 0; c->kind < KIND_COUNT; c->kind++) {
        holds = holds && (c->kind == own || compares(c, base, -(c->kind > own), c->kind < own));
    }
    c->kind = own;
    return holds;
}

static bool adding_disks(test_case *c, const kcl_result *base, uint64_t *state) {
    c->k = random_between(state, 0, 5) == 0 ? SIZE_MAX - 1 : c->k + 1;
    return compares(c, base, -1, 0);
}

static bool decides(const test_case *c, mpq_srcptr radius, kcl_outcome expected) {
    kcl_result *result = case_decide(c, radius);
    const bool right = result && kcl_result_outcome(result) == expected;
    kcl_result_free(result);
    return right;
}

static bool deciding(test_case *c, const kcl_result *base, uint64_t *state) {
    mpq_t lower;
    mpq_t upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(base, lower, upper);
    nudge(lower, lower, -1, 40);
    c->digits = 5;
    c->epsilon = random_between(state, 0, 1) ? "0.5" : NULL;
    const bool holds = decides(c, upper, KCL_OUTCOME_FEASIBLE) &&
                       (mpq_sgn(lower) == 0 || decides(c, lower, KCL_OUTCOME_INFEASIBLE));
    mpq_clears(lower, upper, NULL);
    return holds;
}

static bool approximating(test_case *c, const kcl_result *base, uint64_t *state) {
    static const char *const epsilons[] = {"10", "0.25", "0.001", "1e-9", "1e-20"};
    c->epsilon = epsilons[random_between(state, 0, 4)];
    c->digits = 3;
    kcl_result *result = case_solve(c);
    if (!result) {
        return false;
    }
    mpq_t allowed;
    mpq_t exact[2];
    mpq_t rough[2];
    mpq_inits(allowed, exact[0], exact[1], rough[0], rough[1], NULL);
    kcl_result_enclosure(base, exact[0], exact[1]);
    kcl_result_enclosure(result, rough[0], rough[1]);
    set_number(allowed, c->epsilon);
    mpq_mul(allowed, allowed, rough[0]);
    mpq_add(allowed, allowed, rough[0]);
    const bool holds = mpq_cmp(rough[0], exact[1]) <= 0 && mpq_cmp(rough[1], allowed) <= 0;
    mpq_clears(allowed, exact[0], exact[1], rough[0], rough[1], NULL);
    kcl_result_free(result);
    return holds;
}

static bool running_again(test_case *c, const kcl_result *base, uint64_t *state) {
    c->threads = (size_t)random_between(state, 1, 4);
    kcl_result *result = case_solve(c);
    const bool same = result && same_output(base, result, c->n);
    kcl_result_free(result);
    return same;
}

static const struct {
    law *holds;
    const char *name;
} laws[] = {
    {permuting, "permuting the points and changing the seed keep the radius"},
    {repeating, "repeating points keeps the radius"},
    {translating, "translating keeps the radius"},
    {scaling, "scaling scales the radius"},
    {turning, "turning and mirroring keep the radius"},
    {turning_the_box, "L1 is Linf turned by 45 degrees and scaled, and L2 lies between them"},
    {freeing, "free line <= given direction <= given line"},
    {adding_disks, "more disks never need a larger radius"},
    {deciding, "decide says yes at upper and no just below lower, whatever epsilon"},
    {approximating, "with an epsilon the bounds are true and within it"},
    {running_again, "a second run gives the same output"},
};

enum {
    LAW_COUNT = sizeof laws / sizeof *laws
};

int main(void) {
    test_case c;
    test_case copy;
    case_init(&c);
    case_init(&copy);
    uint64_t state = 2;
    size_t broken[LAW_COUNT] = {0};
    for (size_t round = 0; round < tap_rounds(54); round++) {
        c.kind = (line_kind)(round % KIND_COUNT);
        c.metric = exact_metrics[round / KIND_COUNT % 3];
        const size_t n = (size_t)random_between(&state, 1, round % 4 == 0 ? 40 : 12);
        case_generate(&c, (family)(round / 9 % FAMILY_COUNT), n, &state);
        kcl_result *base = case_solve(&c);
        for (size_t i = 0; i < LAW_COUNT; i++) {
            case_copy(&copy, &c);
            broken[i] += !base || !(laws[i].holds(&copy, base, &state) ||
                                    case_failed(&c, laws[i].name) || case_failed(&copy, "became"));
        }
        kcl_result_free(base);
    }
    for (size_t i = 0; i < LAW_COUNT; i++) {
        tap_ok(broken[i] == 0, "%s", laws[i].name);
    }
    case_clear(&c);
    case_clear(&copy);
    return tap_done();
}
