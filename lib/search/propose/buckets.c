#include "search/propose/buckets.h"

#include "base/environment.h"
#include "base/kernel.h"

enum {
    /* In points. */
    WORD = 64,
    LINE = 8,
    AHEAD = 256
};

/* Keeps the tiers' scale finite when all rises are equal. */
static const double least_span = 0x1p-300;

/* Memory would idle while the tables are read. */
static inline void prefetch_ahead(const kcl_columns *columns, size_t at) {
    for (size_t i = at + AHEAD; i < at + AHEAD + WORD && at + AHEAD + WORD <= columns->count;
         i += LINE) {
        __builtin_prefetch(columns->x + i);
        __builtin_prefetch(columns->y + i);
    }
}

KCL_KERNEL_BODY fill_word(const kcl_buckets *pass, size_t at, size_t count,
                          double (*restrict rises)[2]) {
    const double *restrict x = pass->columns.x + at;
    const double *restrict y = pass->columns.y + at;
    const double last = (double)(pass->cells.count - 1);
    double rise[WORD];
    int32_t bucket[WORD];
    for (size_t i = 0; i < count; ++i) {
        rise[i] = kcl_affine(pass->projection.rise, x[i], y[i]);
        bucket[i] = kcl_clamp_index(kcl_affine(pass->cells.map, x[i], y[i]), last);
    }
    for (size_t i = 0; i < count; ++i) {
        double *extremes = rises[bucket[i]];
        extremes[0] = kcl_lesser(extremes[0], rise[i]);
        extremes[1] = kcl_greater(extremes[1], rise[i]);
    }
}

KCL_KERNEL_BODY fill_loop(const kcl_buckets *pass, size_t from, size_t to, double (*rises)[2]) {
    for (; to - from >= WORD; from += WORD) {
        prefetch_ahead(&pass->columns, from);
        fill_word(pass, from, WORD, rises);
    }
    fill_word(pass, from, to - from, rises);
}
KCL_KERNEL(fill_kernel, fill_loop,
           (const kcl_buckets *pass, size_t from, size_t to, double (*rises)[2]),
           (pass, from, to, rises))

static void fill_task(void *data, size_t task) {
    const kcl_buckets *pass = data;
    double(*rises)[2] = pass->rises + task * pass->cells.count;
    for (size_t b = 0; b < pass->cells.count; ++b) {
        rises[b][0] = INFINITY;
        rises[b][1] = -INFINITY;
    }
    fill_kernel(pass->context, pass, kcl_pass_start(pass->columns.count, pass->tasks, task),
                kcl_pass_start(pass->columns.count, pass->tasks, task + 1), rises);
}

void kcl_buckets_fill(kcl_buckets *pass) {
    kcl_parallel(pass->context, pass->tasks, fill_task, pass);
    pass->context->counters[KCL_COUNTER_PASSES] += !pass->columns.points;
    for (size_t task = 1; task < pass->tasks; ++task) {
        for (size_t b = 0; b < pass->cells.count; ++b) {
            const double *other = pass->rises[task * pass->cells.count + b];
            pass->rises[b][0] = kcl_lesser(pass->rises[b][0], other[0]);
            pass->rises[b][1] = kcl_greater(pass->rises[b][1], other[1]);
        }
    }
}

/* `tiers` are as cells, but of the rise. */
KCL_KERNEL_BODY sift_word(const kcl_buckets *pass, const kcl_cells *tiers, size_t at,
                          size_t count) {
    const double *restrict x = pass->columns.x + at;
    const double *restrict y = pass->columns.y + at;
    /* Hidden from the compiler, for the sake of kcl_clamp_index. */
    const double last_tier = kcl_pinned((double)(tiers->count - 1));
    const double last = (double)(pass->cells.count - 1);
    int32_t tier[WORD];
    int32_t bucket[WORD];
    for (size_t i = 0; i < count; ++i) {
        tier[i] = kcl_clamp_index(kcl_affine(tiers->map, x[i], y[i]), last_tier);
        bucket[i] = kcl_clamp_index(kcl_affine(pass->cells.map, x[i], y[i]), last);
    }
    double excess[WORD][2];
    for (size_t i = 0; i < count; ++i) {
        const double *chord = pass->tiers[tier[i]];
        const double *stand_in = pass->stand_ins[bucket[i]];
        excess[i][0] = chord[0] - stand_in[0];
        excess[i][1] = chord[1] - stand_in[1];
        KCL_SCALAR_LOOP;
    }
    uint64_t bits = 0;
    for (uint64_t i = 0; i < count; ++i) {
        bits |= (uint64_t)((excess[i][0] >= 0) | (excess[i][1] <= 0)) << i;
    }
    pass->kept[at / WORD] = bits;
}

KCL_KERNEL_BODY sift_loop(const kcl_buckets *pass, size_t from, size_t to) {
    const double scale = KCL_TIERS / kcl_greater(pass->span[1] - pass->span[0], least_span);
    const double *rise = pass->projection.rise;
    const kcl_cells tiers = {
        .count = KCL_TIERS,
        .map = {rise[0] * scale, rise[1] * scale, (rise[2] - pass->span[0]) * scale}};
    for (; to - from >= WORD; from += WORD) {
        prefetch_ahead(&pass->columns, from);
        sift_word(pass, &tiers, from, WORD);
    }
    if (from < to) {
        sift_word(pass, &tiers, from, to - from);
    }
}
KCL_KERNEL(sift_kernel, sift_loop, (const kcl_buckets *pass, size_t from, size_t to),
           (pass, from, to))

static void sift_task(void *data, size_t task) {
    const kcl_buckets *pass = data;
    sift_kernel(pass->context, pass, kcl_pass_start(pass->columns.count, pass->tasks, task),
                kcl_pass_start(pass->columns.count, pass->tasks, task + 1));
}

void kcl_buckets_sift(kcl_buckets *pass) {
    kcl_parallel(pass->context, pass->tasks, sift_task, pass);
    pass->context->counters[KCL_COUNTER_PASSES] += !pass->columns.points;
}
