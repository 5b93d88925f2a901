/* A run that is cancelled or out of time, at whatever step, returns a true cover and lower bound.
 * The steps are those of fake_clock.c. */
#include <string.h>

#include "api/enclosure.h"
#include "host/digest.h"
#include "host/scenario.h"
#include "tap.h"
#include "wrap.h"

typedef struct canceller {
    size_t calls, last_call;
    double greatest_lower, least_upper;
} canceller;

static bool cancel_in_time(void *data, double lower, double upper) {
    canceller *state = data;
    state->greatest_lower = lower <= state->greatest_lower ? state->greatest_lower : lower;
    state->least_upper = upper >= state->least_upper ? state->least_upper : upper;
    return ++state->calls != state->last_call;
}

static void raise_to(mpq_ptr value, unsigned long power) {
    mpz_pow_ui(mpq_numref(value), mpq_numref(value), power);
    mpz_pow_ui(mpq_denref(value), mpq_denref(value), power);
}

/* Overwrites its arguments. */
static bool is_within(const char *metric, mpq_ptr dx, mpq_ptr dy, mpq_ptr radius) {
    mpq_abs(dx, dx);
    mpq_abs(dy, dy);
    if (strcmp(metric, "linf") == 0) {
        return mpq_cmp(dx, radius) <= 0 && mpq_cmp(dy, radius) <= 0;
    }
    const unsigned long power = strtoul(metric + 1, NULL, 10);
    raise_to(dx, power);
    raise_to(dy, power);
    raise_to(radius, power);
    mpq_add(dx, dx, dy);
    return mpq_cmp(dx, radius) <= 0;
}

static bool covers(const kcl_result *result, const kcl_points *points, const scenario *asked) {
    mpq_t x, y, center_x, center_y, weight, lower, upper;
    mpq_inits(x, y, center_x, center_y, weight, lower, upper, NULL);
    bool covered = kcl_result_center_count(result) <= SCENARIO_K;
    size_t spare = asked->with == OUTLIERS ? SCENARIO_OUTLIERS : 0;
    for (size_t i = 0; covered && i < kcl_points_count(points); i++) {
        const size_t label = kcl_result_label(result, i);
        if (label == SIZE_MAX && spare > 0) {
            spare--;
            continue;
        }
        const char *text = scenario_weight(asked, i);
        covered = kcl_points_get_mpq(points, i, x, y) == KCL_OK &&
                  kcl_result_center_mpq(result, label, center_x, center_y) == KCL_OK &&
                  kcl_parse_number(weight, text, strlen(text)) == KCL_OK;
        mpq_sub(x, x, center_x);
        mpq_sub(y, y, center_y);
        mpq_mul(x, x, weight);
        mpq_mul(y, y, weight);
        kcl_result_enclosure(result, lower, upper);
        covered = covered && is_within(asked->metric, x, y, upper);
    }
    mpq_clears(x, y, center_x, center_y, weight, lower, upper, NULL);
    return covered;
}

typedef struct trial {
    scenario asked;
    const kcl_points *points;
    kcl_result *least; /* the least radius, by the default method */
    kcl_result *whole; /* the scenario's answer when nothing stops it */
    size_t stops[2];   /* by time limit, and by callback */
} trial;

/* A stop may come too late to matter; then the answer must be as good as an undisturbed one. */
static const char *judge(const trial *test, kcl_status status, const kcl_result *result) {
    if (test->asked.question != SOLVE && status == KCL_ERROR_STOPPED) {
        return result ? "a result with an error" : NULL;
    }
    if (status != KCL_OK) {
        return kcl_status_message(status);
    }
    const kcl_outcome outcome = kcl_result_outcome(result);
    if (test->asked.question != SOLVE) {
        const bool same_count =
            kcl_result_center_count(result) == kcl_result_center_count(test->whole);
        return outcome == kcl_result_outcome(test->whole) &&
                       (test->asked.question != COUNT || same_count)
                   ? NULL
                   : "another answer";
    }
    if (outcome != KCL_OUTCOME_STOPPED && outcome != kcl_result_outcome(test->whole)) {
        return "another outcome";
    }
    if (!enclosures_meet(result, test->least)) {
        return "bounds that exclude the least radius";
    }
    return covers(result, test->points, &test->asked) ? NULL : "no cover";
}

static const char *judge_callback(const trial *test, const canceller *state) {
    const double radius = kcl_result_radius(test->least);
    if (state->calls > state->last_call) {
        return "a call after the callback had cancelled";
    }
    /* The callback's doubles are rounded, and an Lp radius is known to 6 digits. */
    const bool bracket =
        state->greatest_lower <= radius * (1 + 1e-5) && state->least_upper >= radius * (1 - 1e-5);
    return test->asked.question != SOLVE || bracket ? NULL : "false bounds for the callback";
}

/* Whatever bounds a run has are proven, and a stop at this step of that proof is reported. */
static const char *judge_certificate(const trial *test, const kcl_result *result,
                                     kcl_options *options, size_t step) {
    uint64_t digests[2] = {0};
    kcl_status statuses[2];
    kcl_options_set_progress(options, NULL, NULL);
    for (size_t limited = 0; limited < 2; limited++) {
        kcl_options_set_time_limit(options, limited ? (double)step - 0.5 : 0);
        statuses[limited] =
            digest_certificate(&digests[limited], result, test->points, SCENARIO_K, options);
    }
    if (statuses[0] != KCL_OK) {
        return kcl_status_message(statuses[0]);
    }
    const bool stopped = statuses[1] == KCL_ERROR_STOPPED && digests[1] == 0;
    return stopped || digests[1] == digests[0] ? NULL : "a stop changed the certificate";
}

/* Returns what went wrong, or NULL. *stopped tells whether later steps are worth trying. */
static const char *stop_at(trial *test, size_t step, bool by_callback, bool *stopped) {
    canceller state = {.last_call = step, .least_upper = 1e300};
    kcl_options *options = NULL;
    kcl_result *result = NULL;
    kcl_status status = scenario_options(&options, &test->asked, test->points);
    if (status == KCL_OK) {
        status = by_callback ? kcl_options_set_progress(options, cancel_in_time, &state)
                             : kcl_options_set_time_limit(options, (double)step - 0.5);
    }
    if (status == KCL_OK) {
        status = scenario_ask(&result, &test->asked, test->points, options);
    }
    *stopped = status == KCL_ERROR_STOPPED ||
               (result && kcl_result_outcome(result) == KCL_OUTCOME_STOPPED);
    test->stops[by_callback] += *stopped;
    const char *fault = judge(test, status, result);
    if (!fault && scenario_is_certified(&test->asked)) {
        fault = judge_certificate(test, result, options, step);
    }
    kcl_result_free(result);
    kcl_options_free(options);
    return fault ? fault : judge_callback(test, &state);
}

static kcl_result *answer(const scenario *asked, const kcl_points *points) {
    kcl_options *options = NULL;
    kcl_result *result = NULL;
    if (scenario_options(&options, asked, points) == KCL_OK) {
        scenario_ask(&result, asked, points, options);
    }
    kcl_options_free(options);
    return result;
}

/* Steps are tried more and more sparsely: `density` of them while their number about doubles. */
static bool stops_well(trial *test, size_t density) {
    const scenario exact = {.points = test->asked.points,
                            .kind = test->asked.kind,
                            .with = test->asked.with,
                            .metric = test->asked.metric};
    test->least = answer(&exact, test->points);
    test->whole = answer(&test->asked, test->points);
    const char *fault = test->least && test->whole ? NULL : "no answer without a stop";
    bool stopped = true;
    size_t step = 0;
    for (size_t turn = 0; !fault && stopped; turn++) {
        step += turn == 1 ? 0 : 1 + step / density;
        fault = stop_at(test, step, turn % 2, &stopped);
    }
    if (fault) {
        char name[SCENARIO_NAME_SIZE];
        printf("# %s, stopped at step %zu: %s\n", scenario_name(&test->asked, name), step, fault);
    }
    kcl_result_free(test->least);
    kcl_result_free(test->whole);
    return !fault;
}

/* There a stop abandons the arithmetic, and returns an earlier answer to fewer digits. */
static void check_many_digits(const kcl_points *few) {
    static const scenario cases[] = {{.kind = FREE_LINE, .metric = "l2"},
                                     {.kind = GIVEN_DIRECTION, .metric = "l2", .question = VERIFY},
                                     {.kind = GIVEN_SEGMENT, .metric = "linf"},
                                     {.kind = GIVEN_ROUTE, .metric = "l2", .with = WEIGHTS}};
    trial test = {.points = few};
    bool sound = true;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        test.asked = cases[i];
        test.asked.digits = 2001;
        sound &= stops_well(&test, 4);
    }
    tap_ok(sound && test.stops[0] > 0 && test.stops[1] > 0, "so it is at many digits");
}

int main(void) {
    if (skipped_without_wrap("a stop at every step")) {
        return tap_done();
    }
    static const char *const titles[] = {"the default method", "the paper's method", "quick"};
    kcl_points *few = NULL;
    kcl_points *many = NULL;
    const bool made = scenario_points(&few, INPUT_PLAIN) == KCL_OK &&
                      scenario_points(&many, INPUT_CORRIDOR) == KCL_OK;
    for (kcl_method method = KCL_METHOD_AUTO; method <= KCL_METHOD_QUICK; method++) {
        trial test = {0};
        bool sound = made;
        for (scenario asked = {0}; made && scenario_next(&asked);) {
            const bool slow = method == KCL_METHOD_PAPER &&
                              (asked.kind != GIVEN_LINE || scenario_bisects(&asked));
            test.asked = asked;
            test.asked.points = slow ? INPUT_PLAIN : INPUT_CORRIDOR;
            test.points = slow ? few : many;
            sound &= asked.method != method || stops_well(&test, tap_rounds(1));
        }
        tap_ok(sound, "%s: a stop at any step leaves a true answer", titles[method]);
        tap_ok(test.stops[0] > 0 && test.stops[1] > 0, "%s: %zu runs timed out, %zu were cancelled",
               titles[method], test.stops[0], test.stops[1]);
    }
    check_many_digits(few);
    kcl_points_free(few);
    kcl_points_free(many);
    return tap_done();
}
