#include "number/polynomial.h"

void kcl_polynomial_clear(kcl_polynomial *p) {
    for (size_t i = 0; i < p->capacity; i++) {
        mpz_clear(p->coefficients[i]);
    }
    kcl_release(p->coefficients);
    *p = (kcl_polynomial){0};
}

bool kcl_polynomial_grow(kcl_context *context, kcl_polynomial *p, size_t length) {
    const size_t capacity = length > 2 * p->capacity ? length : 2 * p->capacity;
    mpz_t *coefficients = kcl_reallocate(context, p->coefficients, capacity, sizeof *coefficients);
    if (!coefficients) {
        p->length = 0;
        return false;
    }
    p->coefficients = coefficients;
    while (p->capacity < capacity) {
        mpz_init(coefficients[p->capacity++]);
    }
    return true;
}

void kcl_polynomial_set(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *p) {
    if (kcl_polynomial_reserve(context, out, p->length)) {
        for (size_t i = 0; i < p->length; i++) {
            mpz_set(out->coefficients[i], p->coefficients[i]);
        }
        out->length = p->length;
    }
}

void kcl_polynomial_set_coefficient(kcl_context *context, kcl_polynomial *p, size_t power,
                                    mpz_srcptr value) {
    /* A copy of the handle survives the move of p's array, should the value be part of it. */
    const mpz_t handle = {*value};
    if (!kcl_polynomial_reserve(context, p, power + 1)) {
        return;
    }
    for (size_t i = p->length; i < power; i++) {
        mpz_set_ui(p->coefficients[i], 0);
    }
    mpz_set(p->coefficients[power], handle);
    kcl_polynomial_trim(p, power < p->length ? p->length : power + 1);
}

void kcl_polynomial_evaluate(mpz_ptr out, const kcl_polynomial *p, mpq_srcptr x) {
    /* The denominator is odd * 2^zeros, and most often a power of two alone. */
    const mp_bitcnt_t zeros = mpz_scan1(mpq_denref(x), 0);
    const bool dyadic = zeros + 1 == mpz_sizeinbase(mpq_denref(x), 2);
    mpz_t power;
    mpz_t term;
    mpz_inits(power, term, NULL);
    if (!dyadic) {
        mpz_set_ui(power, 1);
    }
    mpz_set_ui(out, 0);
    for (size_t i = p->length; i-- > 0;) {
        mpz_mul(term, out, mpq_numref(x));
        if (dyadic) {
            mpz_mul_2exp(out, p->coefficients[i], zeros * (p->length - 1 - i));
        } else {
            mpz_mul(out, p->coefficients[i], power);
            mpz_mul(power, power, mpq_denref(x));
        }
        mpz_add(out, out, term);
    }
    mpz_clears(power, term, NULL);
}

int kcl_polynomial_sign(const kcl_polynomial *p, mpq_srcptr x) {
    mpz_t value;
    mpz_init(value);
    kcl_polynomial_evaluate(value, p, x);
    const int sign = mpz_sgn(value);
    mpz_clear(value);
    return sign;
}

bool kcl_polynomial_equal(const kcl_polynomial *a, const kcl_polynomial *b) {
    bool equal = a->length == b->length;
    for (size_t i = 0; equal && i < a->length; i++) {
        equal = mpz_cmp(a->coefficients[i], b->coefficients[i]) == 0;
    }
    return equal;
}

size_t kcl_polynomial_height(const kcl_polynomial *p) {
    size_t bits = 0;
    for (size_t i = 0; i < p->length; i++) {
        const size_t size = mpz_sizeinbase(p->coefficients[i], 2);
        bits = size > bits ? size : bits;
    }
    return bits;
}

void kcl_polynomial_add(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                        int sign, const kcl_polynomial *b) {
    const size_t length = a->length > b->length ? a->length : b->length;
    if (!kcl_polynomial_reserve(context, out, length)) {
        return;
    }
    for (size_t i = 0; i < length; i++) {
        mpz_ptr sum = out->coefficients[i];
        if (i >= b->length) {
            mpz_set(sum, a->coefficients[i]);
        } else if (i >= a->length) {
            mpz_mul_si(sum, b->coefficients[i], sign > 0 ? 1 : -1);
        } else if (sign > 0) {
            mpz_add(sum, a->coefficients[i], b->coefficients[i]);
        } else {
            mpz_sub(sum, a->coefficients[i], b->coefficients[i]);
        }
    }
    kcl_polynomial_trim(out, length);
}

void kcl_polynomial_mul(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                        const kcl_polynomial *b) {
    const size_t length = a->length == 0 || b->length == 0 ? 0 : a->length + b->length - 1;
    if (!kcl_polynomial_reserve(context, out, length)) {
        return;
    }
    for (size_t power = 0; power < length; power++) {
        const size_t first = power < b->length ? 0 : power - (b->length - 1);
        mpz_mul(out->coefficients[power], a->coefficients[first], b->coefficients[power - first]);
        for (size_t i = first + 1; i <= power && i < a->length; i++) {
            mpz_addmul(out->coefficients[power], a->coefficients[i], b->coefficients[power - i]);
        }
    }
    out->length = length;
}

void kcl_polynomial_derivative(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *p) {
    const size_t length = p->length == 0 ? 0 : p->length - 1;
    if (kcl_polynomial_reserve(context, out, length)) {
        for (size_t i = 0; i < length; i++) {
            mpz_mul_ui(out->coefficients[i], p->coefficients[i + 1], i + 1);
        }
        out->length = length;
    }
}

void kcl_polynomial_stretch(kcl_polynomial *p, mpz_srcptr numerator, mpz_srcptr denominator) {
    mpz_t rising;
    mpz_t falling;
    mpz_init_set_ui(rising, 1);
    mpz_init_set_ui(falling, 1);
    for (size_t i = 1; i < p->length; i++) {
        mpz_ptr mirrored = p->coefficients[p->length - 1 - i];
        mpz_mul(rising, rising, numerator);
        mpz_mul(falling, falling, denominator);
        mpz_mul(p->coefficients[i], p->coefficients[i], rising);
        mpz_mul(mirrored, mirrored, falling);
    }
    mpz_clears(rising, falling, NULL);
}

void kcl_polynomial_make_primitive(kcl_polynomial *p) {
    if (p->length == 0) {
        return;
    }
    mpz_t content;
    mpz_init(content);
    for (size_t i = p->length; i-- > 0 && mpz_cmp_ui(content, 1) != 0;) {
        mpz_gcd(content, content, p->coefficients[i]);
    }
    if (mpz_sgn(p->coefficients[p->length - 1]) < 0) {
        mpz_neg(content, content);
    }
    for (size_t i = 0; i < p->length && mpz_cmp_ui(content, 1) != 0; i++) {
        mpz_divexact(p->coefficients[i], p->coefficients[i], content);
    }
    mpz_clear(content);
}

void kcl_polynomial_reduce(kcl_polynomial *p, const kcl_polynomial *modulus, size_t steps) {
    const size_t degree = modulus->length - 1;
    mpz_srcptr lead = modulus->coefficients[degree];
    for (size_t step = 0; step < steps; step++) {
        const size_t kept = p->length > degree ? p->length - 1 : p->length;
        for (size_t i = 0; i < kept; i++) {
            mpz_mul(p->coefficients[i], p->coefficients[i], lead);
        }
        for (size_t i = 0; kept < p->length && i < degree; i++) {
            mpz_submul(p->coefficients[kept - degree + i], p->coefficients[kept],
                       modulus->coefficients[i]);
        }
        kcl_polynomial_trim(p, kept);
    }
}

bool kcl_polynomial_divide(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                           const kcl_polynomial *b) {
    kcl_polynomial rest = {0};
    kcl_polynomial_set(context, &rest, a);
    const size_t length = rest.length;
    const size_t degree = b->length - 1;
    bool divides = length == a->length && b->length > 0;
    mpz_t remainder;
    mpz_init(remainder);
    /* Each coefficient of the quotient takes the place of the one that it cancels. */
    for (size_t top = length; divides && top-- > 0;) {
        mpz_ptr lead = rest.coefficients[top];
        if (top < degree) {
            divides = mpz_sgn(lead) == 0;
            continue;
        }
        mpz_tdiv_qr(lead, remainder, lead, b->coefficients[degree]);
        divides = mpz_sgn(remainder) == 0;
        for (size_t i = 0; divides && i < degree; i++) {
            mpz_submul(rest.coefficients[top - degree + i], lead, b->coefficients[i]);
        }
    }
    if (divides) {
        rest.length = length > degree ? length - degree : 0;
        for (size_t i = 0; i < rest.length; i++) {
            mpz_swap(rest.coefficients[i], rest.coefficients[i + degree]);
        }
        kcl_polynomial_swap(out, &rest);
    }
    mpz_clear(remainder);
    kcl_polynomial_clear(&rest);
    return divides;
}
