#include "search/patch/hand_over.h"

#include "number/rational.h"

/* A range is widened by this factor, so that it also meets those of the patches next to it. */
static const double margin = 2;
/* A region takes in a patch that is up to so many times as high at its fence as either is alone. */
static const double greatest_growth = 8;

static kcl_outline outline_for(const kcl_patch *patch, double lever) {
    return kcl_patch_outline(patch, patch->middle, fabs(lever), 2 * KCL_ROUNDOFF * fabs(lever));
}

/* The x at which the patch's lines are closest together, or nearly: where those of the least and
 * the greatest slope cross. */
static double waist_of(const kcl_patch *patch) {
    const kcl_outline outline = outline_for(patch, 0);
    const double *flattest = outline.corners[0];
    const double *steepest = outline.corners[0];
    double best = 0;
    for (size_t i = 0; i < outline.count; ++i) {
        const double *corner = outline.corners[i];
        flattest = corner[KCL_SLOPE_AXIS] < flattest[KCL_SLOPE_AXIS] ? corner : flattest;
        steepest = corner[KCL_SLOPE_AXIS] > steepest[KCL_SLOPE_AXIS] ? corner : steepest;
    }
    const double turn = steepest[KCL_SLOPE_AXIS] - flattest[KCL_SLOPE_AXIS];
    if (turn > outline.error[KCL_SLOPE_AXIS]) {
        const double lever = (flattest[KCL_HEIGHT_AXIS] - steepest[KCL_HEIGHT_AXIS]) / turn;
        const bool narrower =
            4 * kcl_outline_heights(&outline, lever).error < kcl_outline_heights(&outline, 0).error;
        best = narrower ? lever : 0;
    }
    return patch->pivot + best;
}

static kcl_ball heights_at(const kcl_patch *patch, double x) {
    const kcl_outline outline = outline_for(patch, x - patch->pivot);
    return kcl_outline_heights(&outline, x - patch->pivot);
}

/* The range around ends[0] + offset, with its margin. */
static void widen(mpq_t *ends, kcl_ball offset) {
    kcl_rational_set_double(ends[1], offset.value);
    mpq_add(ends[0], ends[0], ends[1]);
    kcl_rational_set_double(ends[1], margin * offset.error + KCL_BALL_FLOOR);
    mpq_sub(ends[0], ends[0], ends[1]);
    mpq_mul_2exp(ends[1], ends[1], 1);
    mpq_add(ends[1], ends[0], ends[1]);
}

/* For a patch whose middle is exact. */
static void set_fence(kcl_fence *fence, const kcl_patch *patch, double x) {
    kcl_rational_set_double(fence->x, x);
    kcl_rational_set_double(fence->y[0], patch->pivot);
    mpq_sub(fence->y[0], fence->x, fence->y[0]);
    kcl_dd_middle(fence->y[1], patch->middle[KCL_SLOPE_AXIS]);
    mpq_mul(fence->y[0], fence->y[0], fence->y[1]);
    kcl_dd_middle(fence->y[1], patch->middle[KCL_HEIGHT_AXIS]);
    mpq_add(fence->y[0], fence->y[0], fence->y[1]);
    widen(fence->y, heights_at(patch, x));
}

static void set_slopes(mpq_t *slopes, const kcl_setting *setting, const kcl_patch *patch,
                       const kcl_chart_line *admissible) {
    const kcl_dd middle = patch->middle[KCL_SLOPE_AXIS];
    kcl_dd_middle(slopes[0], middle);
    widen(slopes, (kcl_ball){0, patch->half[KCL_SLOPE_AXIS] + middle.tail.error});
    for (size_t end = 0; end < 2; ++end) {
        if (!kcl_line_is_free(setting)) {
            mpq_set(slopes[end], admissible->slope);
        }
        kcl_keep_to_chart(slopes[end]);
    }
}

static bool overlap(mpq_t *a, mpq_t *b) {
    return mpq_cmp(a[0], b[1]) <= 0 && mpq_cmp(b[0], a[1]) <= 0;
}

static void absorb(mpq_t *into, mpq_t *other) {
    for (size_t end = 0; end < 2; ++end) {
        if ((mpq_cmp(other[end], into[end]) > 0) == end) {
            mpq_set(into[end], other[end]);
        }
    }
}

/* `own` has the patch's chart and slopes, and its fence is scratch. */
static bool take_in(kcl_region *region, kcl_region *own, const kcl_patch *patch, double waist) {
    if (!kcl_same_chart(region->chart, own->chart) || !overlap(region->slopes, own->slopes)) {
        return false;
    }
    const double x = kcl_rational_double(region->fence.x, MPFR_RNDN);
    mpq_sub(own->fence.y[0], region->fence.y[1], region->fence.y[0]);
    const double alone = kcl_greater(kcl_rational_double(own->fence.y[0], MPFR_RNDN) / 2 / margin,
                                     heights_at(patch, waist).error);
    set_fence(&own->fence, patch, x);
    if (heights_at(patch, x).error > greatest_growth * alone ||
        !overlap(region->fence.y, own->fence.y)) {
        return false;
    }
    absorb(region->slopes, own->slopes);
    absorb(region->fence.y, own->fence.y);
    return true;
}

void kcl_hand_over(const kcl_setting *setting, const kcl_patch *patch,
                   const kcl_chart_line *admissible, kcl_regions *regions) {
    kcl_region *own = kcl_regions_add(setting->context, regions);
    if (!own) {
        return;
    }
    const double waist = waist_of(patch);
    own->chart = patch->chart;
    set_slopes(own->slopes, setting, patch, admissible);
    for (kcl_region *region = regions->items; region < own; ++region) {
        if (take_in(region, own, patch, waist)) {
            kcl_regions_drop_last(regions);
            return;
        }
    }
    set_fence(&own->fence, patch, waist);
}
