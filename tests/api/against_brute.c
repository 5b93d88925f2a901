/* The default solver against a brute force that shares nothing with it. */
#include <math.h>

#include "api/brute.h"
#include "tap.h"

static bool radius_agrees(const test_case *c) {
    kcl_result *result = case_solve(c);
    if (!result) {
        return false;
    }
    const double found = kcl_result_radius(result);
    const double known = brute_radius(c);
    kcl_result_free(result);
    if (fabs(found - known) <= BRUTE_ERROR * known) {
        return true;
    }
    printf("# radius %.17g, by brute force %.17g\n", found, known);
    return case_failed(c, "the radii differ");
}

static bool count_agrees(const test_case *c, uint64_t *state) {
    const double scale = 1 + fabs(mpq_get_d(c->points[0][0])) + fabs(mpq_get_d(c->points[1][1]));
    const double radius = scale * (double)random_between(state, 200, 1100) / 1009;
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, radius);
    kcl_result *result = case_count(c, exact);
    mpq_clear(exact);
    if (!result) {
        return false;
    }
    const size_t centers = kcl_result_center_count(result);
    const size_t found = centers > 0 ? centers : SIZE_MAX;
    kcl_result_free(result);
    if (brute_count(c, radius * (1 + BRUTE_ERROR)) <= found &&
        found <= brute_count(c, radius * (1 - BRUTE_ERROR))) {
        return true;
    }
    printf("# count --radius %a gives %zu\n", radius, centers);
    return case_failed(c, "the counts differ");
}

static double random_offset(uint64_t *state, double size) {
    return size * (double)random_between(state, -1000, 1000) / 1000;
}

/* The cover is checked exactly, so it remains to attack the lower bound: no admissible line, from
 * the solver's own to ones far from it, may do better. */
static bool lower_bound_holds(const test_case *c, uint64_t *state) {
    kcl_result *result = case_solve(c);
    if (!result) {
        return false;
    }
    const double radius = kcl_result_radius(result);
    double center[2];
    double direction[2];
    kcl_result_line(result, center, direction);
    kcl_result_center(result, kcl_result_center_count(result) / 2, center);
    kcl_result_free(result);
    const double angle = atan2(direction[1], direction[0]);
    bool holds =
        radius == 0 || brute_count_lp(c, radius * (1 + BRUTE_ERROR), center, angle) <= c->k;
    const int trials = c->kind == GIVEN_LINE ? 1 : 200;
    for (int trial = 0; trial < trials && holds && radius > 0; trial++) {
        const double size = trial == 0 ? 0 : pow(0.2, trial % 6);
        const double point[2] = {center[0] + random_offset(state, size * radius),
                                 center[1] + random_offset(state, size * radius)};
        const double turn = c->kind == FREE_LINE ? random_offset(state, 2 * size) : 0;
        holds = brute_count_lp(c, radius * (1 - BRUTE_ERROR), point, angle + turn) > c->k;
    }
    return holds || case_failed(c, "the brute force disagrees");
}

int main(void) {
    test_case c;
    case_init(&c);
    uint64_t state = 1;
    for (c.kind = 0; c.kind < KIND_COUNT; c.kind++) {
        for (size_t metric = 0; metric < 3; metric++) {
            c.metric = exact_metrics[metric];
            bool radii = true;
            bool counts = true;
            for (size_t round = 0; round < tap_rounds(20); round++) {
                case_generate(&c, (family)(round % NUDGED), (size_t)random_between(&state, 3, 8),
                              &state);
                radii = radius_agrees(&c) && radii;
                counts = count_agrees(&c, &state) && counts;
            }
            tap_ok(radii, "%s, %s: the radius is the brute force's", kind_names[c.kind], c.metric);
            tap_ok(counts, "%s, %s: so is the count", kind_names[c.kind], c.metric);
        }
    }
    static const char *const powers[] = {"l3", "l1.5", "l4", "l1.25", "l7.5", "l20"};
    c.digits = 10;
    for (c.kind = 0; c.kind < KIND_COUNT; c.kind++) {
        bool holds = true;
        for (size_t round = 0; round < tap_rounds(6); round++) {
            c.metric = powers[round % 6];
            case_generate(&c, (family)(round % NUDGED), (size_t)random_between(&state, 3, 7),
                          &state);
            holds = lower_bound_holds(&c, &state) && holds;
        }
        tap_ok(holds, "%s, Lp: no sampled line beats the lower bound", kind_names[c.kind]);
    }
    case_clear(&c);
    return tap_done();
}
