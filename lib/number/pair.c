/* The second filter: an expression in pairs of doubles. Rounding a symmetric shape leaves near-ties
 * just beyond the reach of balls, and this settles them without exact work. */
#include <float.h>

#include "number/field.h"

enum {
    LEAF_BITS = 128
};

static const kcl_pair unknown = {0, {0, INFINITY}};

/* Encloses all numbers within a relative 2^-124 of the value. */
static kcl_pair around(mpq_srcptr value) {
    MPFR_DECL_INIT(rounded, LEAF_BITS);
    mpfr_set_q(rounded, value, MPFR_RNDN);
    const double head = mpfr_get_d(rounded, MPFR_RNDN);
    mpfr_sub_d(rounded, rounded, head, MPFR_RNDN);
    return (kcl_pair){head, kcl_ball_bound(mpfr_get_d(rounded, MPFR_RNDN), fabs(head) * 0x1p-120)};
}

static bool is_double(mpz_srcptr value) {
    return mpz_sizeinbase(value, 2) <= DBL_MANT_DIG;
}

static kcl_pair leaf_pair(kcl_real node) {
    if (node->operation == KCL_NODE_VARIABLE) {
        kcl_algebraic_refine(node->field->context, &node->field->variable, LEAF_BITS);
        return kcl_failed(node->field->context) ? unknown : around(node->field->variable.low);
    }
    mpq_srcptr value = kcl_node_rational(node);
    if (value && is_double(mpq_numref(value)) && is_double(mpq_denref(value))) {
        return kcl_pair_div(kcl_pair_exact(mpz_get_d(mpq_numref(value))),
                            kcl_pair_exact(mpz_get_d(mpq_denref(value))));
    }
    return value ? around(value) : unknown;
}

static kcl_pair pair_afresh(kcl_real node) {
    if (node->operation <= KCL_NODE_VARIABLE) {
        return leaf_pair(node);
    }
    const kcl_pair a = kcl_node_pair(node->from.operands[0]);
    const kcl_pair b = kcl_node_pair(node->from.operands[1]);
    switch (node->operation) {
    case KCL_NODE_NEG:
        return kcl_pair_neg(a);
    case KCL_NODE_SQRT:
        return kcl_pair_sqrt(a);
    case KCL_NODE_ADD:
        return kcl_pair_add(a, b);
    case KCL_NODE_SUB:
        return kcl_pair_sub(a, b);
    case KCL_NODE_MUL:
        return kcl_pair_mul(a, b);
    default:
        return kcl_pair_div(a, b);
    }
}

kcl_pair kcl_node_pair(kcl_real a) {
    if (a->ball.error == 0) {
        return kcl_pair_exact(a->ball.value);
    }
    if (!a->has_pair) {
        a->pair = pair_afresh(a);
        a->has_pair = true;
    }
    return a->pair;
}
