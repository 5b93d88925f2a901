#include "number/algebraic.h"

#include "number/interval.h"
#include "number/rational.h"

enum {
    FIRST_BITS = 64,
    GUARD_BITS = 64
};

void kcl_algebraic_init(kcl_algebraic *x) {
    x->polynomial = (kcl_polynomial){0};
    mpq_inits(x->low, x->high, NULL);
}

void kcl_algebraic_clear(kcl_algebraic *x) {
    kcl_polynomial_clear(&x->polynomial);
    mpq_clears(x->low, x->high, NULL);
}

void kcl_algebraic_set(kcl_context *context, kcl_algebraic *out, const kcl_algebraic *x) {
    kcl_polynomial_set(context, &out->polynomial, &x->polynomial);
    mpq_set(out->low, x->low);
    mpq_set(out->high, out->polynomial.length == 0 ? x->low : x->high);
}

void kcl_algebraic_set_q(kcl_algebraic *out, mpq_srcptr value) {
    mpq_set(out->low, value);
    mpq_set(out->high, out->low);
}

/* A rational root would be one modulo every prime that does not divide the leading coefficient. */
static bool lacks_root_modulo(const kcl_polynomial *p, unsigned prime) {
    enum {
        LARGEST_PRIME = 31
    };
    unsigned values[LARGEST_PRIME] = {0};
    for (size_t i = p->length; i-- > 0;) {
        const unsigned coefficient = (unsigned)mpz_fdiv_ui(p->coefficients[i], prime);
        if (coefficient == 0 && i + 1 == p->length) {
            return false;
        }
        for (unsigned point = 0; point < prime; point++) {
            values[point] = (values[point] * point + coefficient) % prime;
        }
    }
    for (unsigned point = 0; point < prime; point++) {
        if (values[point] == 0) {
            return false;
        }
    }
    return true;
}

static bool lacks_rational_roots(const kcl_polynomial *p) {
    static const unsigned primes[] = {3, 7, 11, 13, 17, 19, 23, 29, 31};
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
        if (lacks_root_modulo(p, primes[i])) {
            return true;
        }
    }
    return false;
}

/* A rational root is a multiple of one over the leading coefficient. Narrows x until it holds at
 * most one such multiple, and tries that. */
static void pin_rational(kcl_context *context, kcl_algebraic *x) {
    mpz_srcptr lead = x->polynomial.coefficients[x->polynomial.length - 1];
    kcl_algebraic_refine(context, x, 1);
    const long bits = (long)mpz_sizeinbase(lead, 2) + kcl_rational_magnitude(x->low) + 3;
    kcl_algebraic_refine(context, x, bits > 1 ? bits : 1);
    mpq_t candidate;
    mpq_init(candidate);
    mpz_abs(mpq_denref(candidate), lead);
    mpz_mul(mpq_numref(candidate), mpq_numref(x->low), mpq_denref(candidate));
    mpz_cdiv_q(mpq_numref(candidate), mpq_numref(candidate), mpq_denref(x->low));
    mpq_canonicalize(candidate);
    if (mpq_cmp(candidate, x->high) <= 0 && kcl_polynomial_sign(&x->polynomial, candidate) == 0) {
        kcl_algebraic_set_q(x, candidate);
    }
    mpq_clear(candidate);
}

bool kcl_algebraic_is_rational(kcl_context *context, kcl_algebraic *x) {
    if (!kcl_algebraic_is_point(x) && !lacks_rational_roots(&x->polynomial)) {
        /* On a copy, so that an irrational x keeps its short enclosure. */
        kcl_algebraic copy;
        kcl_algebraic_init(&copy);
        kcl_algebraic_set(context, &copy, x);
        if (!kcl_failed(context)) {
            pin_rational(context, &copy);
            if (kcl_algebraic_is_point(&copy)) {
                kcl_algebraic_set_q(x, copy.low);
            }
        }
        kcl_algebraic_clear(&copy);
    }
    return kcl_algebraic_is_point(x);
}

int kcl_algebraic_compare_q(kcl_context *context, kcl_algebraic *a, mpq_srcptr b) {
    context->counters[KCL_COUNTER_SIGNS_EXACT]++;
    if (kcl_algebraic_is_point(a)) {
        return kcl_sign_of(mpq_cmp(a->low, b));
    }
    if (mpq_cmp(b, a->low) <= 0) {
        return 1;
    }
    if (mpq_cmp(b, a->high) >= 0) {
        return -1;
    }
    return kcl_polynomial_sign(&a->polynomial, b) * kcl_polynomial_sign(&a->polynomial, a->low);
}

static bool changes_sign(const kcl_polynomial *p, mpq_srcptr low, mpq_srcptr high) {
    return p->length > 1 && kcl_polynomial_sign(p, low) != kcl_polynomial_sign(p, high);
}

/* For overlapping enclosures, neither a point: a root of both polynomials there is both numbers. */
static bool are_equal(kcl_context *context, const kcl_algebraic *a, const kcl_algebraic *b) {
    mpq_srcptr low = mpq_cmp(a->low, b->low) > 0 ? a->low : b->low;
    mpq_srcptr high = mpq_cmp(a->high, b->high) < 0 ? a->high : b->high;
    if (kcl_polynomial_equal(&a->polynomial, &b->polynomial)) {
        return changes_sign(&a->polynomial, low, high);
    }
    kcl_polynomial common = {0};
    kcl_polynomial_gcd(context, &common, &a->polynomial, &b->polynomial);
    const bool equal = changes_sign(&common, low, high);
    kcl_polynomial_clear(&common);
    return equal;
}

int kcl_algebraic_compare(kcl_context *context, kcl_algebraic *a, kcl_algebraic *b) {
    for (mpfr_prec_t bits = FIRST_BITS; !kcl_failed(context); bits *= 2) {
        if (kcl_algebraic_is_point(b)) {
            return kcl_algebraic_compare_q(context, a, b->low);
        }
        if (kcl_algebraic_is_point(a)) {
            return -kcl_algebraic_compare_q(context, b, a->low);
        }
        const int order = (mpq_cmp(a->low, b->high) >= 0) - (mpq_cmp(b->low, a->high) >= 0);
        if (order != 0 || (bits == FIRST_BITS && are_equal(context, a, b))) {
            context->counters[KCL_COUNTER_SIGNS_EXACT]++;
            return order;
        }
        kcl_algebraic_refine(context, a, bits);
        kcl_algebraic_refine(context, b, bits);
    }
    return 0;
}

/* The sign that p has on all of x's enclosure, once that is narrowed to `bits`. */
static kcl_filtered enclosed_sign(kcl_context *context, const kcl_polynomial *p, kcl_algebraic *x,
                                  mpfr_prec_t bits) {
    kcl_algebraic_refine(context, x, bits);
    kcl_interval point;
    kcl_interval value;
    kcl_interval_init(&point, bits + GUARD_BITS);
    kcl_interval_init(&value, bits + GUARD_BITS);
    kcl_interval_set_bounds(&point, x->low, x->high);
    kcl_interval_polynomial(&value, p, &point);
    const kcl_filtered sign = kcl_interval_sign(&value);
    kcl_interval_clear(&point);
    kcl_interval_clear(&value);
    return sign;
}

/* Whether p(x) = 0. A factor shared with p splits x's polynomial, and x keeps its own part. */
static bool vanishes(kcl_context *context, const kcl_polynomial *p, kcl_algebraic *x) {
    kcl_polynomial common = {0};
    kcl_polynomial_gcd(context, &common, p, &x->polynomial);
    const bool zero = changes_sign(&common, x->low, x->high);
    if (zero) {
        kcl_polynomial_swap(&x->polynomial, &common);
    } else if (common.length > 1) {
        kcl_polynomial_divide(context, &x->polynomial, &x->polynomial, &common);
    }
    kcl_polynomial_clear(&common);
    return zero;
}

int kcl_algebraic_sign(kcl_context *context, const kcl_polynomial *p, kcl_algebraic *x) {
    for (mpfr_prec_t bits = FIRST_BITS; !kcl_failed(context); bits *= 2) {
        if (p->length <= 1 || kcl_algebraic_is_point(x)) {
            return kcl_polynomial_sign(p, x->low);
        }
        const kcl_filtered sign = enclosed_sign(context, p, x, bits);
        if (sign != KCL_FILTERED_UNCERTAIN) {
            return sign;
        }
        if (bits == FIRST_BITS && !kcl_algebraic_is_point(x) && vanishes(context, p, x)) {
            break;
        }
    }
    return 0;
}

void kcl_algebraic_between(kcl_context *context, mpq_ptr out, kcl_algebraic *a, kcl_algebraic *b) {
    if (kcl_algebraic_compare(context, a, b) >= 0) {
        KCL_FAIL_CHECK(context, "a level was asked for between two that are not in order");
    }
    for (mpfr_prec_t bits = FIRST_BITS / 2; !kcl_failed(context); bits *= 2) {
        /* One round more than it takes to part them, lest the gap be a sliver of the true one. */
        const bool apart = mpq_cmp(a->high, b->low) < 0;
        kcl_algebraic_refine(context, a, bits);
        kcl_algebraic_refine(context, b, bits);
        if (apart) {
            kcl_rational_middle(out, a->high, b->low);
            return;
        }
    }
    mpq_set_ui(out, 0, 1);
}

static void root_of_rational(kcl_context *context, kcl_algebraic *root, mpq_srcptr value) {
    if (kcl_rational_sqrt(root->low, value)) {
        mpq_set(root->high, root->low);
        return;
    }
    kcl_polynomial_set_coefficient(context, &root->polynomial, 2, mpq_denref(value));
    if (!kcl_failed(context)) {
        mpz_neg(root->polynomial.coefficients[0], mpq_numref(value));
        kcl_rational_sqrt_bound(root->low, value, FIRST_BITS, MPFR_RNDD);
        kcl_rational_sqrt_bound(root->high, value, FIRST_BITS, MPFR_RNDU);
    }
}

/* For an irrational x with a positive enclosure. */
static void root_of_irrational(kcl_context *context, kcl_algebraic *root, const kcl_algebraic *x) {
    const kcl_polynomial *p = &x->polynomial;
    /* A root at zero would become a double one. */
    const size_t first = mpz_sgn(p->coefficients[0]) == 0;
    for (size_t i = p->length; i-- > first && !kcl_failed(context);) {
        kcl_polynomial_set_coefficient(context, &root->polynomial, 2 * (i - first),
                                       p->coefficients[i]);
    }
    /* Rounding inward lets no other root in; the precision rises until it keeps this one. */
    for (mpfr_prec_t bits = FIRST_BITS; !kcl_failed(context); bits *= 2) {
        kcl_rational_sqrt_bound(root->low, x->low, bits, MPFR_RNDU);
        kcl_rational_sqrt_bound(root->high, x->high, bits, MPFR_RNDD);
        if (mpq_cmp(root->low, root->high) < 0 &&
            changes_sign(&root->polynomial, root->low, root->high)) {
            return;
        }
    }
}

void kcl_algebraic_sqrt(kcl_context *context, kcl_algebraic *out, kcl_algebraic *x) {
    kcl_algebraic root;
    kcl_algebraic_init(&root);
    const bool rational = kcl_algebraic_is_rational(context, x);
    kcl_algebraic_refine(context, x, 1);
    if (kcl_failed(context) || mpq_sgn(x->low) < 0) {
        KCL_FAIL_CHECK(context, "the square root of a negative level");
    } else if (rational) {
        root_of_rational(context, &root, x->low);
    } else {
        root_of_irrational(context, &root, x);
    }
    kcl_polynomial_swap(&out->polynomial, &root.polynomial);
    mpq_set(out->low, root.low);
    mpq_set(out->high, kcl_failed(context) ? root.low : root.high);
    kcl_algebraic_clear(&root);
}

void kcl_algebraic_scale(kcl_context *context, kcl_algebraic *x, mpq_srcptr factor) {
    if (mpq_sgn(factor) <= 0) {
        KCL_FAIL_CHECK(context, "a radius was scaled by a factor that is not positive");
        return;
    }
    kcl_polynomial_stretch(&x->polynomial, mpq_denref(factor), mpq_numref(factor));
    kcl_polynomial_make_primitive(&x->polynomial);
    mpq_mul(x->low, x->low, factor);
    mpq_mul(x->high, x->high, factor);
}
