#include "search/patch/patch.h"

#include <string.h>

#include "number/rational.h"

/* The tail is made the smaller part again, so that its roundings stay small. */
static kcl_dd tidy_sum(kcl_dd a, kcl_dd b) {
    const kcl_dd sum = kcl_dd_add(a, b);
    return kcl_dd_add(kcl_dd_exact(sum.head), kcl_dd_of_ball(sum.tail));
}

/* A point between two errs no more than they do, beyond its own rounding. Balls would add their
 * errors, and so double them with every cut. */
static kcl_dd between(kcl_dd a, kcl_dd b, double share) {
    const kcl_dd way = kcl_dd_sub(kcl_dd_without_error(b), kcl_dd_without_error(a));
    kcl_dd point = tidy_sum(kcl_dd_without_error(a), kcl_dd_mul(way, kcl_dd_exact(share)));
    point.tail.error =
        (point.tail.error + kcl_greater(a.tail.error, b.tail.error)) * KCL_BOUND_SLACK;
    return point;
}

static void find_middle(kcl_patch *patch) {
    for (size_t axis = 0; axis < 2; ++axis) {
        const kcl_dd first = patch->corners[0][axis];
        double sum = 0;
        for (size_t i = 1; i < patch->count; ++i) {
            sum += kcl_dd_rough(kcl_dd_sub(patch->corners[i][axis], first));
        }
        patch->middle[axis] =
            kcl_dd_without_error(tidy_sum(first, kcl_dd_exact(sum / (double)patch->count)));
        patch->half[axis] = 0;
        for (size_t i = 0; i < patch->count; ++i) {
            const kcl_ball way = kcl_dd_difference(patch->corners[i][axis], patch->middle[axis]);
            patch->half[axis] = kcl_greater(kcl_ball_upper(kcl_ball_abs(way)), patch->half[axis]);
        }
    }
}

void kcl_patch_make_rectangle(kcl_patch *patch) {
    static const double signs[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    patch->count = 4;
    for (size_t i = 0; i < patch->count; ++i) {
        for (size_t axis = 0; axis < 2; ++axis) {
            patch->corners[i][axis] =
                kcl_dd_add(patch->middle[axis], kcl_dd_exact(signs[i][axis] * patch->half[axis]));
        }
    }
}

kcl_patch kcl_patch_of_line(const kcl_chart_line *line, double pivot) {
    const kcl_dd slope = kcl_dd_around(line->slope);
    const kcl_dd height =
        tidy_sum(kcl_dd_around(line->intercept), kcl_dd_mul(slope, kcl_dd_exact(pivot)));
    return kcl_patch_shrunk(
        &(kcl_patch){.chart = line->chart, .pivot = pivot, .middle = {slope, height}});
}

kcl_patch kcl_patch_shrunk(const kcl_patch *patch) {
    return (kcl_patch){.chart = patch->chart,
                       .pivot = patch->pivot,
                       .count = 1,
                       .corners = {{patch->middle[0], patch->middle[1]}},
                       .middle = {patch->middle[0], patch->middle[1]}};
}

void kcl_patch_middle(const kcl_setting *setting, const kcl_patch *patch, kcl_chart_line *line) {
    mpq_t climb;
    mpq_init(climb);
    line->chart = patch->chart;
    if (kcl_line_is_free(setting)) {
        kcl_dd_middle(line->slope, patch->middle[KCL_SLOPE_AXIS]);
        kcl_keep_to_chart(line->slope);
    }
    kcl_rational_set_double(climb, patch->pivot);
    mpq_mul(climb, climb, line->slope);
    kcl_dd_middle(line->intercept, patch->middle[KCL_HEIGHT_AXIS]);
    mpq_sub(line->intercept, line->intercept, climb);
    mpq_clear(climb);
}

/* A cut that takes off a single corner adds one. If there is no room for that, it is moved to the
 * corner's neighbours. */
static void avoid_new_corner(size_t count, double *sides) {
    for (size_t i = 0; count == KCL_MOST_CORNERS && i < count; ++i) {
        double *before = &sides[(i + count - 1) % count];
        double *after = &sides[(i + 1) % count];
        if (sides[i] > 0 ? *before < 0 && *after < 0 : sides[i] < 0 && *before > 0 && *after > 0) {
            *before = *after = 0;
        }
    }
}

static void add_corner(kcl_patch *patch, const kcl_dd corner[2]) {
    if (patch->count < KCL_MOST_CORNERS) {
        memcpy(patch->corners[patch->count], corner, sizeof *patch->corners);
    }
    ++patch->count;
}

/* The doubles only choose two points of the boundary. The chord between any two parts a convex
 * polygon exactly. */
bool kcl_patch_cut(const kcl_patch *patch, const double normal[2], kcl_patch parts[2]) {
    const kcl_outline outline = kcl_patch_outline(patch, patch->middle, 0, 0);
    double sides[KCL_MOST_CORNERS];
    for (size_t i = 0; i < patch->count; ++i) {
        sides[i] = normal[0] * outline.corners[i][0] + normal[1] * outline.corners[i][1];
    }
    avoid_new_corner(patch->count, sides);
    parts[0] = parts[1] = (kcl_patch){.chart = patch->chart, .pivot = patch->pivot};
    size_t shared = 0;
    for (size_t i = 0; i < patch->count; ++i) {
        const size_t next = (i + 1) % patch->count;
        kcl_dd corner[2] = {patch->corners[i][0], patch->corners[i][1]};
        const bool crosses =
            sides[i] != 0 && sides[next] != 0 && (sides[i] > 0) != (sides[next] > 0);
        if (sides[i] != 0) {
            add_corner(&parts[sides[i] > 0], corner);
        }
        for (size_t axis = 0; crosses && axis < 2; ++axis) {
            corner[axis] = between(corner[axis], patch->corners[next][axis],
                                   sides[i] / (sides[i] - sides[next]));
        }
        if (crosses || sides[i] == 0) {
            add_corner(&parts[0], corner);
            add_corner(&parts[1], corner);
            ++shared;
        }
    }
    bool valid = shared == 2;
    for (size_t side = 0; side < 2 && valid; ++side) {
        valid = parts[side].count > 2 && parts[side].count <= KCL_MOST_CORNERS;
        if (valid) {
            find_middle(&parts[side]);
        }
    }
    return valid;
}

/* The height's error, with what the levers' own error adds to it. A height rounds twice, and the
 * middle and half of a range of them three times more. */
static double height_error(double error, const double sizes[2], double longest,
                           double lever_error) {
    const double rounding =
        8 * KCL_ROUNDOFF * (sizes[KCL_HEIGHT_AXIS] + sizes[KCL_SLOPE_AXIS] * longest);
    return (error + rounding + sizes[KCL_SLOPE_AXIS] * lever_error) * KCL_BOUND_SLACK;
}

kcl_outline kcl_patch_outline(const kcl_patch *patch, const kcl_dd other[2], double longest,
                              double lever_error) {
    kcl_outline outline = {.count = patch->count};
    double sizes[2] = {0, 0};
    for (size_t i = 0; i < patch->count; ++i) {
        for (size_t axis = 0; axis < 2; ++axis) {
            const kcl_ball way = kcl_dd_difference(patch->corners[i][axis], other[axis]);
            outline.corners[i][axis] = way.value;
            outline.error[axis] = kcl_greater(way.error, outline.error[axis]);
            sizes[axis] = kcl_greater(fabs(way.value) + way.error, sizes[axis]);
        }
    }
    outline.error[KCL_HEIGHT_AXIS] =
        height_error(outline.error[KCL_HEIGHT_AXIS], sizes, longest, lever_error);
    return outline;
}

kcl_sway kcl_patch_sway(const kcl_patch *patch, const kcl_dd other[2], double longest,
                        double lever_error) {
    kcl_sway sway;
    double sizes[2];
    for (size_t axis = 0; axis < 2; ++axis) {
        const kcl_ball middle = kcl_dd_difference(patch->middle[axis], other[axis]);
        sway.middle[axis] = middle.value;
        sway.half[axis] = (patch->half[axis] + middle.error) * KCL_BOUND_SLACK;
        sizes[axis] = fabs(middle.value) + sway.half[axis];
    }
    sway.half[KCL_HEIGHT_AXIS] =
        height_error(sway.half[KCL_HEIGHT_AXIS], sizes, longest, lever_error);
    return sway;
}
