/* The Euclidean metric. */
#include "base/kernel.h"
#include "metric/metric.h"
#include "metric/operations.h"
#include "predicate/signs.h"

static kcl_slant slant(const kcl_metric *metric, double slope) {
    (void)metric;
    const double stretch = 1 + slope * slope;
    return (kcl_slant){slope, slope / stretch, sqrt(stretch)};
}

static double length(const kcl_metric *metric, double dx, double dy) {
    (void)metric;
    return sqrt(dx * dx + dy * dy);
}

KCL_KERNEL_BODY chords_loop(double reach, double scale, size_t count, const double *restrict rise,
                            double *restrict left, double *restrict right) {
    for (size_t i = 0; i < count; ++i) {
        const double half = sqrt(kcl_greater((reach - rise[i]) * (reach + rise[i]), 0)) * scale;
        left[i] = -half;
        right[i] = half;
    }
}
KCL_KERNEL(chords_kernel, chords_loop,
           (double reach, double scale, size_t count, const double *rise, double *left,
            double *right),
           (reach, scale, count, rise, left, right))

static void chords(const kcl_metric *metric, const kcl_slant *slant, double radius, size_t count,
                   const double *rise, double *left, double *right) {
    chords_kernel(metric->context, radius * slant->dual, 1 / (1 + slant->slope * slant->slope),
                  count, rise, left, right);
}

static kcl_dd tangent(const kcl_metric *metric, const kcl_dd d[2], kcl_ball gradient[2]) {
    (void)metric;
    gradient[0] = kcl_ball_scale(kcl_dd_ball(d[0]), 2);
    gradient[1] = kcl_ball_scale(kcl_dd_ball(d[1]), 2);
    return kcl_dd_add(kcl_dd_mul(d[0], d[0]), kcl_dd_mul(d[1], d[1]));
}

static double rough_tangent(const kcl_metric *metric, const double d[2], double gradient[2]) {
    (void)metric;
    gradient[0] = 2 * d[0];
    gradient[1] = 2 * d[1];
    return d[0] * d[0] + d[1] * d[1];
}

static double bend(const kcl_metric *metric, const double d[2], double range) {
    (void)metric;
    (void)d;
    return 2 * range;
}

KCL_KERNEL_BODY inside_loop(double bound, size_t count, const double *restrict dx,
                            const double *restrict dy, unsigned char *restrict inside) {
    for (size_t i = 0; i < count; ++i) {
        inside[i] = dx[i] * dx[i] + dy[i] * dy[i] < bound;
    }
}
KCL_KERNEL(inside_kernel, inside_loop,
           (double bound, size_t count, const double *dx, const double *dy, unsigned char *inside),
           (bound, count, dx, dy, inside))

static void surely_inside(const kcl_metric *metric, double radius, size_t count, const double *dx,
                          const double *dy, unsigned char *inside) {
    /* Two roundings lie between the sum and the true one, and three in the bound: 8u covers the
     * five, and the floor covers underflow. An overflowing bound is still above every finite sum.
     */
    static const double square_slack = 1 - 8 * KCL_ROUNDOFF;
    const double bound = radius * radius * square_slack - KCL_BALL_FLOOR;
    inside_kernel(metric->context, bound, count, dx, dy, inside);
}

static kcl_filtered within_filter(const kcl_metric *metric, kcl_ball level, const kcl_ball d[2]) {
    (void)metric;
    return kcl_ball_compare(level, kcl_ball_dot(d, d));
}

/* The ends solve u^2 + (slope * u - rise)^2 = level. */
static kcl_filtered chord_filter(const kcl_metric *metric, kcl_ball level, kcl_ball slope,
                                 kcl_ball rise, kcl_ball ends[2]) {
    (void)metric;
    const kcl_ball stretch = kcl_ball_add(kcl_ball_exact(1), kcl_ball_mul(slope, slope));
    const kcl_ball room = kcl_ball_half_chord2_at(rise, level, stretch);
    const kcl_ball root = kcl_ball_sqrt(room);
    const kcl_ball middle = kcl_ball_mul(slope, rise);
    ends[0] = kcl_ball_div(kcl_ball_sub(middle, root), stretch);
    ends[1] = kcl_ball_div(kcl_ball_add(middle, root), stretch);
    return kcl_ball_sign(room);
}

static kcl_filtered lens_filter(kcl_ball level, const kcl_ball d[2], kcl_ball balls[3][2]) {
    const kcl_ball origin[2] = {{0, 0}, {0, 0}};
    const kcl_filtered gap = kcl_ball_compare(kcl_ball_dot(d, d), kcl_ball_scale(level, 4));
    balls[0][0] = d[0];
    balls[0][1] = d[1];
    if (gap == KCL_FILTERED_NEGATIVE) {
        const kcl_ball height = kcl_ball_crossing_offset(origin, d, level);
        balls[2][0] = kcl_ball_neg(kcl_ball_mul(height, d[1]));
        balls[2][1] = kcl_ball_mul(height, d[0]);
        for (size_t axis = 0; axis < 2; ++axis) {
            const kcl_ball half = kcl_ball_scale(d[axis], 0.5);
            balls[0][axis] = kcl_ball_add(half, balls[2][axis]);
            balls[1][axis] = kcl_ball_sub(half, balls[2][axis]);
        }
    }
    return gap;
}

static kcl_real stretch_of(const kcl_disk *disk, kcl_real slope) {
    return kcl_add(kcl_real_d(disk->arena, 1), kcl_square(slope));
}

static kcl_fit within(const kcl_disk *disk, const kcl_real d[2]) {
    kcl_real zero = kcl_real_d(disk->arena, 0);
    const kcl_real origin[2] = {zero, zero};
    return kcl_sign_distance_radius(origin, d, disk->level) <= 0 ? KCL_FIT_YES : KCL_FIT_NO;
}

static kcl_real reach(const kcl_disk *disk, kcl_real slope) {
    return kcl_sqrt(kcl_mul(disk->level, stretch_of(disk, slope)));
}

static kcl_real foot(const kcl_disk *disk, kcl_real slope, kcl_real rise) {
    return kcl_div(kcl_mul(slope, rise), stretch_of(disk, slope));
}

static int chord(const kcl_disk *disk, kcl_real slope, kcl_real rise, kcl_real ends[2]) {
    kcl_real stretch = stretch_of(disk, slope);
    const int sign = kcl_sign_disk_line_at(kcl_mul(slope, rise), rise, disk->level, stretch, ends);
    ends[0] = kcl_div(ends[0], stretch);
    ends[1] = sign > 0 ? kcl_div(ends[1], stretch) : ends[0];
    return sign;
}

/* In lengths scaled by sqrt(stretch), the points are sqrt(along) apart and at heights `rises`. The
 * best center is the higher one's foot if its disk holds the other, and else on their bisector. */
static kcl_real pair_level(const kcl_disk *disk, kcl_real slope, kcl_real dx,
                           const kcl_real rises[2]) {
    kcl_real stretch = stretch_of(disk, slope);
    kcl_real along =
        kcl_square(kcl_add(kcl_mul(dx, stretch), kcl_mul(slope, kcl_sub(rises[1], rises[0]))));
    kcl_real first = kcl_square(rises[0]);
    kcl_real second = kcl_square(rises[1]);
    kcl_real far = kcl_max(first, second);
    kcl_real near = far == first ? second : first;
    kcl_real excess = kcl_sub(far, near);
    return kcl_real_compare(along, excess) <= 0
               ? kcl_div(far, stretch)
               : kcl_real_hyperbola_radius2_at(along, near, excess, stretch);
}

static int gap(const kcl_disk *disk, const kcl_real d[2]) {
    return kcl_real_compare(kcl_real_dot(d, d), kcl_scale(disk->level, 4));
}

static kcl_slope_test order(const kcl_disk *disk, const kcl_real d[2]) {
    (void)disk;
    return (kcl_slope_test){d[0], d[1]};
}

/* The tests say that the line leaves the first disk at the corner, and enters the second. The
 * height is kcl_real_crossing_offset, in a form that is faster at an irrational level. */
static void corner(const kcl_disk *disk, const kcl_real d[2], kcl_corner *out) {
    kcl_real height =
        kcl_sqrt(kcl_sub(kcl_div(disk->level, kcl_real_dot(d, d)), kcl_real_d(disk->arena, 0.25)));
    kcl_real half[2] = {kcl_half(d[0]), kcl_half(d[1])};
    out->offset[0] = kcl_neg(kcl_mul(height, d[1]));
    out->offset[1] = kcl_mul(height, d[0]);
    out->tests[0] =
        (kcl_slope_test){kcl_add(half[0], out->offset[0]), kcl_add(half[1], out->offset[1])};
    out->tests[1] =
        (kcl_slope_test){kcl_sub(half[0], out->offset[0]), kcl_sub(half[1], out->offset[1])};
}

/* The line has d's far end `tangents` radii further to its left than the near one. */
static kcl_real touching_slope(const kcl_disk *disk, const kcl_real d[2], int tangents,
                               kcl_real from, kcl_real to, int heading) {
    (void)from;
    (void)to;
    kcl_real zero = kcl_real_d(disk->arena, 0);
    const kcl_real_contact ends[2] = {{{zero, zero}, 0}, {{d[0], d[1]}, tangents}};
    kcl_real direction[2];
    kcl_real_contact_direction(direction, &ends[heading < 0], &ends[heading > 0], disk->level,
                               disk->radius);
    return kcl_div(direction[1], direction[0]);
}

static kcl_real alignment(const kcl_disk *disk, const kcl_rest rests[3]) {
    kcl_real_contact contacts[3];
    for (size_t i = 0; i < 3; ++i) {
        contacts[i] = (kcl_real_contact){{rests[i].at[0], rests[i].at[1]}, -rests[i].side};
    }
    return kcl_real_collinearity(&contacts[0], &contacts[1], &contacts[2], disk->level);
}

const kcl_metric_module kcl_metric_l2 = {
    KCL_METRIC_OPERATIONS(),    .exact = true, .squared_level = true,
    .lens_filter = lens_filter, .foot = foot,  .alignment = alignment,
};
