#include "problem/points.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "number/digits.h"
#include "number/rational.h"
#include "problem/intake.h"

#define TEN_POWERS(tens)                                                                           \
    1e##tens##0, 1e##tens##1, 1e##tens##2, 1e##tens##3, 1e##tens##4, 1e##tens##5, 1e##tens##6,     \
        1e##tens##7, 1e##tens##8, 1e##tens##9
#define HUNDRED_POWERS(h)                                                                          \
    TEN_POWERS(h##0), TEN_POWERS(h##1), TEN_POWERS(h##2), TEN_POWERS(h##3), TEN_POWERS(h##4),      \
        TEN_POWERS(h##5), TEN_POWERS(h##6), TEN_POWERS(h##7), TEN_POWERS(h##8), TEN_POWERS(h##9)

static const double powers_of_ten[] = {HUNDRED_POWERS(0), HUNDRED_POWERS(1), HUNDRED_POWERS(2)};

enum {
    LAST_EXACT_POWER = 22,
    LEAP_FROM = 1 << 17,
    LEAP_FACTOR = 8,
    LEAP_TO = 1 << 22
};

/* Every whole number below this has 53 bits at most, and so is a double. */
static const double exact_whole_limit = 0x1p53;
static const double low_span = KCL_DECIMAL_LOW_MASK + 1.0;

static double times_power(double value, int exponent) {
    return exponent < 0 ? value / powers_of_ten[-exponent] : value * powers_of_ten[exponent];
}

void kcl_points_init(kcl_points *points) {
    *points = (kcl_points){
        .low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}, .least = INFINITY};
}

static void drop_longs(kcl_points *points, size_t first_slot) {
    while (points->long_count > 0 && points->longs[points->long_count - 1].slot >= first_slot) {
        mpq_clear(points->longs[--points->long_count].factor);
    }
}

void kcl_points_clear(kcl_points *points) {
    drop_longs(points, 0);
    kcl_release(points->longs);
    kcl_release(points->tags);
    kcl_release(points->owned[0]);
    kcl_release(points->owned[1]);
}

/* ---- Adding: values are written past `count`, and then committed or abandoned ---- */

/* Spare capacity is never touched, and large blocks move by remapping, so neither costs memory. But
 * each move breaks up huge pages, so a set that keeps growing leaps over the middle sizes. The leap
 * is in proportion, because a process may have a limit on its address space. */
static size_t next_capacity(size_t capacity, size_t needed) {
    size_t grown = 2 * capacity;
    if (needed > LEAP_FROM && grown < LEAP_TO) {
        grown = capacity < LEAP_TO / LEAP_FACTOR ? LEAP_FACTOR * capacity : LEAP_TO;
    }
    return needed > grown ? needed : grown;
}

static bool make_room(kcl_context *context, kcl_points *points, size_t extra) {
    if (extra > KCL_MAX_POINTS - points->count) {
        kcl_fail(context, KCL_ERROR_TOO_MANY_POINTS);
        return false;
    }
    const size_t needed = points->count + extra;
    if (needed <= points->capacity) {
        return true;
    }
    const size_t capacity = next_capacity(points->capacity, needed);
    for (size_t axis = 0; axis < 2; axis++) {
        const bool borrowed = points->count > 0 && !points->owned[axis];
        double *grown = kcl_reallocate(context, points->owned[axis], capacity, sizeof *grown);
        if (!grown) {
            return false;
        }
        if (borrowed) {
            memcpy(grown, points->axes[axis], points->count * sizeof *grown);
        }
        points->axes[axis] = points->owned[axis] = grown;
    }
    if (points->tags) {
        uint32_t *grown = kcl_reallocate(context, points->tags, capacity, 2 * sizeof *grown);
        if (!grown) {
            return false;
        }
        points->tags = grown;
    }
    points->capacity = capacity;
    return true;
}

static void note_new_longs(kcl_points *points) {
    for (size_t i = points->long_count; i-- > 0 && points->longs[i].slot >= 2 * points->count;) {
        const kcl_long_number *number = &points->longs[i];
        const uint64_t bits =
            kcl_rational_bits(number->factor) + (uint64_t)kcl_bits_beyond(abs(number->exponent));
        points->longest = bits > points->longest ? bits : points->longest;
    }
}

static kcl_measures measures_with(kcl_context *context, const kcl_points *points,
                                  const kcl_doubles *added, double *const to[2]) {
    kcl_measures measures = {
        {points->low[0], points->low[1]}, {points->high[0], points->high[1]}, points->least, true};
    kcl_take_in(context, added, to, &measures);
    return measures;
}

static void admit(kcl_points *points, const kcl_measures *measures, size_t extra) {
    memcpy(points->low, measures->low, sizeof points->low);
    memcpy(points->high, measures->high, sizeof points->high);
    points->least = measures->least;
    points->count += extra;
}

/* The doubles of exact numbers may have overflowed, which is no error. */
static void commit(kcl_context *context, kcl_points *points, size_t extra) {
    if (kcl_failed(context)) {
        drop_longs(points, 2 * points->count);
        return;
    }
    const kcl_doubles added = {points->axes[0] + points->count, points->axes[1] + points->count,
                               extra, 1};
    const kcl_measures measures = measures_with(context, points, &added, NULL);
    note_new_longs(points);
    admit(points, &measures, extra);
}

static uint32_t make_tag(int code, size_t low_bits) {
    return (uint32_t)code << KCL_DECIMAL_LOW_BITS | (uint32_t)(low_bits & KCL_DECIMAL_LOW_MASK);
}

static void store(kcl_context *context, kcl_points *points, size_t slot, double value,
                  uint32_t tag) {
    points->owned[slot % 2][slot / 2] = value;
    if (tag != 0 && !points->tags) {
        points->tags = kcl_allocate(context, points->capacity, 2 * sizeof *points->tags);
    }
    if (points->tags) {
        points->tags[slot] = tag;
    }
}

/* For the double nearest to `value`. */
static bool is_double(mpq_srcptr value, double nearest) {
    if (!isfinite(nearest) || mpz_popcount(mpq_denref(value)) != 1) {
        return false;
    }
    mpq_t other;
    mpq_init(other);
    kcl_rational_set_double(other, nearest);
    const bool equal = mpq_equal(value, other);
    mpq_clear(other);
    return equal;
}

static void store_long(kcl_context *context, kcl_points *points, size_t slot, mpq_srcptr factor,
                       int exponent) {
    mpq_t value;
    mpq_init(value);
    kcl_rational_scale10(value, factor, exponent);
    const double nearest = kcl_rational_double(value, MPFR_RNDN);
    const bool exact = is_double(value, nearest);
    mpq_clear(value);
    store(context, points, slot, nearest,
          exact ? 0 : make_tag(KCL_CODE_RATIONAL, points->long_count));
    if (exact || kcl_failed(context)) {
        return;
    }
    kcl_long_number *longs = kcl_reserve(context, points->longs, &points->long_capacity,
                                         points->long_count + 1, sizeof *longs);
    if (longs) {
        points->longs = longs;
        kcl_long_number *number = &longs[points->long_count++];
        number->slot = slot;
        number->exponent = exponent;
        mpq_init(number->factor);
        mpq_set(number->factor, factor);
    }
}

/* Sufficient for times_power to make no rounding error on this whole number. */
static bool converts_exactly(double mantissa, int exponent) {
    if (exponent >= 0) {
        return times_power(mantissa, exponent) < exact_whole_limit;
    }
    if (mantissa >= exact_whole_limit || -exponent > LAST_EXACT_POWER) {
        return false;
    }
    const double fives = powers_of_ten[-exponent] / (double)(1 << -exponent);
    return (int64_t)mantissa % (int64_t)fives == 0;
}

static void store_decimal(kcl_context *context, kcl_points *points, size_t slot,
                          kcl_decimal decimal) {
    if (abs(decimal.exponent) > KCL_TAGGED_EXPONENT) {
        mpq_t mantissa;
        mpq_init(mantissa);
        kcl_decimal_mantissa(mantissa, decimal);
        store_long(context, points, slot, mantissa, decimal.exponent);
        mpq_clear(mantissa);
        return;
    }
    const double mantissa = (double)(int64_t)decimal.high * low_span + decimal.low;
    const bool plain = !points->tags && converts_exactly(mantissa, decimal.exponent);
    store(context, points, slot,
          times_power(decimal.negative ? -mantissa : mantissa, decimal.exponent),
          plain ? 0 : make_tag(decimal.exponent + KCL_CODE_BIAS, decimal.low));
}

void kcl_points_append_doubles(kcl_context *context, kcl_points *points, const double *x,
                               const double *y, size_t count, size_t stride) {
    if (count == 0 || !make_room(context, points, count)) {
        return;
    }
    double *const to[2] = {points->owned[0] + points->count, points->owned[1] + points->count};
    const kcl_measures measures =
        measures_with(context, points, &(kcl_doubles){x, y, count, stride}, to);
    if (!measures.finite) {
        kcl_fail(context, KCL_ERROR_NOT_FINITE);
        return;
    }
    if (points->tags) {
        memset(points->tags + 2 * points->count, 0, 2 * count * sizeof *points->tags);
    }
    admit(points, &measures, count);
}

void kcl_points_borrow(kcl_context *context, kcl_points *points, const double *x, const double *y,
                       size_t count, size_t stride) {
    if (points->count > 0 || stride != 1 || count == 0 || count > KCL_MAX_POINTS) {
        kcl_points_append_doubles(context, points, x, y, count, stride);
        return;
    }
    const kcl_measures measures =
        measures_with(context, points, &(kcl_doubles){x, y, count, 1}, NULL);
    if (!measures.finite) {
        kcl_fail(context, KCL_ERROR_NOT_FINITE);
        return;
    }
    /* A refused batch may have left storage behind. */
    kcl_points_clear(points);
    *points = (kcl_points){.axes = {x, y}};
    admit(points, &measures, count);
}

/* What store_decimal does, in a tight loop, for as long as nothing but a tag is called for. Returns
 * the first coordinate from `next` that it leaves. */
static size_t store_tagged_run(kcl_points *points, const int64_t *mantissas,
                               const int16_t *exponents, size_t next, size_t end) {
    double *const axes[2] = {points->owned[0] + points->count, points->owned[1] + points->count};
    uint32_t *tags = points->tags + 2 * points->count;
    for (; next < end && abs(exponents[next]) <= KCL_TAGGED_EXPONENT; next++) {
        const uint64_t bits = (uint64_t)mantissas[next];
        axes[next % 2][next / 2] = times_power((double)mantissas[next], exponents[next]);
        tags[next] = make_tag(exponents[next] + KCL_CODE_BIAS,
                              (size_t)(mantissas[next] < 0 ? 0 - bits : bits));
    }
    return next;
}

void kcl_points_append_decimals(kcl_context *context, kcl_points *points, const int64_t *mantissas,
                                const int16_t *exponents, size_t count) {
    if (count == 0 || !make_room(context, points, count)) {
        return;
    }
    for (size_t j = 0; j < 2 * count && !kcl_failed(context); j++) {
        j = points->tags ? store_tagged_run(points, mantissas, exponents, j, 2 * count) : j;
        if (j == 2 * count) {
            break;
        }
        if (abs(exponents[j]) > KCL_MAX_EXPONENT) {
            kcl_fail(context, KCL_ERROR_NUMBER_LIMIT);
            break;
        }
        const bool negative = mantissas[j] < 0;
        const uint64_t size = negative ? 0 - (uint64_t)mantissas[j] : (uint64_t)mantissas[j];
        const kcl_decimal decimal = {size >> KCL_DECIMAL_LOW_BITS,
                                     (uint32_t)(size & KCL_DECIMAL_LOW_MASK), exponents[j],
                                     negative};
        store_decimal(context, points, 2 * points->count + j, decimal);
    }
    commit(context, points, count);
}

void kcl_points_append_mpq(kcl_context *context, kcl_points *points, mpq_srcptr x, mpq_srcptr y) {
    if (make_room(context, points, 1)) {
        store_long(context, points, 2 * points->count, x, 0);
        store_long(context, points, 2 * points->count + 1, y, 0);
        commit(context, points, 1);
    }
}

static void store_text(kcl_context *context, kcl_points *points, size_t slot, const char *text,
                       size_t length) {
    kcl_decimal decimal;
    if (kcl_parse_short(&decimal, text, length)) {
        store_decimal(context, points, slot, decimal);
        return;
    }
    mpq_t factor;
    mpq_init(factor);
    int exponent = 0;
    const kcl_status status = kcl_parse_scaled(factor, &exponent, text, length);
    if (status == KCL_OK) {
        store_long(context, points, slot, factor, exponent);
    } else {
        kcl_fail(context, status);
    }
    mpq_clear(factor);
}

void kcl_points_append_text(kcl_context *context, kcl_points *points, const char *const texts[2],
                            const size_t lengths[2]) {
    if (make_room(context, points, 1)) {
        for (size_t axis = 0; axis < 2 && !kcl_failed(context); axis++) {
            store_text(context, points, 2 * points->count + axis, texts[axis], lengths[axis]);
        }
        commit(context, points, 1);
    }
}

void kcl_points_copy(kcl_context *context, kcl_points *out, const kcl_points *points) {
    const size_t count = points->count;
    if (!make_room(context, out, count)) {
        return;
    }
    out->tags = points->tags ? kcl_allocate(context, count, 2 * sizeof *out->tags) : NULL;
    out->longs = kcl_allocate(context, points->long_count, sizeof *out->longs);
    if (kcl_failed(context)) {
        return;
    }
    memcpy(out->owned[0], points->axes[0], count * sizeof *out->axes[0]);
    memcpy(out->owned[1], points->axes[1], count * sizeof *out->axes[1]);
    if (out->tags) {
        memcpy(out->tags, points->tags, count * 2 * sizeof *out->tags);
    }
    out->long_count = out->long_capacity = points->long_count;
    for (size_t i = 0; i < points->long_count; i++) {
        out->longs[i] = points->longs[i];
        mpq_init(out->longs[i].factor);
        mpq_set(out->longs[i].factor, points->longs[i].factor);
    }
    commit(context, out, count);
}

/* ---- Reading ---- */

uint64_t kcl_points_bits(const kcl_points *points) {
    const double greatest =
        fmax(fmax(-points->low[0], points->high[0]), fmax(-points->low[1], points->high[1]));
    const int above = greatest > 1 ? ilogb(fmin(greatest, DBL_MAX)) : 0;
    const int below = points->least < 1 ? -ilogb(points->least) : 0;
    const uint64_t spread = (uint64_t)(DBL_MANT_DIG + above + below);
    return spread > points->longest ? spread : points->longest;
}

/* The estimate has met five roundings, and two more follow, each within 2^-53 * 2^70 = 2^17. That
 * is less than half of low_span, so rounding to the nearest whole number restores the high bits. */
kcl_decimal kcl_points_decimal(const kcl_points *points, size_t index, size_t axis) {
    const double value = points->axes[axis][index];
    const int exponent = kcl_points_code(points, index, axis) - KCL_CODE_BIAS;
    const uint32_t low = kcl_points_tag(points, index, axis) & KCL_DECIMAL_LOW_MASK;
    const double estimate = times_power(fabs(value), -exponent);
    const int64_t high = (int64_t)((estimate - low + low_span / 2) / low_span);
    return (kcl_decimal){(uint64_t)high, low, exponent, value < 0};
}

static const kcl_long_number *find_long(const kcl_points *points, size_t index, size_t axis) {
    size_t place = kcl_points_tag(points, index, axis) & KCL_DECIMAL_LOW_MASK;
    while (points->longs[place].slot != 2 * index + axis) {
        place += KCL_DECIMAL_LOW_MASK + 1;
    }
    return &points->longs[place];
}

void kcl_points_exact(const kcl_points *points, size_t index, size_t axis, mpq_ptr value) {
    const int code = kcl_points_code(points, index, axis);
    if (code == KCL_CODE_DOUBLE) {
        kcl_rational_set_double(value, points->axes[axis][index]);
    } else if (code == KCL_CODE_RATIONAL) {
        const kcl_long_number *number = find_long(points, index, axis);
        kcl_rational_scale10(value, number->factor, number->exponent);
    } else {
        kcl_decimal_mantissa(value, kcl_points_decimal(points, index, axis));
        kcl_rational_scale10(value, value, code - KCL_CODE_BIAS);
    }
}

void kcl_points_get(const kcl_points *points, size_t index, mpq_ptr x, mpq_ptr y) {
    kcl_points_exact(points, index, 0, x);
    kcl_points_exact(points, index, 1, y);
}

bool kcl_points_agree(const kcl_points *points, size_t a, size_t b, size_t axis) {
    const double first = points->axes[axis][a];
    const double second = points->axes[axis][b];
    const int code = kcl_points_code(points, a, axis);
    if (code == kcl_points_code(points, b, axis)) {
        /* One value with one code gives one double. */
        if (first != second) {
            return false;
        }
        if (code != KCL_CODE_RATIONAL) {
            return kcl_points_tag(points, a, axis) == kcl_points_tag(points, b, axis);
        }
        const kcl_long_number *p = find_long(points, a, axis);
        const kcl_long_number *q = find_long(points, b, axis);
        if (p->exponent == q->exponent) {
            return mpq_equal(p->factor, q->factor);
        }
    } else if (fabs(first - second) > 4 * KCL_POINTS_ERROR * fabs(first) + KCL_BALL_FLOOR) {
        /* Two doubles of one value are two errors apart at most; the rest covers this test. */
        return false;
    }
    mpq_t p;
    mpq_t q;
    mpq_inits(p, q, NULL);
    kcl_points_exact(points, a, axis, p);
    kcl_points_exact(points, b, axis, q);
    const bool equal = mpq_equal(p, q);
    mpq_clears(p, q, NULL);
    return equal;
}
