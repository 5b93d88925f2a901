#include "cover/uncovered.h"

#include "cover/cover.h"
#include "number/rational.h"
#include "problem/chart.h"
#include "problem/extent.h"
#include "problem/points.h"
#include "sort/merge_sort.h"

enum {
    LEAF_CENTERS = 4,
    POLL_INTERVAL = 256,
    MISS_BITS = 40
};

/* A rounded difference and its product with this factor each gain at most u, and it takes 4u. */
static const double difference_slack = 1 - 4 * KCL_ROUNDOFF;

/* The centers, sorted along their longer axis, under a binary tree of boxes: node i halves its run
 * between the nodes 2i and 2i + 1. */
typedef struct finder {
    kcl_context *context;
    const kcl_problem *problem;
    const kcl_points *centers;
    mpq_srcptr radius;
    kcl_metric metric;
    kcl_ball level;
    kcl_ball (*balls)[2];
    uint32_t *order;
    size_t axis;
    kcl_extent *nodes;

    size_t point;
    kcl_ball at[2];
    bool tied;
} finder;

/* From a point to a center, in the view. */
static void get_offset(const kcl_view *view, size_t point, const kcl_points *centers, size_t center,
                       mpq_t offset[2]) {
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    kcl_view_get(view, point, x, y);
    kcl_view_get_from(view, centers, center, offset[0], offset[1]);
    mpq_sub(offset[0], offset[0], x);
    mpq_sub(offset[1], offset[1], y);
    mpq_clears(x, y, NULL);
}

static kcl_extent bound_run(const finder *find, size_t begin, size_t end) {
    kcl_extent bounds = KCL_NO_EXTENT;
    for (size_t i = begin; i < end; i++) {
        const kcl_extent center = kcl_extent_of(find->balls[find->order[i]], 0);
        kcl_extend(&bounds, &center);
    }
    return bounds;
}

static void build(finder *find, size_t node, size_t begin, size_t end) {
    if (end - begin <= LEAF_CENTERS) {
        find->nodes[node] = bound_run(find, begin, end);
        return;
    }
    build(find, 2 * node, begin, begin + (end - begin) / 2);
    build(find, 2 * node + 1, begin + (end - begin) / 2, end);
    const kcl_extent *halves = &find->nodes[2 * node];
    for (size_t axis = 0; axis < 2; axis++) {
        find->nodes[node].low[axis] = fmin(halves[0].low[axis], halves[1].low[axis]);
        find->nodes[node].high[axis] = fmax(halves[0].high[axis], halves[1].high[axis]);
    }
}

/* Any order is correct; this one makes the boxes small. */
static int compare_along(void *data, uint32_t a, uint32_t b) {
    const finder *find = data;
    const double first = find->balls[a][find->axis].value;
    const double second = find->balls[b][find->axis].value;
    return (first > second) - (first < second);
}

static void arrange(finder *find) {
    const size_t count = find->centers->count;
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    for (size_t i = 0; i < count && !kcl_failed(find->context); i++) {
        kcl_view_get_from(find->problem->view, find->centers, i, xy[0], xy[1]);
        find->balls[i][0] = kcl_rational_ball(xy[0]);
        find->balls[i][1] = kcl_rational_ball(xy[1]);
        find->order[i] = (uint32_t)i;
        if (i % POLL_INTERVAL == 0) {
            kcl_fail_if_stopped(find->context);
        }
    }
    kcl_level_of_radius(&find->metric, xy[0], find->radius);
    find->level = kcl_rational_ball(xy[0]);
    mpq_clears(xy[0], xy[1], NULL);
    const kcl_extent all = bound_run(find, 0, count);
    find->axis = all.high[1] - all.low[1] > all.high[0] - all.low[0];
    kcl_sort_indices(find->context, find->order, count, compare_along, find);
    kcl_fail_if_stopped(find->context);
    build(find, 1, 0, count);
}

static bool center_covers(finder *find, size_t center) {
    const kcl_ball d[2] = {kcl_ball_sub(find->balls[center][0], find->at[0]),
                           kcl_ball_sub(find->balls[center][1], find->at[1])};
    const kcl_filtered side = find->metric.module->within_filter(&find->metric, find->level, d);
    if (kcl_settled(find->context, side)) {
        return side == KCL_FILTERED_POSITIVE;
    }
    kcl_fail_if_stopped(find->context);
    if (kcl_failed(find->context)) {
        return true;
    }
    mpq_t offset[2];
    mpq_inits(offset[0], offset[1], NULL);
    get_offset(find->problem->view, find->point, find->centers, center, offset);
    const kcl_fit fit =
        kcl_within(find->context, find->problem, offset[0], offset[1], find->radius);
    mpq_clears(offset[0], offset[1], NULL);
    find->tied = find->tied || fit == KCL_FIT_UNKNOWN;
    return fit == KCL_FIT_YES;
}

/* Lower bounds, along each axis, on the way from the point to the box. Returns their square. */
static double find_gap(const finder *find, const kcl_extent *bounds, kcl_ball gap[2]) {
    for (size_t axis = 0; axis < 2; axis++) {
        const double before = bounds->low[axis] - kcl_ball_upper(find->at[axis]);
        const double after = kcl_ball_lower(find->at[axis]) - bounds->high[axis];
        const double way = kcl_greater(before, after);
        gap[axis] = kcl_ball_exact(way > KCL_BALL_FLOOR ? way * difference_slack : 0);
    }
    return gap[0].value * gap[0].value + gap[1].value * gap[1].value;
}

static bool run_covers(finder *find, size_t node, size_t begin, size_t end) {
    if (end - begin <= LEAF_CENTERS) {
        while (begin < end && !center_covers(find, find->order[begin])) {
            begin++;
        }
        return begin < end;
    }
    const size_t cuts[3] = {begin, begin + (end - begin) / 2, end};
    kcl_ball gaps[2][2];
    const size_t nearer = find_gap(find, &find->nodes[2 * node + 1], gaps[1]) <
                          find_gap(find, &find->nodes[2 * node], gaps[0]);
    for (size_t turn = 0; turn < 2; turn++) {
        const size_t half = nearer ^ turn;
        const bool beyond = find->metric.module->within_filter(&find->metric, find->level,
                                                               gaps[half]) == KCL_FILTERED_NEGATIVE;
        if (!beyond && run_covers(find, 2 * node + half, cuts[half], cuts[half + 1])) {
            return true;
        }
    }
    return false;
}

static size_t scan(finder *find) {
    bool undecided = false;
    for (size_t i = 0; i < find->problem->view->count && !kcl_failed(find->context); i++) {
        find->point = i;
        find->tied = false;
        kcl_view_balls(find->problem->view, i, find->at);
        if (!run_covers(find, 1, 0, find->centers->count)) {
            if (!find->tied) {
                return i;
            }
            undecided = true;
        }
        if (i % POLL_INTERVAL == 0) {
            kcl_fail_if_stopped(find->context);
        }
    }
    if (undecided) {
        kcl_fail(find->context, KCL_ERROR_UNDECIDED);
    }
    return SIZE_MAX;
}

size_t kcl_first_uncovered(kcl_context *context, const kcl_problem *problem,
                           const kcl_points *centers, mpq_srcptr radius) {
    finder find = {.context = context,
                   .problem = problem,
                   .centers = centers,
                   .radius = radius,
                   .metric = kcl_metric_of(context, problem)};
    find.balls = kcl_allocate(context, centers->count, sizeof *find.balls);
    find.order = kcl_allocate(context, centers->count, sizeof *find.order);
    /* The deepest level has fewer than 2 * count / LEAF_CENTERS nodes, unless it is the root. */
    find.nodes = kcl_allocate(context, 4 * (centers->count / LEAF_CENTERS + 1), sizeof(kcl_extent));
    size_t first = SIZE_MAX;
    if (find.balls && find.order && find.nodes) {
        arrange(&find);
        first = scan(&find);
    }
    kcl_release(find.balls);
    kcl_release(find.order);
    kcl_release(find.nodes);
    return kcl_failed(context) ? SIZE_MAX : first;
}

/* Encloses the length of the offset, at the precision of `length`. */
static void enclose_length(kcl_interval *length, const kcl_problem *problem, mpq_t offset[2]) {
    mpq_abs(offset[0], offset[0]);
    mpq_abs(offset[1], offset[1]);
    if (problem->norm == KCL_NORM_BOX) {
        kcl_interval_set_q(length, offset[mpq_cmp(offset[0], offset[1]) < 0]);
        return;
    }
    mpq_t power;
    mpq_init(power);
    mpq_set_ui(power, 2, 1);
    if (problem->norm == KCL_NORM_LP) {
        mpq_set(power, problem->p);
    }
    kcl_interval other;
    kcl_interval_init(&other, mpfr_get_prec(length->low));
    kcl_interval_set_q(length, offset[0]);
    kcl_interval_set_q(&other, offset[1]);
    kcl_interval_pow(length, length, power);
    kcl_interval_pow(&other, &other, power);
    kcl_interval_add(length, length, &other);
    mpq_inv(power, power);
    kcl_interval_pow(length, length, power);
    kcl_interval_clear(&other);
    mpq_clear(power);
}

static void measure_excess(kcl_context *context, mpq_ptr excess, const kcl_problem *problem,
                           mpq_t offset[2], mpq_srcptr radius) {
    bool sharp = false;
    for (mpfr_prec_t bits = (mpfr_prec_t)2 * MISS_BITS; !sharp && !kcl_failed(context); bits *= 2) {
        kcl_interval length;
        kcl_interval other;
        kcl_interval_init(&length, bits);
        kcl_interval_init(&other, bits);
        enclose_length(&length, problem, offset);
        kcl_interval_set_q(&other, radius);
        kcl_interval_sub(&length, &length, &other);
        mpfr_sub(other.high, length.high, length.low, MPFR_RNDU);
        mpfr_mul_2ui(other.high, other.high, MISS_BITS, MPFR_RNDU);
        sharp = mpfr_less_p(other.high, length.low);
        mpfr_get_q(excess, length.low);
        kcl_interval_clear(&length);
        kcl_interval_clear(&other);
        kcl_fail_if_stopped(context);
    }
}

size_t kcl_measure_miss(kcl_context *context, mpq_ptr excess, const kcl_problem *problem,
                        const kcl_points *centers, mpq_srcptr radius, size_t point) {
    mpq_t offset[2];
    mpq_t other;
    mpq_t reach;
    mpq_inits(offset[0], offset[1], other, reach, NULL);
    size_t nearest = 0;
    for (size_t i = 0; i < centers->count && !kcl_failed(context); i++) {
        get_offset(problem->view, point, centers, i, offset);
        if (i % POLL_INTERVAL == 0) {
            kcl_fail_if_stopped(context);
        }
        if (i > 0 && kcl_within(context, problem, offset[0], offset[1], reach) == KCL_FIT_NO) {
            continue;
        }
        measure_excess(context, other, problem, offset, radius);
        if (i == 0 || mpq_cmp(other, excess) < 0) {
            nearest = i;
            mpq_set(excess, other);
            mpq_add(reach, radius, excess);
        }
    }
    mpq_clears(offset[0], offset[1], other, reach, NULL);
    return nearest;
}
