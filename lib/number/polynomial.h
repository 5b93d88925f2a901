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

#endif
