/* Each metric module against its one definition, `within`: filters, chords, pair levels, corners
 * and tangent planes.
 */
#include "metric/metric.h"
#include "number/rational.h"
#include "tap.h"

typedef struct trial {
    uint64_t state;
    kcl_metric metric;
    kcl_arena *arena;
    kcl_disk disk;
    kcl_real slope;
    size_t faults[5], cases[5];
} trial;

enum {
    FILTERS,
    CHORDS,
    LEVELS,
    CORNERS,
    TANGENTS
};

/* Sevenths, so that ties are frequent and doubles are not exact; sometimes moved by 10^-25. */
static kcl_real number(trial *t, long low, long high) {
    mpq_t value, shift;
    mpq_inits(value, shift, NULL);
    mpq_set_si(value, random_between(&t->state, low, high), 7);
    mpq_canonicalize(value);
    mpq_set_si(shift, random_between(&t->state, 0, 3) == 0, 1);
    kcl_rational_scale10(shift, shift, -25);
    (mpq_sgn(value) > 0 ? mpq_sub : mpq_add)(value, value, shift);
    kcl_real real = kcl_real_q(t->arena, value);
    mpq_clears(value, shift, NULL);
    return real;
}

static void expect(trial *t, size_t what, bool holds) {
    ++t->cases[what];
    t->faults[what] += !holds;
}

static kcl_fit covers(const trial *t, kcl_real rise, kcl_real u) {
    const kcl_real d[2] = {u, kcl_sub(kcl_mul(t->slope, u), rise)};
    return t->metric.module->within(&t->disk, d);
}

static bool encloses(const trial *t, kcl_ball ball, kcl_real value) {
    return !isfinite(ball.error) ||
           (kcl_real_compare(kcl_real_d(t->arena, kcl_ball_lower(ball)), value) <= 0 &&
            kcl_real_compare(value, kcl_real_d(t->arena, kcl_ball_upper(ball))) <= 0);
}

static void check_filters(trial *t) {
    const kcl_metric_module *module = t->metric.module;
    const kcl_real d[2] = {number(t, -14, 14), number(t, -14, 14)};
    const kcl_ball balls[2] = {kcl_real_ball(d[0]), kcl_real_ball(d[1])};
    const kcl_filtered sign =
        module->within_filter(&t->metric, kcl_real_ball(t->disk.level), balls);
    if (sign != KCL_FILTERED_UNCERTAIN) {
        expect(t, FILTERS, module->within(&t->disk, d) == (sign > 0 ? KCL_FIT_YES : KCL_FIT_NO));
    }
    unsigned char inside = 0;
    const kcl_real rounded[2] = {kcl_real_d(t->arena, balls[0].value),
                                 kcl_real_d(t->arena, balls[1].value)};
    module->surely_inside(&t->metric, kcl_ball_lower(kcl_real_ball(t->disk.radius)), 1,
                          &balls[0].value, &balls[1].value, &inside);
    expect(t, FILTERS, !inside || module->within(&t->disk, rounded) == KCL_FIT_YES);
}

static void check_chord(trial *t) {
    const kcl_metric_module *module = t->metric.module;
    kcl_real rise = number(t, -20, 20);
    kcl_real ends[2];
    kcl_ball balls[2];
    const int sign = module->chord(&t->disk, t->slope, rise, ends);
    const kcl_filtered filtered =
        module->chord_filter(&t->metric, kcl_real_ball(t->disk.level), kcl_real_ball(t->slope),
                             kcl_real_ball(rise), balls);
    expect(t, FILTERS, filtered == KCL_FILTERED_UNCERTAIN || (int)filtered == sign);
    if (sign < 0) {
        expect(t, CHORDS, covers(t, rise, number(t, -14, 14)) == KCL_FIT_NO);
        return;
    }
    kcl_real step = kcl_real_d(t->arena, 0x1p-200);
    expect(t, CHORDS, covers(t, rise, kcl_sub(ends[0], step)) == KCL_FIT_NO);
    expect(t, CHORDS, covers(t, rise, kcl_add(ends[1], step)) == KCL_FIT_NO);
    if (filtered == KCL_FILTERED_POSITIVE) {
        expect(t, FILTERS, encloses(t, balls[0], ends[0]) && encloses(t, balls[1], ends[1]));
    }
    kcl_disk inward = t->disk;
    inward.bias = KCL_INWARD;
    if (module->chord(&inward, t->slope, rise, ends) >= 0) {
        expect(t, CHORDS, covers(t, rise, ends[0]) == KCL_FIT_YES);
        expect(t, CHORDS, covers(t, rise, ends[1]) == KCL_FIT_YES);
    }
}

/* Positive if the first chord ends before the second starts, or if either is missing. */
static int parted(const trial *t, const kcl_disk *disk, kcl_real dx, const kcl_real rises[2],
                  bool either_order) {
    kcl_real first[2], second[2];
    if (t->metric.module->chord(disk, t->slope, rises[0], first) < 0 ||
        t->metric.module->chord(disk, t->slope, rises[1], second) < 0) {
        return 1;
    }
    const int forward = kcl_real_compare(kcl_add(dx, second[0]), first[1]);
    const int backward = kcl_real_compare(first[0], kcl_add(dx, second[1]));
    return either_order && backward > forward ? backward : forward;
}

static void check_pair_level(trial *t) {
    kcl_real dx = number(t, -20, 20);
    const kcl_real rises[2] = {number(t, -9, 9), number(t, 1, 9)};
    kcl_real level = t->metric.module->pair_level(&t->disk, t->slope, dx, rises);
    for (int side = -1; side <= 1; side += 2) {
        const kcl_disk disk =
            kcl_disk_at(&t->metric, t->arena, kcl_add(level, kcl_scale(level, side * 0x1p-90)),
                        t->disk.precision, KCL_OUTWARD);
        expect(t, LEVELS, parted(t, &disk, dx, rises, true) == -side);
    }
}

static bool passes(const trial *t, kcl_slope_test test) {
    return kcl_real_sign(kcl_add(test.constant, kcl_mul(test.linear, t->slope))) >= 0;
}

static void check_lens_filter(trial *t, const kcl_real d[2]) {
    const kcl_metric_module *module = t->metric.module;
    kcl_ball balls[3][2];
    const kcl_filtered gap =
        module->lens_filter(kcl_real_ball(t->disk.level),
                            (const kcl_ball[2]){kcl_real_ball(d[0]), kcl_real_ball(d[1])}, balls);
    if (gap == KCL_FILTERED_UNCERTAIN) {
        return;
    }
    expect(t, FILTERS, (int)gap == module->gap(&t->disk, d));
    kcl_corner corner = {.tests = {module->order(&t->disk, d)}};
    if (gap < 0) {
        module->corner(&t->disk, d, &corner);
    }
    const kcl_real exact[3][2] = {{corner.tests[0].constant, corner.tests[0].linear},
                                  {corner.tests[1].constant, corner.tests[1].linear},
                                  {corner.offset[0], corner.offset[1]}};
    for (size_t i = 0; i < (gap < 0 ? 3U : 1U); ++i) {
        expect(t, FILTERS,
               encloses(t, balls[i][0], exact[i][0]) && encloses(t, balls[i][1], exact[i][1]));
    }
}

static void check_corner(trial *t) {
    const kcl_metric_module *module = t->metric.module;
    const kcl_real d[2] = {number(t, 1, 20), number(t, -20, 20)};
    kcl_real intercept = number(t, -14, 14);
    if (module->lens_filter) {
        check_lens_filter(t, d);
    }
    if (module->gap(&t->disk, d) > 0) {
        if (!passes(t, module->order(&t->disk, d))) {
            return;
        }
    } else {
        kcl_corner corner;
        module->corner(&t->disk, d, &corner);
        if (!passes(t, corner.tests[0]) || !passes(t, corner.tests[1])) {
            return;
        }
        /* Just beyond one of the two corners. */
        const double side = random_between(&t->state, 0, 1) ? 1 : -1;
        kcl_real x = kcl_add(kcl_half(d[0]), kcl_scale(corner.offset[0], side));
        kcl_real y = kcl_add(kcl_half(d[1]), kcl_scale(corner.offset[1], side));
        intercept = kcl_add(kcl_sub(y, kcl_mul(t->slope, x)), kcl_real_d(t->arena, side * 0x1p-80));
    }
    const kcl_real rises[2] = {kcl_neg(intercept),
                               kcl_sub(kcl_sub(d[1], kcl_mul(t->slope, d[0])), intercept)};
    expect(t, CORNERS, parted(t, &t->disk, d[0], rises, false) > 0);
}

/* At the level head + tail + shift. */
static kcl_fit within_level(const trial *t, const double d[2], kcl_dd level, double shift) {
    kcl_real sum =
        kcl_add(kcl_real_d(t->arena, level.head), kcl_real_d(t->arena, level.tail.value));
    sum = kcl_add(sum, kcl_real_d(t->arena, shift));
    if (kcl_real_sign(sum) <= 0) {
        return KCL_FIT_NO;
    }
    const kcl_disk disk = kcl_disk_at(&t->metric, t->arena, sum, t->disk.precision, KCL_OUTWARD);
    return t->metric.module->within(
        &disk, (const kcl_real[2]){kcl_real_d(t->arena, d[0]), kcl_real_d(t->arena, d[1])});
}

/* Sums of these 2^-20ths are exact. */
static void check_tangent(trial *t) {
    double d[2], step[2], moved[2];
    for (size_t axis = 0; axis < 2; ++axis) {
        d[axis] = ldexp((double)random_between(&t->state, -(1L << 22), 1L << 22), -20);
        step[axis] =
            ldexp((double)random_between(&t->state, -4, 4), -(int)random_between(&t->state, 0, 20));
        moved[axis] = d[axis] + step[axis];
    }
    kcl_ball gradient[2];
    const kcl_dd level = t->metric.module->tangent(
        &t->metric, (const kcl_dd[2]){kcl_dd_exact(d[0]), kcl_dd_exact(d[1])}, gradient);
    const double margin = level.head * 0x1p-80;
    const kcl_ball rise =
        kcl_ball_add(kcl_ball_scale(gradient[0], step[0]), kcl_ball_scale(gradient[1], step[1]));
    expect(t, TANGENTS,
           level.tail.error < margin && within_level(t, d, level, margin) == KCL_FIT_YES);
    expect(t, TANGENTS, within_level(t, moved, level, kcl_ball_lower(rise) - margin) == KCL_FIT_NO);
}

static void check_module(const char *name, const kcl_metric_module *module, const char *p_text) {
    static const char *const subjects[] = {"confident filters are right", "chords end at the disk",
                                           "chords first meet at their pair level",
                                           "chords are parted beyond a corner",
                                           "a tangent plane touches the levels from below"};
    kcl_context context;
    mpq_t p;
    kcl_context_init(&context);
    mpq_init(p);
    mpq_set_str(p, p_text, 10);
    trial t = {.state = 7,
               .metric = {module, &context, p, kcl_rational_double(p, MPFR_RNDN)},
               .arena = kcl_arena_new(&context, NULL)};
    for (size_t round = 0; round < tap_rounds(module->exact ? 1500 : 60); ++round) {
        kcl_arena_rollback(t.arena, 0);
        kcl_real radius = number(&t, 1, 14);
        t.slope = number(&t, 0, 7);
        t.disk = kcl_disk_at(&t.metric, t.arena,
                             module->squared_level ? kcl_square(radius) : radius, 160, KCL_OUTWARD);
        check_filters(&t);
        check_chord(&t);
        check_pair_level(&t);
        check_corner(&t);
        check_tangent(&t);
    }
    for (size_t what = FILTERS; what <= TANGENTS; ++what) {
        tap_ok(t.faults[what] == 0 && t.cases[what] >= 20 && !kcl_failed(&context),
               "%s: %s (%zu faults in %zu)", name, subjects[what], t.faults[what], t.cases[what]);
    }
    kcl_arena_free(t.arena);
    mpq_clear(p);
}

int main(void) {
    check_module("l2", &kcl_metric_l2, "2");
    check_module("box", &kcl_metric_box, "1");
    check_module("l3", &kcl_metric_lp, "3");
    check_module("l1.25", &kcl_metric_lp, "5/4");
    check_module("l30", &kcl_metric_lp, "30");
    return tap_done();
}
