/* The state of one call into the library: failure, stopping, counters and randomness.
 *
 * Failure is sticky. After one, functions return harmless values (NULL, zero, empty), every loop
 * that depends on computed signs ends at its next check, and the entry point reports the status.
 * Unless `stop_fails`, a stop is no failure: arithmetic goes on working, so that the best cover can
 * still be checked. */
#ifndef KCL_BASE_CONTEXT_H
#define KCL_BASE_CONTEXT_H

#include <kcline/kcline.h>

enum {
    KCL_COUNTER_COUNT = KCL_COUNTER_WORKING_SET + 1
};

/* The vector instructions that passes may use, if the processor has them. Results do not differ. */
typedef enum kcl_vectors {
    KCL_VECTORS_WIDEST,
    KCL_VECTORS_AVX2,
    KCL_VECTORS_PORTABLE
} kcl_vectors;

typedef struct kcl_context {
    kcl_status status;
    const char *failed_check; /* the message of KCL_ERROR_INTERNAL */
    bool stopped;
    bool stop_fails; /* a stop is KCL_ERROR_STOPPED, and so cuts long arithmetic short */
    uint64_t counters[KCL_COUNTER_COUNT]; /* for reports: no algorithm reads them */
    uint64_t exact_work; /* points pierced and barriers that nearly tie; it only chooses a method */
    uint64_t random_state;
    size_t threads; /* 0 until the processors have been counted; read it by kcl_threads_for */
    kcl_vectors vectors;
    bool skips_double_doubles; /* signs go from balls straight to intervals */
    /* Bounds on the radius for the callback: solvers set them, in units of `unit`. */
    double lower, upper, unit;
    bool hides_upper; /* the solver at work has an easier problem than the caller */
    double deadline;  /* on the monotonic clock; infinite for none */
    kcl_progress progress;
    void *progress_data;
    double next_report;           /* when the callback is next due */
    struct kcl_environment *host; /* the state in which the callback runs; NULL for ours */
} kcl_context;

/* One thread, seed 0, no limit, no callback. Allocates nothing, so there is nothing to clear. */
void kcl_context_init(kcl_context *context);

static inline bool kcl_failed(const kcl_context *context) {
    return context->status != KCL_OK;
}

/* Keeps the first failure. */
static inline void kcl_fail(kcl_context *context, kcl_status status) {
    if (context->status == KCL_OK) {
        context->status = status;
    }
}

/* The only way to KCL_ERROR_INTERNAL. `what` is a string literal that no other check has. */
#define KCL_FAIL_CHECK(context, what) kcl_fail_check(context, KCL_CHECK_MESSAGE(" (" what ")"))
#define KCL_CHECK_MESSAGE(which)                                                                   \
    "a self-check failed" which "; this is a bug, please report it with the input"

static inline void kcl_fail_check(kcl_context *context, const char *message) {
    if (context->status == KCL_OK) {
        context->status = KCL_ERROR_INTERNAL;
        context->failed_check = message;
    }
}

/* Seconds on the monotonic clock. */
double kcl_now(void);

/* Runs the callback at once, in the host's state. */
bool kcl_call_progress(const kcl_context *context, double lower, double upper);

/* True after a failure or a stop. It reads the clock and may run the callback, so long work calls
 * it every few milliseconds at least, and not for each point. The first call always reaches the
 * callback, and later ones at most every 10 ms. Calling thread only. */
bool kcl_halted(kcl_context *context);

/* For loops of cheap steps: polls the context at every 16384th. */
static inline bool kcl_halted_at(kcl_context *context, size_t step) {
    return step % 16384 == 16383 && kcl_halted(context);
}

/* For arithmetic that has no partial answer, between steps that are slow at many digits. */
static inline bool kcl_given_up(kcl_context *context) {
    return context->stop_fails ? kcl_halted(context) : kcl_failed(context);
}

/* For questions to which a partial answer has no meaning. */
static inline void kcl_fail_if_stopped(kcl_context *context) {
    if (kcl_halted(context)) {
        kcl_fail(context, KCL_ERROR_STOPPED);
    }
}

/* The same sequence on every platform. `bound` is positive. */
uint64_t kcl_random(kcl_context *context);
uint64_t kcl_random_below(kcl_context *context, uint64_t bound);

/* All of the library's own memory. Blocks are zeroed by kcl_allocate, and released by kcl_release.
 * On overflow or exhaustion these fail the context and return NULL; the old block stays valid.
 * Success never gives NULL, even for no items. They go on working in a context that has failed. */
void *kcl_allocate(kcl_context *context, size_t count, size_t size);
void *kcl_reallocate(kcl_context *context, void *block, size_t count, size_t size);
void kcl_release(void *block);
/* Returns `block`, grown geometrically if need be to hold `needed` items, and updates *capacity. */
void *kcl_reserve(kcl_context *context, void *block, size_t *capacity, size_t needed, size_t size);

/* How many threads will share these tasks. Counting the processors reads files, so it waits until
 * there is more than one task. */
size_t kcl_threads_for(kcl_context *context, size_t tasks);
/* Runs work(data, 0) ... work(data, tasks - 1) on up to context->threads threads and waits for
 * them. Tasks do not touch the context. If no thread can start, the caller runs them all. */
void kcl_parallel(kcl_context *context, size_t tasks, void (*work)(void *data, size_t task),
                  void *data);

#endif
