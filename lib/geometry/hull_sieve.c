/* Call the longer axis u, and shear the other one to v so that a thin set lies flat. A point with
 * other points in all four open quadrants around it is inside the hull, and a shear keeps that so.
 * The u-axis is cut into slabs; each has a window of v in which those four points are known. */
#include "geometry/hull_sieve.h"

#include "predicate/formulas.h"
#include "problem/pass.h"
#include "problem/window.h"

enum {
    LEAST_SIEVED = 256,
    MOST_SLABS = 4096,
    POINTS_PER_SLAB = 16,
    POINTS_PER_SAMPLE = 64,
    LONGEST_RUN = 8, /* of sampled neighbours, which share their cache misses */
    POINTS_PER_RUN = 1 << 15,
    SLOPE_SAMPLES = 1024,
    CORE_SAMPLES = 256,
    CHUNK = 1 << 11
};

typedef struct span {
    double low, high;
} span;

typedef struct frame {
    size_t axis; /* of u */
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

/* Never falls as u rises. */
static inline double place_of(const frame *on, double u) {
    return (u - on->start) * on->scale;
}

static inline size_t slab_of(const frame *on, size_t point) {
    return (size_t)(int32_t)place_of(on, on->u[point]);
}

static inline double height_of(const frame *on, size_t point) {
    return on->w[point] - on->slope * on->u[point];
}

static inline bool is_inside(const frame *on, const span *windows, size_t point) {
    const span window = windows[slab_of(on, point)];
    const double v = height_of(on, point);
    return v > window.low && v < window.high;
}

/* Least squares on a sample. Any slope is safe; a good one drops more. */
static double fit_slope(const frame *on, size_t count) {
    const size_t stride = 1 + count / SLOPE_SAMPLES;
    const size_t samples = count / stride;
    double sum_u = 0, sum_w = 0, sum_uu = 0, sum_uw = 0;
    for (size_t i = 0; i < samples; i++) {
        const size_t point = kcl_sample_point(i, stride);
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
    s->on = (frame){axis,
                    axis ? view->y : view->x,
                    axis ? view->x : view->y,
                    view->low[axis],
                    ((double)s->slabs - 0.5) / length,
                    0};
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

/* A rectangle within the windows of all but `rim` slabs at each end, for a first test that needs no
 * table. Windows first widen and then narrow, so what two of them share is in all those between.
 * Its maps round as height_of does, since a product with 0 or 1 is exact. */
static kcl_window core_within(const sieve *s, size_t rim) {
    const frame *on = &s->on;
    const span first = s->windows[rim];
    const span last = s->windows[s->slabs - 1 - rim];
    const span u = {on->start + ((double)rim + 0.5) / on->scale,
                    on->start + ((double)(s->slabs - rim) - 0.5) / on->scale};
    kcl_window core = {0};
    if (place_of(on, u.low) >= (double)rim && place_of(on, u.high) < (double)(s->slabs - rim)) {
        core = (kcl_window){.low = {u.low, fmax(first.low, last.low)},
                            .high = {u.high, fmin(first.high, last.high)}};
        core.maps[0][on->axis] = core.maps[1][!on->axis] = 1;
        core.maps[1][on->axis] = -on->slope;
    }
    return core;
}

static kcl_window choose_core(const sieve *s, const kcl_view *view) {
    kcl_window best = {0};
    int most = 0;
    for (size_t rim = s->slabs / 3; rim >= 2; rim /= 2) {
        const kcl_window core = core_within(s, rim);
        int held = 0;
        for (size_t i = 0; i < CORE_SAMPLES; i++) {
            const size_t point = kcl_sample_point(i, view->count / CORE_SAMPLES);
            held += kcl_in_window(&core, view->x[point], view->y[point]);
        }
        if (held > most) {
            most = held;
            best = core;
        }
    }
    return best;
}

/* Returns how many are left; 0 if the context halts. */
static size_t drop_inside(kcl_context *context, const sieve *s, uint32_t *points, size_t count) {
    const frame on = s->on;
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        if (kcl_halted_at(context, i)) {
            return 0;
        }
        kcl_prefetch_listed(on.u, on.w, points, i, count);
        const uint32_t point = points[i];
        points[size] = point;
        size += !is_inside(&on, s->windows, point);
    }
    return size;
}

static void learn_sample(sieve *s, size_t total) {
    const size_t wanted = 1 + total / POINTS_PER_RUN;
    const size_t run = wanted < LONGEST_RUN ? wanted : LONGEST_RUN;
    for (size_t i = 0; i < total / POINTS_PER_SAMPLE / run; i++) {
        for (size_t j = 0; j < run; j++) {
            learn(s, kcl_sample_point(i, POINTS_PER_SAMPLE) * run + j);
        }
    }
}

static uint32_t *run_sieve(kcl_context *context, sieve *s, const kcl_view *view, size_t *count) {
    s->seen = kcl_allocate(context, s->slabs, 2 * sizeof *s->seen);
    if (!s->seen) {
        return NULL;
    }
    s->windows = s->seen + s->slabs;
    for (size_t slab = 0; slab < s->slabs; slab++) {
        s->seen[slab] = (span){INFINITY, -INFINITY};
    }
    learn_sample(s, view->count);
    open_windows(s);
    const kcl_window core = choose_core(s, view);
    uint32_t *kept = kcl_list_outside(context, view, &core, count);
    *count = drop_inside(context, s, kept, *count);
    /* The survivors hold each slab's true extremes, so they open the windows further. */
    for (size_t i = 0; i < *count; i++) {
        learn(s, kept[i]);
    }
    open_windows(s);
    *count = drop_inside(context, s, kept, *count);
    kcl_release(s->seen);
    if (kcl_halted(context)) {
        kcl_release(kept);
        return NULL;
    }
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
        return run_sieve(context, &s, view, count);
    }
    return keep_all(context, view, count);
}
