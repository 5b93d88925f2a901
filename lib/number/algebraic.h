/* Real algebraic numbers. Refining one changes its enclosure and never its value. */
#ifndef KCL_NUMBER_ALGEBRAIC_H
#define KCL_NUMBER_ALGEBRAIC_H

#include "number/polynomial.h"

/* The rational `low` if low = high (the polynomial then plays no part). Otherwise the only root in
 * [low, high] of the square-free, primitive `polynomial`, which is not zero at either end. */
typedef struct kcl_algebraic {
    kcl_polynomial polynomial;
    mpq_t low, high;
} kcl_algebraic;

/* To zero. */
void kcl_algebraic_init(kcl_algebraic *x);
void kcl_algebraic_clear(kcl_algebraic *x);
void kcl_algebraic_set(kcl_context *context, kcl_algebraic *out, const kcl_algebraic *x);
void kcl_algebraic_set_q(kcl_algebraic *out, mpq_srcptr value);

/* Whether the enclosure is a single rational. */
static inline bool kcl_algebraic_is_point(const kcl_algebraic *x) {
    return mpq_equal(x->low, x->high) != 0;
}

/* Narrows the enclosure to a relative width of 2^-bits, converging quadratically. */
void kcl_algebraic_refine(kcl_context *context, kcl_algebraic *x, mpfr_prec_t bits);
/* Finds out whether x is rational; if so, low = high afterwards. */
bool kcl_algebraic_is_rational(kcl_context *context, kcl_algebraic *x);
int kcl_algebraic_compare(kcl_context *context, kcl_algebraic *a, kcl_algebraic *b);
int kcl_algebraic_compare_q(kcl_context *context, kcl_algebraic *a, mpq_srcptr b);
/* The sign of p(x). It may replace x's polynomial by a factor. If that sign is not zero, p has it
 * on the whole of x's enclosure afterwards. */
int kcl_algebraic_sign(kcl_context *context, const kcl_polynomial *p, kcl_algebraic *x);
/* A short rational strictly between a and b, for a < b. */
void kcl_algebraic_between(kcl_context *context, mpq_ptr out, kcl_algebraic *a, kcl_algebraic *b);

/* For x >= 0. The degree at most doubles; a rational x gives degree 2 or a rational. */
void kcl_algebraic_sqrt(kcl_context *context, kcl_algebraic *out, kcl_algebraic *x);
/* Multiplies x by a positive rational. */
void kcl_algebraic_scale(kcl_context *context, kcl_algebraic *x, mpq_srcptr factor);

/* {0} is the empty list. */
typedef struct kcl_algebraic_list {
    size_t count, capacity;
    kcl_algebraic *items;
} kcl_algebraic_list;

void kcl_algebraic_list_clear(kcl_algebraic_list *list);
/* Appends the distinct roots of p in [low, high], in rising order; none if p is zero. */
void kcl_polynomial_roots(kcl_context *context, kcl_algebraic_list *roots, const kcl_polynomial *p,
                          mpq_srcptr low, mpq_srcptr high);

#endif
