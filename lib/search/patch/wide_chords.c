#include "search/patch/wide_chords.h"

#include "base/kernel.h"

enum {
    FEWEST_TIERS = 128,
    MOST_TIERS = 1024
};

void kcl_widener_clear(kcl_widener *widener) {
    kcl_release(widener->tiers);
    kcl_release(widener->ends);
}

/* A vector (x, slope * x - rise) inside the disk has along * x - up * rise < constant + level. */
typedef struct half_plane {
    kcl_ball along, up, constant;
} half_plane;

static half_plane tangent_at(const kcl_ribbon *ribbon, double x, double rise) {
    const kcl_metric *metric = &ribbon->setting->metric;
    const double y = ribbon->slant.slope * x - rise;
    kcl_ball gradient[2];
    const kcl_ball level = kcl_dd_ball(
        metric->module->tangent(metric, (kcl_dd[]){kcl_dd_exact(x), kcl_dd_exact(y)}, gradient));
    return (half_plane){
        kcl_ball_add(gradient[0], kcl_ball_scale(gradient[1], ribbon->slant.slope)), gradient[1],
        kcl_ball_sub(kcl_ball_add(kcl_ball_scale(gradient[0], x), kcl_ball_scale(gradient[1], y)),
                     level)};
}

static kcl_tier divided(const half_plane *plane, kcl_ball tilt, kcl_ball divisor) {
    if (kcl_ball_sign(divisor) != KCL_FILTERED_POSITIVE) {
        return (kcl_tier){.offset = {0, INFINITY}};
    }
    return (kcl_tier){kcl_ball_div(plane->constant, divisor),
                      kcl_ball_div(kcl_ball_exact(1), divisor), kcl_ball_div(tilt, divisor)};
}

/* If a place's foot is f beyond the point's, its x is f + lean * rise beyond. */
static kcl_tier tier_at(const kcl_ribbon *ribbon, double x, double rise) {
    const half_plane plane = tangent_at(ribbon, x, rise);
    return divided(&plane, kcl_ball_sub(plane.up, kcl_ball_scale(plane.along, ribbon->lean)),
                   plane.along);
}

/* The rise beyond which no point has a chord, by the tangent along the line. A box has a corner
 * there, and the side that is nearer to the line's direction is the one that counts. */
static double reach_at(const kcl_ribbon *ribbon, double level, double radius) {
    static const double just_inside = 1 - 0x1p-40;
    const double rise = radius * ribbon->slant.dual;
    const half_plane plane = tangent_at(ribbon, ribbon->slant.lean * rise * just_inside, rise);
    const kcl_tier apex = divided(&plane, kcl_ball_abs(plane.along), kcl_ball_neg(plane.up));
    return kcl_ball_upper(
        kcl_ball_add(apex.offset, kcl_ball_add(kcl_ball_scale(apex.growth, level),
                                               kcl_ball_scale(apex.tilt, radius))));
}

/* A tier's tangent errs by about radius / count^2, so k chords together gain less than one. */
static bool make_tiers(kcl_widener *widener, double radius) {
    const kcl_ribbon *ribbon = widener->ribbon;
    const kcl_setting *setting = ribbon->setting;
    if (widener->count == 0) {
        const double count = 4 * sqrt((double)setting->problem->k);
        widener->count = (size_t)kcl_lesser(kcl_greater(count, FEWEST_TIERS), MOST_TIERS) | 1;
        widener->tiers = kcl_allocate(setting->context, widener->count, sizeof *widener->tiers);
        widener->ends = kcl_allocate(setting->context, widener->count, sizeof *widener->ends);
    }
    if (kcl_failed(setting->context) ||
        fabs(radius - widener->radius) * (double)widener->count < radius) {
        return !kcl_failed(setting->context);
    }
    const double reach = radius * ribbon->slant.dual;
    double furthest = -INFINITY;
    widener->radius = radius;
    widener->scale = (double)widener->count / 2 / reach;
    for (size_t i = 0; i < widener->count; ++i) {
        const double rise = reach * ((double)(2 * i + 1) / (double)widener->count - 1);
        double ends[2];
        setting->metric.module->chords(&setting->metric, &ribbon->slant, radius, 1, &rise, &ends[0],
                                       &ends[1]);
        const double x = ends[1] + ribbon->slant.lean * rise;
        widener->peak = x - ribbon->lean * rise > furthest ? i : widener->peak;
        furthest = kcl_greater(x - ribbon->lean * rise, furthest);
        widener->tiers[i] = tier_at(ribbon, x, rise);
    }
    return true;
}

/* Any tangent is sound for a tier, and the best is that of the rise nearest to the peak. The disk
 * is symmetric about its center, so a left end mirrors the right end at the opposite rise. */
static void set_ends(kcl_widener *widener, size_t i, double level, double highest) {
    const kcl_ribbon *ribbon = widener->ribbon;
    const double span = kcl_sway_half(&widener->sway, ribbon->longest_lever / 2) * widener->scale;
    const double nearest =
        kcl_greater(kcl_lesser((double)widener->peak, (double)i + span), (double)i - span);
    const kcl_tier *tier = &widener->tiers[(size_t)(nearest + 0.5)];
    kcl_ball offset = kcl_ball_add(tier->offset, kcl_ball_scale(tier->growth, level));
    /* An end rounds at most eight times, and the foot is no greater than a lever and a rise. */
    const double terms = fabs(offset.value) + offset.error + tier->growth.value * level +
                         ribbon->longest_lever + (1 + fabs(tier->tilt.value)) * highest;
    offset.error += ribbon->error + tier->tilt.error * highest + 16 * KCL_ROUNDOFF * terms;
    const bool bounded = kcl_ball_upper(offset) < INFINITY;
    for (size_t side = 0; side < 2; ++side) {
        kcl_wide_ends *ends = &widener->ends[side ? i : widener->count - 1 - i];
        const double sign = side ? 1 : -1;
        ends->offset[side] = sign * (bounded ? kcl_ball_upper(offset) : INFINITY);
        ends->tilt[side] = bounded ? tier->tilt.value : 0;
        ends->growth[side] = bounded ? sign * kcl_greater(kcl_ball_lower(tier->growth), 0) : 0;
        ends->play[side] = sign * fabs(ends->tilt[side]);
    }
}

bool kcl_widener_aim(kcl_widener *widener, const kcl_patch *patch, double level) {
    const kcl_ribbon *ribbon = widener->ribbon;
    const double radius = kcl_radius_of_level(&ribbon->setting->metric, level) * KCL_BOUND_SLACK;
    if (!make_tiers(widener, radius)) {
        return false;
    }
    widener->sway = kcl_ribbon_sway(ribbon, patch, radius);
    widener->reach = reach_at(ribbon, level, radius);
    const kcl_sway *sway = &widener->sway;
    /* The rectangle around a part of the patch reaches at most three times as far. */
    const double highest = ribbon->highest_rise + fabs(sway->middle[KCL_HEIGHT_AXIS]) +
                           fabs(sway->middle[KCL_SLOPE_AXIS]) * ribbon->longest_lever +
                           4 * kcl_sway_half(sway, ribbon->longest_lever);
    for (size_t i = 0; i < widener->count; ++i) {
        set_ends(widener, i, level, highest);
    }
    return true;
}

KCL_KERNEL_BODY wide_loop(const kcl_widener *widener, size_t first, size_t count,
                          double *restrict left, double *restrict right) {
    const double *restrict levers = widener->ribbon->lever + first;
    const double *restrict own_rises = widener->ribbon->rise + first;
    const double *restrict feet = widener->ribbon->foot + first;
    const kcl_widener w = *widener;
    double rises[KCL_BLOCK];
    double halves[KCL_BLOCK];
    int32_t tiers[KCL_BLOCK];
    for (size_t i = 0; i < count; ++i) {
        rises[i] = own_rises[i] - kcl_sway_middle(&w.sway, levers[i]);
        halves[i] = kcl_sway_half(&w.sway, levers[i]);
        tiers[i] = kcl_tier_of(&w, rises[i]);
    }
    double both[KCL_BLOCK][2];
    for (size_t i = 0; i < count; ++i) {
        const kcl_wide_ends *ends = &w.ends[tiers[i]];
        for (size_t side = 0; side < 2; ++side) {
            both[i][side] =
                ends->offset[side] + ends->tilt[side] * rises[i] + ends->play[side] * halves[i];
        }
        KCL_SCALAR_LOOP;
    }
    for (size_t i = 0; i < count; ++i) {
        left[i] = feet[i] + both[i][0];
        right[i] = feet[i] + both[i][1];
    }
}
KCL_KERNEL(wide_kernel, wide_loop,
           (const kcl_widener *widener, size_t first, size_t count, double *left, double *right),
           (widener, first, count, left, right))

void kcl_wide_chords(const kcl_widener *widener, size_t first, size_t count, double *left,
                     double *right) {
    wide_kernel(widener->ribbon->setting->context, widener, first, count, left, right);
}

void kcl_chords_aside(const kcl_ribbon *ribbon, const kcl_sway *sway, double side, double radius,
                      size_t first, size_t count, double *left, double *right) {
    const kcl_metric *metric = &ribbon->setting->metric;
    double rises[KCL_BLOCK];
    rises[0] = 0;
    for (size_t i = 0; i < count; ++i) {
        const double lever = ribbon->lever[first + i];
        rises[i] = ribbon->rise[first + i] - kcl_sway_middle(sway, lever) +
                   side * kcl_sway_half(sway, lever);
    }
    metric->module->chords(metric, &ribbon->slant, radius, count, rises, left, right);
    const double reach = radius * ribbon->slant.dual;
    for (size_t i = 0; i < count; ++i) {
        const double short_by = fabs(rises[i]) < reach ? 0 : ribbon->setting->noise;
        const double foot =
            ribbon->foot[first + i] + (ribbon->slant.lean - ribbon->lean) * rises[i];
        left[i] += foot + short_by;
        right[i] += foot - short_by;
    }
}

/* A chord's ends are concave in the rise, so the two sides of the sway bound them. */
void kcl_narrow_chords(const kcl_ribbon *ribbon, const kcl_sway *sway, double radius, size_t first,
                       size_t count, double *left, double *right) {
    double other[2][KCL_BLOCK];
    radius -= ribbon->setting->noise;
    kcl_chords_aside(ribbon, sway, -1, radius, first, count, left, right);
    kcl_chords_aside(ribbon, sway, 1, radius, first, count, other[0], other[1]);
    for (size_t i = 0; i < count; ++i) {
        left[i] = kcl_greater(left[i], other[0][i]);
        right[i] = kcl_lesser(right[i], other[1][i]);
    }
}

bool kcl_is_out_of_reach(const kcl_widener *widener, const kcl_sway *sway, size_t item) {
    const double lever = widener->ribbon->lever[item];
    const double rise = widener->ribbon->rise[item] - kcl_sway_middle(sway, lever);
    return fabs(rise) > (widener->reach + kcl_sway_half(sway, lever)) * KCL_BOUND_SLACK;
}
