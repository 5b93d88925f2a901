#include "search/start.h"

#include "geometry/circle.h"
#include "geometry/hull.h"
#include "number/rational.h"
#include "predicate/signs.h"

enum {
    SAMPLE = 2048,
    SMALL_HULL = 1024
};

static size_t sample_stride(const kcl_view *view) {
    return (view->count / SAMPLE) | 1;
}

static void sample_point(const kcl_view *view, kcl_chart chart, size_t index, double xy[2]) {
    kcl_ball balls[2];
    kcl_chart_balls(view, chart, index, balls);
    xy[0] = balls[0].value;
    xy[1] = balls[1].value;
}

static void short_near(mpq_ptr out, double value, double tolerance) {
    mpq_t high;
    mpq_init(high);
    kcl_rational_set_double(out, value - tolerance);
    kcl_rational_set_double(high, value + tolerance);
    kcl_rational_short_decimal(out, out, high);
    mpq_clear(high);
}

static void principal_slope(const kcl_view *view, kcl_chart_line *line) {
    double sums[5] = {0};
    double count = 0;
    for (size_t i = 0; i < view->count; i += sample_stride(view)) {
        const double x = view->x[i] - view->x[0];
        const double y = view->y[i] - view->y[0];
        const double terms[5] = {x, y, x * x, y * y, x * y};
        for (size_t j = 0; j < 5; ++j) {
            sums[j] += terms[j];
        }
        ++count;
    }
    const double xx = sums[2] - sums[0] * sums[0] / count;
    const double yy = sums[3] - sums[1] * sums[1] / count;
    const double xy = sums[4] - sums[0] * sums[1] / count;
    const double half = fabs(xx - yy) / 2;
    const double spread = sqrt(half * half + xy * xy);
    line->chart = (kcl_chart){yy > xx, xy < 0};
    mpq_set_ui(line->slope, 0, 1);
    if (spread > 0 && spread < INFINITY) {
        const double thinness = sqrt(kcl_greater((xx + yy) / 2 - spread, 0) / (xx + yy + spread));
        const double slope = fabs(xy) / (half + spread);
        short_near(line->slope, slope,
                   kcl_lesser(thinness / 1024 + 0x1p-50, 1 - slope) * (slope < 1));
        if (mpq_sgn(line->slope) < 0 || mpq_cmp_ui(line->slope, 1, 1) > 0) {
            mpq_set_ui(line->slope, mpq_sgn(line->slope) > 0, 1);
        }
    }
}

void kcl_first_line(const kcl_search *search, kcl_chart_line *line) {
    const kcl_view *view = search->view;
    if (search->problem->constraint == KCL_FREE_LINE) {
        principal_slope(view, line);
    } else {
        kcl_chart_line_enter(line, search->problem->line);
    }
    if (search->problem->constraint == KCL_GIVEN_LINE) {
        return;
    }
    const double slope = kcl_rational_double(line->slope, MPFR_RNDN);
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t i = 0; i < view->count; i += sample_stride(view)) {
        double xy[2];
        sample_point(view, line->chart, i, xy);
        least = kcl_lesser(least, xy[1] - slope * xy[0]);
        greatest = kcl_greater(greatest, xy[1] - slope * xy[0]);
    }
    short_near(line->intercept, least / 2 + greatest / 2, (greatest - least) / 1024);
}

/* Through point `a`, towards point `b` if that differs, and otherwise as line->direction is. */
static void aim_line(const kcl_view *view, kcl_line *line, uint32_t a, uint32_t b) {
    kcl_view_get(view, a, line->point[0], line->point[1]);
    if (a != b) {
        kcl_view_get(view, b, line->direction[0], line->direction[1]);
        mpq_sub(line->direction[0], line->direction[0], line->point[0]);
        mpq_sub(line->direction[1], line->direction[1], line->point[1]);
    }
}

static bool is_on(kcl_search *search, const kcl_real origin[2], const kcl_real direction[2],
                  uint32_t point) {
    const size_t mark = kcl_arena_mark(search->arena);
    kcl_real xy[2];
    kcl_view_reals(search->view, search->arena, point, xy);
    const bool on = kcl_sign_side(xy, origin, direction) == 0;
    kcl_arena_rollback(search->arena, mark);
    return on;
}

bool kcl_line_through_subset(kcl_search *search, kcl_chart_line *line, uint32_t seeds[3]) {
    const kcl_subset *subset = &search->subset;
    kcl_line through;
    kcl_line_init(&through);
    seeds[0] = seeds[1] = seeds[2] = subset->points[0];
    if (search->problem->constraint == KCL_GIVEN_DIRECTION) {
        kcl_line_set(&through, search->problem->line);
    } else {
        for (size_t i = subset->count; i-- > 1 && seeds[1] == seeds[0];) {
            if (!kcl_view_equal(search->view, seeds[0], subset->points[i])) {
                seeds[1] = subset->points[i];
            }
        }
    }
    aim_line(search->view, &through, seeds[0], seeds[1]);
    kcl_chart_line_enter(line, &through);

    const size_t mark = kcl_arena_mark(search->arena);
    kcl_real origin[2];
    kcl_real direction[2];
    for (size_t axis = 0; axis < 2; ++axis) {
        origin[axis] = kcl_real_q(search->arena, through.point[axis]);
        direction[axis] = kcl_real_q(search->arena, through.direction[axis]);
    }
    bool all_on = true;
    for (size_t i = 1; all_on && i < subset->count; ++i) {
        seeds[2] = subset->points[i];
        all_on = is_on(search, origin, direction, seeds[2]) &&
                 (i % KCL_BLOCK != 0 || !kcl_halted(search->context));
    }
    kcl_arena_rollback(search->arena, mark);
    kcl_line_clear(&through);
    return all_on;
}

bool kcl_narrowest_strip(kcl_search *search, kcl_chart_line *line, uint32_t support[3]) {
    kcl_hull hull;
    kcl_hull_init(search->context, &hull, search->view);
    bool found = !kcl_halted(search->context) && hull.count >= 3;
    if (found) {
        kcl_hull_width(search->context, &hull, search->problem, support);
        found = !kcl_halted(search->context);
    }
    for (size_t i = 0; !kcl_halted(search->context) && hull.count <= SMALL_HULL && i < hull.count;
         ++i) {
        kcl_subset_add(&search->subset, hull.vertices[i]);
    }
    kcl_hull_clear(&hull);
    if (!found) {
        return false;
    }
    kcl_line middle;
    mpq_t far[2];
    kcl_line_init(&middle);
    mpq_inits(far[0], far[1], NULL);
    aim_line(search->view, &middle, support[0], support[1]);
    kcl_view_get(search->view, support[2], far[0], far[1]);
    for (size_t axis = 0; axis < 2; ++axis) {
        mpq_add(middle.point[axis], middle.point[axis], far[axis]);
        mpq_div_2exp(middle.point[axis], middle.point[axis], 1);
    }
    kcl_chart_line_enter(line, &middle);
    for (size_t i = 0; i < 3; ++i) {
        kcl_subset_add(&search->subset, support[i]);
    }
    mpq_clears(far[0], far[1], NULL);
    kcl_line_clear(&middle);
    return true;
}

void kcl_answer_smallest_circle(kcl_search *search) {
    kcl_answer *answer = search->answer;
    kcl_algebraic level;
    uint32_t support[3];
    kcl_algebraic_init(&level);
    if (search->problem->line) {
        kcl_line_set(&answer->line, search->problem->line);
    }
    const size_t count = kcl_smallest_circle(search->context, search->view, answer->line.point[0],
                                             answer->line.point[1], level.low, support);
    if (count > 0) {
        mpq_set(level.high, level.low);
        kcl_answer_set_exact(search->context, answer, search->problem, &level);
        answer->has_line = kcl_answer_reset_centers(search->context, answer, 1);
        for (size_t i = 0; i < count; ++i) {
            kcl_answer_add_support(answer, support[i]);
        }
    }
    kcl_algebraic_clear(&level);
}
