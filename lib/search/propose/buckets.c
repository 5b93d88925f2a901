#include "search/propose/buckets.h"

#include <string.h>

#include "base/kernel.h"

/* Keeps the tiers' scale finite when all rises are equal. */
static const double least_span = 0x1p-300;

KCL_KERNEL_BODY fill_loop(const kcl_buckets *pass, size_t from, size_t to,
                          double (*restrict rises)[2]) {
    const kcl_cells cells = pass->cells;
    const kcl_projection projection = pass->projection;
    const double last = (double)(cells.count - 1);
    for (size_t at = from; at < to; at += KCL_BLOCK) {
        const size_t count = kcl_block_size(at, to);
        const double *restrict x = pass->columns.x + at;
        const double *restrict y = pass->columns.y + at;
        double rise[KCL_BLOCK];
        int32_t bucket[KCL_BLOCK];
        for (size_t i = 0; i < count; ++i) {
            rise[i] = kcl_affine(projection.rise, x[i], y[i]);
            bucket[i] = kcl_clamp_index(kcl_affine(cells.map, x[i], y[i]), last);
        }
        for (size_t i = 0; i < count; ++i) {
            double *extremes = rises[bucket[i]];
            extremes[0] = kcl_lesser(extremes[0], rise[i]);
            extremes[1] = kcl_greater(extremes[1], rise[i]);
        }
    }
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

KCL_KERNEL_BODY sift_loop(const kcl_buckets *pass, size_t from, size_t to) {
    const kcl_cells cells = pass->cells;
    const double last = (double)(cells.count - 1);
    const double scale = KCL_TIERS / kcl_greater(pass->span[1] - pass->span[0], least_span);
    const double *rise = pass->projection.rise;
    const double tier_map[3] = {rise[0] * scale, rise[1] * scale,
                                (rise[2] - pass->span[0]) * scale};
    for (size_t at = from; at < to; at += KCL_BLOCK) {
        const size_t count = kcl_block_size(at, to);
        const double *restrict x = pass->columns.x + at;
        const double *restrict y = pass->columns.y + at;
        int32_t tier[KCL_BLOCK];
        int32_t bucket[KCL_BLOCK];
        for (size_t i = 0; i < count; ++i) {
            tier[i] = kcl_clamp_index(kcl_affine(tier_map, x[i], y[i]), KCL_TIERS - 1);
            bucket[i] = kcl_clamp_index(kcl_affine(cells.map, x[i], y[i]), last);
        }
        for (size_t word = 0; word * 64 < count; ++word) {
            uint64_t bits = 0;
            for (size_t i = count - word * 64 < 64 ? count : word * 64 + 64; i-- > word * 64;) {
                const double *chord = pass->tiers[tier[i]];
                const double *stand_in = pass->stand_ins[bucket[i]];
                bits =
                    2 * bits + (kcl_greater(chord[0] - stand_in[0], stand_in[1] - chord[1]) >= 0);
                KCL_SCALAR_LOOP;
            }
            pass->kept[at / 64 + word] = bits;
        }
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
