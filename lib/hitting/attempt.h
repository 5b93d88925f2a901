/* One attempt at a hitting set: choose at most k columns so that at most `spare` rows hold none of
 * them. Work is counted, not timed, so that a seed fixes the outcome. */
#ifndef KCL_HITTING_ATTEMPT_H
#define KCL_HITTING_ATTEMPT_H

#include "base/context.h"

typedef enum kcl_hit_finding {
    KCL_FOUND_NONE, /* proven */
    KCL_FOUND_ONE,
    KCL_FOUND_NOTHING_YET /* out of work, or halted */
} kcl_hit_finding;

/* The columns from `first` to `last`, both included. */
typedef struct kcl_run {
    uint32_t first, last;
} kcl_run;

/* Row i holds runs[starts[i]] to runs[starts[i + 1] - 1]: one at least, disjoint and rising. */
typedef struct kcl_run_table {
    size_t row_count, column_count;
    size_t *starts;
    kcl_run *runs;
} kcl_run_table;

typedef struct kcl_attempt {
    kcl_context *context;
    size_t k, spare;
    int64_t work;     /* what is left, in steps of a few nanoseconds */
    uint32_t *chosen; /* room for k columns, or for one for each row if those are fewer */
    size_t chosen_count;
} kcl_attempt;

/* Whether the attempt may go on. The context is polled once in 2^16 steps. */
static inline bool kcl_spend(kcl_attempt *attempt, size_t steps) {
    const uint64_t before = (uint64_t)attempt->work;
    attempt->work -= (int64_t)steps;
    const bool due = (before ^ (uint64_t)attempt->work) >> 16 != 0;
    if (kcl_failed(attempt->context) || (due && kcl_halted(attempt->context))) {
        attempt->work = 0;
    }
    return attempt->work > 0;
}

#endif
