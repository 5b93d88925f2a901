/* Greatest common divisors of integer polynomials. */
#include "number/polynomial.h"

enum {
    MODULAR_LENGTH = 128 /* longer polynomials go without the modular shortcut */
};

#define PRIME UINT32_C(2147483629)

typedef struct residues {
    size_t length;
    uint32_t values[MODULAR_LENGTH];
} residues;

/* False if p is too long, or loses its leading coefficient. */
static bool reduce(residues *out, const kcl_polynomial *p) {
    if (p->length == 0 || p->length > MODULAR_LENGTH) {
        return false;
    }
    for (size_t i = 0; i < p->length; i++) {
        out->values[i] = (uint32_t)mpz_fdiv_ui(p->coefficients[i], PRIME);
    }
    out->length = p->length;
    return out->values[p->length - 1] != 0;
}

/* Lowers a's degree by a multiple of b, which is no longer, after scaling a by a unit. */
static void cancel_lead(residues *a, const residues *b) {
    const size_t shift = a->length - b->length;
    const uint64_t scale = b->values[b->length - 1];
    const uint64_t factor = PRIME - a->values[a->length - 1];
    for (size_t i = 0; i < a->length; i++) {
        const uint64_t addend = i < shift ? 0 : factor * b->values[i - shift];
        a->values[i] = (uint32_t)((scale * a->values[i] + addend) % PRIME);
    }
    while (a->length > 0 && a->values[a->length - 1] == 0) {
        a->length--;
    }
}

/* A common factor would survive modulo a prime that divides neither leading coefficient. */
static bool provably_coprime(const kcl_polynomial *a, const kcl_polynomial *b) {
    residues first = {0};
    residues second = {0};
    if (!reduce(&first, a) || !reduce(&second, b)) {
        return false;
    }
    while (first.length > 1 && second.length > 1) {
        const bool longer = first.length >= second.length;
        cancel_lead(longer ? &first : &second, longer ? &second : &first);
    }
    return first.length == 1 || second.length == 1;
}

/* out = p(2^bits). */
static void pack(mpz_ptr out, const kcl_polynomial *p, mp_bitcnt_t bits) {
    mpz_set_ui(out, 0);
    for (size_t i = p->length; i-- > 0;) {
        mpz_mul_2exp(out, out, bits);
        mpz_add(out, out, p->coefficients[i]);
    }
}

/* The inverse, with the coefficients nearest to zero. Overwrites the value. */
static void unpack(kcl_context *context, kcl_polynomial *out, mpz_ptr value, mp_bitcnt_t bits) {
    out->length = 0;
    while (mpz_sgn(value) != 0 && kcl_polynomial_reserve(context, out, out->length + 1)) {
        mpz_ptr digit = out->coefficients[out->length++];
        (mpz_tstbit(value, bits - 1) ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(digit, value, bits);
        mpz_sub(value, value, digit);
        mpz_fdiv_q_2exp(value, value, bits);
    }
}

/* The heuristic gcd of Char, Geddes and Gonnet: read the divisor off the digits of one integer gcd.
 * In a base above twice the smaller height plus two, a result that divides both is the greatest.
 * The integer's stray factor is bounded whatever the base, so a large enough base succeeds. */
static void gcd_by_evaluation(kcl_context *context, kcl_polynomial *divisor,
                              const kcl_polynomial *a, const kcl_polynomial *b) {
    kcl_polynomial quotient = {0};
    mpz_t first;
    mpz_t second;
    mpz_inits(first, second, NULL);
    const size_t heights[2] = {kcl_polynomial_height(a), kcl_polynomial_height(b)};
    const size_t least = heights[0] < heights[1] ? heights[0] : heights[1];
    for (mp_bitcnt_t bits = least + 32; !kcl_failed(context); bits *= 2) {
        pack(first, a, bits);
        pack(second, b, bits);
        mpz_gcd(first, first, second);
        unpack(context, divisor, first, bits);
        kcl_polynomial_make_primitive(divisor);
        if (kcl_polynomial_divide(context, &quotient, b, divisor) &&
            kcl_polynomial_divide(context, &quotient, a, divisor)) {
            break;
        }
    }
    mpz_clears(first, second, NULL);
    kcl_polynomial_clear(&quotient);
}

void kcl_polynomial_gcd(kcl_context *context, kcl_polynomial *out, const kcl_polynomial *a,
                        const kcl_polynomial *b) {
    kcl_polynomial divisor = {0};
    if (!provably_coprime(a, b)) {
        gcd_by_evaluation(context, &divisor, a, b);
    } else if (kcl_polynomial_reserve(context, &divisor, 1)) {
        mpz_set_ui(divisor.coefficients[0], 1);
        divisor.length = 1;
    }
    if (kcl_failed(context)) {
        divisor.length = 0;
    }
    kcl_polynomial_swap(out, &divisor);
    kcl_polynomial_clear(&divisor);
}

void kcl_polynomial_make_square_free(kcl_context *context, kcl_polynomial *p) {
    kcl_polynomial_make_primitive(p);
    if (p->length <= 2) {
        return;
    }
    kcl_polynomial repeated = {0};
    kcl_polynomial_derivative(context, &repeated, p);
    kcl_polynomial_gcd(context, &repeated, p, &repeated);
    if (repeated.length != 1 && !kcl_polynomial_divide(context, p, p, &repeated)) {
        p->length = 0;
    }
    kcl_polynomial_clear(&repeated);
}
