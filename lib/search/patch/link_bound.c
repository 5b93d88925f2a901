#include "search/patch/link_bound.h"

enum {
    MOST_STEPS = 64,
    STEP_GROWTH = 16
};

/* The first step aside from a place where a plane is level, as a share of the link's size. */
static const double least_step = 0x1p-48;
/* Where points face each other across the line, their planes' crossing moves far faster than that.
 * Beyond this factor it says nothing of where the chords meet. */
static const double greatest_drift = 0x1p20;

/* A link as its first point sees it. */
typedef struct figure {
    const kcl_metric *metric;
    const kcl_anchor *anchor;
    kcl_dd d[2]; /* to the second point */
    kcl_dd rise; /* of the first above the anchor's middle */
    double lever;
    double slope;    /* the middle's, roughly */
    kcl_ball slopes; /* the patch's */
    double size;
} figure;

/* A place near the anchor's middle, as the vectors to it from the two points. It is exact, and so
 * up to `misplaced` off that line, along y. */
typedef struct place {
    kcl_dd from[2][2];
    double misplaced;
} place;

/* A point's tangent plane, seen from the place: its level there less the base, and how that changes
 * with a step up and with a step along any line of the patch, away from the point. */
typedef struct plane {
    kcl_ball level, up, away;
    double step;        /* it touches this much further away, */
    double touching[2]; /* at this vector */
} plane;

static figure figure_of(kcl_ribbon *ribbon, const kcl_anchor *anchor, kcl_link link) {
    const kcl_patch *patch = &anchor->patch;
    const kcl_dd slope = patch->middle[KCL_SLOPE_AXIS];
    const kcl_dd origin[2] = {kcl_dd_exact(patch->pivot), patch->middle[KCL_HEIGHT_AXIS]};
    figure f = {.metric = &ribbon->setting->metric, .anchor = anchor, .slopes = kcl_dd_ball(slope)};
    double doubles[2][2];
    kcl_dd rests[2][2];
    kcl_dd first[2];
    kcl_ribbon_coordinates(ribbon, link.first, anchor->fine, doubles[0], rests[0]);
    kcl_ribbon_coordinates(ribbon, link.second, anchor->fine, doubles[1], rests[1]);
    for (size_t axis = 0; axis < 2; ++axis) {
        const kcl_dd from = kcl_dd_exact(doubles[0][axis]);
        first[axis] = kcl_dd_add(kcl_dd_sub(from, origin[axis]), rests[0][axis]);
        f.d[axis] = link.first == link.second
                        ? kcl_dd_exact(0)
                        : kcl_dd_add(kcl_dd_sub(kcl_dd_exact(doubles[1][axis]), from),
                                     kcl_dd_sub(rests[1][axis], rests[0][axis]));
    }
    /* The heads cancel, and the tail is made the smaller part again. */
    const kcl_dd rise = kcl_dd_sub(first[1], kcl_dd_mul(slope, first[0]));
    f.rise = kcl_dd_add(kcl_dd_exact(rise.head), kcl_dd_of_ball(rise.tail));
    f.lever = kcl_dd_rough(first[0]);
    f.slope = f.slopes.value;
    f.slopes = kcl_ball_bound(f.slope, f.slopes.error + patch->half[KCL_SLOPE_AXIS]);
    f.size = fabs(f.rise.head) + fabs(kcl_dd_rough(f.d[0])) + fabs(kcl_dd_rough(f.d[1]));
    return f;
}

/* The x, from the first point's, of the middle line's best center for the link: between the feet,
 * where the two levels are equal. Newton's method finds it, kept in bounds by bisection. */
static double propose_center(const figure *f, const double feet[2]) {
    const double d[2] = {kcl_dd_rough(f->d[0]), kcl_dd_rough(f->d[1])};
    double ends[2] = {feet[0], feet[1]};
    double x = (ends[0] + ends[1]) / 2;
    for (int step = 0; step < MOST_STEPS && ends[0] < ends[1]; ++step) {
        const double y = f->slope * x - f->rise.head;
        double first[2];
        double second[2];
        const double excess =
            f->metric->module->rough_tangent(f->metric, (double[]){x, y}, first) -
            f->metric->module->rough_tangent(f->metric, (double[]){x - d[0], y - d[1]}, second);
        const double move = excess / (first[0] - second[0] + f->slope * (first[1] - second[1]));
        if (fabs(move) <= 8 * KCL_ROUNDOFF * f->size) {
            return x - move;
        }
        ends[excess > 0] = x;
        x -= move;
        if (!(x > ends[0] && x < ends[1])) {
            const double foot = feet[excess < 0];
            x = step == 0 ? foot : (ends[0] + ends[1]) / 2;
        }
    }
    return x;
}

static place place_at(const figure *f, kcl_dd x) {
    kcl_dd y = kcl_dd_sub(kcl_dd_mul(f->anchor->patch.middle[KCL_SLOPE_AXIS], x), f->rise);
    const double misplaced = y.tail.error;
    y.tail.error = 0;
    return (place){{{x, y}, {kcl_dd_sub(x, f->d[0]), kcl_dd_sub(y, f->d[1])}}, misplaced};
}

static kcl_ball less_base(const figure *f, kcl_dd level) {
    return kcl_dd_difference(level, kcl_dd_exact(f->anchor->base));
}

/* That of the first point (0) or the second (1). */
static plane plane_of(const figure *f, const place *at, size_t which, double step) {
    const double heading = which ? -1 : 1;
    const double aside[2] = {heading * step, heading * step * f->slope};
    kcl_dd touching[2] = {at->from[which][0], at->from[which][1]};
    kcl_ball gradient[2];
    for (size_t axis = 0; axis < 2 && step > 0; ++axis) {
        touching[axis] = kcl_dd_add(touching[axis], kcl_dd_exact(aside[axis]));
    }
    kcl_dd level = f->metric->module->tangent(f->metric, touching, gradient);
    for (size_t axis = 0; axis < 2 && step > 0; ++axis) {
        level = kcl_dd_sub(level, kcl_dd_of_ball(kcl_ball_scale(gradient[axis], aside[axis])));
    }
    const kcl_ball along = kcl_ball_add(gradient[0], kcl_ball_mul(gradient[1], f->slopes));
    return (plane){less_base(f, level),
                   gradient[1],
                   which ? kcl_ball_neg(along) : along,
                   step,
                   {kcl_dd_rough(touching[0]), kcl_dd_rough(touching[1])}};
}

/* Moves the plane further away until it rises on all lines. */
static bool steepen(const figure *f, const place *at, size_t which, plane *own) {
    while (!(own->away.value > 2 * own->away.error)) {
        if (!(own->step < f->size)) {
            return false;
        }
        *own = plane_of(
            f, at, which,
            kcl_greater(STEP_GROWTH * own->step, f->size * (least_step + 2 * f->slopes.error)));
    }
    return true;
}

/* The level at which the two disks touch, where the planes at their middle are opposite. */
static double apart_level(const figure *f, double least) {
    const kcl_dd half = kcl_dd_exact(0.5);
    double rough[2];
    const double d[2] = {kcl_dd_rough(f->d[0]) / 2, kcl_dd_rough(f->d[1]) / 2};
    if (f->metric->module->rough_tangent(f->metric, d, rough) < least * (1 - least_step)) {
        return -INFINITY;
    }
    kcl_ball gradient[2];
    const kcl_dd level = f->metric->module->tangent(
        f->metric, (kcl_dd[]){kcl_dd_mul(f->d[0], half), kcl_dd_mul(f->d[1], half)}, gradient);
    const kcl_ball away = kcl_ball_add(gradient[0], kcl_ball_mul(gradient[1], f->slopes));
    const double bound = kcl_ball_lower(less_base(f, level));
    return kcl_ball_sign(away) == KCL_FILTERED_POSITIVE && bound < INFINITY ? bound : -INFINITY;
}

double kcl_link_apart_level(kcl_ribbon *ribbon, const kcl_anchor *anchor, kcl_link link) {
    const figure f = figure_of(ribbon, anchor, link);
    return apart_level(&f, 0);
}

bool kcl_items_are_apart(const kcl_ribbon *ribbon, kcl_link link, const kcl_disk *disk) {
    const size_t mark = kcl_arena_mark(disk->arena);
    kcl_real xy[2][2];
    kcl_view_reals(ribbon->setting->view, disk->arena, ribbon->point[link.first], xy[0]);
    kcl_view_reals(ribbon->setting->view, disk->arena, ribbon->point[link.second], xy[1]);
    const kcl_real d[2] = {kcl_sub(xy[1][0], xy[0][0]), kcl_sub(xy[1][1], xy[0][1])};
    const bool apart = disk->metric->module->gap(disk, d) >= 0;
    kcl_arena_rollback(disk->arena, mark);
    return apart && !kcl_failed(ribbon->setting->context);
}

static double bend_within(const figure *f, const plane planes[2], double range) {
    return kcl_greater(f->metric->module->bend(f->metric, planes[0].touching, range),
                       f->metric->module->bend(f->metric, planes[1].touching, range));
}

/* For a level at the place, and its tilt. Leaves `out` alone unless that raises its bound. */
static bool set_low(kcl_link_bound *out, kcl_ball level, kcl_ball tilt, double misplaced) {
    const double steepest = kcl_ball_upper(kcl_ball_abs(tilt));
    /* kcl_link_at_least rounds seven times. */
    level.error += steepest * misplaced + 8 * KCL_ROUNDOFF * fabs(level.value);
    if (!(level.error + steepest < INFINITY && kcl_ball_lower(level) > out->low)) {
        return false;
    }
    out->low = kcl_ball_lower(level);
    out->tilt = tilt.value;
    out->tilt_error = (tilt.error + 16 * KCL_ROUNDOFF * steepest) * KCL_BOUND_SLACK;
    return true;
}

/* With a center at the place. */
static double higher_level(const plane planes[2]) {
    return kcl_greater(kcl_ball_upper(planes[0].level), kcl_ball_upper(planes[1].level));
}

/* The planes cross at a mean of their levels, each weighted by the other's steepness. */
static void bound_by_crossing(const figure *f, const place *at, const plane planes[2], double range,
                              kcl_link_bound *out) {
    const kcl_ball steepness = kcl_ball_add(planes[0].away, planes[1].away);
    const bool heavier = planes[0].away.value > planes[1].away.value;
    const kcl_ball weight = kcl_ball_div(planes[heavier].away, steepness); /* the other's */
    const kcl_ball excess = kcl_ball_sub(planes[!heavier].level, planes[heavier].level);
    const kcl_ball twist = kcl_ball_sub(planes[!heavier].up, planes[heavier].up);
    const kcl_ball level = kcl_ball_add(planes[heavier].level, kcl_ball_mul(weight, excess));
    const double earlier_tilt = out->tilt;
    if (!set_low(out, level, kcl_ball_add(planes[heavier].up, kcl_ball_mul(weight, twist)),
                 at->misplaced)) {
        return;
    }
    /* The crossing is `shift` from the place, and moves `drift` times as far as the line. */
    const double shift = (planes[1].level.value - planes[0].level.value) / steepness.value;
    const double off = planes[0].step + planes[1].step + fabs(shift);
    const double drift = 1 + fabs(twist.value) / steepness.value;
    if (drift > greatest_drift) {
        out->bend += fabs(out->tilt - earlier_tilt);
        return;
    }
    const double error = 2 * (level.value - out->low);
    double bent = 2 * off * bend_within(f, planes, off);
    if (bent > STEP_GROWTH * error + KCL_ROUNDOFF * KCL_ROUNDOFF * STEP_GROWTH * f->anchor->base) {
        kcl_dd x = kcl_dd_add(at->from[0][0], kcl_dd_exact(shift));
        x.tail.error = 0;
        const place crossing = place_at(f, x);
        const plane there[2] = {plane_of(f, &crossing, 0, 0), plane_of(f, &crossing, 1, 0)};
        bent = kcl_lesser(higher_level(there) - level.value, bent);
    }
    out->high = kcl_lesser(level.value + kcl_greater(bent, 0), out->high) + error;
    out->bend = out->tilt_error + drift * bend_within(f, planes, drift * range + off);
}

/* A point's own plane is nearly level at its foot, and holds as far as its disk can reach. That is
 * the better bound where a line runs along the side of a box. */
static void bound_by_foot(const figure *f, const place *at, const plane planes[2], double range,
                          kcl_link_bound *out) {
    const double reach = 4 * (f->size + range);
    const double slack = kcl_ball_upper(kcl_ball_abs(planes[0].away)) * reach;
    const kcl_ball level = kcl_ball_add(planes[0].level, (kcl_ball){0, slack});
    if (set_low(out, level, planes[0].up, at->misplaced)) {
        out->bend = out->tilt_error + bend_within(f, planes, range);
    }
}

kcl_link_bound kcl_bound_link(kcl_ribbon *ribbon, const kcl_anchor *anchor, kcl_link link,
                              double least) {
    const figure f = figure_of(ribbon, anchor, link);
    const double lean = anchor->slant.lean;
    const double d[2] = {kcl_dd_rough(f.d[0]), kcl_dd_rough(f.d[1])};
    const double feet[2] = {lean * f.rise.head,
                            d[0] + lean * (f.rise.head + d[1] - f.slope * d[0])};
    const double x = propose_center(&f, feet);
    const place at = place_at(&f, kcl_dd_exact(x));
    plane planes[2] = {plane_of(&f, &at, 0, 0), plane_of(&f, &at, 1, 0)};
    kcl_link_bound bound = {.lever = f.lever + x,
                            .low = -INFINITY,
                            .apart = apart_level(&f, least),
                            .high = higher_level(planes)};
    const kcl_ball heights = kcl_outline_heights(&anchor->outline, bound.lever);
    const double range = fabs(heights.value) + heights.error + at.misplaced;
    /* Until a tilt is known, the center is taken to move up and down with the line. */
    bound.bend = kcl_greater(fabs(planes[0].up.value), fabs(planes[1].up.value)) +
                 bend_within(&f, planes, range);
    if (link.first == link.second) {
        bound_by_foot(&f, &at, planes, range, &bound);
    }
    if (steepen(&f, &at, 0, &planes[0]) && steepen(&f, &at, 1, &planes[1])) {
        bound_by_crossing(&f, &at, planes, range, &bound);
    }
    return bound;
}

bool kcl_link_is_blurred(const kcl_link_bound *bound, const kcl_outline *outline) {
    enum {
        VISIBLE = 8
    };
    const double range = kcl_outline_heights(outline, bound->lever).error;
    const double slip =
        outline->error[KCL_HEIGHT_AXIS] + outline->error[KCL_SLOPE_AXIS] * fabs(bound->lever);
    const double error = bound->high - bound->low;
    return range < VISIBLE * slip ||
           (error < INFINITY && (fabs(bound->tilt) + bound->bend) * range <= error);
}
