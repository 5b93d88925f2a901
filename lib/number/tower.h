/* Exact arithmetic on integer polynomials in one variable, extended by square roots.
 *
 * A term is a polynomial, or a + b * sqrt(c) for the radicand c of some level, with a, b and c of
 * lower levels. Terms never change, so they share parts, and only the roots that occur cost
 * anything. Roots may depend on each other, so a term other than NULL may still have the value 0.
 */
#ifndef KCL_NUMBER_TOWER_H
#define KCL_NUMBER_TOWER_H

#include "number/algebraic.h"
#include "number/pool.h"

/* NULL is zero, and also what is left after a failure. */
typedef struct kcl_term {
    size_t level;                 /* 0 for a polynomial */
    const struct kcl_term *a, *b; /* b is not NULL */
    const struct kcl_term *radicand;
    kcl_polynomial polynomial;
} kcl_term;

/* {context} is an empty tower. */
typedef struct kcl_tower {
    kcl_context *context;
    kcl_pool terms;
    size_t levels;
} kcl_tower;

void kcl_tower_clear(kcl_tower *tower);
/* Drops all terms and roots, and keeps their memory. */
void kcl_tower_reset(kcl_tower *tower);

/* A new integer, for the caller to set to anything but zero through kcl_term_value. */
kcl_term *kcl_term_new_integer(kcl_tower *tower);
static inline mpz_ptr kcl_term_value(const kcl_term *integer) {
    return integer->polynomial.coefficients[0];
}

static inline bool kcl_term_is_integer(const kcl_term *x) {
    return x && x->level == 0 && x->polynomial.length == 1;
}

const kcl_term *kcl_term_integer(kcl_tower *tower, mpz_srcptr value);
/* The variable to this power. */
const kcl_term *kcl_term_power(kcl_tower *tower, size_t power);
/* Adds a level, and returns its root. */
const kcl_term *kcl_term_root(kcl_tower *tower, const kcl_term *radicand);
/* x + y for a positive sign, and x - y otherwise. */
const kcl_term *kcl_term_add(kcl_tower *tower, const kcl_term *x, int sign, const kcl_term *y);
const kcl_term *kcl_term_mul(kcl_tower *tower, const kcl_term *x, const kcl_term *y);
/* Whether they are written alike. */
bool kcl_term_same(const kcl_term *x, const kcl_term *y);

/* How many steps of reduction by the variable's polynomial x is worth: an even number, and zero if
 * the coefficients would grow by more than the degree falls. */
size_t kcl_term_reduction(const kcl_term *x, const kcl_algebraic *variable);
/* x times a positive integer that depends only on `steps`, at this value of the variable. */
const kcl_term *kcl_term_reduce(kcl_tower *tower, const kcl_term *x, const kcl_algebraic *variable,
                                size_t steps);

/* The sign at this value of the variable, where every radicand must be positive. */
int kcl_term_sign(kcl_tower *tower, const kcl_term *x, kcl_algebraic *variable);
/* The product of those conjugates of x that are not zero for all values of the variable. */
void kcl_term_norm(kcl_tower *tower, kcl_polynomial *out, const kcl_term *x);

#endif
