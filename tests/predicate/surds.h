/* Integers with nested square roots, for the oracle. A number is an integer, or low + high times a
 * root, where low, high and the radicand have only earlier roots. */
#ifndef KCL_TESTS_PREDICATE_SURDS_H
#define KCL_TESTS_PREDICATE_SURDS_H

#include <gmp.h>

typedef const struct surd_node *surd;

surd surd_of(mpz_srcptr value);
surd surd_small(long value);
surd surd_add(surd a, surd b);
surd surd_sub(surd a, surd b);
surd surd_mul(surd a, surd b);
/* For a >= 0. */
surd surd_sqrt(surd a);
int surd_sign(surd a);

/* Frees every number. */
void surds_clear(void);

#endif
