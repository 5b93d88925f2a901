/* kcline predicate: the public predicates, by name. */
#ifndef KCLINE_PREDICATE_H
#define KCLINE_PREDICATE_H

#include <kcline/predicates.h>

enum {
    PREDICATE_TOTAL = 21,
    PREDICATE_MOST_OPERANDS = 17
};

/* Both functions take the operands in a row. */
typedef struct predicate_call {
    const char *name;
    const char *operands; /* their names, with a space between two */
    const char *meaning;
    kcl_sign (*on_doubles)(const double *row, kcl_stage *stage);
    kcl_sign (*on_rationals)(const mpq_srcptr *row, kcl_stage *stage);
} predicate_call;

extern const predicate_call predicate_calls[PREDICATE_TOTAL];

size_t predicate_operand_count(const predicate_call *call);

/* argv[0] is "predicate". Returns the exit code. */
int run_predicate(int argc, char **argv);

#endif
