#include "number/tower.h"

#include <math.h>

static void clear_term(void *item) {
    kcl_term *term = item;
    if (term->polynomial.capacity > 0) {
        kcl_polynomial_clear(&term->polynomial);
    }
}

void kcl_tower_clear(kcl_tower *tower) {
    kcl_pool_clear(&tower->terms, sizeof(kcl_term), clear_term);
}

void kcl_tower_reset(kcl_tower *tower) {
    tower->terms.count = 0;
    tower->levels = 0;
}

static kcl_term *new_term(kcl_tower *tower, size_t level) {
    kcl_term *term = kcl_pool_push(tower->context, &tower->terms, sizeof *term);
    if (term) {
        term->level = level;
    }
    return term;
}

/* a + b times the root at the top of `like`. */
static const kcl_term *join(kcl_tower *tower, const kcl_term *like, const kcl_term *a,
                            const kcl_term *b) {
    if (!b) {
        return a;
    }
    kcl_term *term = new_term(tower, like->level);
    if (term) {
        term->a = a;
        term->b = b;
        term->radicand = like->radicand;
    }
    return term;
}

kcl_term *kcl_term_new_integer(kcl_tower *tower) {
    kcl_term *term = new_term(tower, 0);
    if (!term || !kcl_polynomial_reserve(tower->context, &term->polynomial, 1)) {
        return NULL;
    }
    term->polynomial.length = 1;
    return term;
}

const kcl_term *kcl_term_integer(kcl_tower *tower, mpz_srcptr value) {
    kcl_term *term = mpz_sgn(value) == 0 ? NULL : kcl_term_new_integer(tower);
    if (term) {
        mpz_set(kcl_term_value(term), value);
    }
    return term;
}

const kcl_term *kcl_term_power(kcl_tower *tower, size_t power) {
    kcl_term *term = new_term(tower, 0);
    if (!term || !kcl_polynomial_reserve(tower->context, &term->polynomial, power + 1)) {
        return NULL;
    }
    for (size_t i = 0; i <= power; i++) {
        mpz_set_ui(term->polynomial.coefficients[i], i == power);
    }
    term->polynomial.length = power + 1;
    return term;
}

const kcl_term *kcl_term_root(kcl_tower *tower, const kcl_term *radicand) {
    const kcl_term root = {.level = ++tower->levels, .radicand = radicand};
    return join(tower, &root, NULL, kcl_term_power(tower, 0));
}

const kcl_term *kcl_term_add(kcl_tower *tower, const kcl_term *x, int sign, const kcl_term *y) {
    if (!y || (!x && sign > 0)) {
        return y ? y : x;
    }
    if (x && x->level > y->level) {
        return join(tower, x, kcl_term_add(tower, x->a, sign, y), x->b);
    }
    if (y->level > 0) {
        const bool both = x && x->level == y->level;
        const kcl_term *a = kcl_term_add(tower, both ? x->a : x, sign, y->a);
        return join(tower, y, a, kcl_term_add(tower, both ? x->b : NULL, sign, y->b));
    }
    static const kcl_polynomial zero = {0};
    kcl_term *sum = new_term(tower, 0);
    if (!sum) {
        return NULL;
    }
    kcl_polynomial_add(tower->context, &sum->polynomial, x ? &x->polynomial : &zero, sign,
                       &y->polynomial);
    return sum->polynomial.length > 0 ? sum : NULL;
}

static bool is_one(const kcl_term *x) {
    return kcl_term_is_integer(x) && mpz_size(kcl_term_value(x)) == 1 &&
           mpz_getlimbn(kcl_term_value(x), 0) == 1 && mpz_sgn(kcl_term_value(x)) > 0;
}

/* x.a * y.a + sign * x.b * y.b * c, for terms of one level. */
static const kcl_term *root_free_part(kcl_tower *tower, const kcl_term *x, int sign,
                                      const kcl_term *y) {
    const kcl_term *plain = kcl_term_mul(tower, x->a, y->a);
    const kcl_term *roots = kcl_term_mul(tower, kcl_term_mul(tower, x->b, y->b), x->radicand);
    return kcl_term_add(tower, plain, sign, roots);
}

const kcl_term *kcl_term_mul(kcl_tower *tower, const kcl_term *x, const kcl_term *y) {
    if (!x || !y) {
        return NULL;
    }
    if (x->level < y->level || is_one(x)) {
        const kcl_term *lower = x;
        x = y;
        y = lower;
    }
    if (is_one(y)) {
        return x;
    }
    if (x->level > y->level) {
        const kcl_term *a = kcl_term_mul(tower, x->a, y);
        return join(tower, x, a, kcl_term_mul(tower, x->b, y));
    }
    if (x->level > 0) {
        const kcl_term *first = kcl_term_mul(tower, x->a, y->b);
        const kcl_term *second = x == y ? first : kcl_term_mul(tower, x->b, y->a);
        const kcl_term *b = kcl_term_add(tower, first, 1, second);
        return join(tower, x, root_free_part(tower, x, 1, y), b);
    }
    kcl_term *product = new_term(tower, 0);
    if (!product) {
        return NULL;
    }
    kcl_polynomial_mul(tower->context, &product->polynomial, &x->polynomial, &y->polynomial);
    return product->polynomial.length > 0 ? product : NULL;
}

bool kcl_term_same(const kcl_term *x, const kcl_term *y) {
    if (x == y || !x || !y || x->level != y->level) {
        return x == y;
    }
    if (x->level == 0) {
        return kcl_polynomial_equal(&x->polynomial, &y->polynomial);
    }
    return kcl_term_same(x->a, y->a) && kcl_term_same(x->b, y->b);
}

/* The longest polynomial in x, or `best` if none is longer. */
static const kcl_polynomial *longest(const kcl_term *x, const kcl_polynomial *best) {
    if (x && x->level > 0) {
        return longest(x->a, longest(x->b, best));
    }
    return x && x->polynomial.length > best->length ? &x->polynomial : best;
}

size_t kcl_term_reduction(const kcl_term *x, const kcl_algebraic *variable) {
    const kcl_polynomial *modulus = &variable->polynomial;
    if (kcl_algebraic_is_point(variable)) {
        return 0;
    }
    const kcl_polynomial *p = longest(x, modulus);
    const size_t degree = modulus->length - 1;
    if (p->length <= 2 * degree) {
        return 0;
    }
    const size_t steps = (p->length - degree + 1) / 2 * 2;
    const size_t height = kcl_polynomial_height(p) + GMP_NUMB_BITS;
    const size_t size = degree * (height + steps * kcl_polynomial_height(modulus));
    return size < p->length * height ? steps : 0;
}

const kcl_term *kcl_term_reduce(kcl_tower *tower, const kcl_term *x, const kcl_algebraic *variable,
                                size_t steps) {
    if (!x || steps == 0) {
        return x;
    }
    if (x->level > 0) {
        const kcl_term *a = kcl_term_reduce(tower, x->a, variable, steps);
        return join(tower, x, a, kcl_term_reduce(tower, x->b, variable, steps));
    }
    kcl_term *rest = new_term(tower, 0);
    if (!rest) {
        return NULL;
    }
    kcl_polynomial_set(tower->context, &rest->polynomial, &x->polynomial);
    kcl_polynomial_reduce(&rest->polynomial, &variable->polynomial, steps);
    return rest->polynomial.length > 0 ? rest : NULL;
}

int kcl_term_sign(kcl_tower *tower, const kcl_term *x, kcl_algebraic *variable) {
    if (!x || kcl_failed(tower->context)) {
        return 0;
    }
    if (x->level == 0) {
        return x->polynomial.length == 1
                   ? mpz_sgn(kcl_term_value(x))
                   : kcl_algebraic_sign(tower->context, &x->polynomial, variable);
    }
    const int a = kcl_term_sign(tower, x->a, variable);
    const int b = kcl_term_sign(tower, x->b, variable);
    if (a * b >= 0) {
        return a != 0 ? a : b;
    }
    /* The parts disagree, and the one with the larger square wins. */
    const size_t mark = tower->terms.count;
    const kcl_term *squares = root_free_part(tower, x, -1, x);
    squares = kcl_term_reduce(tower, squares, variable, kcl_term_reduction(squares, variable));
    const int sign = a * kcl_term_sign(tower, squares, variable);
    tower->terms.count = mark;
    return sign;
}

/* The product of x's conjugates: a polynomial. */
static const kcl_term *clear_roots(kcl_tower *tower, const kcl_term *x) {
    while (x && x->level > 0) {
        x = root_free_part(tower, x, -1, x);
    }
    return x;
}

/* No conjugate of x grows faster than this power of the variable. Sums of halves are exact. */
static double growth(const kcl_term *x) {
    if (!x || x->level == 0) {
        return x ? (double)(x->polynomial.length - 1) : 0;
    }
    return fmax(growth(x->a), growth(x->b) + growth(x->radicand) / 2);
}

/* The product of T + x over the conjugates is a polynomial in T, whose lowest coefficient other
 * than zero is the product of those that do not vanish. A power of the variable above the degree
 * of every coefficient stands in for T, so that the coefficients come out side by side. */
static void norm_without_zeros(kcl_tower *tower, kcl_polynomial *out, const kcl_term *x) {
    const size_t stride = (size_t)ldexp(growth(x), x ? (int)x->level : 0) + 1;
    const kcl_term *all =
        clear_roots(tower, kcl_term_add(tower, x, 1, kcl_term_power(tower, stride)));
    out->length = 0;
    const size_t length = all ? all->polynomial.length : 0;
    for (size_t start = 0; start < length && out->length == 0; start += stride) {
        for (size_t i = 0; i < stride && start + i < length; i++) {
            kcl_polynomial_set_coefficient(tower->context, out, i,
                                           all->polynomial.coefficients[start + i]);
        }
    }
}

void kcl_term_norm(kcl_tower *tower, kcl_polynomial *out, const kcl_term *x) {
    const kcl_term *norm = clear_roots(tower, x);
    if (norm) {
        kcl_polynomial_set(tower->context, out, &norm->polynomial);
    } else {
        norm_without_zeros(tower, out, x);
    }
}
