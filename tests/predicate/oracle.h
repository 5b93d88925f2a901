/* The public predicates in plain integer arithmetic, with no code or formula of the library's. */
#ifndef KCL_TESTS_PREDICATE_ORACLE_H
#define KCL_TESTS_PREDICATE_ORACLE_H

#include <gmp.h>
#include <stddef.h>

enum {
    ORACLE_UNDEFINED = 2,
    ORACLE_MOST_OPERANDS = 17
};

typedef struct oracle {
    const char *name;
    /* One letter for each operand: xy a point, uv a direction, r the radius, s its square, e a
     * chord's end, k the kind of a contact. */
    const char *layout;
    int (*sign)(const mpz_srcptr *row);
} oracle;

extern const oracle oracles[];

int oracle_sign(const oracle *which, const mpq_srcptr *row);
/* Frees the scratch numbers. */
void oracle_clear(void);

#endif
