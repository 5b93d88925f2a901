/* Questions put through the public API, with everything that comes back folded into a digest.
 * This code does no floating-point arithmetic and calls no allocator of its own, so whatever a
 * hostile host provokes is the library's doing. */
#ifndef KCL_TESTS_HOST_SCENARIO_H
#define KCL_TESTS_HOST_SCENARIO_H

#include <kcline/kcline.h>

typedef enum input {
    INPUT_PLAIN,     /* five doubles with full mantissas */
    INPUT_LATTICE,   /* repeated, collinear and cocircular points */
    INPUT_SUBNORMAL, /* small multiples of 2^-1074 */
    INPUT_HUGE,      /* doubles whose differences overflow */
    INPUT_TEXT,      /* decimals, fractions and long numbers, added in every way */
    INPUT_CORRIDOR,  /* 300 points: more than the solvers treat exactly at once */
    INPUT_LARGE      /* 300,000 points: enough for the library to start threads */
} input;

typedef enum line_kind {
    GIVEN_LINE,
    GIVEN_DIRECTION,
    FREE_LINE,
    /* These run through the input's first points, so that they share its scale and its numbers. */
    GIVEN_SEGMENT,
    GIVEN_ROUTE,
    GIVEN_SITES
} line_kind;

typedef enum extra {
    NO_EXTRA,
    WEIGHTS,
    OUTLIERS
} extra;

typedef enum command {
    SOLVE,
    DECIDE,
    COUNT,
    VERIFY
} command;

typedef struct scenario {
    input points;
    line_kind kind;
    extra with;
    kcl_method method;
    bool approximate;
    command question;
    const char *metric;
    size_t threads; /* one if 0 */
    size_t digits;  /* a few if 0 */
    kcl_progress progress;
    void *progress_data;
} scenario;

enum {
    SCENARIO_K = 3,
    SCENARIO_OUTLIERS = 1,
    SCENARIO_NAME_SIZE = 96
};

/* Steps through each combination of kind, extra, metric, method and command that has an answer,
 * keeping the other fields. Start with a NULL metric. */
bool scenario_next(scenario *current);
const char *scenario_name(const scenario *asked, char name[SCENARIO_NAME_SIZE]);

/* Whether it is the default method's exact answer, and has a certificate. */
bool scenario_is_certified(const scenario *asked);
/* The paper under Lp, whose steps are all alike and slow: it is asked for one digit. */
bool scenario_bisects(const scenario *asked);

/* As text; "1" in a scenario without weights. */
const char *scenario_weight(const scenario *asked, size_t point);

/* The caller frees the handle, whatever the status. */
kcl_status scenario_points(kcl_points **points, input which);
kcl_status scenario_options(kcl_options **options, const scenario *asked, const kcl_points *points);
kcl_status scenario_ask(kcl_result **result, const scenario *asked, const kcl_points *points,
                        const kcl_options *options);

/* Asks, folds the answer and any certificate into *digest and frees everything. Returns the first
 * failure. */
kcl_status scenario_run_on(const scenario *asked, const kcl_points *points, uint64_t *digest);
/* The same, making its own points. */
kcl_status scenario_run(const scenario *asked, uint64_t *digest);

#endif
