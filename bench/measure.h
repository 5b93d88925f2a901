/* Timing. Every measurement runs in a process of its own, so that its peak memory is its own and a
 * crash or an endless run is reported like any other result. */
#ifndef KCL_BENCH_MEASURE_H
#define KCL_BENCH_MEASURE_H

#include "base/context.h"

typedef struct measurement {
    double seconds;
    double cpu_seconds; /* of a solve by the library */
    double peak_bytes;
    double value;         /* the radius, or a checksum, for comparing with a peer's */
    bool sampled, listed; /* some of the paper's vertices were */
    char trouble[96];     /* empty if the work ran to its end */
} measurement;

_Noreturn void die(const char *problem, const char *subject);
void require(kcl_status status);
void *allocate(size_t count, size_t size);

measurement troubled(const char *trouble);

enum {
    RUNS = 5 /* of every row, however it turns out */
};

/* RUNS, or 1 when only trouble is looked for. */
extern size_t run_count;

/* Of `run_count` runs, the one of median time; the first in trouble if there is one. */
measurement median_of(measurement *runs);
/* Makes those runs too. */
measurement median_run(measurement (*run)(const void *data), const void *data);
/* Runs it in a child process, which is killed after `seconds`. */
measurement isolated(measurement (*run)(const void *data), const void *data, double seconds);
/* Times a whole command, given as a NULL-terminated `const char *` array; discards its output. */
measurement run_command(const void *arguments);
/* The same with a limit of its own, and the number that follows `label` in the output as value. */
measurement run_for_value(const char *const *arguments, const char *label, double seconds);

#endif
