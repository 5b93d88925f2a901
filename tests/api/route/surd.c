#include "api/route/surd.h"

#include <stddef.h>

void surd_init(surd *x) {
    mpq_inits(x->a, x->b, x->c, NULL);
}

void surd_clear(surd *x) {
    mpq_clears(x->a, x->b, x->c, NULL);
}

void surd_set(surd *x, const surd *value) {
    mpq_set(x->a, value->a);
    mpq_set(x->b, value->b);
    mpq_set(x->c, value->c);
}

void surd_set_rational(surd *x, mpq_srcptr value) {
    mpq_set(x->a, value);
    mpq_set_ui(x->b, 0, 1);
}

bool rational_root(mpq_ptr root, mpq_srcptr value) {
    if (!mpz_perfect_square_p(mpq_numref(value)) || !mpz_perfect_square_p(mpq_denref(value))) {
        return false;
    }
    mpz_sqrt(mpq_numref(root), mpq_numref(value));
    mpz_sqrt(mpq_denref(root), mpq_denref(value));
    return true;
}

void surd_set_root(surd *x, mpq_srcptr a, int sign, mpq_srcptr c) {
    mpq_set(x->a, a);
    mpq_set_si(x->b, sign, 1);
    mpq_set(x->c, c);
    if (rational_root(x->c, c)) {
        mpq_mul(x->c, x->c, x->b);
        mpq_add(x->a, x->a, x->c);
        mpq_set_ui(x->b, 0, 1);
    }
}

void surd_multiply_add(surd *x, const surd *factor, mpq_srcptr term) {
    if (mpq_sgn(factor->b) == 0) {
        mpq_mul(x->a, x->a, factor->a);
        mpq_mul(x->b, x->b, factor->a);
    } else {
        mpq_t ab, bbc;
        mpq_inits(ab, bbc, NULL);
        mpq_mul(ab, x->a, factor->b);
        mpq_mul(bbc, x->b, factor->b);
        mpq_mul(bbc, bbc, factor->c);
        mpq_mul(x->a, x->a, factor->a);
        mpq_add(x->a, x->a, bbc);
        mpq_mul(x->b, x->b, factor->a);
        mpq_add(x->b, x->b, ab);
        mpq_set(x->c, factor->c);
        mpq_clears(ab, bbc, NULL);
    }
    if (term) {
        mpq_add(x->a, x->a, term);
    }
}

static int sign_of(int order) {
    return (order > 0) - (order < 0);
}

/* out = b^2 c */
static void square_root_term(mpq_ptr out, const surd *x) {
    mpq_mul(out, x->b, x->b);
    mpq_mul(out, out, x->c);
}

/* Where the two terms differ in sign, the one with the larger square wins. */
int surd_sign(const surd *x) {
    const int a_sign = mpq_sgn(x->a);
    const int b_sign = mpq_sgn(x->b);
    if (a_sign * b_sign >= 0) {
        return sign_of(a_sign + b_sign);
    }
    mpq_t aa, bbc;
    mpq_inits(aa, bbc, NULL);
    mpq_mul(aa, x->a, x->a);
    square_root_term(bbc, x);
    const int sign = a_sign * sign_of(mpq_cmp(aa, bbc));
    mpq_clears(aa, bbc, NULL);
    return sign;
}

int surd_compare_rational(const surd *x, mpq_srcptr y) {
    if (mpq_sgn(x->b) == 0) {
        return sign_of(mpq_cmp(x->a, y));
    }
    surd difference;
    surd_init(&difference);
    surd_set(&difference, x);
    mpq_sub(difference.a, x->a, y);
    const int sign = surd_sign(&difference);
    surd_clear(&difference);
    return sign;
}

/* Compares x - y.a with y.b sqrt(y.c): by their signs, or else by their squares. */
int surd_compare(const surd *x, const surd *y) {
    const int left_sign = surd_compare_rational(x, y->a);
    const int right_sign = mpq_sgn(y->b);
    if (right_sign == 0 || left_sign != right_sign) {
        return sign_of(left_sign - right_sign);
    }
    surd left, square;
    surd_init(&left);
    surd_init(&square);
    surd_set(&left, x);
    mpq_sub(left.a, x->a, y->a);
    surd_set(&square, &left);
    surd_multiply_add(&square, &left, NULL);
    square_root_term(left.a, y);
    const int sign = right_sign * surd_compare_rational(&square, left.a);
    surd_clear(&left);
    surd_clear(&square);
    return sign;
}
