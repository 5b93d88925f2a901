/* Lp for p other than 1 and 2, where chords and corners have no closed form. Each is found by root
 * finding on a disk slightly larger or smaller than the true one, and then proven to lie on that
 * side. All operands are rational, and the work is done in units of the radius. */
#include "metric/lp_doubles.h"
#include "metric/lp_tangent.h"
#include "metric/lp_unit.h"
#include "metric/operations.h"
#include "number/rational.h"

enum {
    SLOTS = 6,
    RETRIES = 6 /* doublings of the precision, for a proposal that could not be proven */
};

/* The variables of one operation. `exact` and `rough` start with its operands. */
typedef struct work {
    const kcl_disk *disk;
    kcl_lp_unit unit;
    mpq_t radius, exact[SLOTS];
    mpfr_t size; /* of the biased disk: 1 +- 2^(KCL_GUARD_BITS - precision) */
    mpfr_t rough[SLOTS];
} work;

static void work_init(work *w, const kcl_disk *disk, mpfr_prec_t precision, mpfr_prec_t extra) {
    w->disk = disk;
    kcl_lp_unit_init(&w->unit, disk->metric, precision);
    w->unit.working += extra;
    mpq_init(w->radius);
    kcl_real_rational(w->radius, disk->level);
    mpfr_init2(w->size, w->unit.working);
    mpfr_set_si_2exp(w->size, disk->bias, KCL_GUARD_BITS - precision, MPFR_RNDN);
    mpfr_add_ui(w->size, w->size, 1, MPFR_RNDN);
    for (size_t i = 0; i < SLOTS; ++i) {
        mpq_init(w->exact[i]);
        mpfr_init2(w->rough[i], w->unit.working);
        mpfr_set_ui(w->rough[i], 0, MPFR_RNDN);
    }
}

static void work_clear(work *w) {
    for (size_t i = 0; i < SLOTS; ++i) {
        mpq_clear(w->exact[i]);
        mpfr_clear(w->rough[i]);
    }
    mpfr_clear(w->size);
    mpq_clear(w->radius);
    kcl_lp_unit_clear(&w->unit);
}

/* Loads an operand, divided by `scale` unless that is NULL or zero. */
static void load(work *w, size_t slot, kcl_real value, mpq_srcptr scale) {
    kcl_real_rational(w->exact[slot], value);
    if (scale && mpq_sgn(scale) != 0) {
        mpq_div(w->exact[slot], w->exact[slot], scale);
    }
    mpfr_set_q(w->rough[slot], w->exact[slot], MPFR_RNDN);
}

static kcl_real real_of(const kcl_disk *disk, mpfr_srcptr value) {
    /* Any smaller magnitude would only make the rational long. */
    const mpfr_exp_t least = -4 * mpfr_get_prec(value) - 64 * (mpfr_exp_t)KCL_MAX_EXPONENT;
    mpq_t exact;
    mpq_init(exact);
    if (!mpfr_number_p(value)) {
        KCL_FAIL_CHECK(disk->metric->context, "Lp root finding gave no finite number");
    } else if (mpfr_regular_p(value) && mpfr_get_exp(value) > least) {
        mpfr_get_q(exact, value);
    }
    kcl_real real = kcl_real_q(disk->arena, exact);
    mpq_clear(exact);
    return real;
}

/* About log2 |a / b|, or 0 if either is zero. */
static long magnitude(kcl_real a, kcl_real b) {
    mpq_t values[2];
    long bits[2];
    mpq_inits(values[0], values[1], NULL);
    kcl_real_rational(values[0], a);
    kcl_real_rational(values[1], b);
    for (size_t i = 0; i < 2; ++i) {
        bits[i] = (long)mpz_sizeinbase(mpq_numref(values[i]), 2) -
                  (long)mpz_sizeinbase(mpq_denref(values[i]), 2);
    }
    const bool zero = mpq_sgn(values[0]) == 0 || mpq_sgn(values[1]) == 0;
    mpq_clears(values[0], values[1], NULL);
    return zero ? 0 : bits[0] - bits[1];
}

static kcl_real major_of(const kcl_real d[2]) {
    return kcl_max(kcl_abs(d[0]), kcl_abs(d[1]));
}

/* ---- One disk ---- */

/* Sets x to x^p if that is rational and of moderate size. */
static bool rational_power(mpq_ptr x, mpq_srcptr p) {
    enum {
        MOST = 10000
    };
    if (mpz_cmp_ui(mpq_numref(p), MOST) > 0) {
        return false;
    }
    mpq_abs(x, x);
    for (size_t part = 0; part < 2; ++part) {
        mpz_ptr z = part ? mpq_denref(x) : mpq_numref(x);
        if (!mpz_root(z, z, mpz_get_ui(mpq_denref(p)))) {
            return false;
        }
        mpz_pow_ui(z, z, mpz_get_ui(mpq_numref(p)));
    }
    return true;
}

static kcl_fit within(const kcl_disk *disk, const kcl_real d[2]) {
    const int square = kcl_real_compare(major_of(d), disk->level);
    if (square > 0 || kcl_real_sign(d[0]) == 0 || kcl_real_sign(d[1]) == 0) {
        return square > 0 ? KCL_FIT_NO : KCL_FIT_YES;
    }
    if (square == 0) {
        return KCL_FIT_NO;
    }
    kcl_fit fit = KCL_FIT_UNKNOWN;
    for (int attempt = 1; attempt <= 3 && fit == KCL_FIT_UNKNOWN; ++attempt) {
        work w;
        work_init(&w, disk, disk->precision << attempt, 0);
        load(&w, 0, d[0], w.radius);
        load(&w, 1, d[1], w.radius);
        const kcl_filtered side = kcl_lp_unit_side(&w.unit, w.exact[0], w.exact[1]);
        if (side != KCL_FILTERED_UNCERTAIN) {
            fit = side == KCL_FILTERED_POSITIVE ? KCL_FIT_YES : KCL_FIT_NO;
        } else if (rational_power(w.exact[0], disk->metric->p) &&
                   rational_power(w.exact[1], disk->metric->p)) {
            ++disk->metric->context->counters[KCL_COUNTER_SIGNS_EXACT];
            mpq_add(w.exact[0], w.exact[0], w.exact[1]);
            fit = mpq_cmp_ui(w.exact[0], 1, 1) <= 0 ? KCL_FIT_YES : KCL_FIT_NO;
        }
        work_clear(&w);
    }
    return fit;
}

/* The radius times an upper bound on (1 + slope^q)^(1/q). */
static kcl_real reach(const kcl_disk *disk, kcl_real slope) {
    work w;
    kcl_interval bound;
    work_init(&w, disk, disk->precision, 0);
    kcl_interval_init(&bound, w.unit.working);
    load(&w, 0, slope, NULL);
    kcl_lp_unit_power(&w.unit, &bound, w.exact[0], w.unit.q);
    if (mpfr_cmp_ui(bound.high, 1) > 0) {
        mpfr_set_ui(bound.high, 1, MPFR_RNDU); /* the slope is at most 1 */
    }
    mpfr_add_ui(bound.high, bound.high, 1, MPFR_RNDU);
    mpfr_get_q(w.exact[0], bound.high);
    kcl_lp_unit_power(&w.unit, &bound, w.exact[0], w.unit.inverse_q);
    kcl_real result = kcl_mul(disk->level, real_of(disk, bound.high));
    kcl_interval_clear(&bound);
    work_clear(&w);
    return result;
}

/* The distance from a point with this rise to the line's point u to its right. */
static void distance_at(const kcl_lp_unit *unit, mpfr_ptr out, mpfr_srcptr slope, mpfr_srcptr rise,
                        mpfr_srcptr u, bool quick) {
    mpfr_fms(out, slope, u, rise, MPFR_RNDN);
    kcl_lp_unit_length(unit, out, u, out, false, quick);
}

enum {
    SLOPE,
    RISE,
    NEAREST,
    END,
    SPARE
};

static void chord_excess(const kcl_lp_unit *unit, const void *data, mpfr_ptr out, mpfr_srcptr u,
                         bool quick) {
    const work *w = data;
    distance_at(unit, out, w->rough[SLOPE], w->rough[RISE], u, quick);
    mpfr_sub(out, out, w->size, MPFR_RNDN);
}

static void power_sum_at(work *w, size_t slot, kcl_interval *sum) {
    mpfr_get_q(w->exact[slot], w->rough[slot]);
    mpq_mul(w->exact[SPARE], w->exact[SLOPE], w->exact[slot]);
    mpq_sub(w->exact[SPARE], w->exact[SPARE], w->exact[RISE]);
    kcl_lp_unit_sum(&w->unit, sum, w->exact[slot], w->exact[SPARE]);
}

/* Inward, the end is inside the disk. Outward it is outside, and farther than the nearest point:
 * the distance is convex, so all beyond the end is outside too. */
static bool prove_end(work *w) {
    kcl_interval at_end;
    kcl_interval at_nearest;
    kcl_interval_init(&at_end, w->unit.working);
    kcl_interval_init(&at_nearest, w->unit.working);
    power_sum_at(w, END, &at_end);
    bool proven = mpfr_cmp_ui(at_end.high, 1) <= 0;
    if (w->disk->bias == KCL_OUTWARD) {
        power_sum_at(w, NEAREST, &at_nearest);
        proven = mpfr_cmp_ui(at_end.low, 1) > 0 && mpfr_less_p(at_nearest.high, at_end.low);
    }
    kcl_interval_clear(&at_nearest);
    kcl_interval_clear(&at_end);
    return proven;
}

static int chord(const kcl_disk *disk, kcl_real slope, kcl_real rise, kcl_real ends[2]) {
    if (kcl_real_compare(kcl_abs(rise), reach(disk, slope)) > 0) {
        return -1;
    }
    if (kcl_real_sign(disk->level) == 0) {
        ends[0] = ends[1] = disk->level;
        return 0;
    }
    work w;
    work_init(&w, disk, disk->precision, 0);
    load(&w, SLOPE, slope, NULL);
    load(&w, RISE, rise, w.radius);
    kcl_lp_unit_lean(&w.unit, w.rough[NEAREST], w.rough[SLOPE]);
    mpfr_mul(w.rough[NEAREST], w.rough[NEAREST], w.rough[RISE], MPFR_RNDN);
    int sign = 1;
    for (size_t end = 0; end < 2 && sign > 0; ++end) {
        mpfr_set_d(w.rough[SPARE], end ? 1.0625 : -1.0625, MPFR_RNDN);
        kcl_lp_unit_root(&w.unit, w.rough[END], chord_excess, &w, w.rough[NEAREST], w.rough[SPARE]);
        ends[end] = kcl_mul(disk->level, real_of(disk, w.rough[END]));
        if (!prove_end(&w)) {
            if (disk->bias == KCL_INWARD) {
                sign = -1;
            } else {
                ends[end] = end ? disk->level : kcl_neg(disk->level);
            }
        }
    }
    work_clear(&w);
    return sign;
}

/* ---- Two disks ---- */

enum {
    SECOND_RISE = 2,
    SHIFT
};

static void second_distance(const work *w, mpfr_ptr out, mpfr_srcptr u, bool quick) {
    mpfr_t moved;
    mpfr_init2(moved, w->unit.working);
    mpfr_sub(moved, u, w->rough[SHIFT], MPFR_RNDN);
    distance_at(&w->unit, out, w->rough[SLOPE], w->rough[SECOND_RISE], moved, quick);
    mpfr_clear(moved);
}

static void distance_difference(const kcl_lp_unit *unit, const void *data, mpfr_ptr out,
                                mpfr_srcptr u, bool quick) {
    const work *w = data;
    mpfr_t second;
    mpfr_init2(second, unit->working);
    second_distance(w, second, u, quick);
    distance_at(unit, out, w->rough[SLOPE], w->rough[RISE], u, quick);
    mpfr_sub(out, out, second, MPFR_RNDN);
    mpfr_clear(second);
}

/* Between the two nearest points one distance rises and the other falls. The result is right to the
 * disk's precision, and proves nothing by itself. */
static kcl_real pair_level(const kcl_disk *disk, kcl_real slope, kcl_real dx,
                           const kcl_real rises[2]) {
    kcl_real scale = kcl_max(major_of(rises), kcl_abs(dx));
    work w;
    mpfr_t center;
    work_init(&w, disk, disk->precision, 0);
    mpfr_init2(center, w.unit.working);
    kcl_real_rational(w.radius, scale);
    load(&w, SLOPE, slope, NULL);
    load(&w, RISE, rises[0], w.radius);
    load(&w, SECOND_RISE, rises[1], w.radius);
    load(&w, SHIFT, dx, w.radius);
    mpfr_ptr first = w.rough[SLOTS - 2];
    mpfr_ptr second = w.rough[SLOTS - 1];
    kcl_lp_unit_lean(&w.unit, center, w.rough[SLOPE]);
    mpfr_mul(first, center, w.rough[RISE], MPFR_RNDN);
    mpfr_fma(second, center, w.rough[SECOND_RISE], w.rough[SHIFT], MPFR_RNDN);
    kcl_lp_unit_root(&w.unit, center, distance_difference, &w, first, second);
    distance_at(&w.unit, first, w.rough[SLOPE], w.rough[RISE], center, false);
    second_distance(&w, second, center, false);
    mpfr_max(first, first, second, MPFR_RNDN);
    kcl_real level = kcl_mul(scale, real_of(disk, first));
    mpfr_clear(center);
    work_clear(&w);
    return level;
}

/* Disks too close to call count as meeting: their outward versions do. */
static int gap(const kcl_disk *disk, const kcl_real d[2]) {
    kcl_real half[2] = {kcl_half(d[0]), kcl_half(d[1])};
    const kcl_ball balls[2] = {kcl_real_ball(half[0]), kcl_real_ball(half[1])};
    const kcl_filtered side = kcl_lp_within_filter(disk->metric, kcl_real_ball(disk->level), balls);
    if (side != KCL_FILTERED_UNCERTAIN) {
        return -side;
    }
    return within(disk, half) == KCL_FIT_NO ? 1 : -1;
}

/* A lower bound on sign(z) |z|^(p - 1), a coordinate of the length's gradient. Slopes are not
 * negative, so lower bounds make a slope test stricter. Tiny values give way to short ones. */
static kcl_real gradient_below(work *w, mpq_srcptr z) {
    const mpfr_exp_t tiny = -4 * w->unit.working;
    kcl_interval power;
    kcl_interval_init(&power, w->unit.working);
    kcl_lp_unit_power(&w->unit, &power, z, w->unit.p_less_1);
    if (mpq_sgn(z) < 0) {
        kcl_interval_neg(&power, &power);
    }
    if (mpfr_regular_p(power.low) && mpfr_get_exp(power.low) < tiny) {
        mpfr_set_si_2exp(power.low, mpq_sgn(z) < 0 ? -1 : 0, tiny, MPFR_RNDD);
    }
    kcl_real bound = real_of(w->disk, power.low);
    kcl_interval_clear(&power);
    return bound;
}

static kcl_slope_test order(const kcl_disk *disk, const kcl_real d[2]) {
    work w;
    work_init(&w, disk, disk->precision, 0);
    kcl_real_rational(w.radius, major_of(d));
    load(&w, 0, d[0], w.radius);
    load(&w, 1, d[1], w.radius);
    const kcl_slope_test test = {gradient_below(&w, w.exact[0]), gradient_below(&w, w.exact[1])};
    work_clear(&w);
    return test;
}

/* The point of the first circle in the direction x d + (1 - x^2) d', with d' to the left of d. As x
 * falls from 1 to -1 it moves steadily away from the second center. */
static void boundary_point(const work *w, mpfr_t *point, mpfr_srcptr x, bool quick) {
    mpfr_t scale;
    mpfr_init2(scale, w->unit.working);
    mpfr_sqr(scale, x, MPFR_RNDN);
    mpfr_ui_sub(scale, 1, scale, MPFR_RNDN);
    mpfr_fmms(point[0], x, w->rough[0], scale, w->rough[1], MPFR_RNDN);
    mpfr_fmma(point[1], x, w->rough[1], scale, w->rough[0], MPFR_RNDN);
    kcl_lp_unit_length(&w->unit, scale, point[0], point[1], false, quick);
    mpfr_div(scale, w->size, scale, MPFR_RNDN);
    mpfr_mul(point[0], point[0], scale, MPFR_RNDN);
    mpfr_mul(point[1], point[1], scale, MPFR_RNDN);
    mpfr_clear(scale);
}

static void corner_excess(const kcl_lp_unit *unit, const void *data, mpfr_ptr out, mpfr_srcptr x,
                          bool quick) {
    const work *w = data;
    mpfr_t point[2];
    mpfr_inits2(unit->working, point[0], point[1], (mpfr_ptr)0);
    boundary_point(w, point, x, quick);
    mpfr_sub(point[0], point[0], w->rough[0], MPFR_RNDN);
    mpfr_sub(point[1], point[1], w->rough[1], MPFR_RNDN);
    kcl_lp_unit_length(unit, out, point[0], point[1], false, quick);
    mpfr_sub(out, out, w->size, MPFR_RNDN);
    mpfr_clears(point[0], point[1], (mpfr_ptr)0);
}

/* A point outside both disks and to the left of d serves as the corner: each disk lies behind the
 * tangent there to its own level curve, and the tests put the line's direction between those two.
 */
static bool try_corner(work *w, const kcl_real d[2], kcl_corner *out) {
    const kcl_disk *disk = w->disk;
    load(w, 0, d[0], w->radius);
    load(w, 1, d[1], w->radius);
    mpfr_set_si(w->rough[2], 1, MPFR_RNDN);
    mpfr_set_si(w->rough[3], -1, MPFR_RNDN);
    kcl_lp_unit_root(&w->unit, w->rough[4], corner_excess, w, w->rough[2], w->rough[3]);
    boundary_point(w, &w->rough[2], w->rough[4], false);
    mpq_t *from_first = &w->exact[2];
    mpq_t *to_second = &w->exact[4];
    kcl_real corner[2];
    for (size_t axis = 0; axis < 2; ++axis) {
        kcl_real unit = real_of(disk, w->rough[2 + axis]);
        kcl_real_rational(from_first[axis], unit);
        mpq_sub(to_second[axis], w->exact[axis], from_first[axis]);
        corner[axis] = kcl_mul(disk->level, unit);
        out->offset[axis] = kcl_sub(corner[axis], kcl_half(d[axis]));
    }
    out->tests[0] =
        (kcl_slope_test){gradient_below(w, from_first[0]), gradient_below(w, from_first[1])};
    out->tests[1] =
        (kcl_slope_test){gradient_below(w, to_second[0]), gradient_below(w, to_second[1])};
    return kcl_real_compare(kcl_mul(d[0], corner[1]), kcl_mul(d[1], corner[0])) > 0 &&
           kcl_lp_unit_side(&w->unit, from_first[0], from_first[1]) == KCL_FILTERED_NEGATIVE &&
           kcl_lp_unit_side(&w->unit, to_second[0], to_second[1]) == KCL_FILTERED_NEGATIVE;
}

static void corner(const kcl_disk *disk, const kcl_real d[2], kcl_corner *out) {
    enum {
        HARMLESS_BITS = 8
    };
    /* The circles of close points cross at a small angle, which costs as many bits. */
    const long closeness = magnitude(disk->level, major_of(d));
    const mpfr_prec_t precision = disk->precision + (closeness > HARMLESS_BITS ? closeness : 0);
    bool proven = false;
    for (int attempt = 0; attempt < RETRIES && !proven; ++attempt) {
        work w;
        work_init(&w, disk, precision << attempt, 0);
        proven = try_corner(&w, d, out) || kcl_failed(disk->metric->context);
        work_clear(&w);
    }
    if (!proven) {
        KCL_FAIL_CHECK(disk->metric->context, "no Lp corner could be proven");
    }
}

static void clearance(const kcl_lp_unit *unit, const void *data, mpfr_ptr out, mpfr_srcptr slope,
                      bool quick) {
    const work *w = data;
    mpfr_set_ui(out, 1, MPFR_RNDN);
    kcl_lp_unit_length(unit, out, slope, out, true, quick);
    mpfr_fmma(out, out, w->size, slope, w->rough[0], MPFR_RNDN);
    mpfr_sub(out, w->rough[1], out, MPFR_RNDN);
}

static kcl_real touching_slope(const kcl_disk *disk, const kcl_real d[2], int tangents,
                               kcl_real from, kcl_real to, int heading) {
    const long leverage = magnitude(major_of(d), disk->level);
    kcl_real count = kcl_real_d(disk->arena, tangents);
    work w;
    work_init(&w, disk, disk->precision, leverage > 0 ? leverage : 0);
    load(&w, 0, kcl_div(d[0], count), w.radius);
    load(&w, 1, kcl_div(d[1], count), w.radius);
    load(&w, 2, to, NULL);
    load(&w, 3, from, NULL);
    kcl_lp_unit_root(&w.unit, w.rough[4], clearance, &w, w.rough[2], w.rough[3]);
    kcl_real slope = real_of(disk, w.rough[4]);
    work_clear(&w);
    const bool proven = kcl_real_compare(slope, from) == heading &&
                        kcl_real_compare(to, slope) == heading &&
                        kcl_real_compare(kcl_sub(d[1], kcl_mul(slope, d[0])),
                                         kcl_mul(count, reach(disk, slope))) >= 0;
    return proven ? slope : from;
}

const kcl_metric_module kcl_metric_lp = {
    KCL_METRIC_OPERATIONS(kcl_lp_),
    .exact = false,
};
