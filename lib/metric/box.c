/* The metric whose disk is an axis-parallel square: Linf, and L1 on turned input. At slopes in
 * [0, 1] only upper-left and lower-right corners touch a line, so every level is rational. */
#include "base/kernel.h"
#include "metric/metric.h"
#include "metric/operations.h"

static kcl_slant slant(const kcl_metric *metric, double slope) {
    (void)metric;
    return (kcl_slant){slope, slope > 0 ? 1 / (1 + slope) : 0, 1 + slope};
}

static double length(const kcl_metric *metric, double dx, double dy) {
    (void)metric;
    return kcl_greater(fabs(dx), fabs(dy));
}

KCL_KERNEL_BODY chords_loop(double radius, double lean, double run, double margin, size_t count,
                            const double *restrict rise, double *restrict left,
                            double *restrict right) {
    for (size_t i = 0; i < count; ++i) {
        const double nearest = lean * rise[i];
        left[i] = kcl_lesser(kcl_greater((rise[i] - margin) * run, -radius) - nearest, 0);
        right[i] = kcl_greater(kcl_lesser((rise[i] + margin) * run, radius) - nearest, 0);
    }
}
KCL_KERNEL(chords_kernel, chords_loop,
           (double radius, double lean, double run, double margin, size_t count, const double *rise,
            double *left, double *right),
           (radius, lean, run, margin, count, rise, left, right))

static void chords(const kcl_metric *metric, const kcl_slant *slant, double radius, size_t count,
                   const double *rise, double *left, double *right) {
    /* A horizontal line never leaves the square by its top or bottom. A slope below this counts as
     * one, so that dividing by it cannot overflow. */
    static const double least_slope = 0x1p-200;
    const bool flat = !(slant->slope > least_slope);
    chords_kernel(metric->context, radius, slant->lean, flat ? 1 : 1 / slant->slope,
                  flat ? INFINITY : radius, count, rise, left, right);
}

static double rough_tangent(const kcl_metric *metric, const double d[2], double gradient[2]) {
    (void)metric;
    const bool axis = fabs(d[1]) > fabs(d[0]);
    gradient[axis] = d[axis] < 0 ? -1 : 1;
    gradient[!axis] = 0;
    return fabs(d[axis]);
}

static kcl_dd tangent(const kcl_metric *metric, const kcl_dd d[2], kcl_ball gradient[2]) {
    (void)metric;
    const kcl_dd sizes[2] = {kcl_dd_abs(d[0]), kcl_dd_abs(d[1])};
    /* The plane of any side of the square lies below the level, so a guess may choose it. */
    const bool axis = kcl_dd_difference(sizes[1], sizes[0]).value > 0;
    gradient[axis] = kcl_ball_exact(kcl_dd_rough(d[axis]) < 0 ? -1 : 1);
    gradient[!axis] = kcl_ball_exact(0);
    return sizes[axis];
}

static double bend(const kcl_metric *metric, const double d[2], double range) {
    const double to_corner = fabs(fabs(d[0]) - fabs(d[1]));
    return to_corner > 2 * range + 4 * KCL_ROUNDOFF * length(metric, d[0], d[1]) ? 0 : 2;
}

KCL_KERNEL_BODY inside_loop(double radius, size_t count, const double *restrict dx,
                            const double *restrict dy, unsigned char *restrict inside) {
    for (size_t i = 0; i < count; ++i) {
        inside[i] = (unsigned char)((fabs(dx[i]) < radius) & (fabs(dy[i]) < radius));
    }
}
KCL_KERNEL(inside_kernel, inside_loop,
           (double radius, size_t count, const double *dx, const double *dy, unsigned char *inside),
           (radius, count, dx, dy, inside))

static void surely_inside(const kcl_metric *metric, double radius, size_t count, const double *dx,
                          const double *dy, unsigned char *inside) {
    inside_kernel(metric->context, radius, count, dx, dy, inside);
}

static kcl_filtered within_filter(const kcl_metric *metric, kcl_ball level, const kcl_ball d[2]) {
    (void)metric;
    const kcl_filtered x = kcl_ball_compare(level, kcl_ball_abs(d[0]));
    const kcl_filtered y = kcl_ball_compare(level, kcl_ball_abs(d[1]));
    if (x == KCL_FILTERED_NEGATIVE || y == KCL_FILTERED_NEGATIVE) {
        return KCL_FILTERED_NEGATIVE;
    }
    return x == y ? x : KCL_FILTERED_UNCERTAIN;
}

/* The right end is the lesser of r and (r + rise) / slope; the left one mirrors it. */
static kcl_ball right_end_filter(kcl_ball level, kcl_ball slope, kcl_ball rise) {
    const kcl_ball top = kcl_ball_add(level, rise);
    if (kcl_ball_compare(top, kcl_ball_mul(level, slope)) == KCL_FILTERED_POSITIVE) {
        return level;
    }
    const kcl_ball end = kcl_ball_div(top, slope);
    return (kcl_ball){kcl_lesser(level.value, end.value), kcl_greater(level.error, end.error)};
}

static kcl_filtered chord_filter(const kcl_metric *metric, kcl_ball level, kcl_ball slope,
                                 kcl_ball rise, kcl_ball ends[2]) {
    (void)metric;
    ends[0] = kcl_ball_neg(right_end_filter(level, slope, kcl_ball_neg(rise)));
    ends[1] = right_end_filter(level, slope, rise);
    return kcl_ball_compare(kcl_ball_add(level, kcl_ball_mul(level, slope)), kcl_ball_abs(rise));
}

static kcl_filtered lens_filter(kcl_ball level, const kcl_ball d[2], kcl_ball balls[3][2]) {
    const kcl_ball half[2] = {kcl_ball_scale(kcl_ball_abs(d[0]), 0.5),
                              kcl_ball_scale(kcl_ball_abs(d[1]), 0.5)};
    balls[0][0] = balls[1][0] = kcl_ball_add(d[0], d[1]);
    balls[0][1] = balls[1][1] = kcl_ball_exact(0);
    balls[2][0] = kcl_ball_sub(half[0], level);
    balls[2][1] = kcl_ball_sub(level, half[1]);
    const kcl_filtered inside = within_filter(NULL, level, half);
    return inside == KCL_FILTERED_UNCERTAIN ? inside : (kcl_filtered)-inside;
}

static kcl_real exact_length(const kcl_real d[2]) {
    return kcl_max(kcl_abs(d[0]), kcl_abs(d[1]));
}

static kcl_fit within(const kcl_disk *disk, const kcl_real d[2]) {
    return kcl_real_compare(exact_length(d), disk->level) <= 0 ? KCL_FIT_YES : KCL_FIT_NO;
}

static kcl_real reach(const kcl_disk *disk, kcl_real slope) {
    return kcl_add(disk->level, kcl_mul(disk->level, slope));
}

static kcl_real right_end(const kcl_disk *disk, kcl_real slope, kcl_real rise) {
    kcl_real top = kcl_add(disk->level, rise);
    return kcl_real_compare(top, kcl_mul(disk->level, slope)) >= 0 ? disk->level
                                                                   : kcl_div(top, slope);
}

static int chord(const kcl_disk *disk, kcl_real slope, kcl_real rise, kcl_real ends[2]) {
    const int sign = kcl_real_compare(reach(disk, slope), kcl_abs(rise));
    if (sign >= 0) {
        ends[0] = kcl_neg(right_end(disk, slope, kcl_neg(rise)));
        ends[1] = right_end(disk, slope, rise);
    }
    return sign;
}

/* The squares must meet, and the line must pass between the corners of their intersection: those
 * take x from one point and y from either. */
static kcl_real pair_level(const kcl_disk *disk, kcl_real slope, kcl_real dx,
                           const kcl_real rises[2]) {
    kcl_real climb = kcl_mul(slope, dx);
    kcl_real d[2] = {dx, kcl_add(kcl_sub(rises[1], rises[0]), climb)};
    kcl_real crossed[2] = {kcl_sub(rises[0], climb), kcl_add(rises[1], climb)};
    kcl_real rise = kcl_max(exact_length(rises), exact_length(crossed));
    return kcl_max(kcl_half(exact_length(d)),
                   kcl_div(rise, kcl_add(kcl_real_d(disk->arena, 1), slope)));
}

static int gap(const kcl_disk *disk, const kcl_real d[2]) {
    return kcl_real_compare(kcl_half(exact_length(d)), disk->level);
}

/* Every chord holds the line's point with the same x + y as its own. */
static kcl_slope_test order(const kcl_disk *disk, const kcl_real d[2]) {
    return (kcl_slope_test){kcl_add(d[0], d[1]), kcl_real_d(disk->arena, 0)};
}

static void corner(const kcl_disk *disk, const kcl_real d[2], kcl_corner *out) {
    out->offset[0] = kcl_sub(kcl_half(kcl_abs(d[0])), disk->level);
    out->offset[1] = kcl_sub(disk->level, kcl_half(kcl_abs(d[1])));
    out->tests[0] = out->tests[1] = order(disk, d);
}

static kcl_real touching_slope(const kcl_disk *disk, const kcl_real d[2], int tangents,
                               kcl_real from, kcl_real to, int heading) {
    (void)from;
    (void)to;
    (void)heading;
    kcl_real shift = kcl_scale(disk->level, tangents);
    return kcl_div(kcl_sub(d[1], shift), kcl_add(d[0], shift));
}

static kcl_real alignment(const kcl_disk *disk, const kcl_rest rests[3]) {
    kcl_real d[2][2];
    for (size_t i = 0; i < 2; ++i) {
        const kcl_rest *rest = &rests[i + 1];
        kcl_real shift = kcl_scale(disk->level, rest->side - rests[0].side);
        d[i][0] = kcl_sub(kcl_sub(rest->at[0], rests[0].at[0]), shift);
        d[i][1] = kcl_add(kcl_sub(rest->at[1], rests[0].at[1]), shift);
    }
    return kcl_sub(kcl_mul(d[0][0], d[1][1]), kcl_mul(d[0][1], d[1][0]));
}

const kcl_metric_module kcl_metric_box = {
    KCL_METRIC_OPERATIONS(),
    .exact = true,
    .lens_filter = lens_filter,
    .alignment = alignment,
};
