#include "problem/view_frame.h"

#include <stdlib.h>
#include <string.h>

#include "number/digits.h"
#include "number/rational.h"
#include "problem/points.h"

enum {
    POLL_INTERVAL = 1 << 12,
    /* After a stop, so many coordinates may still go through GMP for the sake of a cover. */
    GRACE_COORDINATES = 1 << 17,
    /* An extent within 10^+-this needs no scale. */
    PLAIN_DECADES = 9,
    /* An axis is shifted when its coordinates exceed the extent by 2^this. */
    FAR_BITS = 10,
    WHOLE_BITS = 80
};

/* The subtraction below is within 2.4 roundings, and the factor and the product add one each. */
static const double converted_error = 5 * KCL_ROUNDOFF;
/* The limits of view.h, 2^+-40 and 2^-20, with two bits to spare for turning. */
static const double ordinary_side = 0x1p38;
static const double ordinary_share = 0x1p-18;
/* An underflow loses 2^-1075, which a factor below this leaves under KCL_BALL_FLOOR. The product of
 * two such numbers does not overflow. */
static const double greatest_factor = 0x1p500;
/* The ends of a side are each off by KCL_POINTS_ERROR < 2^-51 of the largest coordinate, or by an
 * underflow. A side above these is therefore right to 1/32. */
static const double resolved_share = 0x1p-45;
static const double resolved_side = 0x1p-1000;
/* A converted offset is off by KCL_BALL_FLOOR at most, beyond its relative error: 2^-100 of this.
 */
static const double resolved_offset = 0x1p-400;

static double longer_side(const kcl_points *points) {
    return fmax(points->high[0] - points->low[0], points->high[1] - points->low[1]);
}

static double largest_coordinate(const kcl_points *points) {
    return fmax(fmax(-points->low[0], points->high[0]), fmax(-points->low[1], points->high[1]));
}

/* Turning at most doubles both the side and the coordinates, and never shortens the side. */
bool kcl_frame_is_ordinary(const kcl_points *points) {
    const double side = longer_side(points);
    return side >= 1 / ordinary_side && side <= ordinary_side &&
           side >= ordinary_share * largest_coordinate(points);
}

/* For the coordinates of one axis and one code, measured in their own unit (a power of ten for
 * decimals, of two for doubles): the origin as a sum of two doubles, and the unit in the view. */
typedef struct conversion {
    bool ready;
    bool whole;      /* decimals only: head and tail are whole numbers, and their sum is exact */
    double per_unit; /* doubles only */
    double head, tail, factor;
} conversion;

static conversion prepare(const kcl_view *view, size_t axis, int code) {
    conversion out = {.ready = true, .per_unit = 1};
    mpq_t unit;
    mpq_t origin;
    mpq_inits(unit, origin, NULL);
    if (code == KCL_CODE_DOUBLE) {
        const int bits = (int)fmax(-1000, fmin(1000, (double)kcl_bits_within(view->exponent)));
        out.per_unit = ldexp(1, -bits);
        kcl_rational_set_double(unit, ldexp(1, bits));
    } else {
        mpq_set_ui(unit, 1, 1);
        kcl_rational_scale10(unit, unit, code - KCL_CODE_BIAS);
    }
    mpq_div(origin, view->origin[axis], unit);
    out.whole = code != KCL_CODE_DOUBLE && mpz_cmp_ui(mpq_denref(origin), 1) == 0 &&
                mpz_sizeinbase(mpq_numref(origin), 2) <= WHOLE_BITS;
    kcl_rational_scale10(unit, unit, -view->exponent);
    out.factor = kcl_rational_double(unit, MPFR_RNDN);
    out.head = kcl_rational_double(origin, MPFR_RNDN);
    if (isfinite(out.head)) {
        kcl_rational_set_double(unit, out.head);
        mpq_sub(origin, origin, unit);
        out.tail = kcl_rational_double(origin, MPFR_RNDN);
    }
    mpq_clears(unit, origin, NULL);
    return out;
}

/* Converts in doubles, unless the tails are too large a part of the offset, or an underflow could
 * be magnified past KCL_BALL_FLOOR. Whole tails subtract exactly, and so do the heads if
 * the tails are not small beside their difference. */
static bool convert(double *out, const kcl_points *points, size_t index, size_t axis,
                    const conversion *by) {
    double head = points->axes[axis][index] * by->per_unit;
    double tail = 0;
    if (kcl_points_code(points, index, axis) != KCL_CODE_DOUBLE) {
        const kcl_decimal decimal = kcl_points_decimal(points, index, axis);
        const double sign = decimal.negative ? -1 : 1;
        const double high = sign * (double)(int64_t)decimal.high * (KCL_DECIMAL_LOW_MASK + 1.0);
        const double low = sign * decimal.low;
        head = high + low;
        tail = low - (head - high);
    }
    const double offset = (head - by->head) + (tail - by->tail);
    *out = offset * by->factor;
    return (by->whole || 8 * (fabs(tail) + fabs(by->tail)) <= fabs(offset)) &&
           fabs(offset) < greatest_factor && by->factor < greatest_factor;
}

typedef struct framing {
    kcl_context *context;
    kcl_view *view;
    size_t slow_count, grace_used;
    mpq_t value;
    conversion *table; /* by axis and code, for the view's present origin and exponent */
} framing;

static bool quick_offset(framing *work, double *out, size_t index, size_t axis) {
    const int code = kcl_points_code(work->view->points, index, axis);
    if (code == KCL_CODE_RATIONAL) {
        return false;
    }
    conversion *by = &work->table[axis * KCL_CODE_COUNT + (size_t)code];
    if (!by->ready) {
        *by = prepare(work->view, axis, code);
    }
    return convert(out, work->view->points, index, axis, by);
}

/* Puts a coordinate's exact offset from the origin in `value`. A stop turns into a failure only
 * when too much of this slow work follows it. */
static void exact_offset(framing *work, size_t index, size_t axis) {
    if (++work->slow_count % POLL_INTERVAL == 0 && kcl_halted(work->context)) {
        work->grace_used += POLL_INTERVAL;
        if (work->grace_used > GRACE_COORDINATES) {
            kcl_fail(work->context, KCL_ERROR_STOPPED);
        }
    }
    kcl_points_exact(work->view->points, index, axis, work->value);
    mpq_sub(work->value, work->value, work->view->origin[axis]);
}

/* Within a factor of 8 of the longer side of the bounding box. The origin is the first point. */
static void find_extent(framing *work, mpq_ptr extent) {
    const kcl_points *points = work->view->points;
    const double largest = largest_coordinate(points);
    const double side = fmin(longer_side(points), largest);
    if (!points->tags || (isfinite(largest) && side > resolved_share * largest + resolved_side)) {
        kcl_rational_set_double(extent, side);
        return;
    }
    double farthest = 0;
    for (size_t slot = 0; slot < 2 * points->count && !kcl_failed(work->context); slot++) {
        double offset = 0;
        if (kcl_points_agree(points, 0, slot / 2, slot % 2)) {
            continue;
        }
        if (quick_offset(work, &offset, slot / 2, slot % 2) && isfinite(offset) &&
            fabs(offset) > resolved_offset) {
            farthest = fmax(farthest, fabs(offset));
        } else {
            exact_offset(work, slot / 2, slot % 2);
            if (mpq_sgn(extent) == 0 ||
                kcl_rational_magnitude(work->value) > kcl_rational_magnitude(extent)) {
                mpq_abs(extent, work->value);
            }
        }
    }
    kcl_rational_set_double(work->value, farthest);
    if (mpq_cmp(work->value, extent) > 0) {
        mpq_set(extent, work->value);
    }
}

static void choose_frame(framing *work) {
    kcl_view *view = work->view;
    mpq_t extent;
    mpq_t low;
    mpq_t high;
    mpq_inits(extent, low, high, NULL);
    kcl_points_get(view->points, 0, view->origin[0], view->origin[1]);
    find_extent(work, extent);
    if (mpq_sgn(extent) != 0) {
        const long decades = kcl_rational_log10(extent);
        view->exponent = labs(decades) > PLAIN_DECADES ? decades : 0;
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_ptr origin = view->origin[axis];
            if (mpq_sgn(origin) != 0 &&
                kcl_rational_magnitude(origin) > kcl_rational_magnitude(extent) + FAR_BITS) {
                mpq_sub(low, origin, extent);
                mpq_add(high, origin, extent);
                kcl_rational_short_decimal(origin, low, high);
            } else {
                mpq_set_ui(origin, 0, 1);
            }
        }
    }
    mpq_clears(extent, low, high, NULL);
}

/* Returns whether every double written is exact. */
static bool convert_axis(framing *work, size_t axis) {
    const kcl_view *view = work->view;
    double *out = view->storage + axis * view->count;
    for (size_t i = 0; i < view->count && !kcl_failed(work->context); i++) {
        if (quick_offset(work, &out[i], i, axis)) {
            continue;
        }
        if (i > 0 && kcl_points_agree(view->points, i - 1, i, axis)) {
            out[i] = out[i - 1];
        } else {
            exact_offset(work, i, axis);
            kcl_rational_scale10(work->value, work->value, -view->exponent);
            out[i] = kcl_rational_double(work->value, MPFR_RNDN);
        }
    }
    /* A shifted axis lies within a factor of two of its origin, so doubles subtract exactly. */
    return !view->points->tags && view->exponent == 0 &&
           work->table[axis * KCL_CODE_COUNT + KCL_CODE_DOUBLE].tail == 0;
}

void kcl_frame_apply(kcl_context *context, kcl_view *view) {
    framing work = {.context = context, .view = view};
    work.table = kcl_allocate(context, KCL_CODE_COUNT, 2 * sizeof *work.table);
    if (!work.table) {
        return;
    }
    mpq_init(work.value);
    choose_frame(&work);
    memset(work.table, 0, 2 * sizeof *work.table * KCL_CODE_COUNT);
    const bool exact_x = convert_axis(&work, 0);
    const bool exact_y = convert_axis(&work, 1);
    view->error = exact_x && exact_y ? 0 : converted_error;
    mpq_clear(work.value);
    kcl_release(work.table);
}
