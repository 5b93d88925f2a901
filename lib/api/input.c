/* The point set's handle, and number text. */
#include "base/detour.h"
#include "base/guard.h"
#include "number/rational.h"
#include "problem/points.h"

kcl_status kcl_parse_number(mpq_ptr value, const char *text, size_t length) {
    if (!value || !text) {
        return KCL_ERROR_ARGUMENT;
    }
    int exponent = 0;
    const kcl_status status = kcl_parse_scaled(value, &exponent, text, length);
    if (status == KCL_OK) {
        kcl_rational_scale10(value, value, exponent);
    }
    return status;
}

kcl_points *kcl_points_new(void) {
    kcl_points *points = kcl_new_handle(sizeof *points);
    if (points) {
        kcl_points_init(points);
    }
    return points;
}

void kcl_points_free(kcl_points *points) {
    if (points) {
        kcl_points_clear(points);
        kcl_release(points);
    }
}

typedef void taker(kcl_context *context, kcl_points *points, const double *x, const double *y,
                   size_t count, size_t stride);

static kcl_status take_doubles(taker *take, kcl_points *points, const double *x, const double *y,
                               size_t count, size_t stride) {
    if (!points || (count > 0 && (!x || !y))) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    context->threads = 0; /* one for each processor */
    take(context, points, x, y, count, stride);
    return kcl_guard_leave(&guard);
}

kcl_status kcl_points_add_doubles(kcl_points *points, const double *x, const double *y,
                                  size_t count, size_t stride) {
    return take_doubles(kcl_points_append_doubles, points, x, y, count, stride);
}

kcl_status kcl_points_borrow_doubles(kcl_points *points, const double *x, const double *y,
                                     size_t count, size_t stride) {
    return take_doubles(kcl_points_borrow, points, x, y, count, stride);
}

typedef struct new_point {
    kcl_points *points;
    mpq_srcptr x, y;
} new_point;

static void append_point(kcl_context *context, void *data) {
    const new_point *point = data;
    kcl_points_append_mpq(context, point->points, point->x, point->y);
}

kcl_status kcl_points_add_mpq(kcl_points *points, mpq_srcptr x, mpq_srcptr y) {
    if (!points || !x || !y) {
        return KCL_ERROR_ARGUMENT;
    }
    if (mpz_sgn(mpq_denref(x)) == 0 || mpz_sgn(mpq_denref(y)) == 0) {
        return KCL_ERROR_ZERO_DENOMINATOR;
    }
    kcl_guard guard;
    kcl_run_with(kcl_guard_enter(&guard), kcl_need_for(kcl_rational_bits(x) + kcl_rational_bits(y)),
                 append_point, &(new_point){points, x, y});
    return kcl_guard_leave(&guard);
}

kcl_status kcl_points_add_text(kcl_points *points, const char *x, size_t x_length, const char *y,
                               size_t y_length) {
    if (!points || !x || !y) {
        return KCL_ERROR_ARGUMENT;
    }
    const char *const texts[2] = {x, y};
    const size_t lengths[2] = {x_length, y_length};
    kcl_guard guard;
    kcl_points_append_text(kcl_guard_enter(&guard), points, texts, lengths);
    return kcl_guard_leave(&guard);
}

kcl_status kcl_points_add_decimals(kcl_points *points, const int64_t *mantissas,
                                   const int16_t *exponents, size_t count) {
    if (!points || (count > 0 && (!mantissas || !exponents))) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_guard guard;
    kcl_points_append_decimals(kcl_guard_enter(&guard), points, mantissas, exponents, count);
    return kcl_guard_leave(&guard);
}

size_t kcl_points_count(const kcl_points *points) {
    return points ? points->count : 0;
}

kcl_status kcl_points_get_mpq(const kcl_points *points, size_t index, mpq_ptr x, mpq_ptr y) {
    if (!points || index >= points->count || !x || !y) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_guard guard;
    kcl_guard_enter(&guard);
    kcl_points_get(points, index, x, y);
    return kcl_guard_leave(&guard);
}

kcl_status kcl_points_get_doubles(const kcl_points *points, size_t index, double xy[2]) {
    if (!points || index >= points->count || !xy) {
        return KCL_ERROR_ARGUMENT;
    }
    xy[0] = points->axes[0][index];
    xy[1] = points->axes[1][index];
    return KCL_OK;
}
