/* What the solvers need to know about a metric.
 *
 * Every metric here is symmetric about both axes and both diagonals, so a module sees only lines
 * y = slope * x + intercept with a slope in [0, 1]. A point's "rise" is its height above the line,
 * y - slope * x - intercept, and its "chord" is the part of the line within the radius, given as a
 * range of x. The "level" is the form of the radius that stays rational: r^2 under L2, else r. */
#ifndef KCL_METRIC_METRIC_H
#define KCL_METRIC_METRIC_H

#include "number/digits.h"
#include "number/double_double.h"
#include "number/real.h"

typedef enum kcl_fit {
    KCL_FIT_NO,
    KCL_FIT_YES,
    KCL_FIT_UNKNOWN /* Lp only: too close to call */
} kcl_fit;

typedef struct kcl_metric_module kcl_metric_module;

typedef struct kcl_metric {
    const kcl_metric_module *module;
    kcl_context *context;
    mpq_srcptr p;   /* Lp only */
    double rough_p; /* p, rounded to nearest */
} kcl_metric;

/* A module that is not exact errs to one side, by a relative 2^(KCL_GUARD_BITS - precision) at
 * most: outward it may only prove that a cover is impossible, and inward that it is possible. */
typedef enum kcl_bias {
    KCL_INWARD = -1,
    KCL_OUTWARD = 1
} kcl_bias;

enum {
    KCL_COARSE_PRECISION = 53,
    KCL_GUARD_BITS = 11
};

/* A precision whose bias is far below 10^-digits. */
static inline mpfr_prec_t kcl_fine_precision(size_t digits) {
    return kcl_bits_beyond((long)digits) + 64;
}

/* The metric's disk at one level. Its numbers live in `arena`. */
typedef struct kcl_disk {
    const kcl_metric *metric;
    kcl_arena *arena;
    kcl_real level, radius;
    mpfr_prec_t precision;
    kcl_bias bias;
} kcl_disk;

/* A slope in doubles. The nearest point of the line is at x + lean * rise, at the distance
 * |rise| / dual. */
typedef struct kcl_slant {
    double slope, lean, dual;
} kcl_slant;

/* The slopes with constant + linear * slope >= 0. */
typedef struct kcl_slope_test {
    kcl_real constant, linear;
} kcl_slope_test;

/* Two disks that meet have two corners, at their centers' midpoint plus and minus `offset`. At a
 * slope that passes both tests, a line through or above the first corner, or through or below the
 * second, cuts the open disks in chords that are disjoint and in order, or misses one of them. */
typedef struct kcl_corner {
    kcl_real offset[2];
    kcl_slope_test tests[2];
} kcl_corner;

/* What a line can rest against: a corner at `at` (side 0), or the top (1) or the bottom (-1) of the
 * disk around `at`. */
typedef struct kcl_rest {
    kcl_real at[2];
    int side;
} kcl_rest;

struct kcl_metric_module {
    bool exact;
    bool squared_level;

    /* Proposals in plain doubles. Chords are relative to the nearest point, and shrink to it
     * rather than vanish. */
    kcl_slant (*slant)(const kcl_metric *metric, double slope);
    double (*length)(const kcl_metric *metric, double dx, double dy);
    void (*chords)(const kcl_metric *metric, const kcl_slant *slant, double radius, size_t count,
                   const double *rise, double *left, double *right);

    /* A vector's level is convex in it, and so lies above its tangent plane at any d: level(d + v)
     * >= result + gradient . v. `tangent` encloses such a plane. The other two only propose; `bend`
     * is a factor by which the level exceeds that plane by at most bend * max |v_i|, for vectors
     * with max |v_i| <= range. */
    kcl_dd (*tangent)(const kcl_metric *metric, const kcl_dd d[2], kcl_ball gradient[2]);
    double (*rough_tangent)(const kcl_metric *metric, const double d[2], double gradient[2]);
    double (*bend)(const kcl_metric *metric, const double d[2], double range);

    /* Filters. `inside` is 1 only for vectors proven shorter than the radius. The other two are
     * positive for a vector inside the disk, and for a chord that exists: `ends` then encloses it,
     * relative to the point's x. */
    void (*surely_inside)(const kcl_metric *metric, double radius, size_t count, const double *dx,
                          const double *dy, unsigned char *inside);
    kcl_filtered (*within_filter)(const kcl_metric *metric, kcl_ball level, const kcl_ball d[2]);
    kcl_filtered (*chord_filter)(const kcl_metric *metric, kcl_ball level, kcl_ball slope,
                                 kcl_ball rise, kcl_ball ends[2]);

    /* `gap` in doubles. Unless that is uncertain, balls[0] encloses the `order` test of disks that
     * are apart; otherwise the three are the `corner`'s two tests and its offset. May be NULL. */
    kcl_filtered (*lens_filter)(kcl_ball level, const kcl_ball d[2], kcl_ball balls[3][2]);

    /* Whether the vector lies in the closed disk, whatever the bias. */
    kcl_fit (*within)(const kcl_disk *disk, const kcl_real d[2]);
    /* The greatest rise at which a point still has a chord. */
    kcl_real (*reach)(const kcl_disk *disk, kcl_real slope);
    /* Negative if there is no chord, zero if the line only touches the disk. */
    int (*chord)(const kcl_disk *disk, kcl_real slope, kcl_real rise, kcl_real ends[2]);
    /* L2 only: the chord of a disk that is known to touch the line. */
    kcl_real (*foot)(const kcl_disk *disk, kcl_real slope, kcl_real rise);
    /* The least level at which the chords of two points meet; the second is `dx` to the right of
     * the first. The disk's own level plays no part. */
    kcl_real (*pair_level)(const kcl_disk *disk, kcl_real slope, kcl_real dx,
                           const kcl_real rises[2]);

    /* For two points, the second at `d` from the first. `gap` is positive if their disks are
     * disjoint, and zero if they only touch; in both cases `order` gives the slopes at which the
     * first chord comes first. `corner` is for a gap that is not positive, and d other than zero.
     */
    int (*gap)(const kcl_disk *disk, const kcl_real d[2]);
    kcl_slope_test (*order)(const kcl_disk *disk, const kcl_real d[2]);
    void (*corner)(const kcl_disk *disk, const kcl_real d[2], kcl_corner *corner);

    /* The slope between `from` and `to` where the concave function d[1] - slope * d[0] - tangents *
     * reach, not negative at `from` and negative at `to`, is last not negative. `tangents` is 1 or
     * 2, and `heading` is the sign of to - from. */
    kcl_real (*touching_slope)(const kcl_disk *disk, const kcl_real d[2], int tangents,
                               kcl_real from, kcl_real to, int heading);
    /* Exact modules only: a number that is zero when one line rests against all three. Clearing its
     * roots leaves a polynomial of degree at most 8 in the level. */
    kcl_real (*alignment)(const kcl_disk *disk, const kcl_rest rests[3]);
};

extern const kcl_metric_module kcl_metric_l2, kcl_metric_box, kcl_metric_lp;

static inline kcl_disk kcl_disk_at(const kcl_metric *metric, kcl_arena *arena, kcl_real level,
                                   mpfr_prec_t precision, kcl_bias bias) {
    kcl_real radius = metric->module->squared_level ? kcl_sqrt(level) : level;
    return (kcl_disk){metric, arena, level, radius, precision, bias};
}

static inline void kcl_level_of_radius(const kcl_metric *metric, mpq_ptr level, mpq_srcptr radius) {
    if (metric->module->squared_level) {
        mpq_mul(level, radius, radius);
    } else {
        mpq_set(level, radius);
    }
}

static inline double kcl_radius_of_level(const kcl_metric *metric, double level) {
    return metric->module->squared_level ? sqrt(level) : level;
}

static inline kcl_real kcl_half(kcl_real a) {
    return kcl_scale(a, 0.5);
}

static inline kcl_real kcl_abs(kcl_real a) {
    return kcl_real_sign(a) < 0 ? kcl_neg(a) : a;
}

static inline kcl_real kcl_max(kcl_real a, kcl_real b) {
    return kcl_real_compare(a, b) < 0 ? b : a;
}

/* Plain selections, which vectorise where fmin and fmax do not. */
static inline double kcl_lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double kcl_greater(double a, double b) {
    return a > b ? a : b;
}

#endif
