/* The second filter: an expression in double-doubles. Rounding a symmetric shape leaves near-ties
 * just beyond the reach of balls, and this settles them without exact work. */
#include <float.h>

#include "number/arena.h"
#include "number/rational.h"

enum {
    LEAF_BITS = 128
};

/* Rounding to LEAF_BITS costs a relative 2^-128, taking off the head is exact, and a variable's
 * enclosure is narrower than 2^-124. This is over eight times their sum. */
static const double leaf_error = 0x1p-120;

kcl_dd kcl_dd_around(mpq_srcptr value) {
    MPFR_DECL_INIT(rounded, LEAF_BITS);
    mpfr_set_q(rounded, value, MPFR_RNDN);
    const double head = mpfr_get_d(rounded, MPFR_RNDN);
    mpfr_sub_d(rounded, rounded, head, MPFR_RNDN);
    return (kcl_dd){head, kcl_ball_bound(mpfr_get_d(rounded, MPFR_RNDN), fabs(head) * leaf_error)};
}

void kcl_dd_middle(mpq_ptr out, kcl_dd a) {
    mpq_t tail;
    mpq_init(tail);
    kcl_rational_set_double(out, a.head);
    kcl_rational_set_double(tail, a.tail.value);
    mpq_add(out, out, tail);
    mpq_clear(tail);
}

static bool is_double(mpz_srcptr value) {
    return mpz_sizeinbase(value, 2) <= DBL_MANT_DIG;
}

static kcl_dd leaf_dd(kcl_real node) {
    if (node->operation == KCL_NODE_VARIABLE) {
        kcl_algebraic_refine(node->arena->context, &node->arena->variable, LEAF_BITS);
        return kcl_failed(node->arena->context) ? kcl_dd_unbounded()
                                                : kcl_dd_around(node->arena->variable.low);
    }
    mpq_srcptr value = kcl_node_rational(node);
    if (value && is_double(mpq_numref(value)) && is_double(mpq_denref(value))) {
        return kcl_dd_div(kcl_dd_exact(mpz_get_d(mpq_numref(value))),
                          kcl_dd_exact(mpz_get_d(mpq_denref(value))));
    }
    return value ? kcl_dd_around(value) : kcl_dd_unbounded();
}

static kcl_dd dd_afresh(kcl_real node) {
    if (node->operation <= KCL_NODE_VARIABLE) {
        return leaf_dd(node);
    }
    const kcl_dd a = kcl_node_dd(node->from.operands[0]);
    const kcl_dd b = kcl_node_dd(node->from.operands[1]);
    switch (node->operation) {
    case KCL_NODE_NEG:
        return kcl_dd_neg(a);
    case KCL_NODE_SQRT:
        return kcl_dd_sqrt(a);
    case KCL_NODE_ADD:
        return kcl_dd_add(a, b);
    case KCL_NODE_SUB:
        return kcl_dd_sub(a, b);
    case KCL_NODE_MUL:
        return kcl_dd_mul(a, b);
    default:
        return kcl_dd_div(a, b);
    }
}

kcl_dd kcl_node_dd(kcl_real a) {
    if (a->ball.error == 0) {
        return kcl_dd_exact(a->ball.value);
    }
    if (!a->has_dd) {
        a->dd = dd_afresh(a);
        a->has_dd = true;
    }
    return a->dd;
}
