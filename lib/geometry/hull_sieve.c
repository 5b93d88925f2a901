/* Call the longer axis u, and shear the other one to v so that a thin set lies flat. A point with
 * other points in all four open quadrants around it is inside the hull, and a shear keeps that so.
 * The u-axis is cut into slabs; each has a window of v in which those four points are known. */
#include "geometry/hull_sieve.h"

#include <string.h>

#include "base/kernel.h"
#include "base/splitmix.h"
#include "predicate/formulas.h"

enum {
    LEAST_SIEVED = 256,
    MOST_SLABS = 4096,
    POINTS_PER_SLAB = 16,
    POINTS_PER_SAMPLE = 64,
    SLOPE_SAMPLES = 1024,
    CORE_SAMPLES = 256,
    CHUNK = 1 << 11
};

typedef struct span {
    double low, high;
} span;

typedef struct frame {
    const double *u, *w;
    double start, scale, slope;
} frame;

typedef struct sieve {
    frame on;
    size_t slabs;
    double margin; /* two values of v that differ by more are in their true order */
    span *seen;    /* of v, for the points learnt in each slab */
    span *windows; /* open */
} sieve;

/* A rectangle that lies within the windows, for a first test that needs no table. */
typedef struct core {
    span places, window;
} core;

static inline double place_of(const frame *on, size_t point) {
    return (on->u[point] - on->start) * on->scale;
}

static inline size_t slab_of(const frame *on, size_t point) {
    return (size_t)(int32_t)place_of(on, point);
}

static inline double height_of(const frame *on, size_t point) {
    return on->w[point] - on->slope * on->u[point];
}

static inline bool is_inside(const frame *on, const span *windows, size_t point) {
    const span window = windows[slab_of(on, point)];
    const double v = height_of(on, point);
    return v > window.low && v < window.high;
}

static inline int is_in_core(const frame *on, const core *middle, size_t point) {
    const double place = place_of(on, point);
    const double v = height_of(on, point);
    return (place > middle->places.low) & (place < middle->places.high) & (v > middle->window.low) &
           (v < middle->window.high);
}

/* One point of each stride, at an offset that does not fall into step with a lattice. */
static size_t sample_point(size_t sample, size_t stride) {
    return sample * stride +
           (size_t)((uint64_t)(uint32_t)(sample * (KCL_GOLDEN_GAMMA >> 32)) * stride >> 32);
}

/* Least squares on a sample. Any slope is safe; a good one drops more. */
static double fit_slope(const frame *on, size_t count) {
    const size_t stride = 1 + count / SLOPE_SAMPLES;
    const size_t samples = count / stride;
    double sum_u = 0, sum_w = 0, sum_uu = 0, sum_uw = 0;
    for (size_t i = 0; i < samples; i++) {
        const size_t point = sample_point(i, stride);
        const double u = on->u[point] - on->u[0];
        const double w = on->w[point] - on->w[0];
        sum_u += u;
        sum_w += w;
        sum_uu += u * u;
        sum_uw += u * w;
    }
    const double size = (double)samples;
    const double slope = (size * sum_uw - sum_u * sum_w) / (size * sum_uu - sum_u * sum_u);
    return fabs(slope) <= 2 ? slope : 0;
}

/* False if the slabs would be too thin to order their points. */
static bool lay_out(sieve *s, const kcl_view *view) {
    const size_t axis = view->high[1] - view->low[1] > view->high[0] - view->low[0];
    const double length = view->high[axis] - view->low[axis];
    const double size = fmax(-view->low[0], view->high[0]) + fmax(-view->low[1], view->high[1]);
    const size_t wanted = view->count / POINTS_PER_SLAB;
    s->slabs = wanted < MOST_SLABS ? wanted : MOST_SLABS;
    s->on = (frame){axis ? view->y : view->x, axis ? view->x : view->y, view->low[axis],
                    ((double)s->slabs - 0.5) / length, 0};
    s->on.slope = fit_slope(&s->on, view->count);
    /* No coordinate exceeds `size`, so this ball's error holds for the v of every point. Two such
     * errors separate two points; as much again covers adding the margin. */
    const kcl_ball any = {size, view->error * size * KCL_BOUND_SLACK + KCL_BALL_FLOOR};
    s->margin = 4 * kcl_ball_add(any, kcl_ball_scale(any, fabs(s->on.slope))).error;
    return length > 4 * s->margin * (double)s->slabs;
}

static void widen(span *range, span other) {
    range->low = other.low < range->low ? other.low : range->low;
    range->high = other.high > range->high ? other.high : range->high;
}

static void learn(sieve *s, size_t point) {
    const double v = height_of(&s->on, point);
    widen(&s->seen[slab_of(&s->on, point)], (span){v, v});
}

/* Only points at least two slabs away are surely to one side, whatever their errors. */
static void open_windows(sieve *s) {
    span before = {INFINITY, -INFINITY};
    for (size_t slab = 0; slab < s->slabs; slab++) {
        if (slab >= 2) {
            widen(&before, s->seen[slab - 2]);
        }
        s->windows[slab] = before;
    }
    span after = {INFINITY, -INFINITY};
    for (size_t slab = s->slabs; slab-- > 0;) {
        if (slab + 2 < s->slabs) {
            widen(&after, s->seen[slab + 2]);
        }
        span *window = &s->windows[slab];
        window->low = (window->low > after.low ? window->low : after.low) + s->margin;
        window->high = (window->high < after.high ? window->high : after.high) - s->margin;
    }
}

/* Windows first widen and then narrow, so what two of them share is in all those between. */
static core choose_core(const sieve *s, size_t total) {
    const size_t stride = total / CORE_SAMPLES;
    core best = {{0, 0}, {0, 0}};
    int most = 0;
    for (size_t rim = s->slabs / 3; rim >= 2; rim /= 2) {
        const span first = s->windows[rim];
        const span last = s->windows[s->slabs - 1 - rim];
        const core middle = {{(double)rim, (double)(s->slabs - rim)},
                             {fmax(first.low, last.low), fmin(first.high, last.high)}};
        int held = 0;
        for (size_t i = 0; i < CORE_SAMPLES; i++) {
            held += is_in_core(&s->on, &middle, sample_point(i, stride));
        }
        if (held > most) {
            most = held;
            best = middle;
        }
    }
    return best;
}

KCL_KERNEL_BODY mark_body(frame on, core middle, size_t begin, size_t count,
                          unsigned char *restrict outside) {
    for (size_t i = 0; i < count; i++) {
        outside[i] = (unsigned char)(1 ^ is_in_core(&on, &middle, begin + i));
    }
}

KCL_KERNEL(mark, mark_body,
           (frame on, core middle, size_t begin, size_t count, unsigned char *restrict outside),
           (on, middle, begin, count, outside))

/* Lists the points of one chunk that are outside the core. There is room for a whole chunk. */
static size_t list_outside(const kcl_context *context, const sieve *s, core middle, size_t begin,
                           size_t count, uint32_t *points) {
    unsigned char outside[CHUNK];
    mark(context, s->on, middle, begin, count, outside);
    memset(outside + count, 0, CHUNK - count);
    size_t size = 0;
    for (size_t i = 0; i < count; i += sizeof(uint64_t)) {
        uint64_t any = 0;
        memcpy(&any, outside + i, sizeof any);
        for (size_t j = i; any != 0 && j < i + sizeof any; j++) {
            points[size] = (uint32_t)(begin + j);
            size += outside[j];
        }
    }
    return size;
}

static size_t drop_inside(const sieve *s, uint32_t *points, size_t count) {
    const frame on = s->on;
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t point = points[i];
        points[size] = point;
        size += !is_inside(&on, s->windows, point);
    }
    return size;
}

/* The one pass over all points. */
static uint32_t *collect(kcl_context *context, const sieve *s, size_t total, size_t *count) {
    const core middle = choose_core(s, total);
    uint32_t *kept = NULL;
    size_t capacity = 0;
    for (size_t begin = 0; begin < total; begin += CHUNK) {
        uint32_t *grown = kcl_reserve(context, kept, &capacity, *count + CHUNK, sizeof *kept);
        if (!grown || kcl_halted(context)) {
            kcl_release(grown ? grown : kept);
            return NULL;
        }
        kept = grown;
        const size_t size = total - begin < CHUNK ? total - begin : CHUNK;
        uint32_t *added = kept + *count;
        *count += drop_inside(s, added, list_outside(context, s, middle, begin, size, added));
    }
    return kept;
}

/* The survivors hold each slab's true extremes, so they open the windows further. */
static size_t sieve_again(sieve *s, uint32_t *kept, size_t count) {
    for (size_t i = 0; i < count; i++) {
        learn(s, kept[i]);
    }
    open_windows(s);
    return drop_inside(s, kept, count);
}

static uint32_t *run_sieve(kcl_context *context, sieve *s, size_t total, size_t *count) {
    s->seen = kcl_allocate(context, s->slabs, 2 * sizeof *s->seen);
    if (!s->seen) {
        return NULL;
    }
    s->windows = s->seen + s->slabs;
    for (size_t slab = 0; slab < s->slabs; slab++) {
        s->seen[slab] = (span){INFINITY, -INFINITY};
    }
    for (size_t i = 0; i < total / POINTS_PER_SAMPLE; i++) {
        learn(s, sample_point(i, POINTS_PER_SAMPLE));
    }
    open_windows(s);
    uint32_t *kept = collect(context, s, total, count);
    if (kept) {
        *count = sieve_again(s, kept, *count);
    }
    kcl_release(s->seen);
    return kept;
}

/* Keeps all but the points that repeat the one before. */
static uint32_t *keep_all(kcl_context *context, const kcl_view *view, size_t *count) {
    uint32_t *kept = kcl_allocate(context, view->count, sizeof *kept);
    for (size_t i = 0; kept && i < view->count; i++) {
        if (i % CHUNK == 0 && kcl_halted(context)) {
            kcl_release(kept);
            return NULL;
        }
        if (i == 0 || !kcl_view_equal(view, i - 1, i)) {
            kept[(*count)++] = (uint32_t)i;
        }
    }
    return kept;
}

uint32_t *kcl_hull_sieve(kcl_context *context, const kcl_view *view, size_t *count) {
    sieve s;
    *count = 0;
    if (view->count >= LEAST_SIEVED && lay_out(&s, view)) {
        return run_sieve(context, &s, view->count, count);
    }
    return keep_all(context, view, count);
}
