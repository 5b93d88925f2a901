#include "cover/whole.h"

#include <stdlib.h>

#include "number/rational.h"
#include "problem/points.h"

void kcl_whole_point_init(kcl_whole_point *point) {
    mpz_inits(point->xy[0], point->xy[1], NULL);
    mpz_init_set_ui(point->below, 1);
}

void kcl_whole_point_clear(kcl_whole_point *point) {
    mpz_clears(point->xy[0], point->xy[1], point->below, NULL);
}

void kcl_whole_point_set(kcl_whole_point *point, mpq_srcptr x, mpq_srcptr y) {
    mpz_lcm(point->below, mpq_denref(x), mpq_denref(y));
    for (size_t axis = 0; axis < 2; ++axis) {
        mpz_divexact(point->xy[axis], point->below, mpq_denref(axis ? y : x));
        mpz_mul(point->xy[axis], point->xy[axis], mpq_numref(axis ? y : x));
    }
}

void kcl_whole_point_subtract(kcl_whole_point *point, const kcl_whole_point *other) {
    if (mpz_cmp(point->below, other->below) == 0) {
        mpz_sub(point->xy[0], point->xy[0], other->xy[0]);
        mpz_sub(point->xy[1], point->xy[1], other->xy[1]);
        return;
    }
    for (size_t axis = 0; axis < 2; ++axis) {
        mpz_mul(point->xy[axis], point->xy[axis], other->below);
        mpz_submul(point->xy[axis], other->xy[axis], point->below);
    }
    mpz_mul(point->below, point->below, other->below);
}

void kcl_whole_line_init(kcl_whole_line *out) {
    mpz_inits(out->point[0], out->point[1], out->direction[0], out->direction[1], out->below, NULL);
}

void kcl_whole_line_clear(kcl_whole_line *line) {
    mpz_clears(line->point[0], line->point[1], line->direction[0], line->direction[1], line->below,
               NULL);
}

void kcl_whole_line_set(kcl_whole_line *out, const kcl_line *line) {
    mpq_srcptr parts[] = {line->point[0], line->point[1], line->direction[0], line->direction[1]};
    mpz_ptr wholes[] = {out->point[0], out->point[1], out->direction[0], out->direction[1]};
    mpz_set_ui(out->below, 1);
    for (size_t i = 0; i < 4; ++i) {
        mpz_lcm(out->below, out->below, mpq_denref(parts[i]));
    }
    for (size_t i = 0; i < 4; ++i) {
        mpz_divexact(wholes[i], out->below, mpq_denref(parts[i]));
        mpz_mul(wholes[i], wholes[i], mpq_numref(parts[i]));
    }
}

static void numerator_at(mpz_ptr out, const kcl_whole_line *line, size_t axis,
                         mpq_srcptr position) {
    mpz_mul(out, line->direction[axis], mpq_numref(position));
    if (kcl_is_one(mpq_denref(position))) {
        mpz_add(out, out, line->point[axis]);
    } else {
        mpz_addmul(out, line->point[axis], mpq_denref(position));
    }
}

void kcl_whole_line_point(kcl_whole_point *out, const kcl_whole_line *line, mpq_srcptr position) {
    numerator_at(out->xy[0], line, 0, position);
    numerator_at(out->xy[1], line, 1, position);
    mpz_mul(out->below, line->below, mpq_denref(position));
}

void kcl_whole_line_coordinate(mpq_ptr out, const kcl_whole_line *line, size_t axis,
                               mpq_srcptr position) {
    numerator_at(mpq_numref(out), line, axis, position);
    mpz_mul(mpq_denref(out), line->below, mpq_denref(position));
    kcl_rational_reduce(out);
}

void kcl_whole_reader_init(kcl_whole_reader *reader, const kcl_view *view) {
    reader->view = view;
    kcl_whole_point_init(&reader->origin);
    kcl_whole_point_set(&reader->origin, view->origin[0], view->origin[1]);
    mpz_init(reader->unit);
    mpz_ui_pow_ui(reader->unit, 10, (unsigned long)labs(view->exponent));
    mpq_inits(reader->spare[0], reader->spare[1], NULL);
}

void kcl_whole_reader_clear(kcl_whole_reader *reader) {
    mpq_clears(reader->spare[0], reader->spare[1], NULL);
    mpz_clear(reader->unit);
    kcl_whole_point_clear(&reader->origin);
}

/* (high * 2^KCL_DECIMAL_LOW_BITS + low) * 2^twos * 5^fives, where `high` is rarely needed. */
typedef struct factored {
    int64_t high, low;
    int twos, fives;
} factored;

static factored factor_double(double value) {
    factored parts = {0};
    parts.low = kcl_double_parts(value, &parts.twos);
    return parts;
}

static factored factor_input(const kcl_points *points, size_t index, size_t axis) {
    if (kcl_points_code(points, index, axis) == KCL_CODE_DOUBLE) {
        return factor_double(points->axes[axis][index]);
    }
    const kcl_decimal decimal = kcl_points_decimal(points, index, axis);
    const int64_t sign = decimal.negative ? -1 : 1;
    factored parts = {sign * (int64_t)decimal.high, sign * decimal.low, decimal.exponent,
                      decimal.exponent};
    if (decimal.high >> (63 - KCL_DECIMAL_LOW_BITS) == 0) {
        parts.low += parts.high * (KCL_DECIMAL_LOW_MASK + 1);
        parts.high = 0;
    }
    return parts;
}

static int least_with_zero(int a, int b) {
    const int lesser = a < b ? a : b;
    return lesser < 0 ? lesser : 0;
}

static void join(kcl_whole_point *point, const factored xy[2]) {
    const int twos = least_with_zero(xy[0].twos, xy[1].twos);
    const int fives = least_with_zero(xy[0].fives, xy[1].fives);
    for (size_t axis = 0; axis < 2; ++axis) {
        const unsigned more_twos = (unsigned)(xy[axis].twos - twos);
        const unsigned more_fives = (unsigned)(xy[axis].fives - fives);
        kcl_integer_set_scaled(point->xy[axis], xy[axis].low, more_twos, more_fives);
        if (xy[axis].high != 0) {
            kcl_integer_set_scaled(point->below, xy[axis].high, more_twos + KCL_DECIMAL_LOW_BITS,
                                   more_fives);
            mpz_add(point->xy[axis], point->xy[axis], point->below);
        }
    }
    kcl_integer_set_scaled(point->below, 1, (unsigned)-twos, (unsigned)-fives);
}

static void enter_view(const kcl_whole_reader *reader, kcl_whole_point *point) {
    const kcl_view *view = reader->view;
    if (mpz_sgn(reader->origin.xy[0]) != 0 || mpz_sgn(reader->origin.xy[1]) != 0) {
        kcl_whole_point_subtract(point, &reader->origin);
    }
    if (view->turned) {
        mpz_add(point->xy[0], point->xy[0], point->xy[1]);
        mpz_mul_2exp(point->xy[1], point->xy[1], 1);
        mpz_sub(point->xy[1], point->xy[0], point->xy[1]);
    }
    if (view->exponent > 0) {
        mpz_mul(point->below, point->below, reader->unit);
    } else if (view->exponent < 0) {
        mpz_mul(point->xy[0], point->xy[0], reader->unit);
        mpz_mul(point->xy[1], point->xy[1], reader->unit);
    }
}

void kcl_whole_read(kcl_whole_reader *reader, size_t index, kcl_whole_point *out) {
    const kcl_view *view = reader->view;
    if (view->error == 0) {
        join(out, (factored[]){factor_double(view->x[index]), factor_double(view->y[index])});
        return;
    }
    if (kcl_points_code(view->points, index, 0) == KCL_CODE_RATIONAL ||
        kcl_points_code(view->points, index, 1) == KCL_CODE_RATIONAL) {
        kcl_points_get(view->points, index, reader->spare[0], reader->spare[1]);
        kcl_whole_point_set(out, reader->spare[0], reader->spare[1]);
    } else {
        join(out, (factored[]){factor_input(view->points, index, 0),
                               factor_input(view->points, index, 1)});
    }
    enter_view(reader, out);
}
