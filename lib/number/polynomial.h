/* Integer polynomials in one variable. Outputs may be inputs; on failure they are zero. */
#ifndef KCL_NUMBER_POLYNOMIAL_H
#define KCL_NUMBER_POLYNOMIAL_H

#include "base/context.h"

/* Constant first; the last of `length` coefficients is not zero. {0} is the zero polynomial. */
typedef struct kcl_polynomial {
    size_t length, capacity;
    mpz_t *coefficients;
} kcl_polynomial;

void kcl_polynomial_clear(kcl_polynomial *p);
void kcl_polynomial_set(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *p);
void kcl_polynomial_set_coefficient(kcl_context *context, kcl_polynomial *p, size_t power,
                                    mpz_srcptr value);
/* The sign of p(x). */
int kcl_polynomial_sign(const kcl_polynomial *p, mpq_srcptr x);
/* out = p(x) times the denominator of x to the degree of p. `out` is no part of x. */
void kcl_polynomial_evaluate(mpz_ptr out, const kcl_polynomial *p, mpq_srcptr x);

/* Makes `length` coefficients available and keeps those in use. On failure p becomes zero. */
bool kcl_polynomial_grow(kcl_context *context, kcl_polynomial *p, size_t length);
static inline bool kcl_polynomial_reserve(kcl_context *context, kcl_polynomial *p, size_t length) {
    return length <= p->capacity || kcl_polynomial_grow(context, p, length);
}

/* Takes the first `length` coefficients, less the leading zeros, as the polynomial. */
static inline void kcl_polynomial_trim(kcl_polynomial *p, size_t length) {
    while (length > 0 && mpz_sgn(p->coefficients[length - 1]) == 0) {
        length--;
    }
    p->length = length;
}

static inline void kcl_polynomial_swap(kcl_polynomial *a, kcl_polynomial *b) {
    const kcl_polynomial first = *a;
    *a = *b;
    *b = first;
}

bool kcl_polynomial_equal(const kcl_polynomial *a, const kcl_polynomial *b);
/* The bits of the longest coefficient. */
size_t kcl_polynomial_height(const kcl_polynomial *p);
/* out = a + b for a positive sign, and a - b otherwise. */
void kcl_polynomial_add(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                        int sign, const kcl_polynomial *b);
/* Here alone, `out` is not an input. */
void kcl_polynomial_mul(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                        const kcl_polynomial *b);
void kcl_polynomial_derivative(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *p);
/* Replaces p(x) by a positive multiple of p(x * numerator / denominator). Both are positive. */
void kcl_polynomial_stretch(kcl_polynomial *p, mpz_srcptr numerator, mpz_srcptr denominator);
/* Removes the common factor of the coefficients, and makes the leading one positive. */
void kcl_polynomial_make_primitive(kcl_polynomial *p);
/* Each step multiplies p by the modulus's leading coefficient and, unless p's degree is already
 * below the modulus's, lowers it by a multiple of the modulus. */
void kcl_polynomial_reduce(kcl_polynomial *p, const kcl_polynomial *modulus, size_t steps);
/* If b, which is not zero, divides a over the integers: sets `out` and returns true. */
bool kcl_polynomial_divide(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                           const kcl_polynomial *b);
/* The primitive greatest common divisor of two polynomials other than zero. */
void kcl_polynomial_gcd(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                        const kcl_polynomial *b);
/* Leaves a primitive polynomial with the same roots, all simple. */
void kcl_polynomial_make_square_free(kcl_context *context, kcl_polynomial *p);

#endif
