#include "problem/intake.h"

#include "base/kernel.h"
#include "problem/pass.h"

enum {
    LANES = 8
};

static const kcl_measures no_measures = {
    {INFINITY, INFINITY}, {-INFINITY, -INFINITY}, INFINITY, true};

/* Measures side by side, one for each place in a vector. */
typedef struct lanes {
    double low[2][LANES], high[2][LANES], least[LANES];
    double poison[LANES]; /* zero, or NaN once a coordinate is not finite */
} lanes;

typedef struct intake {
    const kcl_context *context;
    const kcl_doubles *from;
    double *const *to;
    size_t tasks;
    kcl_measures found[KCL_MOST_TASKS];
} intake;

static inline double nonzero_size(double value) {
    return value != 0 ? fabs(value) : INFINITY;
}

/* Adding zero drops a zero's sign, which would depend on the order of the points. */
static void widen(kcl_measures *measures, const kcl_measures *other) {
    for (size_t axis = 0; axis < 2; axis++) {
        measures->low[axis] = kcl_lesser(measures->low[axis], other->low[axis]) + 0.0;
        measures->high[axis] = kcl_greater(measures->high[axis], other->high[axis]) + 0.0;
    }
    measures->least = kcl_lesser(measures->least, other->least);
    measures->finite = measures->finite && other->finite;
}

static void take_singly(const kcl_doubles *from, double *const to[2], size_t start, size_t end,
                        kcl_measures *measures) {
    for (size_t i = start; i < end; i++) {
        const double x = from->x[i * from->stride];
        const double y = from->y[i * from->stride];
        if (to) {
            to[0][i] = x;
            to[1][i] = y;
        }
        const double least = kcl_lesser(nonzero_size(x), nonzero_size(y));
        widen(measures, &(kcl_measures){{x, y}, {x, y}, least, isfinite(x) && isfinite(y)});
    }
}

KCL_KERNEL_BODY copy_block(const double *restrict x, const double *restrict y, size_t stride,
                           double *restrict to_x, double *restrict to_y) {
    for (size_t i = 0; i < KCL_BLOCK; i++) {
        to_x[i] = x[i * stride];
        to_y[i] = y[i * stride];
    }
}

KCL_KERNEL_BODY measure_block(const double *restrict x, const double *restrict y,
                              lanes *restrict seen) {
    for (size_t i = 0; i < KCL_BLOCK; i += LANES) {
        for (size_t j = 0; j < LANES; j++) {
            const double a = x[i + j];
            const double b = y[i + j];
            seen->low[0][j] = kcl_lesser(seen->low[0][j], a);
            seen->low[1][j] = kcl_lesser(seen->low[1][j], b);
            seen->high[0][j] = kcl_greater(seen->high[0][j], a);
            seen->high[1][j] = kcl_greater(seen->high[1][j], b);
            seen->least[j] =
                kcl_lesser(seen->least[j], kcl_lesser(nonzero_size(a), nonzero_size(b)));
            seen->poison[j] += a * 0 + b * 0;
        }
    }
}

/* For whole blocks. Each is measured while its copy is in the cache. */
KCL_KERNEL_BODY take_loop(const kcl_doubles *from, double *const *to, size_t start, size_t end,
                          lanes *restrict seen) {
    for (size_t at = start; at < end; at += KCL_BLOCK) {
        const double *x = from->x + at * from->stride;
        const double *y = from->y + at * from->stride;
        /* Constant strides let columns and pairs move as vectors. */
        if (to && from->stride == 1) {
            copy_block(x, y, 1, to[0] + at, to[1] + at);
        } else if (to && from->stride == 2 && y == x + 1) {
            copy_block(x, x + 1, 2, to[0] + at, to[1] + at);
        } else if (to) {
            copy_block(x, y, from->stride, to[0] + at, to[1] + at);
        }
        measure_block(to ? to[0] + at : x, to ? to[1] + at : y, seen);
    }
}
KCL_KERNEL(take_kernel, take_loop,
           (const kcl_doubles *from, double *const *to, size_t start, size_t end, lanes *seen),
           (from, to, start, end, seen))

static void take_share(void *data, size_t task) {
    intake *work = data;
    const size_t start = kcl_pass_start(work->from->count, work->tasks, task);
    const size_t end = kcl_pass_start(work->from->count, work->tasks, task + 1);
    const size_t rest = end - end % KCL_BLOCK;
    lanes seen;
    for (size_t j = 0; j < LANES; j++) {
        seen.low[0][j] = seen.low[1][j] = seen.least[j] = INFINITY;
        seen.high[0][j] = seen.high[1][j] = -INFINITY;
        seen.poison[j] = 0;
    }
    take_kernel(work->context, work->from, work->to, start, rest, &seen);
    kcl_measures found = no_measures;
    for (size_t j = 0; j < LANES; j++) {
        widen(&found, &(kcl_measures){{seen.low[0][j], seen.low[1][j]},
                                      {seen.high[0][j], seen.high[1][j]},
                                      seen.least[j],
                                      seen.poison[j] == 0});
    }
    take_singly(work->from, work->to, rest, end, &found);
    work->found[task] = found;
}

void kcl_take_in(kcl_context *context, const kcl_doubles *from, double *const to[2],
                 kcl_measures *measures) {
    if (from->count < KCL_BLOCK) {
        take_singly(from, to, 0, from->count, measures);
        return;
    }
    intake work = {
        .context = context, .from = from, .to = to, .tasks = kcl_pass_tasks(context, from->count)};
    kcl_parallel(context, work.tasks, take_share, &work);
    for (size_t task = 0; task < work.tasks; task++) {
        widen(measures, &work.found[task]);
    }
}
