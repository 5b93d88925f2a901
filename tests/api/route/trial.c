#include "api/route/trial.h"

#include "api/route/brute.h"
#include "api/route/checks.h"

typedef struct trial {
    const route_case *c;
    kcl_points *points;
    kcl_options *options;
    kcl_result *solved;
    brute table;
    surd least; /* the cost of the least radius */
    coverage *seen;
    finding found;
} trial;

/* Keeps the first fault. */
static void note(trial *run, const char *fault, const char *question, mpq_srcptr radius) {
    if (fault && !run->found.fault) {
        run->found.fault = fault;
        gmp_snprintf(run->found.question, sizeof run->found.question,
                     radius ? "%s, radius %Qd" : "%s", question, radius);
    }
}

/* The sign of the radius minus the least one. */
static int side_of_least(const trial *run, mpq_srcptr radius) {
    mpq_t cost;
    mpq_init(cost);
    cost_of_radius(cost, run->c, radius);
    const int side = -surd_compare_rational(&run->least, cost);
    mpq_clear(cost);
    return side;
}

static const char *solution_of(const trial *run, const kcl_result *result) {
    const char *fault = least_radius_fault(run->c, result, &run->least);
    return fault ? fault : route_cover_fault(run->c, run->c->k, result);
}

static void try_epsilon(trial *run) {
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result *result = NULL;
    kcl_options_set_epsilon(run->options, 0.25);
    const kcl_status status = kcl_solve(&result, run->points, run->c->k, run->options);
    const char *fault = kcl_status_message(status);
    if (status == KCL_OK) {
        fault = bounds_fault(run->c, result, &run->least);
        fault = fault ? fault : route_cover_fault(run->c, run->c->k, result);
        kcl_result_enclosure(result, lower, upper);
        mpq_set_ui(lower, 4, 5);
        mpq_mul(upper, upper, lower);
        if (kcl_result_outcome(result) != KCL_OUTCOME_APPROXIMATE) {
            fault = "an unexpected outcome";
        } else if (side_of_least(run, upper) > 0) {
            fault = "the radius is not within 1 + epsilon";
        }
    }
    note(run, fault, "solve, epsilon 0.25", NULL);
    kcl_result_free(result);
    mpq_clears(lower, upper, NULL);
}

/* Of decide or count, whose cover may have k centers. */
static const char *decision_fault(const trial *run, const kcl_result *result, size_t k,
                                  mpq_srcptr radius, bool feasible) {
    if (kcl_result_outcome(result) != (feasible ? KCL_OUTCOME_FEASIBLE : KCL_OUTCOME_INFEASIBLE)) {
        return feasible ? "expected a yes" : "expected a no";
    }
    mpq_t lower, upper, limit;
    mpq_inits(lower, upper, limit, NULL);
    kcl_result_enclosure(result, lower, upper);
    bool right = feasible ? mpq_sgn(lower) == 0 : mpq_equal(lower, radius);
    if (!mpq_equal(upper, radius)) {
        /* Only the least radius, at which open disks fail, may lack a rational cover. */
        nudge(limit, radius, 1, run->c->digits);
        right = right && feasible && mpq_cmp(radius, upper) < 0 && mpq_cmp(upper, limit) <= 0;
        cost_of_radius(limit, run->c, radius);
        right = right && brute_fewest(&run->table, limit, false) > k;
    }
    mpq_clears(lower, upper, limit, NULL);
    if (!right) {
        return "the bounds are not those of the radius asked about";
    }
    if (feasible) {
        return route_cover_fault(run->c, k, result);
    }
    return kcl_result_center_count(result) == 0 ? NULL : "centers without a cover";
}

static void try_decide(trial *run, mpq_srcptr radius, bool feasible) {
    kcl_result *result = NULL;
    const kcl_status status = kcl_decide(&result, run->points, run->c->k, radius, run->options);
    note(run,
         status == KCL_OK ? decision_fault(run, result, run->c->k, radius, feasible)
                          : kcl_status_message(status),
         "decide", radius);
    kcl_result_free(result);
}

static void try_count(trial *run, mpq_srcptr radius) {
    mpq_t cost;
    mpq_init(cost);
    cost_of_radius(cost, run->c, radius);
    const size_t fewest = brute_fewest(&run->table, cost, true);
    kcl_result *result = NULL;
    const kcl_status status = kcl_count(&result, run->points, radius, run->options);
    const char *fault = status == KCL_OK
                            ? decision_fault(run, result, fewest, radius, fewest != SIZE_MAX)
                            : kcl_status_message(status);
    if (!fault && fewest == SIZE_MAX) {
        run->seen->unreachable++;
        fault = lists_uncovered(run->c, result, ~brute_reached(&run->table, cost))
                    ? NULL
                    : "the wrong points are out of reach";
    } else if (!fault && kcl_result_center_count(result) < fewest) {
        fault = "a true cover with fewer disks than the brute force needs";
    }
    note(run, fault, "count", radius);
    kcl_result_free(result);
    mpq_clear(cost);
}

/* Whether the centers, given as the points of `claim`, stay within `stray` of the route and cover
 * enough points at the radius `reach`. */
static bool is_valid_cover(const route_case *c, const route_case *claim, mpq_srcptr stray,
                           mpq_srcptr reach) {
    mpq_t bound, cost;
    mpq_inits(bound, cost, NULL);
    brute table;
    cost_of_radius(bound, c, stray);
    brute_init(&table, claim, bound);
    const bool near = brute_reached(&table, bound) == all_points(claim);
    brute_clear(&table);
    cost_of_radius(bound, c, reach);
    size_t missed = 0;
    for (size_t i = 0; i < c->n; i++) {
        bool covered = false;
        for (size_t j = 0; j < claim->n && !covered; j++) {
            cost_of_point(cost, c, i, claim->points[j][0], claim->points[j][1]);
            covered = mpq_cmp(cost, bound) <= 0;
        }
        missed += !covered;
    }
    mpq_clears(bound, cost, NULL);
    return claim->n <= c->k && near && missed <= c->outliers;
}

static kcl_verdict due_verdict(const trial *run, mpq_srcptr radius, mpq_srcptr tolerance,
                               const route_case *claim) {
    mpq_t stray, reach, shrunk;
    mpq_inits(stray, reach, shrunk, NULL);
    mpq_mul(stray, radius, tolerance);
    mpq_add(reach, radius, stray);
    mpq_set_ui(shrunk, 1, 1);
    mpq_add(shrunk, shrunk, tolerance);
    mpq_div(shrunk, radius, shrunk);
    kcl_verdict verdict =
        side_of_least(run, shrunk) > 0 ? KCL_VERDICT_SUBOPTIMAL : KCL_VERDICT_OPTIMAL;
    if (side_of_least(run, reach) < 0 || (claim && !is_valid_cover(run->c, claim, stray, reach))) {
        verdict = KCL_VERDICT_INVALID;
    }
    mpq_clears(stray, reach, shrunk, NULL);
    return verdict;
}

static void try_verify(trial *run, mpq_srcptr radius, const char *tolerance_text,
                       const route_case *claim, const char *question) {
    static const char *const expectations[] = {"expected optimal", "expected suboptimal",
                                               "expected invalid"};
    mpq_t tolerance;
    mpq_init(tolerance);
    set_number(tolerance, tolerance_text);
    const kcl_verdict due = due_verdict(run, radius, tolerance, claim);
    run->seen->verdicts[due]++;
    kcl_points *centers = claim ? route_case_points(claim) : NULL;
    kcl_result *result = NULL;
    kcl_verdict verdict = due;
    const char *reason = NULL;
    kcl_status status =
        kcl_verify(&result, run->points, run->c->k, radius, centers, tolerance, run->options);
    status = status == KCL_OK ? kcl_result_verdict(result, &verdict, &reason) : status;
    if (status != KCL_OK) {
        note(run, kcl_status_message(status), question, radius);
    } else {
        note(run, verdict == due ? solution_of(run, result) : expectations[due], question, radius);
    }
    kcl_result_free(result);
    kcl_points_free(centers);
    mpq_clear(tolerance);
}

/* The solver's centers in reverse order, as they are and then changed in a way that the seed picks.
 * A move by exactly the tolerance is a tie wherever it is square to the route. */
static void try_claims(trial *run, mpq_srcptr upper) {
    route_case claim;
    route_case_init(&claim);
    route_case_copy(&claim, run->c);
    claim.n = kcl_result_center_count(run->solved);
    for (size_t i = 0; i < claim.n; i++) {
        kcl_result_center_mpq(run->solved, claim.n - 1 - i, claim.points[i][0], claim.points[i][1]);
        mpq_set_ui(claim.weights[i], 1, 1);
    }
    try_verify(run, upper, "1e-20", &claim, "verify its own centers, tolerance 1e-20");
    const uint64_t change = run->c->seed % 3;
    if (claim.n > 0 && change == 0) {
        claim.n--;
        try_verify(run, upper, "1/8", &claim, "verify all centers but the first, tolerance 1/8");
    } else if (claim.n > 0) {
        mpq_t step;
        mpq_init(step);
        mpq_div_2exp(step, upper, 3);
        nudge(step, step, change == 1 ? 0 : 1, 30);
        mpq_add(claim.points[0][1], claim.points[0][1], step);
        mpq_clear(step);
        try_verify(run, upper, "1/8", &claim,
                   change == 1 ? "verify with the last center raised by R/8, tolerance 1/8"
                               : "verify with the last center raised past R/8, tolerance 1/8");
    }
    route_case_clear(&claim);
}

static void try_radius(trial *run, mpq_srcptr radius) {
    try_decide(run, radius, side_of_least(run, radius) >= 0);
    try_count(run, radius);
    try_verify(run, radius, "0", NULL, "verify, tolerance 0");
}

/* The enclosure has been checked by now, so it may supply the radii. */
static void try_near_least(trial *run) {
    mpq_t lower, upper, radius;
    mpq_inits(lower, upper, radius, NULL);
    kcl_result_enclosure(run->solved, lower, upper);
    nudge(radius, lower, -1, run->c->digits);
    if (!has_exact_metric(run->c)) {
        try_decide(run, radius, mpq_sgn(upper) == 0);
        nudge(radius, upper, 1, run->c->digits);
        try_decide(run, radius, true);
    } else {
        try_radius(run, radius);
        nudge(radius, upper, 1, run->c->digits);
        if (mpq_sgn(upper) > 0) {
            try_radius(run, radius);
        }
        if (mpq_sgn(upper) > 0 && mpq_sgn(run->least.b) == 0 &&
            rational_root(radius, run->least.a)) {
            run->seen->rational_radii++;
            try_radius(run, radius);
        }
        try_claims(run, upper);
    }
    mpq_clears(lower, upper, radius, NULL);
}

finding try_case(const route_case *c, mpq_srcptr radius, coverage *seen) {
    trial run = {
        .c = c, .points = route_case_points(c), .options = route_case_options(c), .seen = seen};
    const kcl_status status = kcl_solve(&run.solved, run.points, c->k, run.options);
    if (status != KCL_OK) {
        note(&run, kcl_status_message(status), "solve", NULL);
    } else {
        brute_init_for(&run.table, c, run.solved);
        surd_init(&run.least);
        brute_least(&run.least, &run.table);
        seen->cases++;
        seen->irrational_squares += mpq_sgn(run.least.b) != 0;
        seen->zero_radii += surd_sign(&run.least) == 0;
        note(&run, solution_of(&run, run.solved), "solve", NULL);
        if (!run.found.fault) {
            try_near_least(&run);
            if (has_exact_metric(c) && c->n <= MOST_SMALL_POINTS) {
                try_radius(&run, radius);
            }
            try_epsilon(&run);
        }
        surd_clear(&run.least);
        brute_clear(&run.table);
    }
    kcl_result_free(run.solved);
    kcl_options_free(run.options);
    kcl_points_free(run.points);
    return run.found;
}
