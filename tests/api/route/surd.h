/* Exact numbers a + b sqrt(c), with rational a, b and c. */
#ifndef KCL_TESTS_API_ROUTE_SURD_H
#define KCL_TESTS_API_ROUTE_SURD_H

#include <gmp.h>
#include <stdbool.h>

/* Either b is 0, or c is positive and no square: the number is rational exactly if b is 0. */
typedef struct surd {
    mpq_t a, b, c;
} surd;

/* To zero. */
void surd_init(surd *x);
void surd_clear(surd *x);
void surd_set(surd *x, const surd *value);
void surd_set_rational(surd *x, mpq_srcptr value);
/* x = a + sign * sqrt(c), for c >= 0. */
void surd_set_root(surd *x, mpq_srcptr a, int sign, mpq_srcptr c);

/* x = x * factor + term, where term may be NULL. Two irrational numbers must have the same c. */
void surd_multiply_add(surd *x, const surd *factor, mpq_srcptr term);

int surd_sign(const surd *x);
/* The sign of x - y, whatever their c. */
int surd_compare(const surd *x, const surd *y);
int surd_compare_rational(const surd *x, mpq_srcptr y);

/* Sets `root` and returns true if the value, which is not negative, is a rational's square. */
bool rational_root(mpq_ptr root, mpq_srcptr value);

#endif
