/* The point set: a double for each coordinate, and what it takes to recover the exact value.
 *
 * That is nothing while every double is exact. Otherwise each coordinate has a 32-bit tag: a code
 * and KCL_DECIMAL_LOW_BITS low bits. For a decimal the code gives the exponent and the low bits are
 * those of the mantissa, whose other bits follow from the double. Only what is neither a double nor
 * such a decimal is kept in GMP. */
#ifndef KCL_PROBLEM_POINTS_H
#define KCL_PROBLEM_POINTS_H

#include "base/context.h"
#include "number/ball.h"
#include "number/parse.h"

/* A double is within this fraction of itself from the exact value, unless it has overflowed or is
 * below the normal range: at most three roundings made it, and the eighth covers their products. */
#define KCL_POINTS_ERROR (3.125 * KCL_ROUNDOFF)

/* Holds the exact value of a stored double. */
static inline kcl_ball kcl_stored_ball(double value) {
    return (kcl_ball){value, fabs(value) * KCL_POINTS_ERROR * KCL_BOUND_SLACK + KCL_BALL_FLOOR};
}

enum {
    KCL_CODE_DOUBLE = 0,
    KCL_CODE_RATIONAL = 1,
    /* Decimals with an exponent up to this size stay in the normal range of doubles. */
    KCL_TAGGED_EXPONENT = 287,
    KCL_CODE_BIAS = KCL_TAGGED_EXPONENT + 2, /* a decimal's code is its exponent plus this */
    KCL_CODE_COUNT = KCL_CODE_BIAS + KCL_TAGGED_EXPONENT + 1
};

/* The coordinate in this slot (2 * index + axis) is factor * 10^exponent. */
typedef struct kcl_long_number {
    size_t slot;
    int exponent;
    mpq_t factor;
} kcl_long_number;

struct kcl_points {
    size_t count, capacity;
    const double *axes[2];
    double *owned[2]; /* those columns, with room for `capacity`; NULL while they are borrowed */
    uint32_t *tags;   /* by slot; NULL while every double is exact */
    size_t long_count, long_capacity;
    kcl_long_number *longs; /* a tag's low bits are those of the place here */
    double low[2], high[2]; /* the bounding box of the doubles */
    double least;           /* their least magnitude other than zero */
    uint64_t longest;       /* the bits of the longest of `longs` */
};

void kcl_points_init(kcl_points *points);
void kcl_points_clear(kcl_points *points);
/* Into a set that is fresh, from one that is not empty. */
void kcl_points_copy(kcl_context *context, kcl_points *out, const kcl_points *points);

/* As the public kcl_points_add_* and kcl_points_borrow_doubles. When they fail the context, the
 * set holds what it held. */
void kcl_points_append_doubles(kcl_context *context, kcl_points *points, const double *x,
                               const double *y, size_t count, size_t stride);
void kcl_points_borrow(kcl_context *context, kcl_points *points, const double *x, const double *y,
                       size_t count, size_t stride);
void kcl_points_append_decimals(kcl_context *context, kcl_points *points, const int64_t *mantissas,
                                const int16_t *exponents, size_t count);
void kcl_points_append_mpq(kcl_context *context, kcl_points *points, mpq_srcptr x, mpq_srcptr y);
void kcl_points_append_text(kcl_context *context, kcl_points *points, const char *const texts[2],
                            const size_t lengths[2]);

/* About the length of a coordinate, or of the difference of two, as a fraction. */
uint64_t kcl_points_bits(const kcl_points *points);

static inline uint32_t kcl_points_tag(const kcl_points *points, size_t index, size_t axis) {
    return points->tags ? points->tags[2 * index + axis] : 0;
}

static inline int kcl_points_code(const kcl_points *points, size_t index, size_t axis) {
    return (int)(kcl_points_tag(points, index, axis) >> KCL_DECIMAL_LOW_BITS);
}

/* For a coordinate with a decimal's code. */
kcl_decimal kcl_points_decimal(const kcl_points *points, size_t index, size_t axis);
void kcl_points_exact(const kcl_points *points, size_t index, size_t axis, mpq_ptr value);
void kcl_points_get(const kcl_points *points, size_t index, mpq_ptr x, mpq_ptr y);
/* Whether two points agree along an axis; without GMP where they are stored alike. */
bool kcl_points_agree(const kcl_points *points, size_t a, size_t b, size_t axis);

static inline bool kcl_points_equal(const kcl_points *points, size_t a, size_t b) {
    return kcl_points_agree(points, a, b, 0) && kcl_points_agree(points, a, b, 1);
}

#endif
