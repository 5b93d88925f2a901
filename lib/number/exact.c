/* The exact stage. Rational parts of an expression are folded in GMP and cached; the rest becomes
 * a fraction of tower terms. When a sign is sought, every denominator is kept positive. */
#include "number/arena.h"
#include "number/rational.h"

static bool is_integer(mpq_srcptr value) {
    return mpz_size(mpq_denref(value)) == 1 && mpz_getlimbn(mpq_denref(value), 0) == 1;
}

/* GMP's rational operations look for common factors even between integers. */
static void fold_binary(mpq_ptr out, kcl_operation operation, mpq_srcptr a, mpq_srcptr b) {
    if (operation == KCL_NODE_DIV) {
        mpq_div(out, a, b);
    } else if (is_integer(a) && is_integer(b)) {
        (operation == KCL_NODE_ADD   ? mpz_add
         : operation == KCL_NODE_SUB ? mpz_sub
                                     : mpz_mul)(mpq_numref(out), mpq_numref(a), mpq_numref(b));
        mpz_set_ui(mpq_denref(out), 1);
    } else {
        (operation == KCL_NODE_ADD   ? mpq_add
         : operation == KCL_NODE_SUB ? mpq_sub
                                     : mpq_mul)(out, a, b);
    }
}

static bool fold(mpq_ptr out, kcl_real node) {
    if (node->ball.error == 0) {
        kcl_rational_set_double(out, node->ball.value);
    } else if (node->operation == KCL_NODE_LAZY) {
        node->from.lazy.fetch(node->from.lazy.source, node->from.lazy.index, out);
    } else if (node->operation == KCL_NODE_VARIABLE) {
        mpq_set(out, node->arena->variable.low);
    } else {
        mpq_srcptr a = kcl_node_rational(node->from.operands[0]);
        mpq_srcptr b = a ? kcl_node_rational(node->from.operands[1]) : NULL;
        if (!b || (node->operation == KCL_NODE_DIV && mpq_sgn(b) == 0)) {
            KCL_FAIL_CHECK(node->arena->context, "a division of rationals by zero");
            return false;
        }
        if (node->operation == KCL_NODE_NEG) {
            mpq_neg(out, a);
        } else {
            fold_binary(out, node->operation, a, b);
        }
    }
    return true;
}

mpq_srcptr kcl_node_rational(kcl_real a) {
    if (!a->has_rational) {
        a->has_rational = kcl_node_cache(a) && fold(a->cache->rational, a);
    }
    return a->has_rational ? a->cache->rational : NULL;
}

static const kcl_fraction zero = {NULL, NULL};

static kcl_fraction from_rational(kcl_tower *tower, mpq_srcptr value) {
    if (!value) {
        return zero;
    }
    return (kcl_fraction){kcl_term_integer(tower, mpq_numref(value)),
                          is_integer(value) ? NULL : kcl_term_integer(tower, mpq_denref(value))};
}

/* x times a denominator. */
static const kcl_term *times(kcl_tower *tower, const kcl_term *x, const kcl_term *denominator) {
    return denominator ? kcl_term_mul(tower, x, denominator) : x;
}

/* The product of two denominators. */
static const kcl_term *both(kcl_tower *tower, const kcl_term *x, const kcl_term *y) {
    return x ? times(tower, x, y) : y;
}

/* Divides two integers by their greatest common divisor; other terms stay as they are. */
static void cancel(kcl_tower *tower, const kcl_term **x, const kcl_term **y) {
    if (!kcl_term_is_integer(*x) || !kcl_term_is_integer(*y)) {
        return;
    }
    kcl_term *first = kcl_term_new_integer(tower);
    kcl_term *second = kcl_term_new_integer(tower);
    if (!first || !second) {
        return;
    }
    mpz_ptr divisor = kcl_term_value(second);
    mpz_gcd(divisor, kcl_term_value(*x), kcl_term_value(*y));
    if (mpz_cmp_ui(divisor, 1) != 0) {
        mpz_divexact(kcl_term_value(first), kcl_term_value(*x), divisor);
        mpz_divexact(kcl_term_value(second), kcl_term_value(*y), divisor);
        *x = first;
        *y = second;
    }
}

static kcl_fraction add(kcl_tower *tower, kcl_fraction x, int sign, kcl_fraction y) {
    if (!x.numerator || !y.numerator || kcl_term_same(x.denominator, y.denominator)) {
        return (kcl_fraction){kcl_term_add(tower, x.numerator, sign, y.numerator),
                              x.numerator ? x.denominator : y.denominator};
    }
    const kcl_term *for_x = y.denominator;
    const kcl_term *for_y = x.denominator;
    cancel(tower, &for_x, &for_y);
    const kcl_term *first = times(tower, x.numerator, for_x);
    return (kcl_fraction){kcl_term_add(tower, first, sign, times(tower, y.numerator, for_y)),
                          both(tower, x.denominator, for_x)};
}

static kcl_fraction multiply(kcl_tower *tower, kcl_fraction x, kcl_fraction y) {
    const kcl_term *numerator = kcl_term_mul(tower, x.numerator, y.numerator);
    return (kcl_fraction){numerator, numerator ? both(tower, x.denominator, y.denominator) : NULL};
}

/* The sign of a node whose fraction is at hand. Under a norm only constants have one, and anything
 * else counts as positive. */
static int operand_sign(kcl_real node, kcl_fraction x) {
    kcl_arena *arena = node->arena;
    if (!x.numerator) {
        return 0;
    }
    if (kcl_term_is_integer(x.numerator)) {
        return mpz_sgn(kcl_term_value(x.numerator));
    }
    if (arena->variable_is_unknown) {
        return 1;
    }
    const kcl_filtered sign = kcl_ball_sign(node->ball);
    return sign != KCL_FILTERED_UNCERTAIN
               ? sign
               : kcl_term_sign(&arena->tower, x.numerator, &arena->variable);
}

static kcl_fraction invert(kcl_real node, kcl_fraction x) {
    kcl_tower *tower = &node->arena->tower;
    const int sign = operand_sign(node, x);
    if (sign == 0) {
        /* A number that is defined nowhere has no zeros for a norm to find. */
        if (!node->arena->variable_is_unknown) {
            KCL_FAIL_CHECK(tower->context, "a division of roots by zero");
        }
        return zero;
    }
    const kcl_term *above = x.denominator ? x.denominator : kcl_term_power(tower, 0);
    return (kcl_fraction){kcl_term_add(tower, NULL, sign, above),
                          kcl_term_add(tower, NULL, sign, x.numerator)};
}

/* sqrt(n / d) = sqrt(n d) / d. Under a norm d may be negative, but the conjugates cover that. */
static kcl_fraction new_root(kcl_tower *tower, kcl_fraction square) {
    const kcl_term *radicand = times(tower, square.numerator, square.denominator);
    const bool rational =
        kcl_term_is_integer(radicand) && mpz_perfect_square_p(kcl_term_value(radicand));
    if (!rational) {
        return (kcl_fraction){kcl_term_root(tower, radicand), square.denominator};
    }
    kcl_term *root = kcl_term_new_integer(tower);
    if (root) {
        mpz_sqrt(kcl_term_value(root), kcl_term_value(radicand));
    }
    return (kcl_fraction){root, square.denominator};
}

static kcl_fraction square_root(kcl_real node, kcl_fraction square) {
    kcl_arena *arena = node->arena;
    for (size_t i = 0; i < arena->known_count; i++) {
        const kcl_known_root *known = &arena->known[i];
        if (kcl_term_same(known->square.numerator, square.numerator) &&
            kcl_term_same(known->square.denominator, square.denominator)) {
            return known->root;
        }
    }
    const int sign = operand_sign(node, square);
    if (sign < 0 && !arena->variable_is_unknown) {
        KCL_FAIL_CHECK(arena->context, "the square root of a negative number");
    }
    kcl_known_root *known = kcl_reserve(arena->context, arena->known, &arena->known_capacity,
                                        arena->known_count + 1, sizeof *known);
    if (!known) {
        return zero;
    }
    arena->known = known;
    const kcl_fraction root = sign == 0 ? zero : new_root(&arena->tower, square);
    known[arena->known_count++] = (kcl_known_root){square, root};
    return root;
}

static kcl_fraction expand(kcl_real node);

static kcl_fraction expand_afresh(kcl_real node) {
    kcl_tower *tower = &node->arena->tower;
    if (kcl_node_is_plain(node)) {
        return from_rational(tower, kcl_node_rational(node));
    }
    if (node->operation == KCL_NODE_VARIABLE) {
        return (kcl_fraction){kcl_term_power(tower, 1), NULL};
    }
    const kcl_fraction x = expand(node->from.operands[0]);
    const kcl_fraction y = expand(node->from.operands[1]);
    switch (node->operation) {
    case KCL_NODE_NEG:
        return add(tower, zero, -1, x);
    case KCL_NODE_SQRT:
        return square_root(node->from.operands[0], x);
    case KCL_NODE_ADD:
        return add(tower, x, 1, y);
    case KCL_NODE_SUB:
        return add(tower, x, -1, y);
    case KCL_NODE_MUL:
        return multiply(tower, x, y);
    default:
        return multiply(tower, x, invert(node->from.operands[1], y));
    }
}

/* Keeps the degree in an algebraic variable from growing with the expression. */
static kcl_fraction reduce(kcl_arena *arena, kcl_fraction x) {
    if (arena->variable_is_rational || arena->variable_is_unknown) {
        return x;
    }
    kcl_tower *tower = &arena->tower;
    const size_t above = kcl_term_reduction(x.numerator, &arena->variable);
    const size_t below = kcl_term_reduction(x.denominator, &arena->variable);
    const size_t steps = above > below ? above : below;
    if (steps == 0) {
        return x;
    }
    const kcl_term *denominator = x.denominator ? x.denominator : kcl_term_power(tower, 0);
    return (kcl_fraction){kcl_term_reduce(tower, x.numerator, &arena->variable, steps),
                          kcl_term_reduce(tower, denominator, &arena->variable, steps)};
}

static kcl_fraction expand(kcl_real node) {
    kcl_cache *cache = kcl_failed(node->arena->context) ? NULL : kcl_node_cache(node);
    if (!cache) {
        return zero;
    }
    if (cache->visit != node->arena->visit) {
        cache->fraction = reduce(node->arena, expand_afresh(node));
        cache->visit = node->arena->visit;
    }
    return cache->fraction;
}

/* The fraction lasts until the next evaluation in this arena. */
static kcl_fraction evaluate(kcl_real a, bool variable_is_unknown) {
    kcl_arena *arena = a->arena;
    kcl_tower_reset(&arena->tower);
    arena->known_count = 0;
    arena->visit++;
    arena->variable_is_unknown = variable_is_unknown;
    const kcl_fraction value = expand(a);
    arena->variable_is_unknown = false;
    return value;
}

int kcl_node_exact_sign(kcl_real a) {
    if (kcl_node_is_plain(a)) {
        mpq_srcptr value = kcl_node_rational(a);
        return value ? mpq_sgn(value) : 0;
    }
    if (kcl_node_is_opaque(a)) {
        KCL_FAIL_CHECK(a->arena->context, "a number that has only enclosures is too close to zero");
        return 0;
    }
    return kcl_term_sign(&a->arena->tower, evaluate(a, false).numerator, &a->arena->variable);
}

bool kcl_real_rational(mpq_ptr out, kcl_real a) {
    if (!a || kcl_node_is_opaque(a)) {
        return false;
    }
    const kcl_fraction value = evaluate(a, false);
    if (kcl_failed(a->arena->context)) {
        return false;
    }
    if (!value.numerator) {
        mpq_set_ui(out, 0, 1);
        return true;
    }
    if (!kcl_term_is_integer(value.numerator) ||
        (value.denominator && !kcl_term_is_integer(value.denominator))) {
        return false;
    }
    mpq_set_z(out, kcl_term_value(value.numerator));
    if (value.denominator) {
        mpz_set(mpq_denref(out), kcl_term_value(value.denominator));
        if (!kcl_node_is_plain(a)) {
            mpq_canonicalize(out);
        }
    }
    return true;
}

void kcl_real_norm(kcl_polynomial *out, kcl_real a) {
    if (a) {
        kcl_term_norm(&a->arena->tower, out, evaluate(a, true).numerator);
        kcl_polynomial_make_primitive(out);
    }
    if (!a || kcl_failed(a->arena->context)) {
        out->length = 0;
    }
}
